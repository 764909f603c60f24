package cell

import (
	"cmp"
	"time"
)

// Timing is how a cell keeps time. A field that is zero has its default.
type Timing struct {
	PagingCycle, Period, Window time.Duration
}

// SIB1Every is how often SIB1 is sent, on LTE and NR alike.
const SIB1Every = 20 * time.Millisecond

// OrDefaults returns the timing with every field set.
func (t Timing) OrDefaults() Timing {
	const ms = time.Millisecond
	return Timing{cmp.Or(t.PagingCycle, 1280*ms), cmp.Or(t.Period, 320*ms), cmp.Or(t.Window, 20*ms)}
}
