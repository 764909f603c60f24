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
// and SIB type, each ordered by when its pairs were last put in it. The zero value is empty.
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
	// store keeps two orders, as a pair that is renewed keeps its place.
	store struct {
		queue.Queue[pairKey, StoredPair] // the first to be evicted first
		expiring                         queue.Queue[pairKey, struct{}]
	}
)

func (s *store) remove(key pairKey) {
	s.Delete(key)
	s.expiring.Delete(key)
}

// trim evicts pairs down to capacity. A negative one gives up the store, for the limit on stores.
func (s *store) trim(capacity int, evicted func(old *StoredPair, overLimit bool)) {
	for s.Len() > max(capacity, 0) {
		key, oldest := s.Oldest()
		if evicted != nil {
			evicted(oldest, capacity < 0)
		}
		s.remove(key)
	}
}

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
	s.expiring.Put(keyOf(entry.Pair))
	s.trim(max(capacity, 0), evicted)
	if p.stores.Len() > limits.Stores {
		key, oldest := p.stores.Oldest()
		oldest.trim(-1, evicted)
		p.stores.Delete(key)
	}
}

// Renew restarts the validity of a stored pair, and leaves its place alone.
func (p *Pairs) Renew(n radio.Network, t radio.SIB, pair cbs.Pair, now event.Stamp) {
	if entry := p.Find(n, t, pair); entry != nil {
		entry.Stored = now
		p.stores.Put(storeKey{n, uint64(t)}).expiring.Put(keyOf(pair))
	}
}

// Trim removes the oldest pairs of each store that holds more than capacity.
func (p *Pairs) Trim(capacity int) {
	for _, s := range p.stores.All() {
		s.trim(capacity, nil)
	}
}

// Expire removes pairs, in each store from the one stored longest ago on, for as long as over says so.
func (p *Pairs) Expire(over func(*StoredPair) bool) {
	for key, s := range p.stores.All() {
		for pair := range s.expiring.All() {
			if !over(s.Get(pair)) {
				break
			}
			s.remove(pair)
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
