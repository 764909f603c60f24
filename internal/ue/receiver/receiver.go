// Package receiver gives the six SIB handlers their steps. Stored pairs, segment
// assembly and acquisition are written here once, for LTE and NR alike.
package receiver

import (
	"cmp"
	"slices"
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/ue/queue"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
	"github.com/pwsue/pwsue/storage"
)

// Shared is what the receivers of one UE have in common.
type Shared struct {
	Now    event.Stamp
	Events []event.Event
	Pairs  storage.Pairs
	Up     func(*Notification) // takes what is forwarded, and adds its own events
	// Due is no later than the first timer, so most inputs need not look at any.
	Due storage.Deadline

	rules      Rules
	receivers  []*Receiver
	outgoing   Notification
	text, area []byte // joined segments, reused
	storesLost bool
}

// Notification is a complete warning on its way up. It is valid until the next.
type Notification struct {
	event.Stamp
	SIB             radio.SIB
	Cell            radio.Cell
	Unauthenticated bool
	Pair            cbs.Pair
	WarningType     cbs.WarningType
	Security        *event.Security
	DCS             cbs.DCS
	NoDCS           bool
	Data            []byte
	Area            []byte
}

// Rules are the settings that bear on RRC.
type Rules struct {
	MaxPairs    int
	Validity    storage.Period
	StoreAgain  bool // option 2: a discarded repeat restarts its pair's validity
	LeastRecent bool // and makes it the newest of its store
	OnPaging    bool // SIBs are received only after an indication
}

// The draft's figures.
const (
	DefaultMaxPairs = 2
	DefaultValidity = 3 * time.Hour
)

// SetRules changes the rules from now on. What is stored falls under the new ones.
func (s *Shared) SetRules(r Rules) {
	r.MaxPairs, r.Validity = cmp.Or(max(r.MaxPairs, 0), DefaultMaxPairs), r.Validity.Or(storage.For(DefaultValidity))
	if r.MaxPairs < s.rules.MaxPairs {
		s.Pairs.Trim(r.MaxPairs)
	}
	s.rules, s.Due = r, storage.Deadline{Time: s.Now.Time}
}

// OnPaging reports whether SIBs are received only after an indication.
func (s *Shared) OnPaging() bool { return s.rules.OnPaging }

// Expire fires the timers that are due, in all the UE's receivers.
func (s *Shared) Expire() {
	s.Due = storage.Deadline{}
	s.Pairs.Expire(func(p *storage.StoredPair) bool {
		return s.receivers[slices.IndexFunc(s.receivers, func(rx *Receiver) bool { return rx.sib == p.SIB })].expirePair(p)
	})
	for _, rx := range s.receivers {
		rx.expireAssemblies()
	}
}

// Receiver is the reception of one warning SIB.
type Receiver struct {
	ue      *Shared
	sib     radio.SIB
	serving *storage.Serving
	draft   bool
	clause  event.Clause

	armed, receiving bool
	assemblies       []*assembly // oldest first
	// forwarded has the latest whole messages of several segments, to know their repeats by.
	forwarded queue.Queue[cbs.Pair, *assembly]
	spare     []*assembly
	ended     *assembly // the last to end, until the next begins
}

// Init makes rx the UE's receiver of a SIB.
func (rx *Receiver) Init(ue *Shared, t radio.SIB, serving *storage.Serving) {
	*rx = Receiver{ue: ue, sib: t, serving: serving}
	ue.receivers = append(ue.receivers, rx)
}

// Follow chooses the draft or the published form of the clause.
func (rx *Receiver) Follow(clause event.Clause, draft bool) {
	if draft && clause != "" {
		clause += " (draft)"
	}
	if rx.draft && !draft {
		rx.ue.Pairs.Expire(func(p *storage.StoredPair) bool { return p.SIB == rx.sib })
	}
	rx.clause, rx.draft = clause, draft
}

// UE returns what the receiver shares with the others, or nil before Init.
func (rx *Receiver) UE() *Shared { return rx.ue }

// SIB returns the type that it receives.
func (rx *Receiver) SIB() radio.SIB { return rx.sib }

func (rx *Receiver) emit(kind event.Kind, pair cbs.Pair) *event.Event {
	e := event.Append(&rx.ue.Events, rx.ue.Now, event.RRC, kind)
	e.SIB, e.Pair, e.Cell, e.Clause = rx.sib, pair, rx.serving.Cell, rx.clause
	return e
}

// ForwardPrimary hands a primary notification to the upper layer.
func (rx *Receiver) ForwardPrimary(p *sib.Primary) {
	rx.ue.outgoing = Notification{Pair: p.Pair, WarningType: p.WarningType, Area: p.Area}
	if len(p.Security) == len(event.Security{}) {
		rx.ue.outgoing.Security = new(event.Security(p.Security))
	}
	rx.forward(event.Segments{})
}

// Forward joins a complete message and hands it to the upper layer.
func (rx *Receiver) Forward(pair cbs.Pair) {
	a := rx.find(pair)
	if a == nil || !a.held.Complete() {
		return
	}
	rx.ue.text, rx.ue.area = rx.ue.text[:0], rx.ue.area[:0]
	for n := range uint8(a.held.Total) {
		text, area := a.segment(n)
		rx.ue.text, rx.ue.area = append(rx.ue.text, text...), append(rx.ue.area, area...)
	}
	rx.ue.outgoing = Notification{Pair: a.pair, DCS: a.dcs, NoDCS: !a.hasDCS, Data: rx.ue.text, Area: rx.ue.area}
	rx.forward(a.held)
}

func (rx *Receiver) forward(segments event.Segments) {
	n := &rx.ue.outgoing
	e := rx.emit(event.Forward, n.Pair)
	e.Segments, e.Security = segments, n.Security
	if rx.draft {
		e.Stored, e.Until = true, rx.ue.rules.Validity.From(rx.ue.Now.Time).Time
	}
	n.Stamp, n.SIB, n.Cell, n.Unauthenticated = rx.ue.Now, rx.sib, rx.serving.Cell, rx.serving.Unauthenticated
	rx.ue.Up(n)
}
