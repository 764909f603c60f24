package audit

import (
	"fmt"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// cell is what the input has shown of the cell that serves on one technology.
type cell struct {
	radio.Cell
	entered instant
	visit   uint32 // counts cell changes

	sib1          spot // the latest of this visit
	barred        bool
	cycle, window time.Duration // zero if not known
	channels      [3]channel    // primary, secondary, CMAS

	firstSI     uint64 // a bit for the number of each SIB that SIB1 puts in LTE's first SI message
	withoutSIB2 int    // such messages running
	lacksSIB2   spot   // where that became a fault, until a warning is charged with it

	awaited     runs // for their paging
	interrupted int  // the order of the last spot at which paging may have been missed

	// Over the whole input:
	showsSIB1, showsPaging, showsWarning bool
}

// schedule is what SIB1 says of a SIB.
type schedule struct {
	listed, notBroadcast bool
	period               time.Duration
}

// channel is one warning SIB of a cell.
type channel struct {
	schedule
	// wasUnlisted is set once a SIB1 has left the SIB out: what it now carries began since.
	wasUnlisted bool
	run         uint32 // counts cell changes, and the times that SIB1 took the SIB up

	indication spot    // the latest
	burst      instant // when the indications that lead up to it began
	inBurst    bool

	latest *message // the last to be seen in this cell
	recent runs     // the last few to begin in it; only an audit keeps them
}

func (c *cell) channel(t radio.SIB) *channel { return &c.channels[t.Class()-radio.Primary] }

// edge is how near the start or end of the input, or a cell change, something must be for
// that to explain it. SI messages come at least every 5.12 s.
const edge = 30 * time.Second

// interrupts reports whether the UE may miss paging around a statement.
func interrupts(in pwsue.Input) bool {
	switch in := in.(type) {
	case pwsue.PowerOff, pwsue.PowerOn, pwsue.CoverageLost, pwsue.CoverageBack, pwsue.Reestablish:
		return true
	case pwsue.Connect:
		return in.NoBroadcast
	}
	return false
}

// follow notes where the UE now is.
func (w *watcher) follow() {
	ue, err := w.phone.UE()
	if err != nil { // the phone reports it at its next input
		return
	}
	for _, rat := range [...]radio.RAT{radio.LTE, radio.NR} {
		c, to := w.cell(rat), ue.Serving(rat)
		if c.Cell != to.Cell {
			w.enter(c, to.Cell)
		}
		c.barred = to.Barred
	}
}

func (w *watcher) enter(c *cell, to radio.Cell) {
	if !w.cells[0].Known() && !w.cells[1].Known() {
		w.adopt(to.Network)
	}
	if !c.Known() { // what came so far was of this cell
		c.Cell = to
		return
	}
	w.interrupt(c)
	if w.audit != nil {
		w.audit.leave(c)
	}
	c.Cell, c.entered, c.visit = to, w.now.instant, c.visit+1
	c.sib1, c.cycle, c.window, c.firstSI, c.withoutSIB2 = spot{}, 0, 0, 0, 0
	for i := range c.channels {
		ch := &c.channels[i]
		ch.schedule, ch.latest = schedule{}, nil
		ch.run++
		ch.recent.clear()
	}
}

func (w *watcher) readSIB1(rat radio.RAT, s *sib.SIB1) {
	w.follow()
	c, other := w.cell(rat), w.cell(radio.LTE+radio.NR-rat)
	// A phone that has been away on the other technology was paged there, and a barred cell pages none.
	if c.barred || other.sib1.order > c.sib1.order && c.sib1.known() && w.now.instant-c.sib1.instant > ticks(edge) {
		w.interrupt(c)
	}
	isFirst, schedules := !c.sib1.known(), c.read(s)
	for i := range c.channels {
		ch, now := &c.channels[i], schedules[i]
		if now.listed && !ch.listed && !isFirst {
			ch.run++
		} else if !now.listed && (ch.listed || isFirst) && w.audit != nil {
			w.audit.dropped(c, ch)
		}
		ch.schedule, ch.wasUnlisted = now, ch.wasUnlisted || !now.listed && !c.barred
	}
	if c.sib1, c.showsSIB1, c.window = w.now, true, s.WindowLength(); rat == radio.NR {
		c.cycle = s.PagingCycle
	}
	if isFirst && w.audit != nil {
		w.audit.revisit(c)
	}
}

// read notes what the first SI message carries, and returns the schedule of each channel.
func (c *cell) read(s *sib.SIB1) (schedules [3]schedule) {
	c.firstSI = 0
	for i, t := range s.Scheduled {
		if len(s.Messages) > 0 && i < s.Messages[0].SIBs {
			c.firstSI |= 1 << t.Number()
		}
		if class := t.Class(); class != radio.NoWarning {
			own := schedule{listed: true}
			if n := s.MessageOf(t); n >= 0 {
				own.notBroadcast, own.period = s.Messages[n].NotBroadcasting, s.Messages[n].Period
			}
			schedules[class-radio.Primary] = own
		}
	}
	return schedules
}

// againAndAgain is how many first SI messages running must lack SIB2.
const againAndAgain = 3

// checkFirstSI looks for SIB2 in an LTE SI message. No SIB1 lists it, as it is always in the first.
func (w *watcher) checkFirstSI(pdu *sib.Message) {
	c, held := &w.cells[0], uint64(0)
	for i := range pdu.Blocks {
		b := &pdu.Blocks[i]
		if held |= 1 << b.Type.Number(); b.Type.Number() != 2 {
			continue
		}
		changed := c.cycle != b.SIB2.PagingCycle
		if c.cycle, c.withoutSIB2 = b.SIB2.PagingCycle, 0; changed && w.audit != nil {
			w.audit.revisit(c)
		}
		return
	}
	if held&c.firstSI&^1 == 0 { // number 0 is any SIB of a later release
		return
	}
	if c.withoutSIB2++; c.withoutSIB2 == againAndAgain && w.audit != nil {
		c.lacksSIB2 = w.now
		w.audit.revisit(c)
	}
}

// checkCell holds a broadcast warning against what its cell says of itself.
func (w *watcher) checkCell(m *message, c *cell, ch *channel) {
	if c.sib1.known() && !ch.listed && m.anew(Unscheduled) {
		w.raise(m, Unscheduled, w.now, sibName(m.SIB)+" is sent, but the cell's SIB1 does not schedule it, so phones never look for it.",
			"Add "+sibName(m.SIB)+" to the scheduling list of SIB1.")
	}
	if c.barred {
		w.raise(m, Barred, w.now, "the warning is sent on a barred cell. No idle phone camps there, so only those already connected can get it.",
			"Set cellBarred to notBarred.")
	}
	if ch.notBroadcast && m.anew(NotBroadcasting) {
		w.raise(m, NotBroadcasting, w.now, fmt.Sprintf("%s is sent, but SIB1 marks its SI message notBroadcasting. A phone that believes SIB1 is late or misses it.", sibName(m.SIB)),
			"Set si-BroadcastStatus to broadcasting while the warning is on the air.")
	}
	if c.withoutSIB2 >= againAndAgain {
		w.raiseNoSIB2(m, c, w.now)
	}
}

func (w *watcher) raiseNoSIB2(m *message, c *cell, where spot) {
	c.lacksSIB2 = spot{}
	w.raise(m, NoSIB2, where, "the cell's first SI message comes again and again without SIB2. Phones that cannot read SIB2 treat the cell as barred, and get no warning from it.",
		"Send SIB2 in the first SI message of the scheduling list.")
}

// leave judges what only the end of a visit, or of the input, can tell.
func (a *Auditor) leave(c *cell) {
	for i := range c.channels {
		if m := c.channels[i].latest; m != nil {
			m.cutAtEnd = a.now.instant-m.last <= ticks(edge)
		}
	}
	if c.lacksSIB2.known() {
		a.raiseNoSIB2(a.message(radio.LTE.SIB(2), cbs.Pair{}), c, c.lacksSIB2)
	}
}

// revisit holds what a cell has just said of itself against the warnings that it sent before.
func (a *Auditor) revisit(c *cell) {
	for i := range c.channels {
		ch := &c.channels[i]
		for m := range ch.recent.all {
			a.noteCell(m, c, ch)
			if c.withoutSIB2 >= againAndAgain && a.now.instant-m.last <= ticks(edge) {
				a.raiseNoSIB2(m, c, a.now)
			}
		}
	}
}
