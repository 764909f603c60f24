package audit

import (
	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/phone"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/ue/queue"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// watcher follows what a UE is fed and what it does. Which cell serves and how
// segments join are the UE's to say. It is on a replay's hot path, so a repeat, a
// SIB1 or paging must allocate nothing here.
type watcher struct {
	clock
	phone    *phone.Phone
	audit    *Auditor // nil if only doubts are wanted
	limit    int      // of messages
	cells    [2]cell  // LTE, NR
	messages queue.Queue[Subject, message]
	unread   spot // the latest record that could not be read
	phrases  phrases
	verdict  lastVerdict
	sizes    sizes
}

// message is all the repeats of one pair on one SIB.
type message struct {
	Subject
	faults
	first spot
	last  instant // of its latest SIB on the air

	// A run is its time on the air in one cell, for as long as SIB1 lists its SIB.
	run       uint32
	began     spot // zero until it is seen on the air
	paging    paging
	inside    bool // the run began inside the input
	roundOver bool // the UE holds no segment of it

	history
}

func (w *watcher) cell(rat radio.RAT) *cell {
	if rat == radio.NR {
		return &w.cells[1]
	}
	return &w.cells[0]
}

// moveTo lets the input's time pass, up to a step.
func (w *watcher) moveTo(s *phone.Step, place read.Place) {
	if s.Input == nil && s.Upstream == nil && s.Note == nil {
		return
	}
	first := w.now.order == 0
	if w.advance(&s.Stamp, place); first {
		w.cells[0].entered, w.cells[1].entered = w.start, w.start
		w.follow() // a state file may have given the UE a cell
	}
	if w.cells[0].awaited.any() || w.cells[1].awaited.any() {
		w.settleDue(&w.cells[0])
		w.settleDue(&w.cells[1])
	}
}

// take judges a step.
func (w *watcher) take(s *phone.Step) {
	if s.Modelled {
		w.cells[0].showsPaging, w.cells[1].showsPaging = true, true
	}
	switch in := s.Input.(type) {
	case pwsue.Decoded:
		if in.Message.IsPaging {
			w.paged(&w.cells[0], in.Message.Paging)
		} else if s.Upstream == nil && !s.Unheard {
			w.blocks(s, in.Message)
		}
	case pwsue.Paging: // NR's short message has one bit for both
		w.paged(&w.cells[0], sib.Paging(in))
		w.paged(&w.cells[1], sib.Paging{ETWS: in.ETWS || in.CMAS, CMAS: in.ETWS || in.CMAS})
	case pwsue.ShortMessage:
		w.paged(&w.cells[1], sib.Paging{ETWS: true, CMAS: true})
	case nil:
		if s.Note != nil && s.Note.Kind == event.Error {
			w.unread = w.now
		}
	default:
		w.statement(in)
	}
}

// statement takes an input that is not from the air.
func (w *watcher) statement(in pwsue.Input) {
	if w.follow(); interrupts(in) {
		w.interrupt(&w.cells[0])
		w.interrupt(&w.cells[1])
	}
}

func (w *watcher) blocks(s *phone.Step, pdu *sib.Message) {
	events := s.Events
	if s.PDU.Kind == pwsue.LTEBCCH {
		w.checkFirstSI(pdu)
	}
	size, warns := 0, false
	if len(s.PDU.Octets) > largestLTE-wrapping {
		size = w.oversize(&s.PDU, pdu)
	}
	for i := range pdu.Blocks {
		b := &pdu.Blocks[i]
		if b.Type.Class() == radio.NoWarning {
			if b.Type.Number() == 1 {
				w.readSIB1(b.Type.RAT(), &b.SIB1)
			}
			continue
		}
		var own []event.Event
		own, events = eventsOfSIB(events)
		w.now.order++
		w.warning(b, own, pdu.Dedicated, size)
		warns = true
	}
	if size > 0 && !warns && w.audit != nil {
		w.raiseOversize(w.message(pdu.Blocks[0].Type, cbs.Pair{}), size)
	}
}

// eventsOfSIB cuts off the events of the next warning SIB: up to what RRC did with
// it, and all that the upper layer made of that.
func eventsOfSIB(events []event.Event) (own, rest []event.Event) {
	n := 0
	for decided := false; n < len(events) && (!decided || events[n].Layer == event.Upper); n++ {
		kind := events[n].Kind
		decided = decided || kind == event.Buffer || kind == event.Forward || kind == event.Discard
	}
	return events[:n], events[n:]
}

// warning judges one warning SIB. Size is that of its SI message if it is too large, or else 0.
func (w *watcher) warning(b *sib.Block, events []event.Event, dedicated bool, size int) {
	c := w.cell(b.Type.RAT())
	ch := c.channel(b.Type)
	m := ch.latest
	if m == nil || m.Pair != b.Pair() {
		m = w.message(b.Type, b.Pair())
	}
	if m.roundOver || dedicated {
		m.newRound(ch)
	}
	if !dedicated { // which needs no schedule or paging, and has no limit on size
		if m.run != ch.run || !m.began.known() {
			w.begin(m, c, ch)
		}
		w.checkCell(m, c, ch)
		if size > 0 {
			w.raiseOversize(m, size)
		}
	}
	m.roundOver = len(events) == 0 || events[len(events)-1].Kind != event.Buffer
	if w.audit != nil {
		w.audit.warning(m, b, events, dedicated)
	}
	m.last, ch.latest = w.now.instant, m
}

// newRound forgets the faults of the round before, as they may have been mended.
// The want of paging lasts until there is some.
func (m *message) newRound(ch *channel) {
	if m.current &= NoPaging.bit(); ch.indication.order > m.began.order {
		m.current = 0
	}
}

// message returns what is known of a pair on a SIB of the serving network.
func (w *watcher) message(t radio.SIB, pair cbs.Pair) *message {
	subject := Subject{w.cell(t.RAT()).Network, t, pair}
	m := w.messages.Put(subject)
	if m.first.known() {
		return m
	}
	if m.Subject, m.first = subject, w.now; w.audit != nil && w.audit.Explain && m.isWarning() {
		m.evidence = new(evidence)
	}
	for w.messages.Len() > w.limit {
		w.forgetOldest()
	}
	return m
}

func (w *watcher) forgetOldest() {
	subject, m := w.messages.Oldest()
	if m.isWarning() && w.cell(m.SIB.RAT()).channel(m.SIB).latest == m { // its repeats are not looked up, so it only seems old
		w.messages.Put(subject)
		return
	}
	if w.audit != nil {
		w.audit.close(m)
	}
	m.began = spot{} // which ends every run that points to it
	w.messages.Delete(subject)
}

// adopt gives what came before any cell was known to the first network.
func (w *watcher) adopt(n radio.Network) {
	w.messages.Rekey(func(s Subject) Subject {
		s.Network = n
		return s
	})
	for _, m := range w.messages.All() {
		m.Network = n
	}
}
