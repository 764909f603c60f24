package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/internal/text/times"
)

// side words what the variant did with the latest record.
func (v *Variant) side(unit describe.Unit) (s Side) {
	if !v.heard {
		return Side{Why: "is not listening for it"}
	}
	var steps []string
	for i := range v.Events {
		switch e := &v.Events[i]; e.Kind {
		case event.Forward:
			s.Forwarded = true
			steps = append(steps, "forwards it"+v.whyNotStored(e))
		case event.Alert:
			s.Alerted = true
			steps = append(steps, "alerts the user")
		case event.Discard:
			steps = append(steps, "discards it: "+unit.Why(e))
		case event.Suppress:
			steps = append(steps, fmt.Sprintf("suppresses it (%s): %s", e.Reason, unit.Why(e)))
		case event.Hold:
			steps = append(steps, "holds it back: the UE is outside its area")
		case event.Drop:
			steps = append(steps, fmt.Sprintf("drops the segments of %s (%s)", e.Pair, e.Reason))
		case event.Buffer:
			steps = append(steps, "only buffers it, as it lacks segment "+describe.Missing(e.Segments))
		}
	}
	s.Why = cmp.Or(strings.Join(steps, ", then "), "does nothing")
	return s
}

func (v *Variant) whyNotStored(forward *event.Event) string {
	if !forward.Stored {
		return ", as it stores no pairs for this SIB"
	}
	for i, e := range slices.Backward(v.removed) {
		if e.SIB != forward.SIB || e.Pair != forward.Pair || e.Cell.Network != forward.Cell.Network {
			continue
		}
		v.removed = slices.Delete(v.removed, i, i+1)
		if e.Kind == event.Evict {
			return ", as its pair gave way to a newer one at " + times.FormatTime(e.Time)
		}
		return fmt.Sprintf(", as its pair expired %s after it was stored", times.FormatDuration(e.Time.Sub(e.Earlier.Time)))
	}
	return ", as its pair is not stored"
}
