package page

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"time"

	"github.com/pwsue/pwsue/internal/lab/simulate"
	"github.com/pwsue/pwsue/internal/text/times"
)

// delayFigures draws primaries apart from other warnings, as only they have a limit.
func delayFigures(variants []simulate.Measures) (figures []figure) {
	var primaries, others []simulate.Distribution
	for i := range variants {
		primaries, others = append(primaries, variants[i].PrimaryDelays), append(others, variants[i].OtherDelays)
	}
	const caption = "Each column is the share of a variant's first alerts that came with that delay, to one scale. Missed warnings are not in it."
	if d := delayPlot(variants, primaries, simulate.PrimaryLimit); d != nil {
		figures = append(figures, figure{Heading: "Delay of primary notifications", Drawing: d,
			Caption: caption + " The 4 s of TS 22.268 count from a warning's arrival at the operator, so the radio has only a share of them."})
	}
	if d := delayPlot(variants, others, 0); d != nil {
		figures = append(figures, figure{Heading: "Delay of warnings with text", Drawing: d, Caption: caption})
	}
	return figures
}

// delayScale cuts delays into columns. It is logarithmic if a few are far longer than the rest.
type delayScale struct {
	columns int
	width   time.Duration // of a column; zero if it is logarithmic
	ticks   []time.Duration
}

// A logarithmic scale has the limit for a primary at the edge of a column.
const (
	shortestDelay      = simulate.PrimaryLimit / 256
	columnsPerDoubling = 4
)

func newDelayScale(longest time.Duration) (s delayScale) {
	if longest <= 80*time.Second {
		step := time.Duration(roundStep(max(longest.Seconds(), 0.1)/8) * float64(time.Second)).Round(time.Millisecond)
		for t := time.Duration(0); t < longest+step || t <= step; t += step {
			s.ticks = append(s.ticks, t)
		}
		s.width, s.columns = step/10, 10*(len(s.ticks)-1)
		return s
	}
	s.columns = int(math.Ceil(s.place(longest)))
	const day = 24 * time.Hour
	for _, t := range []time.Duration{time.Second / 10, time.Second, 10 * time.Second, time.Minute, 10 * time.Minute, time.Hour, 6 * time.Hour, 2 * day, 30 * day, 365 * day} {
		if t <= longest {
			s.ticks = append(s.ticks, t)
		}
	}
	return s
}

// place returns how many columns lie before a delay.
func (s *delayScale) place(d time.Duration) float64 {
	if s.width > 0 {
		return float64(d) / float64(s.width)
	}
	return columnsPerDoubling * math.Log2(max(1, float64(d)/float64(shortestDelay)))
}

func (s *delayScale) shares(d simulate.Distribution) []float64 {
	shares, all := make([]float64, s.columns), float64(d.Count())
	for _, b := range d {
		shares[min(max(int(math.Ceil(s.place(b.Longest))), 1), s.columns)-1] += float64(b.Count) / all
	}
	return shares
}

func (s *delayScale) name(tick time.Duration) string {
	if tick < time.Minute {
		return strconv.FormatFloat(tick.Seconds(), 'f', -1, 32) + " s"
	}
	return times.FormatDuration(tick)
}

// delayPlot draws a histogram for each variant, and a line at any limit. It is nil if none alerted.
func delayPlot(variants []simulate.Measures, delays []simulate.Distribution, limit time.Duration) *drawing {
	if !slices.ContainsFunc(delays, func(d simulate.Distribution) bool { return len(d) > 0 }) {
		return nil
	}
	longest := limit + limit/8
	for _, d := range delays {
		longest = max(longest, d.Percentile(100))
	}
	scale := newDelayScale(longest)
	const top, right, pitch = 20.0, 820.0, 84.0
	left, bottom := nameWidth(variants), top+pitch*float64(len(variants))
	x := func(place float64) float64 { return left + place/float64(scale.columns)*(right-left) }
	d := &drawing{Width: chartWidth, Height: bottom + 24, Label: "distribution of the delay from first broadcast to first alert"}
	for _, t := range scale.ticks {
		d.line("grid", x(scale.place(t)), top, x(scale.place(t)), bottom+4)
		d.text("middle", x(scale.place(t)), bottom+17, scale.name(t))
	}
	highest := 0.0
	for _, delay := range delays {
		highest = max(highest, slices.Max(scale.shares(delay)))
	}
	for i, delay := range delays {
		base := top + pitch*float64(i+1)
		for n, share := range scale.shares(delay) {
			class := "column"
			if limit > 0 && float64(n) >= scale.place(limit) {
				class = "column late"
			}
			if height := max(1.5, share/highest*(pitch-10)); share > 0 {
				d.path(class, box(x(float64(n)), base-height, x(1)-left-0.7, height), fmt.Sprintf("%.2f%%", 100*share))
			}
		}
		d.line("axis", left, base, right, base)
		d.text("end", left-10, base-pitch/2+4, variantName(&variants[i]))
		for n, note := range delayNotes(delay, limit) {
			d.text("", right+14, base-pitch/2-10+15*float64(n), note)
		}
	}
	if limit > 0 {
		d.line("limit", x(scale.place(limit)), top-4, x(scale.place(limit)), bottom)
		d.text("limit", x(scale.place(limit)), top-8, "4 s limit")
	}
	return d
}

func delayNotes(d simulate.Distribution, limit time.Duration) []string {
	if len(d) == 0 {
		return []string{"no alert"}
	}
	notes := []string{"median " + simulate.FormatDelay(d.Percentile(50)), "99% within " + simulate.FormatDelay(d.Percentile(99))}
	if limit > 0 {
		notes = append(notes, simulate.Percent(d.Late())+" over 4 s")
	}
	return notes
}
