package simulate

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/internal/text/times"
)

// Plan is a simulation.
type Plan struct {
	Script   *Script
	Command  settings.Values
	Variants []settings.Values
	Hazards  Hazards
	UEs      int
	Seed     uint64
	// Progress, if set, is told how many UEs are done. Calls do not overlap.
	Progress func(done int)
}

// The UEs are cut into batches whose sums are added in order, so that rounding
// does not depend on the number of cores.
const maxBatches = 1024

// Run plays the script to every UE, on all cores.
func (p *Plan) Run() (*Result, error) {
	if err := cmp.Or(p.Check(), p.checkScript()); err != nil {
		return nil, err
	}
	errs, err := p.rehearse()
	if err != nil {
		return nil, err
	}
	workers := make([]*worker, runtime.GOMAXPROCS(0))
	for i := range workers {
		if workers[i], err = p.newWorker(); err != nil {
			return nil, err
		}
	}
	size := (p.UEs + maxBatches - 1) / maxBatches
	batches := make([][]tally, (p.UEs+size-1)/size)
	var (
		next     atomic.Int64
		progress sync.Mutex
		done     int
		running  sync.WaitGroup
	)
	for _, w := range workers {
		running.Go(func() {
			for b := int(next.Add(1) - 1); b < len(batches); b = int(next.Add(1) - 1) {
				first, end := b*size, min((b+1)*size, p.UEs)
				batches[b] = w.batch(first, end)
				progress.Lock()
				if done += end - first; p.Progress != nil {
					p.Progress(done)
				}
				progress.Unlock()
			}
		})
	}
	running.Wait()
	return &Result{Plan: p, Variants: p.measure(batches, workers), Errors: errs}, nil
}

// Check refuses a number of UEs or hazards that cannot be. It needs no script.
func (p *Plan) Check() error {
	switch h, isProbability := p.Hazards, p.Hazards.Loss >= 0 && p.Hazards.Loss <= 1; {
	case p.UEs < 1 || p.UEs > limits.UEs:
		return fmt.Errorf("--ues must be 1 to %d", limits.UEs)
	case !isProbability:
		return errors.New("--loss is a probability from 0 to 1, such as 0.1")
	case (h.GapEvery > 0) != (h.GapLength > 0):
		return errors.New("--gap-every and --gap-length go together, as in --gap-every 4h --gap-length 20m")
	}
	return nil
}

func (p *Plan) checkScript() error {
	if p.Script.Warnings() == 0 || len(p.Script.steps) == 0 {
		return errNoWarning
	}
	for _, every := range []time.Duration{p.Hazards.GapEvery, p.Hazards.CellChangeEvery, p.Hazards.PowerCycleEvery} {
		if every > 0 && p.Script.airTime/every > limits.Hazards {
			return fmt.Errorf("a hazard every %s would befall each UE more than the limit of %d times while the sends are on the air; make it rarer",
				times.FormatDuration(every), limits.Hazards)
		}
	}
	return nil
}

// rehearse plays the script with no hazard, and returns the errors of its own lines.
func (p *Plan) rehearse() (errs []event.Event, err error) {
	pl, err := p.newPlayer(p.Variants[0])
	if err != nil {
		return nil, err
	}
	var quiet life
	pl.errors = &errs
	pl.play(quiet.draw(p.Script, 0, 0), &quiet.chance)
	for i := range errs {
		errs[i].At = p.Script.steps[errs[i].At].line
	}
	return errs, nil
}

type worker struct {
	*Plan
	life    life
	players []*player
}

func (p *Plan) newWorker() (*worker, error) {
	w := &worker{Plan: p, life: life{Hazards: p.Hazards}}
	for _, v := range p.Variants {
		pl, err := p.newPlayer(v)
		if err != nil {
			return nil, err
		}
		w.players = append(w.players, pl)
	}
	return w, nil
}

func (w *worker) batch(first, end int) []tally {
	tallies := make([]tally, len(w.players))
	for n := first; n < end; n++ {
		life := w.life.draw(w.Script, w.Seed, n)
		for v, pl := range w.players {
			tallies[v].add(pl.play(life, &w.life.chance), w.Script.Warnings())
		}
	}
	return tallies
}
