package pwsue

import (
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/ue/receiver"
	"github.com/pwsue/pwsue/internal/ue/sibs"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/reception"
	"github.com/pwsue/pwsue/sib"
	"github.com/pwsue/pwsue/upper"
)

// channel is a way by which something reaches the UE. Whatever stops one stops those after it.
type channel uint8

const (
	dedicated channel = iota
	sib1
	common // paging, and SIBs other than SIB1
)

// deafness says why the UE hears nothing on a channel of that technology, or 0 if it does hear.
func (u *UE) deafness(s *stack, c channel) event.Reason {
	switch {
	case u.poweredOff:
		return event.PoweredOff
	case u.state == noCoverage:
		return event.NoCoverage
	case c >= sib1 && u.noBroadcast && s == &u.nr:
		return event.NoSearchSpace
	case c >= common && u.keptOut(s):
		return event.Barred
	}
	return 0
}

// keptOut reports whether barring keeps the UE from camping. The ideal receiver takes no notice of it.
func (u *UE) keptOut(s *stack) bool { return s.Barred && u.shared.OnPaging() && u.state != connected }

// Listening reports whether the UE would take that warning SIB if it were broadcast
// now, and whether it awaits a SIB1 that may switch its reception on.
func (u *UE) Listening(t radio.SIB) (forSIB, forSIB1 bool) {
	if u.ready(); sibs.Of(t) == nil {
		return false, false
	}
	s, rx := u.stack(t.RAT()), u.receiver(t)
	return rx.Receiving() && u.deafness(s, common) == 0, rx.Armed() && u.deafness(s, sib1) == 0
}

func (u *UE) page(s *stack, p sib.Paging) {
	if u.deafness(s, common) != 0 {
		return
	}
	for i := range s.receivers {
		if p.Announces(radio.Primary + radio.Class(i)) {
			s.receivers[i].Arm()
		}
	}
}

func (u *UE) receive(m *sib.Message) {
	if m.IsPaging && m.Paging != (sib.Paging{}) {
		u.page(&u.lte, m.Paging)
	}
	forSIB1, forOthers := sib1, common
	if m.Dedicated {
		forSIB1, forOthers = dedicated, dedicated
	}
	for i := range m.Blocks {
		b := &m.Blocks[i]
		switch rat := b.Type.RAT(); {
		case b.Type.Number() == 1 && u.deafness(u.stack(rat), forSIB1) == 0:
			u.readSIB1(rat, &b.SIB1)
		case b.Type.Class() != radio.NoWarning && rat != 0:
			u.handle(sibs.Of(b.Type), b, forOthers)
		}
	}
}

func (u *UE) handle(warning *sibs.Warning, b *sib.Block, c channel) {
	rx := u.receiver(b.Type)
	reason := u.deafness(u.stack(b.Type.RAT()), c)
	if reason == 0 && c != dedicated && !rx.Receiving() {
		reason = event.NotAcquiring
	}
	if reason != 0 {
		u.discard(b.Type, b.Pair(), reason)
		return
	}
	warning.Handle((*reception.Receiver)(rx), b)
}

func (u *UE) discard(t radio.SIB, pair cbs.Pair, reason event.Reason) {
	s, e := u.stack(t.RAT()), u.emit(event.RRC, event.Discard)
	e.SIB, e.Pair, e.Cell, e.Reason, e.Clause = t, pair, s.Cell, reason, s.receivers[0].AcquisitionClause()
	if reason == event.Barred {
		e.Clause = "TS 38.304 5.3.1"
	}
}

// deliver gives the upper layer a notification that passed RRC by.
func (u *UE) deliver(n upper.Notification) {
	s := u.stack(n.SIB.RAT())
	if reason := u.deafness(s, dedicated); reason != 0 {
		u.discard(n.SIB, n.Pair, reason)
		return
	}
	n.Stamp, n.Cell, n.Unauthenticated = u.shared.Now, s.Cell, s.Unauthenticated
	u.shared.Events = u.upper.Receive(u.shared.Events, &n)
}

// forward gives the upper layer what a handler forwards.
func (u *UE) forward(n *receiver.Notification) {
	u.shared.Events = u.upper.Receive(u.shared.Events, &upper.Notification{
		Stamp: n.Stamp, SIB: n.SIB, Cell: n.Cell, Unauthenticated: n.Unauthenticated, Pair: n.Pair,
		WarningType: n.WarningType, Security: n.Security, DCS: n.DCS, NoDCS: n.NoDCS, Data: n.Data, Area: n.Area,
	})
}
