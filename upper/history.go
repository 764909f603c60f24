package upper

import (
	"hash/maphash"
	"iter"

	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
)

// history finds the records that a message may repeat without scanning them all.
//
// Each way of matching has an index of its own, which takes in the records that it
// lacks when it is next used. So a change of rules costs nothing, and each record is
// filed at most once in each index between two sweeps.
type history struct {
	storage.History
	indexes [indexCount]index
	// released holds the records that were shown late, and so belong on other shelves.
	released []int32
}

// index sorts the records of one identity onto shelves, so that on any shelf the rules
// treat them alike but for age and network. A shelf then needs only two: the one
// that lives longest, and the longest-lived of those from any other network.
type index struct {
	shelves        map[uint64]shelf
	filed, refiled int // how many of Records and of released it has
}

// indexCount allows for two indexes of each rule, and eight of samePair.
const indexCount = 2 * (int(rules) + 3)

// indexOf tells apart all the settings that identify and labelOf read under a rule.
func (c *Config) indexOf(r rule) int {
	way := int(r) + 3
	if r == samePair {
		way = 2*bit(c.Scope) + bit(c.CompareContent)
	}
	return 2*way + bit(c.ContentID)
}

func bit(set bool) int {
	if set {
		return 1
	}
	return 0
}

// shelf holds positions in Records plus one, or zero.
type shelf struct{ best, other int32 }

// label tells the shelves of one identity apart.
type label struct {
	life               life
	carriesID, unshown bool
	// stale is the Expiration Time of records shown after it: they match only that same time.
	stale int64
}

// life is what decides how long a record lives.
type life uint8

const (
	byWindow life = iota
	bySecondaryWindow
	byExpiry
)

// Every hit is checked against the record, so results do not depend on the seed.
var seed = maphash.MakeSeed()

func (l label) key(identityHash uint64) uint64 {
	return identityHash + uint64(l.stale)<<4 + uint64(l.life)<<2 + uint64(2*bit(l.carriesID)+bit(l.unshown))
}

func (c *Config) labelOf(record *storage.Shown) label {
	l := label{carriesID: c.carriesID(record), unshown: record.Unshown}
	switch {
	case c.livesToExpiry(record):
		l.life = byExpiry
		return l
	case record.SIB.Class() == radio.Secondary:
		l.life = bySecondaryWindow
	}
	l.stale = c.expiry(record)
	return l
}

// labelsFor appends the labels of the shelves that can hold a record which m repeats.
func (c *Config) labelsFor(labels []label, m *storage.Shown) []label {
	labels = append(labels, label{life: byWindow}, label{life: bySecondaryWindow})
	if c.ContentID {
		labels = append(labels, label{life: byExpiry})
		if expiry := c.expiry(m); expiry != 0 {
			labels = append(labels, label{life: byWindow, stale: expiry}, label{life: bySecondaryWindow, stale: expiry})
		}
		for _, l := range labels {
			l.carriesID = true
			labels = append(labels, l)
		}
	}
	return labels
}

// candidates yields the records of that identity which m could repeat.
func (h *history) candidates(c *Config, id identity, m *storage.Shown) iter.Seq[*storage.Shown] {
	return func(yield func(*storage.Shown) bool) {
		shelves, hash := h.shelves(c, id.rule), maphash.Comparable(seed, id)
		search := func(l label) bool {
			s := shelves[l.key(hash)]
			for _, position := range [...]int32{s.best, s.other} {
				if position == 0 {
					break
				}
				record := &h.Records[position-1]
				if filed, _ := c.identify(id.rule, record, true); filed == id && !yield(record) {
					return false
				}
			}
			return true
		}
		var room [10]label
		for _, l := range c.labelsFor(room[:0], m) {
			if !search(l) {
				return
			}
			if l.unshown = true; c.countsUnshown() && !search(l) {
				return
			}
		}
	}
}

// shelves brings the index of a rule up to date.
func (h *history) shelves(c *Config, r rule) map[uint64]shelf {
	ix := &h.indexes[c.indexOf(r)]
	for ; ix.filed < len(h.Records); ix.filed++ {
		h.file(c, r, ix, int32(ix.filed+1))
	}
	for ; ix.refiled < len(h.released); ix.refiled++ {
		h.file(c, r, ix, h.released[ix.refiled])
	}
	return ix.shelves
}

func (h *history) file(c *Config, r rule, ix *index, position int32) {
	record := &h.Records[position-1]
	id, ok := c.identify(r, record, true)
	if !ok {
		return
	}
	l := c.labelOf(record)
	outlives := func(other int32) bool {
		if other != 0 && l.life == byExpiry {
			return !record.Expires.Before(h.Records[other-1].Expires)
		}
		return position >= other
	}
	key := l.key(maphash.Comparable(seed, id))
	s := ix.shelves[key]
	foreign := s.best != 0 && h.Records[s.best-1].Cell.Network != record.Cell.Network
	switch {
	case outlives(s.best) && foreign:
		s = shelf{position, s.best}
	case outlives(s.best):
		s.best = position
	case foreign && outlives(s.other):
		s.other = position
	}
	if ix.shelves == nil {
		ix.shelves = map[uint64]shelf{}
	}
	ix.shelves[key] = s
}

// add records a message, and returns how many live records the limit cost.
func (h *history) add(c *Config, record *storage.Shown) (lost int) {
	if h.Crowded() {
		// With no network serving, the window is the longest that could apply.
		now := record.Time
		lost = h.Sweep(func(r *storage.Shown) bool { return c.end(r, radio.Network{}).Passed(now) })
		h.unfile()
	}
	h.Add(*record)
	return lost
}

// release marks a message's record as shown, unless it has been swept. A sweep only
// moves records forward, so it is among the first n.
func (h *history) release(m *storage.Shown, n int) {
	for i := min(n, len(h.Records)) - 1; i >= 0 && !h.Records[i].Time.Before(m.Time); i-- {
		if r := &h.Records[i]; r.Unshown && r.At == m.At && r.Time.Equal(m.Time) && r.Pair == m.Pair && r.SIB == m.SIB && r.Cell == m.Cell {
			r.Unshown = false
			h.released = append(h.released, int32(i+1))
			return
		}
	}
}

// unfile empties the indexes. A map keeps its room only if the records will need it
// again, since emptying one costs by its room.
func (h *history) unfile() {
	const small = 64
	for i := range h.indexes {
		ix := &h.indexes[i]
		if len(ix.shelves) > 2*len(h.Records)+small {
			ix.shelves = nil
		}
		clear(ix.shelves)
		ix.filed, ix.refiled = 0, 0
	}
	h.released = h.released[:0]
}

func (h *history) clear() {
	h.Clear()
	h.unfile()
}
