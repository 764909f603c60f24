package simulate

import (
	"fmt"
	"strings"

	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/internal/text/times"
)

// Result is what a simulation measured.
type Result struct {
	Plan     *Plan
	Variants []Measures
}

// Measures are the figures of one variant, each per UE and warning.
type Measures struct {
	Settings                   settings.Values
	Missed, Repeated, Forwards Estimate
	Delay                      *Estimate // seconds from first broadcast to first alert; nil if there was none
}

func (p *Plan) result(batches [][]tally) *Result {
	r := &Result{Plan: p}
	for v, variant := range p.Variants {
		var sum tally
		for _, batch := range batches {
			sum.merge(&batch[v])
		}
		m := Measures{Settings: variant, Missed: sum.missed.share(), Repeated: sum.repeated.estimate(), Forwards: sum.forwards.estimate()}
		if sum.delay.x > 0 {
			m.Delay = new(sum.delay.estimate())
		}
		r.Variants = append(r.Variants, m)
	}
	return r
}

// Metric is one of the figures, as tables and plots show it.
type Metric struct {
	Name, Meaning string
	Of            func(*Measures) *Estimate
	Scale         float64
	Unit          string
	digits        int
}

// Metrics lists the figures.
var Metrics = []Metric{
	{"missed", "share of UE and warning pairs with no alert", func(m *Measures) *Estimate { return &m.Missed }, 100, "%", 2},
	{"repeated", "alerts after the first, per UE and warning", func(m *Measures) *Estimate { return &m.Repeated }, 1, "", 3},
	{"forwards", "notifications from RRC, per UE and warning", func(m *Measures) *Estimate { return &m.Forwards }, 1, "", 3},
	{"delay", "mean time from first broadcast to first alert", func(m *Measures) *Estimate { return m.Delay }, 1, " s", 1},
}

// Format writes a variant's figure with its interval.
func (m *Metric) Format(of *Measures) string {
	e := m.Of(of)
	if e == nil {
		return "no alert"
	}
	return fmt.Sprintf("%.*f%s (%.*f-%.*f)", m.digits, e.Value*m.Scale, m.Unit, m.digits, e.Low*m.Scale, m.digits, e.High*m.Scale)
}

// Conditions says what was simulated.
func (r *Result) Conditions() string {
	p, h := r.Plan, &r.Plan.Hazards
	parts := []string{english.Count(p.UEs, "UE"), english.Count(len(p.Script.began), "warning"), fmt.Sprintf("seed %d", p.Seed), fmt.Sprintf("loss %g", h.Loss)}
	if h.GapEvery > 0 {
		parts = append(parts, fmt.Sprintf("a gap of %s every %s", times.FormatDuration(h.GapLength), times.FormatDuration(h.GapEvery)))
	}
	if h.CellChangeEvery > 0 {
		parts = append(parts, "a cell change every "+times.FormatDuration(h.CellChangeEvery))
	}
	if h.PowerCycleEvery > 0 {
		parts = append(parts, "a power cycle every "+times.FormatDuration(h.PowerCycleEvery))
	}
	return strings.Join(parts, ", ") + "."
}
