package describe

import (
	"fmt"
	"slices"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/radio"
)

// Step is a decision, or a run of repeated ones that ends with that event.
type Step struct {
	event.Event
	Repeats int
	Folded  []string // how many of each decision
}

// Folder makes steps of events. A broadcast repeats in a cycle, so it folds a
// decision that it has given since anything last changed.
type Folder struct {
	Each    func(*Step)
	written []decision

	// The run being folded.
	labels         []label
	total          int
	previous, last event.Event
}

type label struct {
	kind   event.Kind
	reason event.Reason
	count  int
}

// decision is what makes two events the same but for their time.
type decision struct {
	kind     event.Kind
	reason   event.Reason
	sib      radio.SIB
	pair     cbs.Pair
	network  radio.Network
	segment  uint8
	segments event.Segments
	repeats  int64 // the time of the event that it repeats
}

// Write takes the next event.
func (x *Folder) Write(e *event.Event) {
	const longestCycle = 256
	d := decision{e.Kind, e.Reason, e.SIB, e.Pair, e.Cell.Network, e.Segment, e.Segments, 0}
	switch e.Kind {
	case event.Discard, event.Suppress:
		d.repeats = e.Earlier.Time.UnixNano()
	case event.Buffer, event.Drop, event.Hold, event.Trigger, event.Acquire:
	case event.Forward:
		if e.Stored {
			x.written = x.written[:0]
		}
	default:
		x.written = x.written[:0]
	}
	if slices.Contains(x.written, d) {
		x.fold(e)
		return
	}
	x.Flush()
	if len(x.written) == longestCycle {
		x.written = x.written[:0]
	}
	x.written = append(x.written, d)
	x.Each(&Step{Event: *e})
}

func (x *Folder) fold(e *event.Event) {
	i := slices.IndexFunc(x.labels, func(l label) bool { return l.kind == e.Kind && l.reason == e.Reason })
	if i < 0 {
		i, x.labels = len(x.labels), append(x.labels, label{e.Kind, e.Reason, 0})
	}
	x.labels[i].count++
	x.total++
	x.previous, x.last = x.last, *e
}

// Flush gives what has been folded. The last repeat is given whole, as it is
// what the next decision follows from.
func (x *Folder) Flush() {
	if x.total > 2 {
		var parts []string
		for _, l := range x.labels {
			if l.kind == x.last.Kind && l.reason == x.last.Reason {
				l.count--
			}
			if l.count > 0 {
				parts = append(parts, fmt.Sprintf("%d %s", l.count, Label(&event.Event{Kind: l.kind, Reason: l.reason})))
			}
		}
		x.Each(&Step{x.previous, x.total - 1, parts})
	} else if x.total == 2 {
		x.Each(&Step{Event: x.previous})
	}
	if x.total > 0 {
		x.Each(&Step{Event: x.last})
	}
	x.labels, x.total = x.labels[:0], 0
}
