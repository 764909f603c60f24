package read

import (
	"bytes"
	"hash/maphash"

	"github.com/pwsue/pwsue"
)

// recent is the PDUs that came lately. One is kept only when it comes again, so that
// those which never do, as on a drive, cost no memory and no collection.
type recent struct {
	sets *[recentSets][2]sighting // the latest of each set first
	cost int
}

type sighting struct {
	hash, cost uint32
	kept       *decoded // nil until the second sighting
}

const (
	recentSets = 4096
	// What the kept PDUs may take, in rough octets of memory.
	recentBudget = 4 << 20
	entryCost    = 160
	blockCost    = 320
)

// Each hit is checked against the octets, so no result depends on the seed.
var recentSeed = maphash.MakeSeed()

// find returns the PDU's entry, which it makes if need be, and whether it was there.
func (r *recent) find(pdu *pwsue.PDU) (e *sighting, seen bool) {
	if r.sets == nil {
		r.sets = new([recentSets][2]sighting)
	}
	sum := maphash.Bytes(recentSeed, pdu.Octets) + uint64(pdu.Kind)<<1 + uint64(pdu.PER)
	set, hash := &r.sets[sum%recentSets], uint32(sum>>32)
	if set[0].is(hash, pdu) {
		return &set[0], true
	}
	if set[0], set[1] = set[1], set[0]; set[0].is(hash, pdu) {
		return &set[0], true
	}
	r.cost -= int(set[0].cost)
	set[0] = sighting{hash: hash}
	return &set[0], false
}

func (s *sighting) is(hash uint32, pdu *pwsue.PDU) bool {
	if s.hash != hash || s.kept == nil {
		return s.hash == hash
	}
	kept := &s.kept.pdu
	return kept.Kind == pdu.Kind && kept.PER == pdu.PER && bytes.Equal(kept.Octets, pdu.Octets)
}

func (r *recent) keep(e *sighting, d *decoded) {
	cost := entryCost + 2*len(d.pdu.Octets)
	if d.message != nil {
		cost += blockCost * len(d.message.Blocks)
	}
	e.kept, e.cost = d, uint32(cost)
	if r.cost += cost; r.cost > recentBudget {
		*r = recent{}
	}
}
