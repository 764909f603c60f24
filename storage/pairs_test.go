package storage_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
)

var japan = radio.PLMN(440, 10, 2)

func serials(p *storage.Pairs) (list []cbs.Serial) {
	for _, entry := range p.All() {
		list = append(list, entry.Pair.Serial)
	}
	return list
}

func TestPairs(t *testing.T) {
	var p storage.Pairs
	var evicted []cbs.Serial
	for serial := range cbs.Serial(4) {
		p.Store(storage.StoredPair{SIB: radio.LTESIB10, Pair: cbs.Pair{Serial: serial}}, 3, func(old *storage.StoredPair, overLimit bool) {
			assert.False(t, overLimit)
			evicted = append(evicted, old.Pair.Serial)
		})
	}
	assert.Equal(t, []cbs.Serial{0}, evicted)

	p.Adopt(japan)
	assert.Nil(t, p.Find(radio.Network{}, radio.LTESIB10, cbs.Pair{Serial: 1}))
	p.Renew(japan, radio.LTESIB10, cbs.Pair{Serial: 1}, event.Stamp{At: 7})
	assert.Equal(t, []cbs.Serial{1, 2, 3}, serials(&p), "a renewed pair keeps its place")
	p.Expire(func(entry *storage.StoredPair) bool { return entry.Pair.Serial != 3 })
	assert.Equal(t, []cbs.Serial{1, 3}, serials(&p), "but is the last to expire")
	p.Trim(1)
	assert.Equal(t, []cbs.Serial{3}, serials(&p))
}

func TestTheStoreLongestUnusedGivesWay(t *testing.T) {
	var p storage.Pairs
	var lost []radio.Network
	for n := range uint64(limits.Stores + 1) {
		p.Store(storage.StoredPair{Network: radio.SNPN(japan, n)}, 2, func(old *storage.StoredPair, overLimit bool) {
			assert.True(t, overLimit)
			lost = append(lost, old.Network)
		})
	}
	assert.Equal(t, []radio.Network{radio.SNPN(japan, 0)}, lost)
}

func TestPeriods(t *testing.T) {
	start := time.Unix(100, 0)
	hour, never := storage.For(time.Hour).From(start), storage.Forever().From(start)
	assert.False(t, hour.Passed(start.Add(time.Hour-1)))
	assert.True(t, hour.Passed(start.Add(time.Hour)))
	assert.False(t, never.Passed(start.AddDate(99, 0, 0)))
	now := storage.For(-1).From(start)
	for _, c := range [][3]storage.Deadline{{hour, never, hour}, {never, hour, hour}, {hour, now, now}, {now, hour, now}} {
		assert.Equal(t, c[2], c[0].Sooner(c[1]))
	}
	for period, want := range map[storage.Period]bool{{}: false, storage.Forever(): false, storage.For(0): true} {
		_, finite := period.Length()
		assert.Equal(t, want, finite)
	}
}

func TestImpossibleStates(t *testing.T) {
	assembly := func(segments ...storage.Segment) []storage.Receiver {
		return []storage.Receiver{{Assemblies: []storage.Assembly{{Segments: segments}}}}
	}
	for _, c := range []struct {
		state storage.State
		sound bool
	}{
		{storage.State{RRC: event.OutOfCoverage, Receivers: assembly(storage.Segment{Number: 63})}, true},
		{storage.State{RRC: event.Connected, NoBroadcast: true, Pairs: []storage.StoredPair{{SIB: radio.NRSIB6}}}, true},
		{storage.State{RRC: 9}, false},
		{storage.State{NoBroadcast: true}, false},
		{storage.State{Receivers: assembly()}, false},
		{storage.State{Receivers: assembly(storage.Segment{Number: 64})}, false},
		{storage.State{Pairs: []storage.StoredPair{{}}}, false},
		{storage.State{Upper: storage.Upper{Position: &cbs.Point{Lat: 91}}}, false},
	} {
		assert.Equal(t, c.sound, c.state.Check() == nil, "%+v", c.state)
	}
}
