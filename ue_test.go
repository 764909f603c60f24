package pwsue_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/pwsuetest"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
	"github.com/pwsue/pwsue/upper"
)

var (
	start   = time.Date(2026, 3, 11, 5, 46, 0, 0, time.UTC)
	japan   = pwsue.Cell{Cell: radio.Cell{Network: radio.PLMN(440, 10, 2), TAC: 1, ID: 1}}
	germany = pwsue.Cell{Cell: radio.Cell{Network: radio.PLMN(262, 1, 2), TAC: 1, ID: 1}}
	quake   = cbs.Pair{ID: 4352, Serial: 0x4000}
)

func newUE(t require.TestingT, cfg pwsue.Config) *pwsue.UE {
	ue, err := pwsue.New(cfg)
	require.NoError(t, err)
	return ue
}

func only(kind event.Kind, events []event.Event) (found []event.Event) {
	for _, e := range events {
		if e.Kind == kind {
			found = append(found, e)
		}
	}
	return found
}

var gaps = rapid.SliceOfN(rapid.SampledFrom([]time.Duration{0, time.Minute, time.Hour - 1, time.Hour, 2 * time.Hour, 3 * time.Hour, 23 * time.Hour}), 1, 60)

func TestSegmentOrderAndRepeatsDoNotChangeTheMessage(t *testing.T) {
	text := strings.Repeat("Move to higher ground. ", 6)
	for _, typ := range []radio.SIB{radio.LTESIB11, radio.LTESIB12, radio.NRSIB7, radio.NRSIB8} {
		pdus := pwsuetest.Warning{SIB: typ, Pair: quake, Text: text, SegmentSize: 20}.PDUs(t)
		rapid.Check(t, func(t *rapid.T) {
			ue := newUE(t, pwsue.Config{})
			var alerts []event.Event
			for _, pdu := range rapid.Permutation(append(rapid.SliceOf(rapid.SampledFrom(pdus)).Draw(t, "repeats"), pdus...)).Draw(t, "order") {
				alerts = append(alerts, only(event.Alert, ue.Feed(start, 1, pdu))...)
			}
			require.Len(t, alerts, 1)
			assert.Equal(t, text, alerts[0].Contents.Body.Text)
		})
	}
}

func TestNoTwoAlertsForOnePairInsideItsWindow(t *testing.T) {
	inputs := []pwsue.Input{japan, germany}
	for _, typ := range radio.WarningSIBs() {
		for serial := range cbs.Serial(3) {
			inputs = append(inputs, pwsuetest.Warning{SIB: typ, Pair: cbs.Pair{ID: 4352, Serial: serial}}.PDUs(t)[0])
		}
	}
	type key struct {
		network radio.Network
		pair    cbs.Pair
		primary bool
	}
	rapid.Check(t, func(t *rapid.T) {
		ue := newUE(t, pwsue.Config{StoredPairs: pwsue.StoredPairs(rapid.IntRange(0, 2).Draw(t, "stored pairs"))})
		ue.Feed(start, 0, japan)
		now, shown := start, map[key]time.Time{}
		for _, gap := range gaps.Draw(t, "gaps") {
			now = now.Add(gap)
			for _, e := range only(event.Alert, ue.Feed(now, 1, rapid.SampledFrom(inputs).Draw(t, "input"))) {
				k := key{e.Cell.Network, e.Pair, e.SIB.Class() == radio.Primary}
				require.GreaterOrEqual(t, now.Sub(shown[k]), upper.Window(k.network))
				shown[k] = now
			}
		}
	})
}

func TestLastReceivedForwardsALoneMessageNoMoreOften(t *testing.T) {
	pdu := pwsuetest.Warning{SIB: radio.LTESIB10, Pair: quake}.PDUs(t)[0]
	rapid.Check(t, func(t *rapid.T) {
		var forwards [2]int
		drawn := gaps.Draw(t, "gaps")
		for _, policy := range []pwsue.ValidityPolicy{pwsue.LastStored, pwsue.LastReceived} {
			ue, now := newUE(t, pwsue.Config{ValidityPolicy: policy}), start
			for _, gap := range drawn {
				now = now.Add(gap)
				forwards[policy] += len(only(event.Forward, ue.Feed(now, 1, pdu)))
			}
		}
		assert.Positive(t, forwards[pwsue.LastReceived])
		assert.LessOrEqual(t, forwards[pwsue.LastReceived], forwards[pwsue.LastStored])
	})
}

