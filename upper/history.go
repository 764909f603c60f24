package upper

import (
	"hash/maphash"
	"iter"

	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
)

// history finds the records that a message may repeat without scanning them all.
//
// Records of one identity are sorted onto shelves, so that on any shelf the rules
// treat them alike but for age and network. A shelf then needs only two: the one
// that lives longest, and the longest-lived of those from any other network.
type history struct {
	storage.History
	cfg     *Config
	shelves map[uint64]shelf
}

// shelf holds positions in Records plus one, or zero.
type shelf struct{ best, other int32 }

// label tells the shelves of one identity apart.
type label struct {
	life      life
	carriesID bool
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
	key := uint64(l.stale)<<3 | uint64(l.life)<<1
	if l.carriesID {
		key++
	}
	return identityHash + key
}

func (h *history) labelOf(record *storage.Shown) label {
	l := label{carriesID: h.cfg.carriesID(record)}
	switch {
	case h.cfg.livesToExpiry(record):
		l.life = byExpiry
		return l
	case record.SIB.Class() == radio.Secondary:
		l.life = bySecondaryWindow
	}
	l.stale = h.cfg.expiry(record)
	return l
}

// candidates yields the records of that identity which m could repeat.
func (h *history) candidates(id identity, m *storage.Shown) iter.Seq[*storage.Shown] {
	return func(yield func(*storage.Shown) bool) {
		hash := maphash.Comparable(seed, id)
		var room [10]label
		for _, l := range h.labelsFor(room[:0], m) {
			s := h.shelves[l.key(hash)]
			for _, position := range [...]int32{s.best, s.other} {
				if position == 0 {
					break
				}
				record := &h.Records[position-1]
				if filed, _ := h.cfg.identify(id.rule, record, true); filed == id && !yield(record) {
					return
				}
			}
		}
	}
}

func (h *history) labelsFor(labels []label, m *storage.Shown) []label {
	labels = append(labels, label{life: byWindow}, label{life: bySecondaryWindow})
	if !h.cfg.ContentID {
		return labels
	}
	labels = append(labels, label{life: byExpiry})
	if expiry := h.cfg.expiry(m); expiry != 0 {
		labels = append(labels, label{life: byWindow, stale: expiry}, label{life: bySecondaryWindow, stale: expiry})
	}
	for _, l := range labels {
		l.carriesID = true
		labels = append(labels, l)
	}
	return labels
}

// add records a shown message, and returns how many live records the limit cost.
func (h *history) add(record storage.Shown) (lost int) {
	if h.Crowded() {
		// With no network serving, the window is the longest that could apply.
		now := record.Time
		lost = h.Sweep(func(r *storage.Shown) bool { return h.end(r, radio.Network{}).Passed(now) })
		h.reindex()
	}
	h.Add(record)
	h.file(len(h.Records) - 1)
	return lost
}

func (h *history) file(index int) {
	if h.shelves == nil {
		h.shelves = map[uint64]shelf{}
	}
	record, position := &h.Records[index], int32(index+1)
	l := h.labelOf(record)
	outlives := func(other int32) bool {
		return other == 0 || l.life != byExpiry || !record.Expires.Before(h.Records[other-1].Expires)
	}
	for r := range rules {
		id, ok := h.cfg.identify(r, record, true)
		if !ok {
			continue
		}
		key := l.key(maphash.Comparable(seed, id))
		s := h.shelves[key]
		foreign := s.best != 0 && h.Records[s.best-1].Cell.Network != record.Cell.Network
		switch {
		case outlives(s.best) && foreign:
			s = shelf{position, s.best}
		case outlives(s.best):
			s.best = position
		case foreign && outlives(s.other):
			s.other = position
		}
		h.shelves[key] = s
	}
}

func (h *history) reindex() {
	clear(h.shelves)
	for i := range h.Records {
		h.file(i)
	}
}

func (h *history) clear() {
	h.Clear()
	clear(h.shelves)
}
