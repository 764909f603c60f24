package cell_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/read"
)

func broadcast(t *testing.T, form cell.Form, trace string) (steps []string) {
	t.Helper()
	b := cell.NewBroadcast(form)
	eachRecord(t, trace, func(rec *read.Record) {
		for due := b.Next(); b.HasCome(due, rec.Time); due = b.Next() {
			if s := b.Step(due); s != nil {
				steps = append(steps, words(s))
			}
		}
		if rec.Send() != nil {
			require.NoError(t, b.Send(rec.Stamp, rec.Send()))
		} else {
			b.Feed(rec.Stamp, rec.Input, rec.Air.CellTiming())
		}
	})
	assert.Zero(t, b.Next(), "nothing may be left after the last send")
	return steps
}

func TestWhatIsOnTheAir(t *testing.T) {
	const quick = "cell plmn=440-10 si-period=80ms si-window=10ms\n"
	for name, c := range map[string]struct {
		form        cell.Form
		trace, want string
	}{
		"every SIB1 and SIB2": {cell.Whole, quick + "1005ms send lte.sib10 id=4352 for=110ms",
			"1005 lte.sib1 []; 1005 lte.sib2; 1005 paging etws; 1025 lte.sib1 [lte.sib10]; 1045 lte.sib1 [lte.sib10]; 1065 lte.sib1 [lte.sib10]; " +
				"1085 lte.sib1 [lte.sib10]; 1085 lte.sib2; 1095 4352; 1105 lte.sib1 [lte.sib10]; 1115 lte.sib1 []"},
		"a window for each SIB, in the order of the list": {cell.Sparse, quick + "send lte.sib12 id=4371 segment-size=42 for=200ms\nsend lte.sib10 id=4352 for=300ms paged=no",
			"0 lte.sib1 []; 0 lte.sib2; 0 paging cmas; 20 lte.sib1 [lte.sib12 lte.sib10]; 90 4371.0; 100 4352; 170 4371.1; 180 4352; " +
				"220 lte.sib1 [lte.sib10]; 250 4352; 300 lte.sib1 []"},
		"no window at the very end, and SIB1 after each paging": {cell.Sparse, quick + "send nr.sib6 id=4352 for=160ms page-every=90ms",
			"0 nr.sib1 []; 0 short message; 20 nr.sib1 [nr.sib6]; 80 4352; 90 short message; 100 nr.sib1 [nr.sib6]; 160 nr.sib1 []"},
		"a new cell, with its timing": {cell.Sparse, quick + "send lte.sib10 id=4352 for=400ms paged=no\n85ms cell plmn=440-10 id=8 si-period=160ms",
			"0 lte.sib1 []; 0 lte.sib2; 20 lte.sib1 [lte.sib10]; 100 lte.sib1 [lte.sib10]; 100 lte.sib2; 180 4352; 340 4352; 400 lte.sib1 []"},
		"SIB1 after the input's own paging, and not after its SIBs": {cell.Sparse, quick + "send nr.sib6 id=4352 for=79ms paged=no\n30ms warn nr.sib8 id=4371\n50ms lte.pcch 10",
			"0 nr.sib1 []; 20 nr.sib1 [nr.sib6]; 60 nr.sib1 [nr.sib6]; 79 nr.sib1 []"},
		"no short message in a capture": {cell.Captured, quick + "send nr.sib6 id=4352 for=30ms\n1s send nr.sib6 id=4352 for=10ms paged=no\n2s send lte.sib10 id=4352 for=10ms",
			"20 nr.sib1 [nr.sib6]; 30 nr.sib1 []; 1000 nr.sib1 []; 1010 nr.sib1 []; 2000 lte.sib1 []; 2000 lte.sib2; 2000 paging etws; 2010 lte.sib1 []"},
		"nothing where LTE cannot be": {cell.Whole, quick + "send lte.sib10 id=4352 page-every=1s\n30ms cell snpn=999-99:0000000002a\nsend lte.sib11 id=4352",
			"0 lte.sib1 []; 0 lte.sib2; 0 paging etws; 20 lte.sib1 [lte.sib10]; 30 error at 4; 40 notice at 4"},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Empty(t, cmp.Diff(strings.Split(c.want, "; "), broadcast(t, c.form, c.trace)))
		})
	}
}

func TestTheFormsHaveTheSameWindows(t *testing.T) {
	const trace = japan + "send lte.sib12 id=4370 segment-size=30 for=9s\n1111ms send lte.sib12 id=4371 for=3s\nsend lte.sib11 id=4352 segment-size=20 page-every=2s for=12s"
	windows := func(form cell.Form) []string {
		return slices.DeleteFunc(broadcast(t, form, trace), func(step string) bool { return strings.Contains(step, "sib") })
	}
	assert.Equal(t, windows(cell.Whole), windows(cell.Sparse))
}

func TestABroadcastHasALimit(t *testing.T) {
	week := &cell.Send{Warning: cell.Warning{SIB: sib10}, For: 7 * 24 * time.Hour}
	require.ErrorContains(t, cell.NewBroadcast(cell.Whole).Send(event.Stamp{}, week), "2d7h")
	require.NoError(t, cell.NewBroadcast(cell.Sparse).Send(event.Stamp{}, week))
}
