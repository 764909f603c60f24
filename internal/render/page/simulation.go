package page

import (
	_ "embed"
	"html/template"
	"io"
	"strconv"
	"sync"

	"github.com/pwsue/pwsue/internal/lab/simulate"
	"github.com/pwsue/pwsue/internal/text/safe"
)

//go:embed simulation.html
var simulationHTML string

var simulationTemplate = sync.OnceValue(func() *template.Template {
	t := template.Must(template.New("simulation").Parse(simulationHTML))
	return template.Must(t.ParseFS(files, "drawing.html", "drawing.css", "page.css"))
})

// simulationPage is what the template shows.
type simulationPage struct {
	*simulate.Result
	Subject string
	Plots   []figure
}

// WriteSimulation writes a simulation's figures as tables and as plots.
func WriteSimulation(w io.Writer, file string, r *simulate.Result) error {
	doc := simulationPage{Result: r, Subject: safe.Escape(file), Plots: delayFigures(r.Variants)}
	for _, m := range simulate.Metrics {
		doc.Plots = append(doc.Plots, figure{Heading: m.Name + ": " + m.Meaning, Drawing: plot(&m, r.Variants)})
	}
	return simulationTemplate().Execute(w, doc)
}

// variantName is a variant's label, and nameWidth the room that the longest needs.
func variantName(m *simulate.Measures) string { return clip(m.Settings.String(), 70) }

func nameWidth(variants []simulate.Measures) (width float64) {
	for i := range variants {
		width = max(width, textWidth(variantName(&variants[i]))+20)
	}
	return width
}

// plot draws a bar from zero for each variant, with its interval as a whisker.
func plot(m *simulate.Metric, variants []simulate.Measures) *drawing {
	const right, pitch = 780.0, 26.0
	left, highest := nameWidth(variants), 0.0
	for i := range variants {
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
		d.text("end", left-10, y+4, variantName(&variants[i]))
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
