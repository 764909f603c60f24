package upper_test

import (
	"encoding/json"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/pwsuetest"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
	"github.com/pwsue/pwsue/upper"
)

func TestTheScenariosOfTheUpperLayer(t *testing.T) {
	for _, folder := range []string{"23.041-8.2", "23.041-9.1.3", "23.041-9.4", "proposals", "android"} {
		pwsuetest.Run(t, "../vectors/"+folder)
	}
}

var here, there = cbs.Point{Lat: 50, Lon: 8}, cbs.Point{Lat: 52, Lon: 13}

// warning is a CMAS message from a German cell, for circles round any centres.
func warning(t require.TestingT, id cbs.MessageID, serial cbs.Serial, centres ...cbs.Point) *upper.Notification {
	m := message{text: "Flood"}
	for _, centre := range centres {
		m.area.Shapes = append(m.area.Shapes, cbs.Shape{Points: []cbs.Point{centre}, Radius: 5000})
	}
	n := distinct(0, m.encode(t))
	n.Pair = cbs.Pair{ID: id, Serial: serial}
	return n
}

func trigger(t require.TestingT, shared bool, listed ...*upper.Notification) *upper.Notification {
	list := cbs.Trigger{Shared: shared}
	for _, n := range listed {
		list.Pairs = append(list.Pairs, n.Pair)
	}
	n := warning(t, cbs.GeoFenceTrigger, 0)
	var err error
	n.Data, err = list.Encode()
	require.NoError(t, err)
	return n
}

// decisions names what a layer decides on each notification in turn.
func decisions(l *upper.Layer, notifications ...*upper.Notification) string {
	var words []string
	for _, n := range notifications {
		for _, e := range l.Receive(nil, n) {
			if e.Kind == event.Suppress {
				words = append(words, e.Reason.String())
			} else {
				words = append(words, e.Kind.String())
			}
		}
	}
	return strings.Join(words, " ")
}

func layerAt(t require.TestingT, cfg upper.Config, p cbs.Point) *upper.Layer {
	l := newLayer(t, cfg)
	l.SetPosition(&p)
	return l
}

func TestTheZeroLayerWorksAndNilArgumentsDoNoHarm(t *testing.T) {
	var l upper.Layer
	assert.Empty(t, l.Receive(nil, nil))
	assert.Empty(t, l.Advance(nil, event.Stamp{}))
	assert.Zero(t, l.State())
	l.SetPosition(nil)
	l.Adopt(radio.Cell{})
	l.PowerOff()
	l.Restore(storage.Upper{})
	assert.Equal(t, "alert notice duplicate", decisions(&l, &upper.Notification{}, &upper.Notification{}))
	assert.Equal(t, "unreadable", decisions(newLayer(t, upper.Config{Android: true}), &upper.Notification{}))
	assert.NoError(t, (*upper.Config)(nil).Check())
}

func TestABadConfigurationChangesNothing(t *testing.T) {
	l := newLayer(t, upper.Config{OptOut: []cbs.MessageID{4379, 4372}})
	require.ErrorContains(t, l.Reconfigure(upper.Config{OptOut: []cbs.MessageID{4383}}), "4383")
	require.ErrorContains(t, l.Reconfigure(upper.Config{USIM: upper.IgnoreAtHome}), "home-plmn")
	assert.Equal(t, "opt-out alert", decisions(l, warning(t, 4372, 0), warning(t, 4383, 0)))
}

func TestOnlyAndroidsRowSaysWhether4370CanBeSwitchedOff(t *testing.T) {
	for mcc, want := range map[uint16]string{425: "opt-out", 262: "alert notice"} {
		l := newLayer(t, upper.Config{Android: true, Home: radio.PLMN(mcc, 1, 2), OptOut: []cbs.MessageID{4370}})
		assert.Equal(t, want, decisions(l, warning(t, 4370, 0)), mcc)
	}
}

