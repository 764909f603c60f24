package simulate

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/internal/text/times"
)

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
	{"delay", "mean time from first broadcast to first alert", func(m *Measures) *Estimate { return m.Delay }, 1, " s", 3},
}

// Format writes a variant's figure with its interval.
func (m *Metric) Format(of *Measures) string {
	e := m.Of(of)
	if e == nil {
		return "no alert"
	}
	digits := m.digits
	if e.Value >= 100 {
		digits = 1
	}
	// The ends are rounded outwards, so that a narrow interval does not look like none.
	shift := math.Pow10(digits)
	low, high := math.Floor(e.Low*m.Scale*shift)/shift, math.Ceil(e.High*m.Scale*shift)/shift
	return fmt.Sprintf("%.*f%s (%.*f-%.*f)", digits, e.Value*m.Scale, m.Unit, digits, low, digits, high)
}

// Table is figures in words, for a terminal or a page.
type Table struct {
	Head []string
	Rows [][]string
	More int // rows that are left out
}

// Means returns each variant's figures with their intervals.
func (r *Result) Means() Table {
	t := Table{Head: []string{"variant"}}
	for _, m := range Metrics {
		t.Head = append(t.Head, m.Name)
	}
	for i := range r.Variants {
		row := []string{r.Variants[i].Settings.String()}
		for _, m := range Metrics {
			row = append(row, m.Format(&r.Variants[i]))
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// Percentiles returns the delays of the variants that alerted at all.
func (r *Result) Percentiles() Table {
	t := Table{Head: []string{"delay of the alerts", "median", "95%", "99%", "longest"}}
	primaries := slices.ContainsFunc(r.Variants, func(m Measures) bool { return len(m.PrimaryDelays) > 0 })
	if primaries {
		t.Head = append(t.Head, "primaries over 4 s")
	}
	for i := range r.Variants {
		m := &r.Variants[i]
		row := []string{m.Settings.String()}
		for _, p := range []int64{50, 95, 99, 100} {
			row = append(row, FormatDelay(m.Delays.Percentile(p)))
		}
		if primaries {
			row = append(row, Percent(m.PrimaryDelays.Late()))
		}
		if len(m.Delays) > 0 {
			t.Rows = append(t.Rows, row)
		}
	}
	return t
}

// Misses returns the first few warnings that some UE of each variant missed, and why.
func (r *Result) Misses() Table {
	const most = 10
	t := Table{Head: []string{"variant", "warning", "missed", "how far it got"}}
	for i := range r.Variants {
		listed := 0
		for _, f := range r.Variants[i].ByWarning {
			if f.Missed == 0 {
				continue
			} else if listed++; listed > most {
				t.More++
				continue
			}
			var causes []string
			for _, c := range slices.Sorted(maps.Keys(f.Causes)) {
				causes = append(causes, c.String()+" "+Percent(f.Causes[c]))
			}
			t.Rows = append(t.Rows, []string{r.Variants[i].Settings.String(), r.name(f.Warning), Percent(f.Missed), strings.Join(causes, ", ")})
		}
	}
	return t
}

func (r *Result) name(w *Warning) string {
	name := w.Pair.String()
	if w.Primary {
		name += " primary"
	}
	if len(r.Plan.Script.warnings.uses[w.Key]) > 1 {
		name += " of " + times.FormatTime(w.Began)
	}
	return name
}

// Percent writes a share, and never rounds it to none or all.
func Percent(share float64) string {
	switch {
	case share > 0 && share < 0.0001:
		return "<0.01%"
	case share > 0.9999 && share < 1:
		return ">99.99%"
	}
	return fmt.Sprintf("%.2f%%", 100*share)
}

// FormatDelay writes a delay about as closely as a [Distribution] knows it.
func FormatDelay(d time.Duration) string {
	if d < 100*time.Second {
		return fmt.Sprintf("%.2f s", d.Seconds())
	}
	return times.FormatDuration(d.Round(time.Second))
}

// Conditions says what was simulated.
func (r *Result) Conditions() string {
	p, h := r.Plan, &r.Plan.Hazards
	parts := []string{english.Count(p.UEs, "UE"), english.Count(p.Script.Warnings(), "warning"), fmt.Sprintf("seed %d", p.Seed), fmt.Sprintf("loss %g", h.Loss)}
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
