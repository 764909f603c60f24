package cell_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/radio"
)

const japan = "cell plmn=440-10 tac=1 id=7\n"

var parsed = map[string][]read.Record{}

func eachRecord(t *testing.T, trace string, each func(*read.Record)) {
	t.Helper()
	if parsed[trace] == nil {
		r := read.Reader{Each: func(rec *read.Record) error {
			require.Nil(t, rec.Note)
			parsed[trace] = append(parsed[trace], *rec)
			return nil
		}}
		require.NoError(t, r.Stream("trace", strings.NewReader(trace)))
	}
	for i := range parsed[trace] {
		each(&parsed[trace][i])
	}
}

// words names what a step gives, after its time in milliseconds.
func words(s *cell.Step) string {
	text := fmt.Sprint(s.Time.Sub(clock.Epoch).Milliseconds(), " ")
	switch {
	case s.Input == nil:
		return text + s.Events[0].Kind.String() + " at " + fmt.Sprint(s.At)
	case s.Frame == nil:
		return text + "short message"
	case s.Frame.Message.IsPaging:
		return text + map[bool]string{true: "paging etws", false: "paging cmas"}[s.Frame.Message.Paging.ETWS]
	}
	switch b := &s.Frame.Message.Blocks[0]; b.Type.Class() {
	case radio.Primary:
		return text + fmt.Sprint(b.Pair().ID)
	case radio.NoWarning:
		if b.Type.Number() == 1 {
			return text + fmt.Sprint(b.Type, b.SIB1.Scheduled)
		}
		return text + b.Type.String()
	default:
		return text + fmt.Sprintf("%d.%d", b.Pair().ID, b.Segment.Number)
	}
}

// hearing is what came of a trace.
type hearing struct {
	steps    []string
	events   []event.Event
	skipped  float64 // forwards
	listener *cell.Listener
}

func (h *hearing) times(kind event.Kind) (all []time.Duration) {
	for i := range h.events {
		if h.events[i].Kind == kind {
			all = append(all, h.events[i].Time.Sub(clock.Epoch))
		}
	}
	return all
}

func (h *hearing) listen(ue *pwsue.UE, until time.Time, skip bool) {
	l := h.listener
	for due := l.Next(); l.HasCome(due, until); due = l.Next() {
		if s := l.Step(ue, due); s != nil {
			h.steps, h.events = append(h.steps, words(s)+map[bool]string{true: " unheard"}[s.Unheard]), append(h.events, s.Events...)
		}
		if end, steady := l.Steady(until); skip && steady {
			_, forwards := l.Skip(end)
			h.skipped += forwards
		}
	}
}

func hear(t *testing.T, l *cell.Listener, trace string, skip bool) *hearing {
	t.Helper()
	h, ue, set := &hearing{listener: l}, new(pwsue.UE), settings.Values{}
	eachRecord(t, trace, func(rec *read.Record) {
		switch h.listen(ue, rec.Time, skip); {
		case rec.Set != nil:
			set = set.With(rec.Set)
			cfg, err := settings.Resolve(set, nil)
			require.NoError(t, err)
			require.NoError(t, ue.Reconfigure(cfg))
			l.RulesChanged(ue, rec.Time)
		case rec.Send() != nil:
			l.Send(rec.Stamp, rec.Send())
		default:
			h.events = append(h.events, l.Feed(ue, rec.Stamp, rec.Input, rec.Air.CellTiming())...)
		}
	})
	return h
}

