// Package phone plays records to a UE whose settings come from a command line and
// from the set lines of its input, in a cell that sends what its send lines say.
package phone

import (
	"maps"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
)

// Phone is a UE and its settings. A set line takes effect at the next input, or when time
// passes for a send, so that settings which need each other can stand on separate lines.
type Phone struct {
	command, file settings.Values
	ue            pwsue.UE
	config        pwsue.Config
	current       bool           // the UE has the settings so far
	setAt         time.Time      // of the latest set line
	saved         *storage.State // to go on from, until the UE has its rules

	cell       *cell.Listener
	latestSend event.Stamp
	due        cell.Due
	saidSkip   bool

	step  Step
	heard read.Record
	group []*Step
}

// New returns a phone that has seen nothing. The command line's values win over set lines.
func New(command settings.Values) *Phone {
	return &Phone{command: command, cell: cell.NewListener(nil)}
}

// NewObserver returns a phone that stands for a recorder beside the cell. Its values
// should make it show every repeat. It hears paging as that is sent.
func NewObserver(command settings.Values) *Phone {
	p := New(command)
	p.cell.Observes = true
	return p
}

// Resume returns a phone that goes on from a state file.
func Resume(command settings.Values, from *storage.File) *Phone {
	p := New(command)
	p.file, p.saved = from.Set, &from.UE
	return p
}

// UE returns the UE under the settings so far, or what is wrong with them.
func (p *Phone) UE() (*pwsue.UE, error) {
	if p.current {
		return &p.ue, nil
	}
	cfg, err := settings.Resolve(p.file, p.command)
	if err == nil {
		err = p.ue.Reconfigure(cfg)
	}
	if err == nil && p.saved != nil {
		err = p.ue.Restore(*p.saved)
	}
	if err != nil {
		return nil, err
	}
	p.config, p.current, p.saved = cfg, true, nil
	p.cell.RulesChanged(&p.ue, p.setAt)
	return &p.ue, nil
}

// Home returns the home network, as of the latest input.
func (p *Phone) Home() radio.Network { return p.config.Upper.Home }

// play makes the record the phone's step.
func (p *Phone) play(rec *read.Record) error {
	if rec.Message != nil && p.current && p.latestSend.At == 0 { // a capture, in which the cell has no part
		p.step.Record, p.step.Events = rec, p.ue.Feed(rec.Time, rec.At, rec.Input)
		return nil
	}
	if p.step = (Step{Record: rec}); rec.Set != nil {
		file := p.file.With(rec.Set)
		p.file, p.current, p.setAt = file, p.current && maps.Equal(file, p.file), rec.Time
	}
	if send := rec.Send(); send != nil {
		if p.latestSend.At == 0 { // the cell has not followed the time of the PDUs above
			p.cell.Reach(p.ue.State().Now)
		}
		p.latestSend = rec.Stamp
		p.cell.Send(rec.Stamp, send)
	}
	if rec.Input == nil && rec.Expect == nil { // an expect line lets time pass
		return nil
	}
	ue, err := p.UE()
	if err == nil {
		p.step.Events = p.cell.Feed(ue, rec.Stamp, rec.Input, rec.Air.CellTiming())
	}
	return err
}
