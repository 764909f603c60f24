package simulate

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/pwsue/pwsue/internal/report"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/internal/values"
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
	parts := []string{values.Count(p.UEs, "UE"), values.Count(len(p.Script.began), "warning"), fmt.Sprintf("seed %d", p.Seed), fmt.Sprintf("loss %g", h.Loss)}
	if h.GapEvery > 0 {
		parts = append(parts, fmt.Sprintf("a gap of %s every %s", values.FormatDuration(h.GapLength), values.FormatDuration(h.GapEvery)))
	}
	if h.CellChangeEvery > 0 {
		parts = append(parts, "a cell change every "+values.FormatDuration(h.CellChangeEvery))
	}
	if h.PowerCycleEvery > 0 {
		parts = append(parts, "a power cycle every "+values.FormatDuration(h.PowerCycleEvery))
	}
	return strings.Join(parts, ", ") + "."
}

// WriteText writes the result for a person.
func (r *Result) WriteText(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "%s\n\nvariant", r.Conditions())
	for _, m := range Metrics {
		fmt.Fprint(table, "\t"+m.Name)
	}
	for i := range r.Variants {
		fmt.Fprintf(table, "\n%s", r.Variants[i].Settings)
		for _, m := range Metrics {
			fmt.Fprint(table, "\t"+m.Format(&r.Variants[i]))
		}
	}
	fmt.Fprint(table, "\n\nFigures are per UE and warning, with 95% confidence intervals.\n")
	return table.Flush()
}

type interval [2]float64

type measuresJSON struct {
	Settings   settings.Values `json:"settings"`
	Missed     float64         `json:"missed"`
	MissedCI   interval        `json:"missed_ci"`
	Repeated   float64         `json:"repeated"`
	RepeatedCI interval        `json:"repeated_ci"`
	Forwards   float64         `json:"forwards"`
	ForwardsCI interval        `json:"forwards_ci"`
	Delay      *float64        `json:"delay,omitempty"`
	DelayCI    *interval       `json:"delay_ci,omitempty"`
}

type resultJSON struct {
	UEs      int            `json:"ues"`
	Warnings int            `json:"warnings"`
	Seed     uint64         `json:"seed"`
	Loss     float64        `json:"loss"`
	Variants []measuresJSON `json:"variants"`
}

func (e Estimate) interval() interval { return interval{e.Low, e.High} }

// WriteJSON writes the result as one object.
func (r *Result) WriteJSON(w io.Writer) error {
	p := r.Plan
	j := resultJSON{UEs: p.UEs, Warnings: len(p.Script.began), Seed: p.Seed, Loss: p.Hazards.Loss}
	for _, m := range r.Variants {
		v := measuresJSON{
			Settings: m.Settings, Missed: m.Missed.Value, MissedCI: m.Missed.interval(),
			Repeated: m.Repeated.Value, RepeatedCI: m.Repeated.interval(), Forwards: m.Forwards.Value, ForwardsCI: m.Forwards.interval(),
		}
		if m.Delay != nil {
			v.Delay, v.DelayCI = &m.Delay.Value, new(m.Delay.interval())
		}
		j.Variants = append(j.Variants, v)
	}
	return report.WriteJSON(w, j)
}
