package phone

import (
	"fmt"
	"slices"
	"time"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/text/times"
)

// Step is one thing that happened to a UE, and what it did. It is valid until the next.
type Step struct {
	*read.Record
	Events []event.Event
	// Modelled marks what came from the modelled cell, stamped with the line of its send.
	Modelled bool
	// Unheard marks the one PDU that stands for a send to which the UE never
	// listened. Its discard says why.
	Unheard bool
}

// Hear gives each, in order of time, what the UE hears of the modelled cell up to the
// record's time, and then the record itself, whatever it holds.
func (p *Phone) Hear(rec *read.Record, each func(*Step) error) error {
	if p.latestSend.At != 0 {
		if err := (Group{p}).listen(rec.Time, func() error { return each(&p.step) }); err != nil {
			return err
		}
	}
	if err := p.play(rec); err != nil {
		return err
	}
	return each(&p.step)
}

// Group is phones that hear one input side by side.
type Group []*Phone

// Hear is [Phone.Hear] for all the phones. Each call has one step for each phone,
// all of one instant; that of a phone which hears nothing then has a nil Record.
func (g Group) Hear(rec *read.Record, each func([]*Step) error) error {
	if len(g) == 0 {
		return nil
	}
	steps := g[0].group[:0]
	for _, p := range g {
		steps = append(steps, &p.step)
	}
	if g[0].group = steps; g[0].latestSend.At != 0 {
		if err := g.listen(rec.Time, func() error { return each(steps) }); err != nil {
			return err
		}
	}
	for _, p := range g {
		if err := p.play(rec); err != nil {
			return err
		}
	}
	return each(steps)
}

// listen plays the modelled cell up to a time, and calls heard when the phones have new steps.
func (g Group) listen(until time.Time, heard func() error) error {
	for _, p := range g {
		if !p.current && p.cell.Sending() && until.After(p.setAt) { // it may now listen to more
			if _, err := p.UE(); err != nil {
				return err
			}
		}
	}
	for next := g.next(); g[0].cell.HasCome(next, until); next = g.next() {
		noticed, err := g.take(next)
		if err == nil && noticed {
			g.skip(until)
			err = heard()
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// next returns when the first of the phones has its next step.
func (g Group) next() (next cell.Due) {
	for _, p := range g {
		if p.due = p.cell.Next(); p.due.Before(next) {
			next = p.due
		}
	}
	return next
}

// take plays the steps that are due then, and reports whether any phone noticed one.
func (g Group) take(due cell.Due) (noticed bool, err error) {
	for _, p := range g {
		if p.step = (Step{}); due.Before(p.due) {
			continue
		}
		ue, err := p.UE()
		if err != nil {
			return false, err
		}
		if s := p.cell.Step(ue, due); s != nil {
			p.heard.Become(s)
			p.step, noticed = Step{Record: &p.heard, Events: s.Events, Modelled: true, Unheard: s.Unheard}, true
		}
	}
	return noticed, nil
}

// skip passes over repeats that change nothing, once a UE has heard very many windows.
// The phones skip together, or those that did not would seem to differ.
func (g Group) skip(until time.Time) {
	busy := slices.IndexFunc(g, func(p *Phone) bool { return p.cell.Windows > limits.Windows && p.step.Record != nil })
	if busy < 0 {
		return
	}
	for _, p := range g {
		end, steady := p.cell.Steady(until)
		if until = end; !steady {
			return
		}
	}
	for _, p := range g {
		if skipped, _ := p.cell.Skip(until); skipped && !g[0].saidSkip {
			g[0].saidSkip = true
			s := &g[busy].step
			s.Events = append(s.Events, event.Event{Stamp: s.Stamp, Kind: event.Notice, Message: fmt.Sprintf(
				"the UE has read %d windows; from here on most repeats that change nothing are skipped, and not counted. No alert is lost by that", limits.Windows)})
		}
	}
}

// Unsaved says what a state file does not keep of the modelled cell, or is empty if there was no send.
func (p *Phone) Unsaved() string {
	switch now := p.cell.Now(); {
	case p.latestSend.At == 0:
		return ""
	case p.cell.Sending():
		return fmt.Sprintf("a send is still on the air at %s, and the state does not keep it; send it again in the next run", times.FormatTime(now))
	default:
		return fmt.Sprintf("the state keeps the UE, and neither sends nor the cell's timing: every send was played to its end, so the next run goes on from %s", times.FormatTime(now))
	}
}