func TestARepeatAllocatesNothing(t *testing.T) {
	everyRule := upper.Config{CompareContent: true, Scope: true, CrossPLMN: true, ContentID: true, UpdateWindow: true}
	for _, cfg := range []pwsue.Config{{}, {ValidityPolicy: pwsue.LastReceived}, {StoredPairs: pwsue.StoreNone, Upper: everyRule}} {
		pdus := []pwsue.PDU{pwsuetest.SIB1(t, radio.LTE, germany.Cell, radio.LTESIB11)}
		for _, typ := range radio.WarningSIBs() {
			pdus = append(pdus, pwsuetest.Warning{SIB: typ, Pair: quake, Text: "Take cover", SegmentSize: 30, Area: cbs.Area{ContentID: &cbs.ContentID{1}}}.PDUs(t)...)
		}
		ue := newUE(t, cfg)
		round := func() {
			for _, pdu := range pdus {
				ue.Feed(start, 1, pdu)
			}
		}
		round()
		assert.Zero(t, testing.AllocsPerRun(5, round))
	}
}

func TestTimeNeverRunsBackwards(t *testing.T) {
	ue := newUE(t, pwsue.Config{})
	ue.Feed(start, 1, pwsue.Wait{})
	events := ue.Feed(start.Add(-time.Hour), 2, germany)
	assert.Len(t, only(event.Notice, events), 1)
	assert.Equal(t, start, events[1].Time)
	assert.Empty(t, ue.Feed(start.Add(-time.Minute), 3, pwsue.Wait{}))
}

func TestEachTechnologyKeepsItsCellOnceItHasHadASIB1(t *testing.T) {
	ue := newUE(t, pwsue.Config{})
	network := func(typ radio.SIB, serial cbs.Serial) radio.Network {
		return ue.Feed(start, 1, pwsuetest.Warning{SIB: typ, Pair: cbs.Pair{ID: 4370, Serial: serial}}.PDUs(t)[0])[0].Cell.Network
	}
	ue.Feed(start, 1, pwsuetest.SIB1(t, radio.LTE, japan.Cell))
	assert.Equal(t, japan.Network, network(radio.NRSIB8, 1))
	ue.Feed(start, 1, pwsuetest.SIB1(t, radio.NR, germany.Cell))
	ue.Feed(start, 1, pwsuetest.SIB1(t, radio.LTE, japan.Cell))
	assert.Equal(t, germany.Network, network(radio.NRSIB8, 2))
	assert.Equal(t, japan.Network, network(radio.LTESIB12, 3))
}

func TestTooManyNetworksCostsTheOldestItsPairs(t *testing.T) {
	ue := newUE(t, pwsue.Config{})
	pdu := pwsuetest.Warning{SIB: radio.NRSIB6, Pair: quake}.PDUs(t)[0]
	var events []event.Event
	for nid := range uint64(limits.Stores + 2) {
		ue.Feed(start, 1, pwsue.Cell{Cell: radio.Cell{Network: radio.SNPN(japan.Network, nid)}})
		events = append(events, ue.Feed(start, 1, pdu)...)
	}
	assert.Len(t, only(event.Alert, events), limits.Stores+2)
	assert.Len(t, only(event.Notice, events), 1)
	assert.Len(t, ue.State().Pairs, limits.Stores)
}

func TestBadConfig(t *testing.T) {
	for _, cfg := range []pwsue.Config{
		{MaxPairs: -1}, {StoredPairs: 9}, {Upper: upper.Config{OptOut: []cbs.MessageID{4383}}}, {Upper: upper.Config{USIM: upper.IgnoreVisited}},
	} {
		_, err := pwsue.New(cfg)
		assert.Error(t, err, cfg)
	}
}

func TestRestoringTheZeroStateForgetsEverything(t *testing.T) {
	ue := newUE(t, pwsue.Config{Upper: upper.Config{KeepHistory: true, UpdateWindow: true}})
	fresh := ue.State()
	ue.Feed(start, 1, germany)
	for _, typ := range radio.WarningSIBs() {
		pdus := pwsuetest.Warning{SIB: typ, Pair: quake, SegmentSize: 50}.PDUs(t)
		for _, pdu := range append(pdus, pdus[0]) {
			ue.Feed(start, 1, pdu)
		}
	}
	require.NoError(t, ue.Restore(storage.State{}))
	assert.Equal(t, fresh, ue.State())
}
