package audit

import (
	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell/station"
	"github.com/pwsue/pwsue/internal/lab/phone"
	"github.com/pwsue/pwsue/internal/read/modem"
	"github.com/pwsue/pwsue/radio"
)

// upstream judges requests and a modem's pages. They show a warning's contents, and
// nothing of the radio.
func (a *Auditor) upstream(s *phone.Step) error {
	switch up := s.Upstream; {
	case up.Request != nil:
		return a.request(up.Request, s.Stamp)
	case up.MadeFrom != nil:
		a.repeat(up.MadeFrom, s)
	case up.Page != nil:
		a.page(up.Page, s)
	}
	return nil
}

// request judges every request, as one whose pair is on the air already makes no SIB.
func (a *Auditor) request(q *station.Request, at event.Stamp) error {
	ue, err := a.phone.UE()
	if err != nil {
		return err
	}
	a.asked = q
	for _, w := range q.Warnings() {
		m := a.requested(w.SIB, q)
		a.outcome(m, ue.Feed(at.Time, at.At, pwsue.Notification{SIB: w.SIB, Pair: w.Pair, WarningType: w.WarningType, DCS: w.DCS, Data: w.Data, Area: w.Area}))
	}
	if q.Writes() && q.WarningType == nil && len(q.Contents) == 0 {
		a.requested(radio.CMAS.WithoutSIB(), q)
	}
	a.asked = nil
	return nil
}

func (a *Auditor) requested(t radio.SIB, q *station.Request) *message {
	m := a.message(t, q.Pair)
	if a.meet(m, requested); a.withheld(m) {
		a.raise(m, NeverSent, a.now, "the request never goes on the air: "+q.Withheld()+".", "")
	}
	return m
}

// withheld reports whether the message is being judged in a request that never sends it.
func (a *Auditor) withheld(m *message) bool { return a.asked != nil && !a.asked.Airs(m.SIB.Class()) }

// repeat takes a broadcast that a request asks for, which can outlast the message's Expiration Time.
func (a *Auditor) repeat(q *station.Request, s *phone.Step) {
	if len(q.Area) > 0 && len(s.Message.Blocks) > 0 && len(s.Message.Blocks[0].Segment.Area) > 0 {
		area, _ := cbs.DecodeArea(q.Area)
		a.checkExpiry(a.message(s.Message.Blocks[0].Type, q.Pair), area.Expires)
	}
}

func (a *Auditor) page(p *modem.Page, s *phone.Step) {
	subject, n := Subject{SIB: p.Class().WithoutSIB(), Pair: p.Pair}, uint8(p.Number-1)
	if whole, is := s.Input.(pwsue.Notification); is { // which gives bare CB data its pair
		subject.SIB, subject.Pair = whole.SIB, whole.Pair
	}
	m := a.message(subject.SIB, subject.Pair)
	if m.paths == 0 {
		m.lacksStart = n > 0 && (a.paths&fromModem != 0 || a.now.instant-a.start > ticks(edge))
	} else if n != m.previous+1 {
		m.disordered = true
	}
	m.previous, m.wasLast, m.last, a.latestPage = n, p.Number == p.Total, a.now.instant, m.Subject
	a.meet(m, fromModem)
	a.outcome(m, s.Events)
}

// lacksPages takes the reader's note of a message that it gave up on.
func (a *Auditor) lacksPages(note *event.Event) {
	m := a.message(note.SIB, note.Pair)
	if m.completed || !m.anew(Incomplete) {
		return
	}
	m.cutAtEnd = m.Subject == a.latestPage && a.now.instant-m.last <= ticks(edge)
	remedy := "Check that the network sends every page."
	if m.cutOff() {
		remedy = "The input starts or ends inside it; log for longer to see whether the network sends them all."
	}
	a.raise(m, Incomplete, m.first, note.Message+". A phone shows nothing until it has every page.", remedy)
	m.of(Incomplete).excused = m.cutOff()
}