func TestARepeatAllocatesNothing(t *testing.T) {
	unreadable, primary := warning(t, 4370, 1), warning(t, 4352, 0)
	unreadable.Data, primary.SIB, primary.WarningType = nil, radio.LTESIB10, cbs.Tsunami
	for _, cfg := range []upper.Config{{}, {CompareContent: true, ContentID: true, CrossPLMN: true}, {Android: true}} {
		for _, n := range []*upper.Notification{warning(t, 4370, 0), warning(t, 4371, 0), warning(t, 4370, 0, there), unreadable, primary, trigger(t, true, primary)} {
			l := layerAt(t, cfg, here)
			events := l.Receive(nil, n)
			if n.Pair.ID == cbs.GeoFenceTrigger {
				l.Receive(nil, warning(t, 4370, 0, there))
			}
			assert.Zero(t, testing.AllocsPerRun(10, func() { events = l.Receive(events[:0], n) }), "%v under %+v", n.Pair, cfg)
		}
	}
}

func TestWhatAndroidDidNotShowIsNewToThePublishedRules(t *testing.T) {
	hidden, held, released := warning(t, 4371, 0), warning(t, 4370, 1, there), warning(t, 4370, 2, there)
	l := layerAt(t, upper.Config{Android: true}, here)
	require.Equal(t, "hidden hold hold", decisions(l, hidden, held, released))
	assert.NotEmpty(t, l.Receive(nil, released)[0].Message, "says that the first was not shown")
	l.SetPosition(&there)
	require.Equal(t, "trigger alert", decisions(l, trigger(t, false, released, released)))
	assert.Empty(t, l.Receive(nil, released)[0].Message)

	require.NoError(t, l.Reconfigure(upper.Config{Scope: true}))
	assert.Equal(t, "duplicate trigger alert duplicate alert", decisions(l, released, trigger(t, false, hidden, held), held, hidden))
}

func TestAndroidReleasesWhatThePublishedRulesHeld(t *testing.T) {
	held := warning(t, 4370, 0, there)
	l := layerAt(t, upper.Config{}, here)
	require.Equal(t, "hold", decisions(l, held))
	require.NoError(t, l.Reconfigure(upper.Config{Android: true}))
	l.SetPosition(&there)
	assert.Equal(t, "trigger alert duplicate", decisions(l, trigger(t, false, held), held))
}

func TestAndroidSharesTheShapesOfHiddenRecordsToo(t *testing.T) {
	plain, held, hidden := warning(t, 4371, 1), warning(t, 4370, 0, there), warning(t, 4371, 0, here)
	l := layerAt(t, upper.Config{Android: true}, here)
	require.Equal(t, "hidden hold hidden", decisions(l, plain, held, hidden))
	assert.Equal(t, "trigger hold hidden", decisions(l, trigger(t, false, held, hidden)))
	assert.Equal(t, "trigger hold hold", decisions(l, trigger(t, true, held, plain)))
	assert.Equal(t, "trigger alert hidden", decisions(l, trigger(t, true, held, hidden)))
}

func TestOnlyAHeldMessageLapsesAloud(t *testing.T) {
	l := layerAt(t, upper.Config{Android: true}, here)
	require.Equal(t, "hidden hold", decisions(l, warning(t, 4371, 0), warning(t, 4370, 0, there)))
	assert.Empty(t, l.Advance(nil, event.Stamp{Time: start.Add(24*time.Hour - 1)}))
	if events := l.Advance(nil, event.Stamp{Time: start.Add(25 * time.Hour)}); assert.Len(t, events, 1) {
		assert.Equal(t, []any{event.Lapse, start.Add(24 * time.Hour)}, []any{events[0].Kind, events[0].Time})
	}
	assert.Empty(t, l.State().Held)
}

