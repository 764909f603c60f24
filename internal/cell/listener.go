package cell

import (
	"fmt"
	"slices"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/radio"
)

// Listener is the modelled cell as one UE hears it. It makes only the PDUs that the
// UE listens for, each after its wait: for the paging occasion, for SIB1, and for
// the SIB's window. It must not be copied.
//
// Its user calls Step while Next has come, and then Feed or Send for its own input.
type Listener struct {
	air
	chance  *Chance
	Windows int // heard so far
	// Observes is for a UE that stands for a recorder, and shows every repeat. It hears
	// paging as that is sent, and its alerts are nothing new.
	Observes bool

	// read is each carrier's list as the UE last read it.
	read  [2][3]radio.SIB
	epoch int // see steady
}

// NewListener returns a cell with nothing on the air.
func NewListener(chance *Chance) *Listener {
	l := &Listener{chance: chance}
	l.init()
	return l
}

// Send begins a send. The UE first reads the SIB1 that it awaits, or that of a silent carrier.
func (l *Listener) Send(at event.Stamp, s *Send) {
	if c := l.accept(at, s); len(c.listed) == 0 || c.sib1Due.rank != 0 {
		c.sib1Due = c.sib1At(l.now)
	}
}

// Feed gives the UE an input from elsewhere. The timing is that of a line which may name a cell.
func (l *Listener) Feed(ue *pwsue.UE, at event.Stamp, in pwsue.Input, timing *Timing) []event.Event {
	events := ue.Feed(at.Time, at.At, in)
	l.Reach(at.Time)
	if l.follow(in, timing, events); len(l.agenda) == 0 {
		return events
	}
	if _, isWait := in.(pwsue.Wait); !isWait && in != nil {
		l.epoch++
	}
	for i := range l.carriers {
		c := &l.carriers[i]
		if len(c.listed) == 0 {
			continue
		}
		l.describe(c, ue)
		l.attend(c, ue)
	}
	return events
}

// RulesChanged tells the Listener that the UE has been given other rules, as of a time.
func (l *Listener) RulesChanged(ue *pwsue.UE, at time.Time) {
	l.Reach(at)
	l.epoch++
	for i := range l.carriers {
		l.attend(&l.carriers[i], ue)
	}
}

// attend plans the SIB1 that the UE now awaits, if any, and its windows.
func (l *Listener) attend(c *carrier, ue *pwsue.UE) {
	for i := 0; i < len(c.channels) && c.sib1Due.rank == 0 && len(c.listed) > 0; i++ {
		ch := &c.channels[i]
		if forSIB, forSIB1 := ue.Listening(ch.sib); forSIB1 || forSIB && !ch.empty() && !l.hasRead(ch.sib) {
			c.sib1Due = c.sib1At(l.chance.after(l.now, SIB1Every, forSchedule))
		}
	}
	for _, t := range c.listed {
		l.tune(c, c.channel(t), ue)
	}
}

func (l *Listener) hasRead(t radio.SIB) bool { return slices.Contains(l.read[t.RAT()-radio.LTE][:], t) }

// tune starts or stops a channel's windows. A window that is already open is not used.
func (l *Listener) tune(c *carrier, ch *channel, ue *pwsue.UE) {
	switch forSIB, _ := ue.Listening(ch.sib); {
	case !forSIB || c.system.err != nil:
		ch.window = Due{}
	case ch.window.rank == 0 && c.sib1Due.rank == 0:
		opens := l.chance.after(l.now, l.timing.Period, forWindow|purpose(ch.sib))
		ch.pass(int64(max(0, opens.Sub(ch.turned)/l.timing.Period)))
		l.await(ch, opens.Add(l.timing.Window))
	}
}

// await plans the first window that is not lost, from the one that ends at t on.
func (l *Listener) await(ch *channel, t time.Time) {
	const century = 100 * 365 * 24 * time.Hour
	if lost := l.chance.lost(t, forLoss|purpose(ch.sib), int64(century/l.timing.Period)); lost > 0 {
		ch.pass(lost)
		t = t.Add(time.Duration(lost) * l.timing.Period)
	}
	ch.window = ch.windowAt(t)
}

