package cell_test

import (
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

const (
	sib10 = radio.LTESIB10
	ms    = time.Millisecond
)

func TestCuttingAWarning(t *testing.T) {
	data := []byte("abcde")
	first := sib.Segment{Data: data[:3], DCS: 7, HasDCS: true}
	second := sib.Segment{Number: 1, Last: true, Data: data[3:]}
	for name, c := range map[string]struct {
		warning cell.Warning
		want    []sib.Segment
	}{
		"whole":     {cell.Warning{Data: data}, []sib.Segment{{Last: true, Data: data, DCS: 7, HasDCS: true}}},
		"empty":     {cell.Warning{DCSIn: cell.DCSInNone}, []sib.Segment{{Last: true}}},
		"in two":    {cell.Warning{Data: data, SegmentSize: 3}, []sib.Segment{first, second}},
		"as listed": {cell.Warning{Data: data, SegmentSize: 3, Segments: []uint8{1, 0, 1}}, []sib.Segment{second, first, second}},
		"with an area, and a scheme in each": {cell.Warning{Data: data[:4], SegmentSize: 2, Area: []byte("xyz"), DCSIn: cell.DCSInAll}, []sib.Segment{
			{Data: data[:2], Area: []byte("xy"), HasArea: true, DCS: 7, HasDCS: true},
			{Number: 1, Last: true, Data: data[2:4], Area: []byte("z"), HasArea: true, DCS: 7, HasDCS: true},
		}},
	} {
		t.Run(name, func(t *testing.T) {
			c.warning.SIB, c.warning.DCS = radio.NRSIB8, 7
			send := cell.Send{Warning: c.warning}
			require.NoError(t, send.Cut())
			var got []sib.Segment
			for _, f := range send.Frames {
				got = append(got, f.Message.Blocks[0].Segment)
			}
			assert.Empty(t, cmp.Diff(c.want, got, cmpopts.EquateEmpty()))
		})
	}
}

func TestWarningsThatCannotBeCut(t *testing.T) {
	cut := func(w cell.Warning) error { return (&cell.Send{Warning: w}).Cut() }
	require.NoError(t, cut(cell.Warning{SIB: radio.LTESIB12, Data: make([]byte, 64), SegmentSize: 1}))
	require.ErrorContains(t, cut(cell.Warning{SIB: radio.LTESIB12, Data: make([]byte, 65), SegmentSize: 1}), "need 65 segments")
	require.ErrorContains(t, cut(cell.Warning{SIB: radio.LTESIB12, Data: make([]byte, 400), Segments: []uint8{2}}), "segments 0 to 1")
	require.Error(t, cut(cell.Warning{SIB: sib10, Security: []byte{1}}))
}

func TestTheTypeOfAnIdentifier(t *testing.T) {
	for id, want := range map[cbs.MessageID]cbs.WarningType{4351: cbs.Earthquake, 4353: cbs.Tsunami, 4356: 4 << 9, 4357: cbs.Earthquake} {
		assert.Equal(t, want, cell.TypeOf(id), id)
	}
}

func TestTimingsThatNoCellHas(t *testing.T) {
	for timing, want := range map[cell.Timing]string{
		{PagingCycle: 160 * ms}: "paging-cycle", {PagingCycle: time.Second}: "paging-cycle", {PagingCycle: 5120 * ms}: "paging-cycle",
		{Period: 40 * ms}: "si-period", {Period: 10240 * ms}: "si-period",
		{Window: 7 * ms}: "si-window", {Period: 5120 * ms, Window: 2560 * ms}: "si-window", {Period: 80 * ms, Window: 160 * ms}: "longer",
	} {
		require.ErrorContains(t, timing.Check(), want)
	}
	for _, timing := range []cell.Timing{{}, {320 * ms, 80 * ms, 80 * ms}, {2560 * ms, 5120 * ms, 15 * ms}} {
		assert.NoError(t, timing.Check())
	}
}

func TestSIB1GivesTheTiming(t *testing.T) {
	for window, fits := range map[time.Duration][2]bool{ms: {true, false}, 5 * ms / 4: {false, true}, 5 * ms / 2: {false, true}, 40 * ms: {true, true}, 80 * ms: {false, true}} {
		for i, scheduled := range []radio.SIB{sib10, radio.NRSIB8} {
			site := cell.Site{Cell: cell.TestCell(), Barred: true, Timing: cell.Timing{PagingCycle: 640 * ms, Period: 160 * ms, Window: window}}
			f, err := site.SIB1(scheduled.RAT(), scheduled)
			if !fits[i] {
				require.ErrorContains(t, err, "si-window")
				continue
			}
			require.NoError(t, err)
			one := f.Message.SIB1()
			assert.Equal(t, window, one.WindowLength())
			assert.Equal(t, 1-i, one.MessageOf(scheduled), "LTE's first SI message is SIB2's")
			assert.Equal(t, 160*ms, one.Messages[1-i].Period)
			assert.Equal(t, i == 0, one.Barred)
			assert.Equal(t, time.Duration(i)*640*ms, one.PagingCycle)
		}
	}
}
