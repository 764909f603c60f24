package pwsuetest_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/pwsuetest"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

func TestAFolderOfScenarios(t *testing.T) { pwsuetest.Run(t, "../vectors/proposals") }

func TestSIBsBuiltInGo(t *testing.T) {
	ue, err := pwsue.New(pwsue.Config{Acquisition: pwsue.AcquireOnPaging})
	require.NoError(t, err)
	cell := radio.Cell{Network: radio.PLMN(262, 1, 2), TAC: 1, ID: 7}
	pdus := []pwsue.PDU{
		pwsuetest.SIB1(t, radio.LTE, cell),
		pwsuetest.Paging(t, sib.Paging{CMAS: true}),
		pwsuetest.SIB1(t, radio.LTE, cell, radio.LTESIB12),
	}
	flood := pwsuetest.Warning{SIB: radio.LTESIB12, Pair: cbs.Pair{ID: 4371, Serial: 0x4000}, Text: "Flood", SegmentSize: 42}

	var kinds []event.Kind
	for i, pdu := range append(pdus, flood.PDUs(t)...) {
		for _, e := range ue.Feed(time.Unix(int64(i), 0), i+1, pdu) {
			kinds = append(kinds, e.Kind)
		}
	}
	assert.Equal(t, []event.Kind{event.Cell, event.Acquire, event.Buffer, event.Forward, event.Alert}, kinds)
}

// stopped is a test that notes why it was failed.
type stopped struct {
	testing.TB
	why string
}

func (s *stopped) Fatalf(format string, args ...any) {
	s.why = fmt.Sprintf(format, args...)
	panic(s)
}

func TestAWarningThatCannotBeSentFailsTheTest(t *testing.T) {
	for want, w := range map[string]pwsuetest.Warning{
		"not a warning SIB": {},
		"pages":             {SIB: radio.NRSIB8, Text: strings.Repeat("x", 2000)},
	} {
		tb := &stopped{TB: t}
		assert.PanicsWithValue(t, tb, func() { w.PDUs(tb) })
		assert.Contains(t, tb.why, want)
	}
}
