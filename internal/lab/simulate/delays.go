package simulate

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"time"
)

// PrimaryLimit is the time in which an ETWS primary must reach the UE (TS 22.268 5.2).
const PrimaryLimit = 4 * time.Second

// Bin is the delays that are within a thousandth of each other.
type Bin struct {
	Longest time.Duration
	Count   int64
}

// histogram has its bins by the exponent and first ten bits of their seconds. The
// limit for a primary is a power of two, so no bin reaches across it.
type histogram map[uint32]Bin

func (h histogram) add(b Bin) {
	key := uint32(math.Float64bits(max(0, b.Longest-1).Seconds()) >> 42)
	old := h[key]
	h[key] = Bin{max(old.Longest, b.Longest), old.Count + b.Count}
}

func (h histogram) merge(others ...histogram) histogram {
	for _, other := range others {
		for _, b := range other {
			h.add(b)
		}
	}
	return h
}

func (h histogram) sorted() Distribution {
	return slices.SortedFunc(maps.Values(h), func(a, b Bin) int { return cmp.Compare(a.Longest, b.Longest) })
}

// Distribution is the delays of first alerts, shortest first.
type Distribution []Bin

// Count returns the number of delays.
func (d Distribution) Count() (n int64) {
	for _, b := range d {
		n += b.Count
	}
	return n
}

// Percentile returns the delay that so many in a hundred do not exceed, or 0 if there are none.
func (d Distribution) Percentile(p int64) time.Duration {
	rank := (d.Count()*p + 99) / 100
	for _, b := range d {
		if rank -= b.Count; rank <= 0 {
			return b.Longest
		}
	}
	return 0
}

// Late returns the share of the delays that are over the limit for a primary.
func (d Distribution) Late() float64 {
	i := slices.IndexFunc(d, func(b Bin) bool { return b.Longest > PrimaryLimit })
	if i < 0 {
		return 0
	}
	return float64(d[i:].Count()) / float64(d.Count())
}

// counts is the figures that are whole numbers, so that their sums do not depend on their order.
type counts struct {
	missed          map[miss]int
	primary, others histogram
}

type miss struct {
	warning int
	cause   Cause
}

func newCounts() counts { return counts{map[miss]int{}, histogram{}, histogram{}} }

func (c *counts) addDelay(d time.Duration, primary bool) {
	if primary {
		c.primary.add(Bin{d, 1})
	} else {
		c.others.add(Bin{d, 1})
	}
}

func (c *counts) merge(other *counts) {
	for key, n := range other.missed {
		c.missed[key] += n
	}
	c.primary.merge(other.primary)
	c.others.merge(other.others)
}
