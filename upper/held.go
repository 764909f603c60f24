package upper

import (
	"slices"
	"time"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/storage"
)

var holdTime = storage.For(24 * time.Hour)

// outside reports whether the UE is known to be outside the area of each of the contents.
func (l *Layer) outside(union ...*contents) bool {
	return l.position != nil && !slices.ContainsFunc(union, func(c *contents) bool {
		return len(c.Area.Shapes) == 0 || c.Area.Unreadable || within(c.Area.Shapes, *l.position, 0)
	})
}

// hold keeps m in the place of any earlier broadcast of it.
func (l *Layer) hold(m *message) {
	l.reportHeld(m, m.Time, clauseGeoFence)
	if w := l.pending.heldAs(m.Pair, m.primary()); w != nil {
		w.message, w.recordedAt = *m, 0
		l.pending.renew(w)
	} else {
		l.keep(&waiting{message: *m})
	}
}

// keep lets a message wait for a trigger, at the cost of the oldest if too many do.
func (l *Layer) keep(w *waiting) {
	l.pending.add(w)
	oldest, _ := l.pending.lineOf(w).Oldest()
	switch {
	case l.pending.held.Len() > limits.Held:
		e := l.emit(&oldest.message, event.Notice, "")
		e.Stamp, e.Message = w.Stamp, "too many messages are held by the geo-fence, so this, the oldest, is given up"
		l.pending.remove(oldest)
	case l.pending.hidden.Len() > limits.Hidden:
		l.noticeOnce(&l.hiddenLost, &w.message, "the list of hidden messages is full; from now on a trigger no longer finds the oldest")
		l.pending.remove(oldest)
	}
}

func (l *Layer) reportHeld(m *message, since time.Time, clause event.Clause) {
	e := l.emit(m, event.Hold, clause)
	e.Contents, e.Until = l.contentsOf(m), holdTime.From(since).Time
}

// Advance gives up the held messages whose time is over. Receive does so too.
func (l *Layer) Advance(dst []event.Event, now event.Stamp) []event.Event {
	if len(l.pending.byPair) == 0 {
		return dst
	}
	return l.lapse(dst, now)
}

// lapse stands apart so that Advance, which every input calls, is inlined.
func (l *Layer) lapse(dst []event.Event, now event.Stamp) []event.Event {
	l.events = dst
	for _, line := range [...]*line{&l.pending.held, &l.pending.hidden} {
		for w, _ := line.Oldest(); w != nil && holdTime.From(w.Time).Passed(now.Time); w, _ = line.Oldest() {
			if !w.hidden {
				e := l.emit(&w.message, event.Lapse, l.lapseClause())
				e.Stamp, e.Earlier = event.Stamp{Time: holdTime.From(w.Time).Time, At: now.At}, w.Stamp
			}
			l.pending.remove(w)
		}
	}
	return l.events
}

// trigger judges the held messages that it lists again, as if from its own cell.
func (l *Layer) trigger(t *message, n *Notification) {
	l.open(t, n)
	c := t.contents
	l.emit(t, event.Trigger, clauseGeoFence).Contents = &c.Contents
	if !c.flawsUp {
		c.flawsUp = true
		l.reportFlaws(t, c.Body.Flaws, c.AreaFlaws)
	}
	listed := make([]*waiting, 0, 8)
	areas := make([]*contents, 0, 8)
	for _, pair := range c.Trigger.Pairs {
		for _, primary := range [...]bool{true, false} {
			if w := l.pending.heldAs(pair, primary); w != nil && !slices.Contains(listed, w) {
				listed, areas = append(listed, w), append(areas, w.contents)
			}
		}
	}
	for i, w := range listed {
		m := w.message
		m.Stamp, m.Cell, m.Unshown = t.Stamp, t.Cell, false
		m.take(m.contents) // Android may have held it, and read it otherwise
		against := areas[i : i+1]
		if c.Trigger.Shared {
			against = areas
		}
		switch {
		case !l.isNew(&m):
		case l.outside(against...):
			l.reportHeld(&m, w.Time, clauseGeoFence)
		default:
			l.alert(&m)
		}
	}
}
