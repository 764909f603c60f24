package upper

import (
	"slices"
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/storage"
)

var holdTime = storage.For(24 * time.Hour)

// heldKey keeps a primary apart from the secondary that shares its pair.
type heldKey struct {
	pair    cbs.Pair
	primary bool
}

func keyOf(m *message) heldKey { return heldKey{m.Pair, m.primary()} }

// outside reports whether the UE is known to be outside the area of each of the contents.
func (l *Layer) outside(union ...*contents) bool {
	return l.position != nil && !slices.ContainsFunc(union, func(c *contents) bool { return c.admits(*l.position) })
}

func (l *Layer) hold(m *message) {
	*l.held.Put(keyOf(m)) = *m
	l.reportHeld(m, m.Time)
	if l.held.Len() > limits.Held {
		key, oldest := l.held.Oldest()
		e := l.emit(oldest, event.Notice, "")
		e.Stamp, e.Message = m.Stamp, "too many messages are held by the geo-fence, so this, the oldest, is given up"
		l.held.Delete(key)
	}
}

func (l *Layer) reportHeld(m *message, since time.Time) {
	e := l.emit(m, event.Hold, clauseGeoFence)
	e.Contents, e.Until = &m.contents.Contents, holdTime.From(since).Time
}

// Advance gives up the held messages whose time is over. Receive does so too.
func (l *Layer) Advance(dst []event.Event, now event.Stamp) []event.Event {
	for l.held.Len() > 0 {
		key, m := l.held.Oldest()
		end := holdTime.From(m.Time)
		if !end.Passed(now.Time) {
			break
		}
		l.events = dst
		e := l.emit(m, event.Lapse, clauseGeoFence)
		e.Stamp, e.Earlier = event.Stamp{Time: end.Time, At: now.At}, m.Stamp
		l.held.Delete(key)
		dst = l.events
	}
	return dst
}

// trigger judges the held messages that it lists again, as if from its own cell.
func (l *Layer) trigger(t *message, n *Notification) {
	l.open(t, n)
	c := t.contents
	l.emit(t, event.Trigger, clauseGeoFence).Contents = &c.Contents
	if !c.flawsUp {
		c.flawsUp = true
		l.reportFlaws(t)
	}
	listed := make([]heldKey, 0, 8)
	areas := make([]*contents, 0, 8)
	for _, pair := range c.Trigger.Pairs {
		for _, key := range [...]heldKey{{pair, true}, {pair, false}} {
			if m := l.held.Get(key); m != nil && !slices.Contains(listed, key) {
				listed, areas = append(listed, key), append(areas, m.contents)
			}
		}
	}
	for i, key := range listed {
		m := *l.held.Get(key)
		since := m.Time
		m.Stamp, m.Cell = t.Stamp, t.Cell
		against := areas[i : i+1]
		if c.Trigger.Shared {
			against = areas
		}
		switch {
		case !l.isNew(&m):
		case l.outside(against...):
			l.reportHeld(&m, since)
		default:
			l.alert(&m)
		}
	}
}