// Step plays the step that Next has given, and returns it if the UE or its user notices it.
func (l *Listener) Step(ue *pwsue.UE, d Due) *Step {
	l.Reach(d.Time)
	switch {
	case d.rank < rankEnd:
		return l.hearWindow(l.channelOf(d), ue)
	case d.rank == rankSIB1 || d.rank == rankSIB1+1:
		return l.hearSIB1(&l.carriers[d.rank-rankSIB1], ue)
	case d.rank == rankSIB2:
		return l.hear(ue, l.giveSIB2())
	}
	t := l.takeTask()
	c := l.carrier(t.Warning.SIB.RAT())
	switch d.rank {
	case rankStart:
		return l.start(c, t.message, ue)
	case rankPaging:
		l.page(t.message)
		return nil
	case rankOccasion:
		return l.hearPaging(c, t.message, ue)
	}
	return l.finish(c, t.message, ue)
}

func (l *Listener) hear(ue *pwsue.UE, s *Step) *Step {
	s.Events = ue.Feed(s.Time, s.At, s.Input)
	return s
}

func (l *Listener) start(c *carrier, m *message, ue *pwsue.UE) *Step {
	if refusal := l.refuse(m, ue); refusal != nil {
		return refusal
	}
	l.epoch++
	replaced := l.begin(m)
	if l.attend(c, ue); replaced == nil || replaced.heard > 0 {
		return nil
	}
	return l.note(replaced.line, event.Notice, fmt.Sprintf(
		"the UE never read this warning: the send of line %d replaces it, as %s carries one message at a time", m.line, m.Warning.SIB))
}

func (l *Listener) page(m *message) {
	occasion := l.now
	if !l.Observes {
		occasion = l.chance.after(l.now, l.timing.PagingCycle, forPaging)
	}
	if l.pages(m) {
		l.plan(Due{occasion, rankOccasion}, m)
	}
}

func (l *Listener) hearPaging(c *carrier, m *message, ue *pwsue.UE) *Step {
	if l.describe(c, ue).err != nil {
		return nil
	}
	s := l.hear(ue, l.givePaging(m))
	l.attend(c, ue)
	return s
}

func (l *Listener) hearSIB1(c *carrier, ue *pwsue.UE) *Step {
	s := l.giveSIB1(c, ue)
	if s == nil || s.Frame == nil {
		return s
	}
	notes := s.Events
	s.Events = append(ue.Feed(s.Time, s.At, s.Input), notes...)
	if l.read[c.rat-radio.LTE] = c.system.listed; c.rat == radio.LTE && c.system.sib2 == nil {
		c.sib2Due = Due{l.now, rankSIB2}
	}
	for _, t := range c.listed {
		l.tune(c, c.channel(t), ue)
	}
	return s
}

func (l *Listener) hearWindow(ch *channel, ue *pwsue.UE) *Step {
	m, frame := ch.take()
	l.Windows++
	if m.heard++; m.heard > limits.WarnPDUs {
		l.finish(l.carrier(ch.sib.RAT()), m, ue)
		return l.note(m.line, event.Error, fmt.Sprintf(
			"send: the UE has read the limit of %d windows of this warning, so it is taken off the air; shorten for", limits.WarnPDUs))
	}
	s := l.hear(ue, l.giveFrame(m.line, frame))
	l.judge(ch, m, s.Events)
	ch.turned, ch.window = l.now, Due{}
	if forSIB, _ := ue.Listening(ch.sib); forSIB {
		l.await(ch, l.now.Add(l.timing.Period))
	}
	return s
}

// finish ends a message. A UE that still listens finds the windows empty, and so
// reads the SIB1 that has dropped them.
func (l *Listener) finish(c *carrier, m *message, ue *pwsue.UE) *Step {
	if m.place == nil {
		return nil
	}
	l.epoch++
	forSIB, _ := ue.Listening(m.Warning.SIB)
	if l.end(m) && forSIB {
		c.sib1Due = c.sib1At(l.now)
	}
	switch {
	case m.heard > 0 || l.chance != nil:
		return nil
	case forSIB:
		return l.note(m.line, event.Notice, "the UE never read this warning: it was over before a window of it had come; lengthen for")
	}
	s := l.hear(ue, l.giveFrame(m.line, m.Frames[0]))
	s.Unheard = true
	return s
}
