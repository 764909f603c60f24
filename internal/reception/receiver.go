// Package reception gives the six SIB handlers their steps. Stored pairs, segment
// assembly and acquisition are written here once, for LTE and NR alike.
package reception

import (
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
	"github.com/pwsue/pwsue/storage"
	"github.com/pwsue/pwsue/upper"
)

// Shared is what the receivers of one UE have in common.
type Shared struct {
	Rules  Rules
	Now    event.Stamp
	Events []event.Event
	Pairs  storage.Pairs
	Upper  *upper.Layer
	// Due is no later than the first timer, so most inputs need not look at any.
	Due storage.Deadline

	outgoing   upper.Notification
	text, area []byte // joined segments, reused
	storesLost bool
}

// Rules are the settings that bear on RRC.
type Rules struct {
	MaxPairs   int
	Validity   storage.Period
	StoreAgain bool // option 2: a discarded repeat restarts its pair's validity
	OnPaging   bool // SIBs are received only after an indication
}

// Receiver is the reception of one warning SIB.
type Receiver struct {
	*Shared
	SIB     radio.SIB
	serving *storage.Serving
	draft   bool
	clause  event.Clause

	armed, receiving bool
	assemblies       []*Assembly // oldest first
	spare            []*Assembly
	ended            *Assembly // the last to end, until the next begins
}

// New returns the receiver of a SIB, following the draft or the published form of the clause.
func New(shared *Shared, t radio.SIB, serving *storage.Serving, clause event.Clause, draft bool) Receiver {
	if draft {
		clause += " (draft)"
	}
	return Receiver{Shared: shared, SIB: t, serving: serving, draft: draft, clause: clause}
}

func (rx *Receiver) emit(kind event.Kind, pair cbs.Pair) *event.Event {
	e := event.Append(&rx.Events, rx.Now, event.RRC, kind)
	e.SIB, e.Pair, e.Cell, e.Clause = rx.SIB, pair, rx.serving.Cell, rx.clause
	return e
}

// ForwardPrimary hands a primary notification to the upper layer.
func (rx *Receiver) ForwardPrimary(p *sib.Primary) {
	rx.outgoing = upper.Notification{Pair: p.Pair, WarningType: p.WarningType, Area: p.Area}
	rx.forward(event.Segments{})
}

// Forward joins a complete message and hands it to the upper layer.
func (rx *Receiver) Forward(a *Assembly) {
	rx.text, rx.area = rx.text[:0], rx.area[:0]
	for n := range uint8(a.held.Total) {
		text, area := a.segment(n)
		rx.text, rx.area = append(rx.text, text...), append(rx.area, area...)
	}
	rx.outgoing = upper.Notification{Pair: a.pair, DCS: a.dcs, NoDCS: !a.hasDCS, Data: rx.text, Area: rx.area}
	rx.forward(a.held)
}

func (rx *Receiver) forward(segments event.Segments) {
	n := &rx.outgoing
	e := rx.emit(event.Forward, n.Pair)
	e.Segments = segments
	if rx.draft {
		e.Stored, e.Until = true, rx.Rules.Validity.From(rx.Now.Time).Time
	}
	n.Stamp, n.SIB, n.Cell, n.Unauthenticated = rx.Now, rx.SIB, rx.serving.Cell, rx.serving.Unauthenticated
	rx.Events = rx.Upper.Receive(rx.Events, n)
}
