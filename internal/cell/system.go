package cell

import (
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// TestCell serves an input that names no cell.
func TestCell() radio.Cell { return radio.Cell{Network: radio.PLMN(1, 1, 2), TAC: 1, ID: 1} }

// Site is a cell as its system information describes it.
type Site struct {
	radio.Cell
	Barred bool
	Timing Timing
}

// SIB1 returns the site's SIB1 that schedules those SIBs, or why it can have none on that technology.
func (s Site) SIB1(rat radio.RAT, scheduled ...radio.SIB) (f *Frame, err error) {
	one := sib.SIB1{Cells: []sib.Listing{{Cell: s.Cell}}, Scheduled: scheduled, Barred: s.Barred}
	if err = s.Timing.Describe(rat, &one); err == nil {
		if f, err = encodeFrame(pwsue.BCCH(rat), &sib.Message{Blocks: []sib.Block{{Type: rat.SIB(1), SIB1: one}}}); err != nil {
			err = errors.New("it needs a PLMN, a TAC of 16 bits and an identity of 28")
		}
	}
	if err != nil {
		return nil, fmt.Errorf("the cell cannot be an %s cell: %w", strings.ToUpper(rat.String()), err)
	}
	return f, nil
}

func (s Site) sib2() *Frame {
	two := sib.Block{Type: radio.LTE.SIB(2), SIB2: sib.SIB2{PagingCycle: s.Timing.PagingCycle}}
	f, _ := encodeFrame(pwsue.LTEBCCH, &sib.Message{Blocks: []sib.Block{two}}) // the timing has been checked
	return f
}

func encodeFrame(kind pwsue.Kind, m *sib.Message) (*Frame, error) {
	pdu, err := pwsue.Encode(kind, asn1.Unaligned, m)
	if err != nil {
		return nil, err
	}
	return frameOf(pdu)
}

var pagingFrames = sync.OnceValue(func() (frames map[bool]*Frame) {
	frames = map[bool]*Frame{}
	for _, cmas := range []bool{false, true} {
		frames[cmas], _ = encodeFrame(pwsue.LTEPCCH, &sib.Message{IsPaging: true, Paging: sib.Paging{ETWS: !cmas, CMAS: cmas}})
	}
	return frames
})

// PagingFor returns LTE's paging message for a class of notification.
func PagingFor(c radio.Class) *Frame { return pagingFrames()[c == radio.CMAS] }

// system is a carrier's SIB1 and SIB2, kept while they stay the same.
type system struct {
	site       Site
	listed     [3]radio.SIB
	sib1, sib2 *Frame
	err        error // why the site has no such carrier
	told       bool  // the user has had that error
}

// describe brings the carrier's system information up to date with the cell that the UE is in.
// In a new cell its windows stop.
func (a *air) describe(c *carrier, ue *pwsue.UE) *system {
	serving := ue.Serving(c.rat)
	site := Site{Cell: serving.Cell, Barred: serving.Barred, Timing: a.timing}
	if !site.Known() {
		site.Cell = TestCell()
	}
	var listed [3]radio.SIB
	copy(listed[:], c.listed)
	s := &c.system
	if site != s.site {
		s.sib2, s.told = nil, false
		for i := range c.channels {
			c.channels[i].window = Due{}
		}
	} else if listed == s.listed {
		return s
	}
	s.site, s.listed = site, listed
	s.sib1, s.err = site.SIB1(c.rat, c.listed...)
	return s
}

// follow takes the timing of the cell that an input names, unless the UE refused the input.
func (a *air) follow(in pwsue.Input, timing *Timing, events []event.Event) {
	if timing == nil || in == (pwsue.Reestablish{}) {
		return
	}
	for i := range events {
		if events[i].Kind == event.Error {
			return
		}
	}
	a.timing = timing.OrDefaults()
}

// refuse returns the error of a send that the cell cannot carry, or nil.
func (a *air) refuse(m *message, ue *pwsue.UE) *Step {
	if err := a.describe(a.carrier(m.Warning.SIB.RAT()), ue).err; err != nil {
		return a.note(m.line, event.Error, "send: "+err.Error()+"; change the cell line, or send on the other technology")
	}
	if t := m.Warning.SIB; a.carrier(t.RAT()).channel(t).queue.Len() >= limits.Warns {
		return a.note(m.line, event.Error, fmt.Sprintf("send: the limit of %d messages are on the air on %s already; shorten for", limits.Warns, t))
	}
	return nil
}

// giveSIB1 gives the carrier's SIB1, with any notice that goes with it. In a cell
// that has no such carrier it gives a notice, once.
func (a *air) giveSIB1(c *carrier, ue *pwsue.UE) *Step {
	c.sib1Due = Due{}
	s := a.describe(c, ue)
	if s.err != nil {
		if len(c.listed) == 0 || s.told {
			return nil
		}
		s.told = true
		return a.note(c.line, event.Notice, "this warning is not on the air in the cell that has been entered, as "+s.err.Error())
	}
	var notes []event.Event
	if !a.saidTest && !ue.Serving(c.rat).Known() {
		a.saidTest = true
		notes = a.note(c.line, event.Notice, "no cell line comes before this send, so it goes out on the test network 001-01").Events
	}
	step := a.giveFrame(c.line, s.sib1)
	step.Events = notes
	return step
}

func (a *air) giveSIB2() *Step {
	c := a.carrier(radio.LTE)
	if c.sib2Due = (Due{}); c.system.sib2 == nil {
		c.system.sib2 = c.system.site.sib2()
	}
	return a.giveFrame(c.line, c.system.sib2)
}
