package cbs_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/radio"
)

func TestZeroValuesDoNoHarm(t *testing.T) {
	area, flaws := cbs.DecodeArea(nil)
	assert.Zero(t, area)
	assert.Empty(t, flaws)
	data, err := area.Encode()
	require.NoError(t, err)
	assert.Empty(t, data)
	trigger, flaws := cbs.DecodeTrigger(nil)
	assert.Zero(t, trigger)
	assert.NotEmpty(t, flaws)
	data, err = trigger.Encode()
	require.NoError(t, err)
	assert.Equal(t, pages("1040"), data)
	assert.Empty(t, cbs.DecodeBody(0, encoded(t, 0, "")).Text)
	_, ok := cbs.SecurityTime(nil)
	assert.False(t, ok)
	require.Error(t, new(cbs.ContentID).UnmarshalText(nil))
	assert.Equal(t, "cell broadcast 0", cbs.MessageID(0).Category(radio.Network{}))
}

func TestIdentifierRanges(t *testing.T) {
	// edges lists each identifier at which the answer changes.
	edges := func(is func(cbs.MessageID) bool) (ids []cbs.MessageID) {
		for id := range cbs.MessageID(7000) {
			if is(id) != is(id+1) {
				ids = append(ids, id+1)
			}
		}
		return ids
	}
	assert.Equal(t, []cbs.MessageID{4352, 6400}, edges(cbs.MessageID.IsPWS))
	assert.Equal(t, []cbs.MessageID{4352, 4360, 4412, 4423}, edges(cbs.MessageID.IsETWS))
	assert.Equal(t, []cbs.MessageID{4370, 4412}, edges(cbs.MessageID.IsCMAS))
	assert.Equal(t, []cbs.MessageID{4370, 4371, 4383, 4384}, edges(cbs.MessageID.Mandatory))
	for id, want := range map[cbs.MessageID]string{
		4357: "ETWS (future use)", 4400: "geo-fencing trigger", 4405: "ePWS fire", 4422: "ePWS ETWS test", 6400: "EU-Info", 5000: "unassigned warning 5000",
	} {
		assert.Equal(t, want, id.Category(radio.Network{}))
	}
}

func TestSerial(t *testing.T) {
	s := cbs.NewSerial(cbs.TrackingAreaWide, 0x123, 2)
	assert.Equal(t, []any{cbs.TrackingAreaWide, uint16(0x123), uint8(2), cbs.Serial(0x9230), uint8(3)}, []any{s.Scope(), s.Code(), s.Update(), s.Series(), s.Ahead(0x923f)})
	assert.Equal(t, "4370/0x9232", cbs.Pair{ID: 4370, Serial: s}.String())
	assert.Equal(t, "reserved type 5", (cbs.OtherEmergency + cbs.Tsunami).String())
}

func TestChooseDCS(t *testing.T) {
	for c, want := range map[[2]string]cbs.DCS{{"a", ""}: 0x0f, {"a", "de"}: 0, {"a", "pl"}: 0x0e, {"a", "cs"}: 0x10, {"水a", ""}: 0x48, {"水", "de"}: 0x11} {
		assert.Equal(t, want, cbs.ChooseDCS(c[0], c[1]), c)
	}
}

func TestEverySchemeReadsWhatItWrites(t *testing.T) {
	for n := range 256 {
		data, err := cbs.EncodeText(cbs.DCS(n), "en", "Flood")
		if n >= 0x60 && n <= 0x7f {
			assert.ErrorContains(t, err, "compressed")
			continue
		}
		body := cbs.DecodeBody(cbs.DCS(n), data)
		assert.Equal(t, "Flood", body.Text, "%#x", n)
		assert.Empty(t, body.Flaws, "%#x", n)
	}
	for dcs, octets := range map[cbs.DCS]int{0x12: 7, 0x20: 7, 0x21: 16, 0x23: 16, 0x24: 7, 0x54: 8, 0x90: 9, 0x94: 9, 0x98: 17, 0x9c: 7, 0xd0: 8, 0xe0: 8, 0xf0: 7, 0xf7: 8} {
		assert.Equal(t, octets, cbs.DecodeBody(dcs, encoded(t, dcs, "Flooding")).Octets, "%#x", dcs)
	}
	_, err := cbs.EncodeText(0x10, "", "Flood")
	assert.ErrorContains(t, err, "needs a language")
}

func TestAreasThatCannotBeWritten(t *testing.T) {
	shape := func(radius float64, points ...cbs.Point) cbs.Area {
		return cbs.Area{Shapes: []cbs.Shape{{Points: points, Radius: radius}}}
	}
	for _, c := range []struct {
		area cbs.Area
		want string
	}{
		{shape(0), "not 0"}, {shape(0, make([]cbs.Point, 2)...), "not 2"}, {shape(0, make([]cbs.Point, 186)...), "not 186"},
		{shape(-20, cbs.Point{}), "radius"}, {shape(16_384e3, cbs.Point{}), "radius"},
		{shape(1, cbs.Point{Lat: 91}), "not a latitude"}, {shape(1, cbs.Point{Lat: -91}), "not a latitude"},
		{shape(1, cbs.Point{Lon: 181}), "not a latitude"}, {shape(1, cbs.Point{Lon: -181}), "not a latitude"},
		{cbs.Area{MaxWait: new(-time.Second)}, "254"}, {cbs.Area{MaxWait: new(255 * time.Second)}, "254"},
		{cbs.Area{Expires: time.Date(4095, 1, 1, 0, 0, 0, 0, time.UTC)}, "4095"},
	} {
		_, err := c.area.Encode()
		assert.ErrorContains(t, err, c.want)
	}
	_, err := cbs.Trigger{Pairs: make([]cbs.Pair, 21)}.Encode()
	assert.ErrorContains(t, err, "at most 20")
}

func TestAreaRoundTrip(t *testing.T) {
	ring := []cbs.Point{{Lat: -90, Lon: -180}, {Lat: 45}, {Lon: 90}}
	for _, offset := range []int{0, -5 * 3600, 100, 16 * 3600} {
		expires := time.Date(2026, 12, 31, 23, 59, 59, 0, time.FixedZone("", offset))
		data, err := cbs.Area{Shapes: []cbs.Shape{{Points: slices.Concat(ring, ring[2:], ring[:1])}}, Expires: expires}.Encode()
		require.NoError(t, err)
		area, flaws := cbs.DecodeArea(data)
		assert.Empty(t, flaws)
		assert.Equal(t, []cbs.Shape{{Points: ring}}, area.Shapes)
		assert.Equal(t, expires.Unix(), area.Expires.Unix())
	}
	var id cbs.ContentID
	require.NoError(t, id.UnmarshalText([]byte("00010203-0405-0607-0809-0a0b0c0d0e0f")))
	assert.Equal(t, byte(15), id[15])
}
