package phone

import (
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read"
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
	events, err := p.Play(rec)
	if err != nil {
		return err
	}
	p.step = Step{Record: rec, Events: events}
	return each(&p.step)
}

// Group is phones that hear one input side by side.
type Group []*Phone

// Hear is [Phone.Hear] for all the phones. Each call has one step for each phone,
// all of one instant; that of a phone which hears nothing then has a nil Record.
func (g Group) Hear(rec *read.Record, each func([]*Step) error) error {
	steps := make([]*Step, len(g))
	for i, p := range g {
		if err := p.Hear(rec, func(s *Step) error { steps[i] = s; return nil }); err != nil {
			return err
		}
	}
	return each(steps)
}