func TestWhatTheUEHears(t *testing.T) {
	const opening = "0 lte.sib1 []; 0 lte.sib2; "
	for name, c := range map[string]struct{ trace, want string }{
		"a primary once, at the mean of each wait": {
			japan + "send lte.sib10 id=4352 for=1h",
			opening + "640 paging etws; 650 lte.sib1 [lte.sib10]; 830 4352",
		},
		"each paging once, and none at the very end": {
			japan + "send nr.sib6 id=4352 for=20s page-every=10s",
			"0 nr.sib1 []; 640 short message; 650 nr.sib1 [nr.sib6]; 830 4352; 10640 short message; 10650 nr.sib1 [nr.sib6]; 10830 4352",
		},
		"segments from wherever the turn has got to": {
			"cell plmn=440-10 paging-cycle=640ms si-period=160ms si-window=5ms\nsend lte.sib11 id=4352 segment-size=28",
			opening + "320 paging etws; 330 lte.sib1 [lte.sib11]; 415 4352.2; 575 4352.0; 735 4352.1",
		},
		"CMAS in whole turns, until SIB1 drops it": {
			japan + "send lte.sib12 id=4370 segment-size=42 for=2500ms\nsend lte.sib12 id=4371 for=2s paged=no",
			opening + "640 paging cmas; 650 lte.sib1 [lte.sib12]; 830 4371.0; 1150 4370.0; 1470 4370.1; 1790 4371.0; 2110 4370.0; 2430 4370.1; 2500 lte.sib1 []",
		},
		"the next message from its start, when one ends inside its turn": {
			japan + "send lte.sib12 id=4370 segment-size=21 for=900ms\nsend lte.sib12 id=4371 segment-size=42 for=1470ms paged=no",
			opening + "640 paging cmas; 650 lte.sib1 [lte.sib12]; 830 4370.2; 1150 4371.0; 1470 4371.1; 1470 lte.sib1 []",
		},
		"only the newer ETWS message, and only its paging": {
			japan + "send lte.sib10 id=4352 page-every=5s\n2s send lte.sib10 id=4353",
			opening + "640 paging etws; 650 lte.sib1 [lte.sib10]; 830 4352; 2640 paging etws; 2650 lte.sib1 [lte.sib10]; 2830 4353",
		},
		"a notice for a message replaced unread": {
			japan + "send lte.sib10 id=4352 paged=no\nsend lte.sib10 id=4353",
			opening + "0 notice at 2; 640 paging etws; 650 lte.sib1 [lte.sib10]; 830 4353",
		},
		"a notice for a message that ends before its window": {
			japan + "send lte.sib10 id=4352 for=700ms",
			opening + "640 paging etws; 650 lte.sib1 [lte.sib10]; 700 notice at 2; 700 lte.sib1 []",
		},
		"nothing unpaged": {japan + "send lte.sib12 id=4371 paged=no", opening + "60000 4371.0 unheard"},
		"an unpaged warning in a new cell, with that cell's timing": {
			japan + "send lte.sib10 id=4352 paged=no\n1s connect\nhandover plmn=440-10 id=8 si-period=80ms si-window=1ms\n2s reestablish",
			opening + "1010 lte.sib1 [lte.sib10]; 1010 lte.sib2; 1051 4352; 2010 lte.sib1 [lte.sib10]; 2051 4352",
		},
		"not the timing of a refused handover": {
			japan + "handover plmn=440-10 id=8 si-period=80ms\nsend nr.sib6 id=4352",
			"0 nr.sib1 []; 640 short message; 650 nr.sib1 [nr.sib6]; 830 4352",
		},
		"the SIB1 that it awaits, before a send begins": {
			japan + "send nr.sib6 id=4352 paged=no for=2s\n1s cell plmn=440-10 id=8\nsend nr.sib8 id=4371 paged=no for=2s",
			"0 nr.sib1 []; 1000 nr.sib1 [nr.sib6]; 1180 4352; 3000 4371.0 unheard",
		},
		"no window while out of coverage": {
			japan + "send nr.sib8 id=4371 for=10300ms\n1s coverage-lost\n10s coverage-back",
			"0 nr.sib1 []; 640 short message; 650 nr.sib1 [nr.sib8]; 830 4371.0; 10010 nr.sib1 [nr.sib8]; 10190 4371.0; 10300 nr.sib1 []",
		},
		"only SIB1 from a barred cell": {
			"cell plmn=440-10 barred=yes\nsend lte.sib10 id=4352 for=1s",
			opening + "640 paging etws; 1000 4352 unheard",
		},
		"every window, from when it acquires always": {
			japan + "send nr.sib6 id=4352 for=2s paged=no\n1s set acquire=always",
			"0 nr.sib1 []; 1010 nr.sib1 [nr.sib6]; 1190 4352; 1510 4352; 1830 4352; 2000 nr.sib1 []",
		},
		"an error in a cell that LTE cannot have": {"cell plmn=440-10 tac=65536\nsend lte.sib10 id=4352", "0 error at 2"},
		"one notice on entering such a cell": {
			japan + "send lte.sib10 id=4352 for=5s page-every=2s\n1s cell snpn=999-99:0000000002a\n+1s paging etws",
			opening + "640 paging etws; 650 lte.sib1 [lte.sib10]; 830 4352; 1010 notice at 2",
		},
	} {
		t.Run(name, func(t *testing.T) {
			assert.Empty(t, cmp.Diff(strings.Split(c.want, "; "), hear(t, cell.NewListener(nil), c.trace, false).steps))
		})
	}
}

func TestWithNoCellTheTestNetworkSends(t *testing.T) {
	h := hear(t, cell.NewListener(nil), "send lte.sib10 id=4352\nsend nr.sib6 id=4353", false)
	assert.Len(t, h.times(event.Notice), 1)
	assert.Equal(t, cell.TestCell(), h.events[len(h.events)-1].Cell)
}

