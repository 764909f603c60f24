package audit_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/read"
)

// soundDay has warnings on both technologies that join, share a SIB, are updated and end, in three cells.
// None ends inside a round, which a capture of that round alone could not tell from a fault.
const soundDay = `cell plmn=310-410 tac=1 id=1 si-period=1280ms
+1s send lte.sib12 id=4370 serial=0x4000 text=Flood segment-size=28 for=48.65s page-every=20s
send nr.sib8 id=4370 serial=0x4000 text=Flood segment-size=42 for=48.65s
+35s send lte.sib12 id=4371 serial=0x4010 text=Fire segment-size=42 for=60s
+3s cell plmn=310-410 tac=1 id=2 si-period=1280ms
+17s send lte.sib12 id=4370 serial=0x4001 text=Over for=20s
+5s send lte.sib10 id=4352 serial=0x4000 for=12s
send lte.sib11 id=4352 serial=0x4000 text=Quake segment-size=28 for=40s
+9s send lte.sib10 id=4353 serial=0x4010 for=9s
+8s cell plmn=310-410 tac=2 id=3 si-period=1280ms
`

func TestNoPartOfASoundBroadcastIsAtFault(t *testing.T) {
	var air []read.Record
	r := &read.Reader{Stdin: strings.NewReader(soundDay)}
	r.Each = r.Broadcast(func(rec *read.Record) error {
		if require.Nil(t, rec.Note); rec.Message != nil { // as in a capture, which has no statements
			air = append(air, read.Record{Stamp: event.Stamp{Time: rec.Time, At: len(air) + 1}, Input: rec.Input, PDU: rec.PDU, Message: rec.Message})
		}
		return nil
	})
	require.NoError(t, r.Files([]string{"-"}))
	require.Greater(t, len(air), 150)

	for from := range air {
		for _, length := range []int{3, 11, 47, len(air)} {
			a, err := audit.New(nil)
			require.NoError(t, err)
			replay, part := newReplay(event.Alert), air[from:min(from+length, len(air))]
			for i := range part {
				require.NoError(t, a.Play(&part[i], read.Place{}))
				require.NoError(t, replay.hear(&part[i], read.Place{}))
			}
			replay.end(t)
			assert.Zero(t, replay.Count(), "%d from %d: %s", length, from, replay.log)
			for f := range a.Finish().Findings() {
				assert.True(t, f.Code == audit.Incomplete && f.Severity == audit.Warning, "%d from %d: %s at %d: %s: %s", length, from, f.Code, f.Where.At, f.Subject, f.Problem)
			}
		}
	}
}
