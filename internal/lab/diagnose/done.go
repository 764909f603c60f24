package diagnose

import (
	"math"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/radio"
)

// Done counts a UE's events.
type Done struct {
	Kinds, Reasons [math.MaxUint8 + 1]int

	// fates tells a message that was lost from one that only had a repeat cut short.
	fates     map[message]fate
	lastWhole message
}

type message struct {
	class radio.Class
	pair  cbs.Pair
}

// fate is the reasons for which a message's segments were dropped, unless it has been whole.
type fate struct {
	whole   bool
	reasons uint64
}

// Add counts an event.
func (d *Done) Add(e *event.Event) {
	d.Kinds[e.Kind]++
	d.Reasons[e.Reason]++
	if e.Kind == event.Forward || e.Kind == event.Drop {
		d.follow(e)
	}
}

func (d *Done) follow(e *event.Event) {
	m := message{e.SIB.Class(), e.Pair}
	if m == d.lastWhole || m.class == radio.Primary {
		return
	}
	if d.fates == nil {
		d.fates = map[message]fate{}
	}
	f, known := d.fates[m]
	if e.Kind == event.Forward {
		d.lastWhole, f = m, fate{whole: true}
	} else if !f.whole {
		f.reasons |= 1 << e.Reason
	}
	if known || len(d.fates) < limits.Followed {
		d.fates[m] = f
	}
}

// lost counts the messages that were never whole, and dropped for one of the reasons or,
// given none, for any.
func (d *Done) lost(reasons ...event.Reason) (n int) {
	var wanted uint64
	for _, r := range reasons {
		wanted |= 1 << r
	}
	for _, f := range d.fates {
		if f.reasons&wanted != 0 || f.reasons != 0 && wanted == 0 {
			n++
		}
	}
	return n
}
