package simulate

import (
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/storage"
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
	if len(p.Script.began) == 0 {
		return nil, errNoWarning
	}
	workers := make([]*worker, runtime.GOMAXPROCS(0))
	for i := range workers {
		var err error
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
	return p.result(batches), nil
}

type worker struct {
	*Plan
	life  life
	ues   []*pwsue.UE
	shown []bool // by warning
}

func (p *Plan) newWorker() (*worker, error) {
	w := &worker{Plan: p, life: life{Hazards: p.Hazards}, shown: make([]bool, len(p.Script.began))}
	for _, v := range p.Variants {
		cfg, err := settings.Resolve(p.Script.Set, p.Command.With(v))
		if err != nil {
			return nil, err
		}
		ue, err := pwsue.New(cfg)
		if err != nil {
			return nil, err
		}
		w.ues, w.life.network = append(w.ues, ue), cfg.Network
	}
	w.life.first = p.Script.firstCell(w.life.network)
	return w, nil
}

func (w *worker) batch(first, end int) []tally {
	tallies := make([]tally, len(w.ues))
	for n := first; n < end; n++ {
		life := w.life.draw(w.Script, w.Seed, n)
		for v, ue := range w.ues {
			tallies[v].add(w.play(ue, life), len(w.shown))
		}
	}
	return tallies
}

// outcome is what one UE did.
type outcome struct {
	forwards, alerts, shown int
	delay                   float64 // seconds, summed over the warnings shown
}

func (w *worker) play(ue *pwsue.UE, life []heard) (o outcome) {
	_ = ue.Restore(storage.State{}) // the zero state is always sound
	clear(w.shown)
	for _, h := range life {
		events := ue.Feed(h.step.time, 0, h.input)
		for i := range events {
			switch e := &events[i]; e.Kind {
			case event.Forward:
				o.forwards++
			case event.Alert:
				o.alerts++
				if n := w.Script.warnings[warningOf(e.SIB, e.Pair)]; !w.shown[n] {
					w.shown[n] = true
					o.shown++
					o.delay += e.Time.Sub(w.Script.began[n]).Seconds()
				}
			}
		}
	}
	return o
}