func TestAdoptGivesEverythingItsCell(t *testing.T) {
	shown, older, held := warning(t, 4370, 5), warning(t, 4370, 4), warning(t, 4370, 0x10, there)
	cell := radio.Cell{Network: networks[0], TAC: 2, ID: 3}
	for _, android := range []bool{false, true} {
		l := layerAt(t, upper.Config{UpdateWindow: true, Scope: true, Android: android}, here)
		shown.Cell, held.Cell = radio.Cell{}, radio.Cell{}
		require.Equal(t, "alert hold", decisions(l, shown, held))
		l.Adopt(cell)
		assert.Equal(t, cell, l.State().Held[0].Cell)
		shown.Cell, older.Cell, held.Cell = cell, cell, cell
		assert.Equal(t, "duplicate old-update "+map[bool]string{false: "hold", true: "duplicate"}[android], decisions(l, shown, older, held))
	}
}

func TestADigestOfUnmendedTextStillMatches(t *testing.T) {
	n := warning(t, 4370, 0)
	var err error
	n.DCS = cbs.DCSUCS2
	n.Data, err = cbs.EncodeText(n.DCS, "", "\ufeffFlood")
	require.NoError(t, err)
	for text, want := range map[string]string{"\ufeffFlood": "duplicate", "Flood": "duplicate", "Fire": "alert notice"} {
		l := newLayer(t, upper.Config{CompareContent: true})
		l.Restore(storage.Upper{History: []storage.Shown{{Stamp: n.Stamp, SIB: n.SIB, Pair: n.Pair, Cell: n.Cell, Content: storage.DigestOf("text:" + text)}}})
		assert.Equal(t, want, decisions(l, n), text)
	}
}

func TestASavedLayerGoesOnAsIfNothingHappened(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pick := func(n int) int { return rapid.IntRange(0, n-1).Draw(t, "") }
		cfg := upper.Config{Android: pick(3) > 0, UpdateWindow: pick(4) == 3}
		steady, saved, now := newLayer(t, cfg), newLayer(t, cfg), start
		for at := range 30 {
			draw := func() *upper.Notification {
				return warning(t, []cbs.MessageID{4370, 4398, 4352}[pick(3)], cbs.Serial(pick(2)), []cbs.Point{here, there}[:pick(3)]...)
			}
			n := draw()
			if pick(3) == 2 {
				n = trigger(t, pick(2) == 1, draw(), draw())
			} else if n.Pair.ID == 4352 {
				n.SIB, n.Security = radio.LTESIB10, &event.Security{byte(at)}
			}
			now = now.Add(time.Duration(pick(3)*pick(3)) * time.Hour)
			n.Stamp, n.Cell.Network = event.Stamp{Time: now, At: at}, networks[pick(3)]
			cfg.OptIn = []cbs.MessageID{4398}[:pick(2)]
			position := []cbs.Point{here, there, {}}[pick(3)]
			for _, l := range []*upper.Layer{steady, saved} {
				require.NoError(t, l.Reconfigure(cfg))
				l.SetPosition(&position)
			}
			saved = reopened(t, saved, cfg)
			require.Equal(t, steady.Receive(nil, n), saved.Receive(nil, n))
		}
		require.Equal(t, steady.State(), saved.State())
	})
}

func reopened(t require.TestingT, l *upper.Layer, cfg upper.Config) *upper.Layer {
	file, err := json.Marshal(l.State())
	require.NoError(t, err)
	var state storage.Upper
	require.NoError(t, json.Unmarshal(file, &state))
	l = newLayer(t, cfg)
	l.Restore(state)
	return l
}

func TestAndroidDoesNotJudgeTheMadeUpIdentifierOfBareCBData(t *testing.T) {
	n := warning(t, 0, 0x4000)
	assert.Equal(t, "hidden", decisions(newLayer(t, upper.Config{Android: true}), n))
	n.SIB = radio.CMAS.WithoutSIB()
	assert.Equal(t, "alert notice", decisions(newLayer(t, upper.Config{Android: true}), n))
}
