package storage

import (
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/ue/queue"
	"github.com/pwsue/pwsue/radio"
)

// StoredPair is one entry of [Pairs].
type StoredPair struct {
	Network radio.Network `json:"network,omitzero"`
	SIB     radio.SIB     `json:"sib"`
	Pair    cbs.Pair      `json:"pair"`
	// Forwarded is when the notification went up; Stored, when validity last began.
	Forwarded event.Stamp `json:"forwarded"`
	Stored    event.Stamp `json:"stored"`
}

// Pairs holds the stored pairs of the draft procedure: one store for each network
// and SIB type, each ordered by when its pairs were last stored. The zero value is empty.
type Pairs struct {
	stores queue.Queue[storeKey, store]
}

// The keys are whole words, which maps hash and compare fastest.
type (
	storeKey struct {
		network radio.Network
		sib     uint64
	}
	pairKey uint32
	store   = queue.Queue[pairKey, StoredPair]
)

func keyOf(p cbs.Pair) pairKey { return pairKey(p.ID)<<16 | pairKey(p.Serial) }

// Find returns the entry for a pair, or nil. It is valid until the next change.
func (p *Pairs) Find(n radio.Network, t radio.SIB, pair cbs.Pair) *StoredPair {
	if s := p.stores.Get(storeKey{n, uint64(t)}); s != nil {
		return s.Get(keyOf(pair))
	}
	return nil
}

// Store makes entry the newest of its store, which holds at most capacity pairs.
// It hands evicted each pair that has to go, and says whether for the limit on stores.
func (p *Pairs) Store(entry StoredPair, capacity int, evicted func(old *StoredPair, overLimit bool)) {
	s := p.stores.Put(storeKey{entry.Network, uint64(entry.SIB)})
	*s.Put(keyOf(entry.Pair)) = entry
	for s.Len() > capacity {
		key, oldest := s.Oldest()
		evicted(oldest, false)
		s.Delete(key)
	}
	if p.stores.Len() > limits.Stores {
		key, oldest := p.stores.Oldest()
		for _, old := range oldest.All() {
			evicted(old, true)
		}
		p.stores.Delete(key)
	}
}

// Expire removes pairs, from the oldest of each store on, for as long as over says so.
func (p *Pairs) Expire(over func(*StoredPair) bool) {
	for key, s := range p.stores.All() {
		for pair, entry := range s.All() {
			if !over(entry) {
				break
			}
			s.Delete(pair)
		}
		if s.Len() == 0 {
			p.stores.Delete(key)
		}
	}
}

// Adopt gives every pair to the first network that becomes known.
func (p *Pairs) Adopt(n radio.Network) {
	p.stores.Rekey(func(k storeKey) storeKey { return storeKey{n, k.sib} })
	for _, s := range p.stores.All() {
		for _, entry := range s.All() {
			entry.Network = n
		}
	}
}

// Clear removes every pair.
func (p *Pairs) Clear() { p.stores.Clear() }

// All returns the pairs in an order in which storing them rebuilds p.
func (p *Pairs) All() (all []StoredPair) {
	for _, s := range p.stores.All() {
		for _, entry := range s.All() {
			all = append(all, *entry)
		}
	}
	return all
}
