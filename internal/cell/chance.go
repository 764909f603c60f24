package cell

import (
	"math"
	"time"

	"github.com/pwsue/pwsue/sib"
)

// Chance is one UE's luck with the three waits and with loss. Each draw depends only
// on the seed and on what it is for, so UEs of one seed share their luck whatever
// their rules. A nil Chance gives every wait its mean, and loses nothing.
type Chance struct {
	Seed uint64
	Loss float64 // the probability of losing each window

	turns [sib.MaxSegment + 2]float64 // see turnsFor
}

// purpose keeps draws of one instant apart.
type purpose uint64

const (
	forPaging purpose = iota << 32
	forSchedule
	forWindow
	forLoss
)

// draw returns a number in [0, 1), by SplitMix64's finaliser.
func (c *Chance) draw(p purpose, t time.Time) float64 {
	x := c.Seed
	for _, word := range [...]uint64{uint64(p), uint64(t.UnixNano())} {
		x = (x ^ word) + 0x9e3779b97f4a7c15
		x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
		x = (x ^ x>>27) * 0x94d049bb133111eb
		x ^= x >> 31
	}
	return float64(x>>11) / (1 << 53)
}

// after returns the end of a wait that begins at t and is uniform up to longest.
func (c *Chance) after(t time.Time, longest time.Duration, p purpose) time.Time {
	if c == nil {
		return t.Add(longest / 2)
	}
	return t.Add(time.Duration(c.draw(p, t) * float64(longest)))
}

// lost returns how many windows in a row are lost, from the one at t on, up to most.
func (c *Chance) lost(t time.Time, p purpose, most int64) int64 {
	switch {
	case c == nil || c.Loss == 0:
		return 0
	case c.Loss >= 1:
		return most
	}
	u := 1 - c.draw(p, t)
	if u > c.Loss {
		return 0
	}
	return int64(min(math.Log(u)/math.Log(c.Loss), float64(most)))
}

// turnsFor returns the mean number of turns that it takes to gather k segments.
func (c *Chance) turnsFor(k int) float64 {
	if c == nil || c.Loss == 0 {
		return 1
	} else if c.turns[k] != 0 {
		return c.turns[k]
	}
	// The mean is the sum, over n windows, of the chance that those do not suffice.
	windows := 0.0
	for lostSoFar := 1.0; lostSoFar*float64(k) > 1e-9; lostSoFar *= c.Loss {
		for r := range k {
			windows += 1 - float64(math.Pow(1-lostSoFar*c.Loss, float64(r))*math.Pow(1-lostSoFar, float64(k-r)))
		}
	}
	c.turns[k] = windows / float64(k)
	return c.turns[k]
}
