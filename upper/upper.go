// Package upper decides whether the user sees a warning: acceptance, test and
// opt-out filters, duplicate detection (TS 23.041 8.2 and the proposals around it),
// the update-number window and geo-fencing.
//
// One [Layer] serves LTE and NR. It knows nothing of RRC but the [Notification],
// and has no clock, so it can be used alone.
package upper

import (
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/ue/queue"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
)

// Notification is a complete warning as RRC forwards it. The Layer copies what it keeps.
type Notification struct {
	event.Stamp
	SIB             radio.SIB  // tells primary, secondary and CMAS apart
	Cell            radio.Cell // zero while no cell is known; see [Layer.Adopt]
	Unauthenticated bool
	Pair            cbs.Pair

	WarningType cbs.WarningType // of a primary notification
	DCS         cbs.DCS
	NoDCS       bool   // segment 0 had none, so DCS is ignored and 0x0F assumed
	Data        []byte // CB data
	Area        []byte // warning area coordinates
}

// Layer is the upper layer of one UE. Its methods append their events to dst and
// return the result. Times must not run backwards.
type Layer struct {
	cfg      Config
	position *cbs.Point
	shown    history
	updates  queue.Queue[updateKey, storage.Update]
	held     queue.Queue[heldKey, message]
	decoded  contentsCache
	events   []event.Event
	// updatesLost is set once the notice about the limit has been given.
	updatesLost bool
}

// New returns a Layer that has seen nothing and does not know where it is.
func New(cfg Config) (*Layer, error) {
	if err := cfg.Check(); err != nil {
		return nil, err
	}
	l := &Layer{cfg: cfg.sorted()}
	l.shown.cfg = &l.cfg
	return l, nil
}

// message is a notification being judged, with its contents once a step needs them.
type message struct {
	storage.Shown
	contents *contents
}

func (m *message) primary() bool { return m.SIB.Class() == radio.Primary }

// Receive judges a notification.
func (l *Layer) Receive(dst []event.Event, n *Notification) []event.Event {
	l.events = l.Advance(dst, n.Stamp)
	m := message{Shown: storage.Shown{Stamp: n.Stamp, SIB: n.SIB, Pair: n.Pair, Cell: n.Cell}}
	if reason, clause := l.cfg.refuses(n); reason != 0 { // step 1
		l.suppress(&m, reason, clause)
	} else if n.Pair.ID == cbs.GeoFenceTrigger { // step 2
		l.trigger(&m, n)
	} else if reason, clause := l.cfg.filters(n); reason != 0 { // steps 3 and 4
		l.suppress(&m, reason, clause)
	} else {
		if l.cfg.needsContents() {
			l.open(&m, n)
		}
		if l.isNew(&m) { // steps 5 and 6
			l.open(&m, n)
			if l.outside(m.contents) { // step 7
				l.hold(&m)
			} else {
				l.alert(&m) // step 8
			}
		}
	}
	return l.events
}

// isNew applies the duplicate rules and the update window, and reports a refusal.
func (l *Layer) isNew(m *message) bool {
	if earlier, rule := l.shown.repeatOf(&m.Shown); earlier != nil {
		e := l.suppress(m, rule.reason(), rule.clause())
		e.Earlier, e.Until = earlier.Stamp, l.shown.end(earlier, m.Cell.Network).Time
		return false
	}
	if last := l.newerThan(m); last != nil {
		l.suppress(m, event.OldUpdate, clauseUpdateWindow).Earlier = last.Stamp
		return false
	}
	return true
}

func (l *Layer) alert(m *message) {
	l.emit(m, event.Alert, clauseDuplicate).Contents = &m.contents.Contents
	l.reportFlaws(m)
	l.held.Delete(keyOf(m))
	l.noteUpdate(m)
	if lost := l.shown.add(m.Shown); lost > 0 {
		l.limitNotice(m, "the history of shown messages is full, so its oldest records are forgotten; a repeat of one will alert again")
	}
}

func (l *Layer) emit(m *message, kind event.Kind, clause event.Clause) *event.Event {
	e := event.Append(&l.events, m.Stamp, event.Upper, kind)
	e.SIB, e.Pair, e.Cell, e.Clause = m.SIB, m.Pair, m.Cell, clause
	return e
}

func (l *Layer) suppress(m *message, reason event.Reason, clause event.Clause) *event.Event {
	e := l.emit(m, event.Suppress, clause)
	e.Reason = reason
	return e
}

func (l *Layer) limitNotice(m *message, text string) {
	event.Append(&l.events, m.Stamp, event.Upper, event.Notice).Message = text
}

// SetPosition tells the Layer where the UE is; nil means that it cannot tell.
// Moving alone shows no held message: that takes a trigger or a new broadcast.
func (l *Layer) SetPosition(p *cbs.Point) {
	l.position = nil
	if p != nil {
		here := *p
		l.position = &here
	}
}

// PowerOff forgets update numbers and held messages, and the history unless it is kept.
func (l *Layer) PowerOff() {
	l.updates.Clear()
	l.held.Clear()
	if !l.cfg.KeepHistory {
		l.shown.clear()
	}
}

// Adopt gives what arrived while no cell was known to the first cell that is.
func (l *Layer) Adopt(cell radio.Cell) {
	state := l.State()
	for i := range state.History {
		if r := &state.History[i]; !r.Cell.Known() {
			r.Cell = cell
		}
	}
	for i := range state.Updates {
		if u := &state.Updates[i]; !u.Place.Known() {
			u.Place = l.cfg.place(cell, u.Pair.Serial)
		}
	}
	for i := range state.Held {
		if h := &state.Held[i]; !h.Cell.Known() {
			h.Cell = cell
		}
	}
	l.Restore(state)
}
