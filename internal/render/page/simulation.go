package page

import (
	"io"
	"strconv"

	"github.com/pwsue/pwsue/internal/lab/simulate"
	"github.com/pwsue/pwsue/internal/text/safe"
)

// WriteSimulation writes a simulation's figures as a table and as plots.
func WriteSimulation(w io.Writer, file string, r *simulate.Result) error {
	doc := document{
		Title: "Simulated reception", Subject: safe.Escape(file), Table: table{Head: []string{"settings"}},
		Notes: []string{r.Conditions() + " Brackets and whiskers are 95% confidence intervals. All variants hear the same PDUs."},
	}
	for i := range r.Variants {
		doc.Table.Rows = append(doc.Table.Rows, []string{r.Variants[i].Settings.String()})
	}
	for _, m := range simulate.Metrics {
		doc.Table.Head = append(doc.Table.Head, m.Name)
		for i := range r.Variants {
			doc.Table.Rows[i] = append(doc.Table.Rows[i], m.Format(&r.Variants[i]))
		}
		doc.Figures = append(doc.Figures, figure{Heading: m.Name + ": " + m.Meaning, Drawing: plot(&m, r.Variants)})
	}
	return doc.write(w)
}

// plot draws a bar from zero for each variant, with its interval as a whisker.
func plot(m *simulate.Metric, variants []simulate.Measures) *drawing {
	const right, pitch = 810.0, 26.0
	left, highest := 0.0, 0.0
	for i := range variants {
		left = max(left, textWidth(clip(variants[i].Settings.String(), 70))+20)
		if e := m.Of(&variants[i]); e != nil {
			highest = max(highest, e.High*m.Scale)
		}
	}
	if highest == 0 {
		highest = 1
	}
	step := roundStep(highest / 6)
	steps := int(highest/step) + 1
	x := func(v float64) float64 { return left + v/(step*float64(steps))*(right-left) }
	bottom := 4 + pitch*float64(len(variants))
	d := &drawing{Width: chartWidth, Height: bottom + 24, Label: m.Meaning}
	for n := range steps + 1 {
		v := float64(n) * step
		d.line("grid", x(v), 0, x(v), bottom+4)
		d.text("middle", x(v), bottom+17, strconv.FormatFloat(v, 'f', -1, 32)+m.Unit)
	}
	d.line("axis", left, bottom, right, bottom)
	for i := range variants {
		y := 2 + pitch*(float64(i)+0.5)
		d.text("end", left-10, y+4, clip(variants[i].Settings.String(), 70))
		d.text("", right+14, y+4, m.Format(&variants[i]))
		if e := m.Of(&variants[i]); e != nil {
			low, high := x(e.Low*m.Scale), x(e.High*m.Scale)
			d.path("bar", box(left, y-8, x(e.Value*m.Scale)-left, 16), "")
			d.line("whisker", low, y, high, y)
			d.path("whisker", broadcastMark.at(low, y)+broadcastMark.at(high, y), "")
		}
	}
	return d
}
