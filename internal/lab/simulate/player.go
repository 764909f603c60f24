package simulate

import (
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
)

// player plays lives to the UE of one variant. Events are stamped with the number of their step.
type player struct {
	script  *Script
	ue      *pwsue.UE
	configs map[string]pwsue.Config // by the script's later value of acquire
	first   pwsue.Input             // a cell to begin in, if there is one to be left
	cell    *cell.Listener          // nil if the script has no send

	got    []Cause // how far each warning has got
	counts counts
	outcome
	errors *[]event.Event // if set, takes the errors
}

// outcome is what one UE did.
type outcome struct {
	alerts, shown int
	forwards      float64
	delay         float64 // seconds, summed over the warnings shown
}

func (p *Plan) newPlayer(variant settings.Values) (*player, error) {
	s, command := p.Script, p.Command.With(variant)
	cfg, err := settings.Resolve(s.Set, command)
	if err != nil {
		return nil, err
	}
	pl := &player{script: s, configs: map[string]pwsue.Config{"": cfg}, got: make([]Cause, s.Warnings()), counts: newCounts()}
	if pl.ue, err = pwsue.New(cfg); err != nil {
		return nil, err
	}
	for i := range s.steps {
		if value := s.steps[i].acquire; value != "" {
			if pl.configs[value], err = settings.Resolve(s.Set.With(settings.Values{acquire: value}), command); err != nil {
				return nil, err
			}
		}
	}
	if p.Hazards.CellChangeEvery > 0 {
		pl.first = pl.firstCell()
	}
	return pl, nil
}

// firstCell returns the first cell of the script, as this variant takes it from a SIB1.
func (p *player) firstCell() pwsue.Cell {
	for i := range p.script.steps {
		st := &p.script.steps[i]
		p.ue.Feed(st.time, 0, st.input)
		if serving := p.ue.Serving(radio.LTE); serving.Known() {
			return serving
		}
	}
	return pwsue.Cell{Cell: cell.TestCell()}
}

func (p *player) begin(chance *cell.Chance) {
	_ = p.ue.Restore(storage.State{}) // the zero state is always sound
	if len(p.configs) > 1 {
		p.acquireAs("")
	}
	if p.outcome = (outcome{}); !p.script.airUntil.IsZero() {
		p.cell = cell.NewListener(chance)
	}
	for n := range p.got {
		if p.got[n] = NeverHeard; p.script.warnings.all[n].partial {
			p.got[n] = Incomplete
		}
	}
	if p.first != nil {
		p.ue.Feed(p.script.steps[0].time, 0, p.first)
	}
}

func (p *player) acquireAs(value string) {
	_ = p.ue.Reconfigure(p.configs[value]) // Resolve has checked it
}

func (p *player) play(life []heard, chance *cell.Chance) outcome {
	p.begin(chance)
	for i := range life {
		if h := &life[i]; p.cell == nil && h.input != nil {
			p.see(p.ue.Feed(h.time, h.step, h.input))
		} else {
			p.meet(h)
		}
	}
	for n, cause := range p.got {
		if cause != shown {
			p.counts.missed[miss{n, cause}]++
		}
	}
	return p.outcome
}

func (p *player) meet(h *heard) {
	st, at, in := &p.script.steps[h.step], event.Stamp{Time: h.time, At: h.step}, h.input
	if p.cell != nil {
		p.listen(h.time)
	}
	var timing *cell.Timing
	switch {
	case h.leaves != 0:
		next := p.ue.Serving(h.leaves)
		next.Cell = moved(next.Cell, 1)
		in = next
	case h.hazard:
	case st.send() != nil:
		p.cell.Send(at, st.send())
		return
	case st.acquire != "":
		if p.acquireAs(st.acquire); p.cell != nil {
			p.cell.RulesChanged(p.ue, h.time)
		}
	default:
		timing = st.air.CellTiming()
	}
	if p.cell == nil {
		p.see(p.ue.Feed(at.Time, at.At, in))
	} else {
		p.see(p.cell.Feed(p.ue, at, in, timing))
	}
}

// listen plays the modelled cell up to a time. Repeats that change nothing are only counted.
func (p *player) listen(until time.Time) {
	for due := p.cell.Next(); p.cell.HasCome(due, until); due = p.cell.Next() {
		windows := p.cell.Windows
		if s := p.cell.Step(p.ue, due); s != nil {
			p.see(s.Events)
		}
		if p.cell.Windows == windows {
			continue
		}
		if end, steady := p.cell.Steady(until); steady {
			_, forwards := p.cell.Skip(end)
			p.forwards += forwards
		}
	}
}

func (p *player) see(events []event.Event) {
	for i := range events {
		switch e := &events[i]; {
		case e.Kind == event.Forward:
			p.forwards++
		case e.Kind == event.Buffer:
			p.reach(e, Incomplete)
		case e.Reason == event.StoredPair:
			p.reach(e, StoredPair)
		case e.Kind == event.Suppress:
			p.reach(e, suppressed+Cause(e.Reason))
		case e.Kind == event.Hold:
			p.reach(e, Held)
		case e.Kind == event.Alert:
			p.alert(e)
		case e.Kind == event.Error && p.errors != nil:
			*p.errors = append(*p.errors, *e)
		}
	}
}

func (p *player) warningOf(e *event.Event) int {
	c, key := &p.script.warnings, keyOf(e.SIB, e.Pair)
	if n := p.script.steps[e.At].warning; n != none && c.all[n].Key == key {
		return n
	}
	return c.at(key, e.At)
}

func (p *player) reach(e *event.Event, c Cause) {
	if n := p.warningOf(e); n != none && c.stage() > p.got[n].stage() {
		p.got[n] = c
	}
}

func (p *player) alert(e *event.Event) {
	p.alerts++
	if n := p.warningOf(e); n != none && p.got[n] != shown {
		w := &p.script.warnings.all[n]
		delay := e.Time.Sub(w.Began)
		p.got[n], p.shown, p.delay = shown, p.shown+1, p.delay+delay.Seconds()
		p.counts.addDelay(delay, w.Primary)
	}
}