func TestAnObserverHearsPagingAsItIsSent(t *testing.T) {
	l := cell.NewListener(nil)
	l.Observes = true
	h := hear(t, l, "set acquire=always window=0\n"+japan+"send nr.sib8 id=4371 for=100h", true)
	assert.Equal(t, []string{"0 nr.sib1 []", "0 short message", "10 nr.sib1 [nr.sib8]", "190 4371.0"}, h.steps[:4])
	assert.Less(t, l.Windows, 100, "its alerts are repeats")
}

func TestSkippingRepeatsChangesNoAlert(t *testing.T) {
	for name, trace := range map[string]string{
		"duplicates, whose window runs out": "send lte.sib12 id=4370 segment-size=28 for=3h30m\n+10m send lte.sib12 id=4371 for=2h page-every=50m",
		"stored pairs that run out":         "set stored-pairs=all validity=70m\nsend lte.sib12 id=4370 for=3h",
		"stored pairs that are renewed":     "set stored-pairs=all validity=70m validity-policy=last-received\nsend nr.sib8 id=4370 for=3h",
		"a held message":                    "position 0,0\nsend nr.sib8 id=4370 circle=35,139,1km for=3h\n100m position 35,139",
		"two SIBs":                          "set acquire=always\nsend lte.sib12 id=4370 for=2h\n+1s send nr.sib6 id=4352 for=3h30m",
		"a message that is never whole":     "send lte.sib12 id=4370 segment-size=28 segments=0,2 for=2h",
	} {
		t.Run(name, func(t *testing.T) {
			all, few := hear(t, cell.NewListener(nil), japan+trace, false), hear(t, cell.NewListener(nil), japan+trace, true)
			assert.Equal(t, all.times(event.Alert), few.times(event.Alert))
			assert.InDelta(t, len(all.times(event.Forward)), float64(len(few.times(event.Forward)))+few.skipped, 0)
			assert.Less(t, few.listener.Windows, all.listener.Windows/50)
		})
	}
}

func TestSkippedForwardsAllowForLoss(t *testing.T) {
	const trace = japan + "send lte.sib12 id=4370 segment-size=28 for=5h"
	all := hear(t, cell.NewListener(&cell.Chance{Seed: 1, Loss: 0.3}), trace, false)
	few := hear(t, cell.NewListener(&cell.Chance{Seed: 1, Loss: 0.3}), trace, true)
	assert.InEpsilon(t, len(all.times(event.Forward)), float64(len(few.times(event.Forward)))+few.skipped, 0.02)
	assert.InEpsilon(t, 0.7*5*3600/0.32, all.listener.Windows, 0.02)
	assert.Zero(t, hear(t, cell.NewListener(&cell.Chance{Loss: 1}), trace, false).listener.Windows)
}

func TestDrawnDelaysFollowTheModel(t *testing.T) {
	const trace = "cell plmn=440-10 si-period=640ms si-window=10ms\nsend lte.sib11 id=4352 segment-size=28"
	for loss, mean := range map[float64]float64{0: 2.260, 0.1: 2.680} {
		const ues = 2000
		var sum, longest time.Duration
		for seed := range uint64(ues) {
			delay := hear(t, cell.NewListener(&cell.Chance{Seed: seed, Loss: loss}), trace, false).times(event.Alert)[0]
			require.GreaterOrEqual(t, delay, 1290*time.Millisecond)
			sum, longest = sum+delay, max(longest, delay)
		}
		assert.InEpsilon(t, mean, sum.Seconds()/ues, 0.02)
		assert.Greater(t, longest, 3100*time.Millisecond)
		assert.Equal(t, loss > 0, longest > 3230*time.Millisecond)
	}
}

func TestASIBHoldsOnlySoManyMessages(t *testing.T) {
	h := hear(t, cell.NewListener(nil), japan+strings.Repeat("send lte.sib12 id=4371 data=00 paged=no\n", 10_001), false)
	assert.Len(t, h.times(event.Error), 1)
}

func TestSendingLastsUntilTheLastEnd(t *testing.T) {
	l, ue := cell.NewListener(nil), new(pwsue.UE)
	var sending []bool
	eachRecord(t, japan+"send nr.sib6 id=4352 for=2s\n1s", func(rec *read.Record) {
		if (&hearing{listener: l}).listen(ue, rec.Time, false); rec.Send() != nil {
			l.Send(rec.Stamp, rec.Send())
		}
		sending = append(sending, l.Sending())
	})
	assert.Equal(t, []bool{false, false, false, true, false}, sending)
	assert.Equal(t, clock.Epoch.Add(2*time.Second), l.Now())
}
