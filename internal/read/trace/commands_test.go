package trace_test

import (
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

func commandOf(line string) (s trace.Statement) {
	p := trace.NewParser(func(got trace.Statement) { s = got })
	p.Feed(plain.Line{Text: "0s " + line})
	p.Close()
	return s
}

func TestCommandsThatAreInputs(t *testing.T) {
	japan := pwsue.Cell{Cell: radio.Cell{Network: radio.PLMN(440, 10, 2), TAC: 1, ID: 7}}
	const fields = " plmn=440-10 tac=1 id=7"
	for line, want := range map[string]pwsue.Input{
		"cell" + fields + " authenticated=yes barred=no": japan,
		"cell" + fields + " authenticated=no barred=yes": pwsue.Cell{Cell: japan.Cell, Unauthenticated: true, Barred: true},

		"handover" + fields: pwsue.Handover(japan), "reestablish" + fields: pwsue.Reestablish(japan), "reestablish": pwsue.Reestablish{},
		"connect": pwsue.Connect{}, "connect broadcast=yes": pwsue.Connect{}, "connect broadcast=no": pwsue.Connect{NoBroadcast: true},
		"suspend": pwsue.Suspend{}, "release": pwsue.Release{}, "coverage-lost": pwsue.CoverageLost{}, "coverage-back": pwsue.CoverageBack{},
		"power-off": pwsue.PowerOff{}, "power-on": pwsue.PowerOn{},
		"paging etws": pwsue.Paging{ETWS: true}, "paging cmas etws": pwsue.Paging{ETWS: true, CMAS: true}, "paging nr": pwsue.ShortMessage{},
		"position 35.5, -139": pwsue.Position{Lat: 35.5, Lon: -139}, "position unknown": pwsue.PositionUnknown{},
	} {
		s := commandOf(line)
		require.NoError(t, s.Err, line)
		assert.Equal(t, want, s.Input, line)
	}
	const ms = time.Millisecond
	assert.Equal(t, &cell.Timing{PagingCycle: 640 * ms, Period: 80 * ms, Window: 5 * ms},
		commandOf("handover"+fields+" paging-cycle=640ms si-period=80ms si-window=5ms").Air.CellTiming())
	assert.Nil(t, commandOf("reestablish").Air.CellTiming())
	assert.Nil(t, commandOf("send nr.sib6 id=1").Air.CellTiming())
	assert.Equal(t, settings.Values{"scope": "true", "window": "1h", "per": "aper"}, commandOf("set --scope window=1h per=aper").Set)
}

func TestCommandsThatAreRefused(t *testing.T) {
	const c, w, s = "cell plmn=440-10 ", "warn lte.sib12 id=1 ", "send lte.sib12 id=1 "
	for line, want := range map[string]string{
		"cell tac=1": "name one network", "cell snpn=440-10": "name one network", c + "snpn=999-99:0000000002a": "name one network",
		"handover": "name one network", "reestablish id=8": "name one network",
		c + "tac=16777216": "tac", c + "id=0x1000000000": "id", c + "barred=maybe": "barred",
		c + "si-period=0s": "longer than 0", c + "si-period=300ms": "no cell has", c + "paging-cycle=1280": "not a duration",
		"connect now": "now", "connect broadcast": "needs a value", "suspend now": "nothing may follow",
		"paging": "name the indication", "paging etws=1": "name the indication", "paging nr etws": "nr", "position 91,0": "not a position",
		"set": "name a setting", "set window": "needs a value", "set window=soon": "window", "set per=ber": "per", "expect": "name an event",

		"warn": "name the SIB first", "send id=1": "as in: send lte.sib12", "warn primary id=1": "not a warning SIB", "warn nr.sib8": "identifier is missing",
		w + "popup=yes": "has no popup", "warn nr.sib6 id=1 dcs=1": "has no dcs", w + "text=a data=00": "cannot both", w + "area=00 wait=1s": "area gives",
		w + "every=1s": "go together", w + "for=1s": "go together", w + "every=0s for=1s": "longer than 0", w + "every=1s for=0s": "longer than 0",
		w + "every=1ms for=5001s segment-size=42": "limit", w + "paged=no": "paged", w + "segment-size=0": "at least 1", w + "segments=": "list the segments",
		w + "circle=1,2,3": "with a unit", w + "circle=1,2,-3m": "with a unit", w + "circle=100,2,3m": "with a unit", w + "polygon=1,1;2,2": "3 corners",
		w + "lists=4371": "such as 4371/0x3000", w + "expires=soon": "not a date",

		s + "every=1m for=1h": "page-every pages again", s + "codes=2": "no rounds", s + "for=0s": "longer than 0", s + "page-every=0s": "longer than 0",
		s + "page-every=1m paged=no": "cannot both", s + "page-every=1ms for=3h": "limit", s + "segments=1": "no segment 1",
	} {
		got := commandOf(line)
		require.ErrorContains(t, got.Err, want, line)
		assert.True(t, got.Input == nil && got.Air == nil && got.Warn == nil && got.Set == nil, line)
	}
}

func TestSendLines(t *testing.T) {
	for fields, want := range map[string]cell.Send{
		"":                      {For: time.Minute, Paged: true},
		"for=7h page-every=10m": {For: 7 * time.Hour, Paged: true, PageEvery: 10 * time.Minute},
		"paged=no":              {For: time.Minute},
	} {
		got := commandOf("send NR.SIB8 id=4371 segment-size=42 " + fields).Air.Send
		assert.Empty(t, cmp.Diff(want, *got, cmpopts.IgnoreFields(want, "Warning", "Frames")), fields)
		assert.Len(t, got.Frames, 2)
	}
}

func firstBlockOf(t *testing.T, line string, round int) *sib.Block {
	t.Helper()
	s := commandOf(line)
	require.NoError(t, s.Err, line)
	pdus, err := s.Warn.PDUs(round)
	require.NoError(t, err)
	var m sib.Message
	require.NoError(t, pdus[0].Decode(&m))
	return &m.Blocks[0]
}

func TestWarnFields(t *testing.T) {
	for fields, want := range map[string]cbs.WarningType{
		"": cbs.Tsunami, "type=test popup=yes user-alert=no": 3<<9 | cbs.Popup, "type=100": 100 << 9, "warning-type=0x0001 user-alert=yes": 1 | cbs.UserAlert,
	} {
		assert.Equal(t, want, firstBlockOf(t, "warn nr.sib6 id=4353 "+fields, 0).Primary.WarningType, fields)
	}
	for fields, want := range map[string]cbs.DCS{"": cbs.DCSDefault, "text=地震": 0x48, "language=de": 0, "dcs=1": 1, "data=00": cbs.DCS8Bit, "data=00 dcs=2": 2} {
		assert.Equal(t, want, firstBlockOf(t, "warn nr.sib8 id=4371 "+fields, 0).Segment.DCS, fields)
	}
	encoded := func(octets []byte, err error) []byte {
		require.NoError(t, err)
		return octets
	}
	wait := 5 * time.Second
	area := cbs.Area{MaxWait: &wait, Shapes: []cbs.Shape{
		{Points: []cbs.Point{{Lat: 1, Lon: 2}}, Radius: 3000}, {Points: []cbs.Point{{Lat: 1, Lon: 2}}, Radius: 800},
		{Points: []cbs.Point{{Lat: 1, Lon: 1}, {Lat: 2, Lon: 2}, {Lat: 3, Lon: 1}}},
	}}
	assert.Equal(t, encoded(area.Encode()), firstBlockOf(t, "warn nr.sib8 id=1 wait=5s circle=1,2,3km circle=1,2,800m polygon=1,1;2,2;3,1", 0).Segment.Area)
	assert.Equal(t, []byte{1}, firstBlockOf(t, "warn nr.sib8 id=1 area=01", 0).Segment.Area)
	trigger := cbs.Trigger{Shared: true, Pairs: []cbs.Pair{{ID: 4371, Serial: 16}}}
	assert.Equal(t, encoded(trigger.Encode()), firstBlockOf(t, "warn nr.sib8 id=4400 lists=4371/16 trigger-type=2", 0).Segment.Data)
	assert.False(t, firstBlockOf(t, "warn nr.sib8 id=1 dcs-in=none", 0).Segment.HasDCS)
}

func TestWarnRounds(t *testing.T) {
	for length, want := range map[string]int{"1ms": 1, "10m": 1, "601s": 2, "7h": 42} {
		assert.Equal(t, want, commandOf("warn nr.sib6 id=1 every=10m for="+length).Warn.Rounds, length)
	}
	for round, want := range []cbs.Serial{0x4041, 0x4051, 0x4031, 0x4041} {
		assert.Equal(t, want, firstBlockOf(t, "warn nr.sib6 id=1 serial=0x4041 codes=3 every=1m for=1h", round).Primary.Pair.Serial)
	}
}

func FuzzCommands(f *testing.F) {
	for _, line := range []string{
		"send lte.sib12 id=4371 text=Go for=7h page-every=10m segment-size=9 segments=1,0", "send nr.sib6 id=4352 paged=no circle=1,2,3km",
		"handover plmn=440-10 tac=1 id=8 barred=yes paging-cycle=640ms si-period=80ms si-window=2.5ms", "connect broadcast=no",
	} {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, line string) {
		switch s := commandOf(line); {
		case s.Air == nil:
		case s.Air.Send != nil:
			require.NotEmpty(t, s.Air.Send.Frames)
			require.Positive(t, s.Air.Send.For)
		default:
			site := cell.Site{Cell: cell.TestCell(), Timing: s.Air.Timing}
			_, onLTE := site.SIB1(radio.LTE, radio.LTESIB10)
			_, onNR := site.SIB1(radio.NR, radio.NRSIB6)
			require.True(t, onLTE == nil || onNR == nil, "a timing that is taken must fit a SIB1")
		}
	})
}
