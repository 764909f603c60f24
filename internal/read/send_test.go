package read_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/clock"
)

// sendLog returns each record of a trace as "SECONDS:LINE what".
func sendLog(t *testing.T, trace string, broadcast bool) (string, *read.Reader) {
	t.Helper()
	var log []string
	r := &read.Reader{Each: func(rec *read.Record) error {
		what := "other"
		switch {
		case rec.Note != nil:
			what = rec.Note.Kind.String()
		case rec.Set != nil:
			what = rec.Set.String()
		case rec.Send() != nil:
			what = "send"
		case rec.Input == pwsue.Wait{}:
			what = "wait"
		case rec.Message != nil:
			what = rec.PDU.Kind.String()
		}
		log = append(log, fmt.Sprintf("%v:%d %s", rec.Time.Sub(clock.Epoch).Seconds(), rec.At, what))
		return nil
	}}
	if broadcast {
		r.Each = r.Broadcast(r.Each)
	}
	require.NoError(t, r.Stream("trace", strings.NewReader(trace)))
	return strings.Join(log, ", "), r
}

func TestLinesThatGoOnSending(t *testing.T) {
	const set = "set acquire=always\n"
	for name, c := range map[string]struct{ trace, want string }{
		"rounds by time, then by line": {"warn nr.sib6 id=1 every=2s for=5s\nwarn lte.sib10 id=1 every=1s for=3s\n2s power-on\n+3s",
			"0:1 nr.bcch, 0:2 lte.bcch, 1:2 lte.bcch, 2:1 nr.bcch, 2:2 lte.bcch, 2:3 other, 4:1 nr.bcch, 5:4 wait"},
		"rounds from now, if the line is stamped earlier": {"5s power-on\n1s warn nr.sib6 id=1 every=2s for=3s", "5:1 other, 1:2 nr.bcch, 7:2 nr.bcch"},
		"paging from the first send":                      {"send nr.sib6 id=1\nsend nr.sib7 id=1 for=5s", "0:1 acquire=paging, 0:1 send, 0:2 send, 60:1 wait"},
		"to the end of the longest CMAS message":          {set + "send nr.sib8 id=1 for=9s\nsend nr.sib8 id=2 for=5s", "0:1 acquire=always, 0:2 send, 0:3 send, 9:2 wait"},
		"to the end of the latest ETWS message":           {set + "send nr.sib6 id=1 for=9s\nsend nr.sib6 id=2 for=5s", "0:1 acquire=always, 0:2 send, 0:3 send, 5:3 wait"},
		"before an expect with no time, once": {set + "send nr.sib6 id=1\n1s expect alert\nexpect alert\nexpect alert\n+1s",
			"0:1 acquire=always, 0:2 send, 1:3 other, 60:2 wait, 60:4 other, 60:5 other, 61:6 wait"},
		"with their notices":       {set + "send nr.sib6 id=1 text=x\nwarn nr.sib6 id=1 text=x", "0:1 acquire=always, 0:2 notice, 0:2 send, 0:3 notice, 0:3 nr.bcch, 60:2 wait"},
		"not past the clock's end": {"36500d power-on\n+36500d\nsend nr.sib6 id=1 for=36500d\nwarn nr.sib6 id=1 every=36500d for=36501d", "3.1536e+09:1 other, 6.3072e+09:2 wait, 6.3072e+09:3 error, 6.3072e+09:4 error"},
	} {
		t.Run(name, func(t *testing.T) {
			got, _ := sendLog(t, c.trace, false)
			assert.Equal(t, c.want, got)
		})
	}
}

func TestOnlySoManyLinesRepeatAtOnce(t *testing.T) {
	_, r := sendLog(t, strings.Repeat("warn nr.sib6 id=1 every=1s for=2s\n", 10_001)+"warn nr.sib6 id=1", false)
	assert.Equal(t, [2]int{1, 20_001}, [2]int{r.Stats.Errors, r.Stats.PDUs})
}

func TestBroadcastGivesASendsPDUs(t *testing.T) {
	got, r := sendLog(t, "send nr.sib6 id=1 for=700ms\n500ms position unknown\nsend nr.sib8 id=1 for=100d\ncell plmn=440-10 si-window=1ms\nsend nr.sib7 id=1", true)
	assert.Equal(t, "0:1 acquire=paging, 0:1 notice, 0:1 nr.bcch, 0:1 other, 0.02:1 nr.bcch, 0.32:1 nr.bcch, 0.5:2 other, "+
		"0.5:3 error, 0.5:4 other, 0.5:5 error, 0.52:5 notice, 8.6400005e+06:3 wait", got)
	assert.Equal(t, [2]int{2, 3}, [2]int{r.Stats.Errors, r.Stats.PDUs})
}
