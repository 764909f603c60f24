package cell

import (
	"fmt"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/text/times"
	"github.com/pwsue/pwsue/radio"
)

// Form says how much of a broadcast is given out.
type Form uint8

// The forms. Each has every window of a warning SIB.
const (
	// Sparse has SIB1 and SIB2 only where they change, or a UE may await them.
	Sparse Form = iota
	// Whole has each SIB1 and SIB2.
	Whole
	// Captured is Whole without NR's short message, which no frame carries. A paged
	// NR warning then opens the broadcast, so that it needs none.
	Captured
)

// Broadcast is the modelled cell as a recorder beside it hears it, on the frame grid
// of TS 36.331 5.2.3. A carrier is silent while it has no warning, and its grid begins
// with the first. An SI message comes at the start of its window.
//
// Its user calls Step while Next has come, and then Feed or Send for its own input.
type Broadcast struct {
	air
	form    Form
	origins [2]time.Time
	ue      pwsue.UE // knows which cell the input is in
}

// NewBroadcast returns a cell with nothing on the air.
func NewBroadcast(form Form) *Broadcast {
	b := &Broadcast{form: form}
	b.init()
	return b
}

// Send begins a send, unless it would make too many PDUs.
func (b *Broadcast) Send(at event.Stamp, s *Send) error {
	every := SIB1Every
	if b.form == Sparse {
		every = b.timing.Period
	}
	if s.For/every > limits.WarnPDUs {
		return fmt.Errorf("send: the whole broadcast would be more than the limit of %d PDUs; shorten for to %s or less",
			limits.WarnPDUs, times.FormatDuration((limits.WarnPDUs * every).Truncate(time.Hour)))
	}
	if c := b.accept(at, s); len(c.listed) == 0 {
		b.origins[c.rat-radio.LTE] = b.now
		if b.form != Captured || c.rat == radio.LTE || !s.Paged {
			c.sib1Due = c.sib1At(b.now)
		}
	}
	return nil
}

// Feed follows an input from elsewhere. The timing is that of a line which may name a cell.
func (b *Broadcast) Feed(at event.Stamp, in pwsue.Input, timing *Timing) {
	b.Reach(at.Time)
	switch in := in.(type) {
	case nil, pwsue.Wait, pwsue.Notification:
		return
	case pwsue.Decoded:
		if !in.Message.IsPaging && in.Message.SIB1() == nil {
			return
		}
	}
	b.follow(in, timing, b.ue.Feed(at.Time, at.At, in))
	for i := range b.carriers {
		if c := &b.carriers[i]; len(c.listed) > 0 {
			b.describe(c, &b.ue)
			b.planSIB1(c)
		}
	}
}

// onGrid returns the first time after now that is an offset and some periods from the carrier's origin.
func (b *Broadcast) onGrid(c *carrier, offset, period time.Duration) time.Time {
	since := b.now.Sub(b.origins[c.rat-radio.LTE]) - offset%period + period
	return b.now.Add(period - since%period)
}

func (b *Broadcast) planSIB1(c *carrier) {
	if c.sib1Due.rank == 0 {
		c.sib1Due = c.sib1At(b.onGrid(c, 0, SIB1Every))
	}
}

// Step plays the step that Next has given, and returns it if it gives anything out.
func (b *Broadcast) Step(d Due) *Step {
	b.Reach(d.Time)
	switch {
	case d.rank < rankEnd:
		ch := b.channelOf(d)
		m, frame := ch.take()
		if ch.window.Time = d.Time.Add(b.timing.Period); !b.now.Before(m.end) {
			return nil
		}
		return b.giveFrame(m.line, frame)
	case d.rank == rankSIB1 || d.rank == rankSIB1+1:
		return b.sib1(&b.carriers[d.rank-rankSIB1])
	case d.rank == rankSIB2:
		return b.giveSIB2()
	}
	m := b.takeTask().message
	c := b.carrier(m.Warning.SIB.RAT())
	switch {
	case d.rank == rankStart:
		if refusal := b.refuse(m, &b.ue); refusal != nil {
			return refusal
		}
		b.begin(m)
		b.planSIB1(c)
	case d.rank == rankPaging && b.pages(m):
		if b.planSIB1(c); b.describe(c, &b.ue).err == nil && (b.form != Captured || c.rat == radio.LTE) {
			return b.givePaging(m)
		}
	case d.rank == rankEnd && m.place != nil && b.end(m):
		if b.planSIB1(c); len(c.listed) == 0 { // the carrier's last PDU
			c.sib1Due, c.sib2Due = c.sib1At(b.now), Due{}
		}
	}
	return nil
}

// sib1 gives a SIB1, and plans what it schedules.
func (b *Broadcast) sib1(c *carrier) *Step {
	s := b.giveSIB1(c, &b.ue)
	if s == nil || s.Frame == nil {
		c.sib2Due = Due{}
		return s
	}
	for _, t := range c.listed {
		n := time.Duration(s.Frame.Message.SIB1().MessageOf(t))
		c.channel(t).window = c.channel(t).windowAt(b.onGrid(c, n*b.timing.Window, b.timing.Period))
	}
	opens := b.now.Equal(b.origins[c.rat-radio.LTE])
	switch {
	case c.rat == radio.NR:
	case opens, b.form == Sparse && c.system.sib2 == nil:
		c.sib2Due = Due{b.now, rankSIB2}
	case b.form != Sparse && len(c.listed) > 0 && c.sib2Due.rank == 0:
		c.sib2Due = Due{b.onGrid(c, 0, b.timing.Period), rankSIB2}
	}
	if b.form != Sparse && len(c.listed) > 0 {
		b.planSIB1(c)
	}
	return s
}
