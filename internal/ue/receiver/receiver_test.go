package receiver_test

import (
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/dev/testkit/corpus"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/ue/receiver"
	"github.com/pwsue/pwsue/pwsuetest"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
	"github.com/pwsue/pwsue/storage"
)

var start = time.Date(2026, 3, 11, 5, 46, 0, 0, time.UTC)

func newReceiver(rules receiver.Rules) *receiver.Receiver {
	ue, rx := &receiver.Shared{Up: func(*receiver.Notification) {}}, new(receiver.Receiver)
	ue.SetRules(rules)
	ue.Now.Time = start
	rx.Init(ue, radio.LTESIB11, new(storage.Serving))
	rx.Follow("clause", true)
	return rx
}

func TestClauses(t *testing.T) {
	folders, err := filepath.Glob(corpus.Path("vectors/3?.331-*"))
	require.NoError(t, err)
	require.NotEmpty(t, folders)
	for _, folder := range folders {
		pwsuetest.Run(t, folder)
	}
}

func TestWhichSegmentsContradict(t *testing.T) {
	held := sib.Segment{Number: 1, Data: []byte{1}, Area: []byte{2}}
	last := sib.Segment{Number: 1, Last: true}
	for name, c := range map[string]struct {
		first, second sib.Segment
		want          bool
	}{
		"a repeat":         {held, held, false},
		"other text":       {held, sib.Segment{Number: 1, Data: []byte{9}, Area: held.Area}, true},
		"another area":     {held, sib.Segment{Number: 1, Data: held.Data}, true},
		"now the last":     {held, sib.Segment{Number: 1, Last: true, Data: held.Data, Area: held.Area}, true},
		"a later last":     {held, sib.Segment{Number: 2, Last: true}, false},
		"an earlier last":  {held, sib.Segment{Last: true}, true},
		"one past the end": {last, sib.Segment{Number: 2}, true},
		"one before it":    {last, sib.Segment{}, false},
	} {
		rx := newReceiver(receiver.Rules{})
		rx.Buffer(&c.first)
		rx.Buffer(&c.second)
		assert.Equal(t, c.want, slices.ContainsFunc(rx.UE().Events, func(e event.Event) bool { return e.Reason == event.Conflict }), name)
	}
}

// A and B are forwarded, and A is repeated. Then comes the next step, directly or behind a state file.
func TestTheTwoOrdersOfAStore(t *testing.T) {
	a, b, c := cbs.Pair{Serial: 1}, cbs.Pair{Serial: 2}, cbs.Pair{Serial: 3}
	for _, row := range []struct {
		leastRecent, expire bool
		goes                cbs.Pair
	}{{false, false, a}, {true, false, b}, {false, true, b}, {true, true, b}} {
		for _, saved := range []bool{false, true} {
			rules := receiver.Rules{StoreAgain: true, LeastRecent: row.leastRecent}
			rx := newReceiver(rules)
			rx.Store(a)
			rx.UE().Now.Time = start.Add(time.Minute)
			rx.Store(b)
			rx.UE().Now.Time = start.Add(time.Hour)
			if rx.StoreAgain(a); saved {
				state := storage.State{Pairs: rx.UE().Pairs.All()}
				rx = newReceiver(rules)
				rx.Restore(&state)
			}
			if rx.UE().Now.Time = start.Add(3*time.Hour + time.Minute); row.expire {
				rx.UE().Expire()
			} else {
				rx.Store(c)
			}
			require.Len(t, rx.UE().Events, 1)
			assert.Equal(t, row.goes, rx.UE().Events[0].Pair, "%+v, saved %v", row, saved)
		}
	}
}

func TestStateReadsBack(t *testing.T) {
	rx := newReceiver(receiver.Rules{OnPaging: true})
	rx.Arm()
	rx.Schedule(true)
	rx.Buffer(&sib.Segment{DCS: 0x48, HasDCS: true, Data: []byte{1}})
	rx.Buffer(&sib.Segment{Number: 2, Last: true, Data: []byte{2}, Area: []byte{3}})
	again := newReceiver(receiver.Rules{OnPaging: true})
	again.Restore(&storage.State{Receivers: []storage.Receiver{{SIB: radio.NRSIB7, Armed: true}, rx.State()}})
	assert.Equal(t, rx.State(), again.State())
	assert.True(t, again.Receiving())
	assert.False(t, again.Armed())
	assert.Equal(t, new(cbs.DCS(0x48)), again.State().Assemblies[0].DCS)
}

func TestNewRulesApplyToWhatIsStored(t *testing.T) {
	rx := newReceiver(receiver.Rules{MaxPairs: 3})
	for serial := range cbs.Serial(3) {
		rx.Store(cbs.Pair{Serial: serial})
	}
	rx.UE().SetRules(receiver.Rules{})
	rx.Follow("", true)
	assert.Len(t, rx.UE().Pairs.All(), 2)
	assert.False(t, rx.IsStored(cbs.Pair{}))
	rx.Follow("", false)
	assert.Empty(t, rx.UE().Pairs.All())
}

func TestTheLatestWholeMessagesAreKnownByTheirRepeats(t *testing.T) {
	rx := newReceiver(receiver.Rules{})
	for serial := range cbs.Serial(limits.Assemblies + 1) {
		pair := cbs.Pair{Serial: serial}
		rx.Buffer(&sib.Segment{Pair: pair})
		require.True(t, rx.Buffer(&sib.Segment{Pair: pair, Number: 1, Last: true}))
		rx.Release(pair)
	}
	again := newReceiver(receiver.Rules{})
	again.Restore(&storage.State{Receivers: []storage.Receiver{rx.State()}})
	again.Buffer(&sib.Segment{Pair: cbs.Pair{Serial: 0}})
	again.Buffer(&sib.Segment{Pair: cbs.Pair{Serial: 1}})
	again.UE().Events = nil
	again.ReportIncomplete()
	require.Len(t, again.UE().Events, 1)
	assert.Zero(t, again.UE().Events[0].Pair)

	again.Restore(new(storage.State))
	assert.Empty(t, again.State().Forwarded)
}
