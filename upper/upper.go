// Package upper decides whether the user sees a warning: acceptance, test and
// opt-out filters, duplicate detection (TS 23.041 8.2 and the proposals around it),
// the update-number window and geo-fencing, or else the same as Android does them.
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
	Security    *event.Security // of a primary notification on LTE, if it has any; it must not be changed
	DCS         cbs.DCS
	NoDCS       bool   // segment 0 had none, so DCS is ignored and 0x0F assumed
	Data        []byte // CB data
	Area        []byte // warning area coordinates
}

// Layer is the upper layer of one UE. Its methods append their events to dst and
// return the result. Times must not run backwards. The zero value has the zero Config.
type Layer struct {
	given    Config
	cfg      Config // given, with what Android's configuration adds
	handset  handset
	first    radio.Network // that served
	position *cbs.Point
	shown    history
	updates  queue.Queue[updateKey, version]
	pending  pending
	decoded  contentsCache
	events   []event.Event
	// These are set once the notice about their limit has been given.
	updatesLost, hiddenLost bool
}

// New returns a Layer that has seen nothing and does not know where it is.
func New(cfg Config) (*Layer, error) {
	l := &Layer{}
	if err := l.Reconfigure(cfg); err != nil {
		return nil, err
	}
	return l, nil
}

// Reconfigure changes the rules and keeps all that the Layer knows, at a cost that
// does not grow with that. After an error nothing has changed.
func (l *Layer) Reconfigure(cfg Config) error {
	if err := cfg.Check(); err != nil {
		return err
	}
	l.given = cfg.sorted()
	l.settle(l.handset.serving)
	return nil
}

// message is a notification being judged, with its contents once a step needs them.
type message struct {
	storage.Shown
	contents *contents
	security *event.Security
}

func (m *message) primary() bool { return m.SIB.Class() == radio.Primary }

// Receive judges a notification.
func (l *Layer) Receive(dst []event.Event, n *Notification) []event.Event {
	if n == nil {
		return dst
	}
	l.events = l.Advance(dst, n.Stamp)
	l.noteFirst(n.Cell.Network)
	m := message{Shown: storage.Shown{Stamp: n.Stamp, SIB: n.SIB, Pair: n.Pair, Cell: n.Cell}, security: n.Security}
	if reason, clause := l.cfg.refuses(n); reason != 0 { // step 1
		l.suppress(&m, reason, clause)
	} else if l.cfg.Android {
		l.receiveAsAndroid(&m, n)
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
	earlier, rule, end := l.shown.repeatOf(&l.cfg, &m.Shown)
	if earlier == nil && m.contents != nil && m.contents.unmended != nil && !l.cfg.Android {
		old := m.Shown
		old.Content = *m.contents.unmended
		earlier, rule, end = l.shown.repeatOf(&l.cfg, &old)
	}
	if earlier != nil {
		e := l.suppress(m, rule.reason(), l.duplicateClause(rule))
		e.Earlier, e.Until = earlier.Stamp, end.Time
		if earlier.Unshown {
			e.Message = "Android counts a message that it held or hid as received"
		}
		return false
	}
	if last := l.newerThan(m); last != nil {
		l.suppress(m, event.OldUpdate, clauseUpdateWindow).Earlier = last.Stamp
		return false
	}
	return true
}

func (l *Layer) alert(m *message) {
	c := m.contents
	l.reportAlert(m, clauseDuplicate)
	l.reportFlaws(m, c.Body.Flaws, c.AreaFlaws)
	for w := l.pending.heldAs(m.Pair, m.primary()); w != nil; w = l.pending.heldAs(m.Pair, m.primary()) {
		l.pending.remove(w)
	}
	l.noteUpdate(m)
	l.record(m)
}

func (l *Layer) reportAlert(m *message, clause event.Clause) {
	e := l.emit(m, event.Alert, clause)
	e.Contents, e.Security = l.contentsOf(m), m.security
}

func (l *Layer) record(m *message) {
	if lost := l.shown.add(&l.cfg, &m.Shown); lost > 0 {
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

func (l *Layer) notice(m *message, text string) { l.emit(m, event.Notice, "").Message = text }

func (l *Layer) limitNotice(m *message, text string) {
	event.Append(&l.events, m.Stamp, event.Upper, event.Notice).Message = text
}

func (l *Layer) noticeOnce(given *bool, m *message, text string) {
	if !*given {
		*given = true
		l.limitNotice(m, text)
	}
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

// PowerOff forgets update numbers, and the history unless it is kept. Only Android
// keeps held messages with it.
func (l *Layer) PowerOff() {
	l.updates.Clear()
	if !l.cfg.keepsPending() {
		l.pending.clear()
	}
	if !l.cfg.KeepHistory {
		l.shown.clear()
	}
}
