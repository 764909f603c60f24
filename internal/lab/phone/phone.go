// Package phone plays records to a UE whose settings come from a command line and
// from the set lines of its input.
package phone

import (
	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/storage"
)

// Phone is a UE and its settings. A set line takes effect at the next input, so
// that settings which need each other can stand on separate lines.
type Phone struct {
	command, file settings.Values
	ue            *pwsue.UE // nil while the settings have changed
	state         storage.State
	step          Step
}

// New returns a phone that has seen nothing. The command line's values win over set lines.
func New(command settings.Values) *Phone { return &Phone{command: command} }

// Resume returns a phone that goes on from a state file.
func Resume(command settings.Values, from *storage.File) *Phone {
	return &Phone{command: command, file: from.Set, state: from.UE}
}

// UE returns the UE under the settings so far, or what is wrong with them.
func (p *Phone) UE() (*pwsue.UE, error) {
	if p.ue != nil {
		return p.ue, nil
	}
	cfg, err := settings.Resolve(p.file, p.command)
	if err != nil {
		return nil, err
	}
	ue, err := pwsue.New(cfg)
	if err != nil {
		return nil, err
	}
	if err := ue.Restore(p.state); err != nil {
		return nil, err
	}
	p.ue, p.state = ue, storage.State{}
	return ue, nil
}

// Play returns the UE's events for a record. They are valid until the next call.
func (p *Phone) Play(rec *read.Record) ([]event.Event, error) {
	if rec.Set != nil {
		if p.ue != nil {
			p.ue, p.state = nil, p.ue.State()
		}
		p.file = p.file.With(rec.Set)
	}
	if rec.Input == nil && rec.Expect == nil { // an expect line lets time pass
		return nil, nil
	}
	ue, err := p.UE()
	if err != nil {
		return nil, err
	}
	return ue.Feed(rec.Time, rec.At, rec.Input), nil
}
