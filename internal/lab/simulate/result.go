package simulate

import (
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/settings"
)

// Result is what a simulation measured.
type Result struct {
	Plan     *Plan
	Variants []Measures
	Errors   []event.Event // of lines that the UE or the modelled cell refuses
}

// Measures are the figures of one variant, each per UE and warning.
type Measures struct {
	Settings                   settings.Values
	Missed, Repeated, Forwards Estimate
	Delay                      *Estimate // seconds from first broadcast to first alert; nil if there was none

	Delays, PrimaryDelays, OtherDelays Distribution
	ByWarning                          []Fate
}

// Fate is what became of one warning.
type Fate struct {
	*Warning
	Missed float64           // the share of the UEs
	Causes map[Cause]float64 // shares of the UEs too; nil if none missed it
}

func (p *Plan) measure(batches [][]tally, workers []*worker) (all []Measures) {
	for v, variant := range p.Variants {
		var sum tally
		for _, batch := range batches {
			sum.merge(&batch[v])
		}
		counted := newCounts()
		for _, w := range workers {
			counted.merge(&w.players[v].counts)
		}
		m := Measures{
			Settings: variant, Missed: sum.missed.share(), Repeated: sum.repeated.estimate(), Forwards: sum.forwards.estimate(),
			Delays:        histogram{}.merge(counted.primary, counted.others).sorted(),
			PrimaryDelays: counted.primary.sorted(), OtherDelays: counted.others.sorted(), ByWarning: p.fates(counted.missed),
		}
		if sum.delay.x > 0 {
			m.Delay = new(sum.delay.estimate())
		}
		all = append(all, m)
	}
	return all
}

func (p *Plan) fates(missed map[miss]int) []Fate {
	fates := make([]Fate, p.Script.Warnings())
	for key, n := range missed {
		f := &fates[key.warning]
		if f.Causes == nil {
			f.Causes = map[Cause]float64{}
		}
		f.Missed, f.Causes[key.cause] = f.Missed+float64(n), float64(n)/float64(p.UEs)
	}
	for n := range fates {
		fates[n].Warning, fates[n].Missed = &p.Script.warnings.all[n], fates[n].Missed/float64(p.UEs)
	}
	return fates
}
