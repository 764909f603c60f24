package page

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

// The geometry of the time line, in pixels.
const (
	chartWidth = 1000.0
	plotLeft   = 170.0
	plotRight  = 940.0
	rowHeight  = 18.0
)

// painter draws a chart from top to bottom.
type painter struct {
	drawing
	*chart
	y       float64
	spacing float64 // the least between two marks
	tips    bool
	when    func(x int64) string
	used    []symbol
	merged  bool
}

func (p *painter) x(at int64) float64 {
	if p.to == p.from {
		return (plotLeft + plotRight) / 2
	}
	return plotLeft + float64(min(max(at, p.from), p.to)-p.from)/float64(p.to-p.from)*(plotRight-plotLeft)
}

// units converts pixels to the axis.
func (p *painter) units(pixels float64) int64 {
	return int64(pixels / (plotRight - plotLeft) * float64(p.to-p.from))
}

func (c *chart) draw(names []string, a axis) *drawing {
	// Many lanes get fewer marks each, which bounds the size of the page.
	p := painter{chart: c, y: 30, spacing: max(7, 1.5*float64(len(names))), tips: len(names) <= 4, when: a.name}
	p.Width, p.Label = chartWidth, "Time line of broadcasts and of each variant's decisions"
	top := p.y
	p.heading("on the air")
	for i := range c.messages {
		m := &c.messages[i]
		p.row(m.sib.String()+" "+m.pair.String(), &m.track, broadcastMark)
	}
	p.row("other messages", &c.others, broadcastMark)
	for i := range c.lanes {
		p.lane(names[i], &c.lanes[i])
	}
	p.y += 6
	marks := p.Paths
	p.Paths = nil
	p.axis(a, top)
	p.differenceLines(top)
	p.Paths = append(p.Paths, marks...)
	p.y += 52
	p.legend()
	p.Height = p.y + 14
	return &p.drawing
}

func (p *painter) heading(text string) {
	p.y += 6
	p.line("rule", 0, p.y, chartWidth, p.y)
	p.text("heading", 4, p.y+15, clip(text, 140))
	p.y += 22
}

func (p *painter) rowName(name string, total int) float64 {
	middle := p.y + rowHeight/2
	p.text("end", plotLeft-14, middle+4, name)
	p.text("end", chartWidth-4, middle+4, strconv.Itoa(total))
	p.y += rowHeight
	return middle
}

// row draws a track. A run too dense for single marks is a band between two.
func (p *painter) row(name string, t *track, mark symbol) {
	if len(t.runs) == 0 && mark != alertMark {
		return
	}
	y := p.rowName(name, t.total())
	if !slices.Contains(p.used, mark) {
		p.used = append(p.used, mark)
	}
	var all string
	for _, r := range t.merged(p.units(p.spacing)) {
		from, to := p.x(r.from), p.x(r.to)
		shape, tip := mark.at(from, y), mark.name+" at "+p.when(r.from)
		if to-from >= 2 {
			p.merged = true
			p.path("band "+mark.class, box(from, y-2.5, to-from, 5), "")
			shape += mark.at(to, y)
		}
		if r.count > 1 {
			tip = fmt.Sprintf("%s: %d from %s to %s", mark.name, r.count, p.when(r.from), p.when(r.to))
		}
		if count := "×" + strconv.Itoa(r.count); to-from > textWidth(count)+24 {
			p.text("middle halo", (from+to)/2, y+4, count)
		}
		if all += shape; p.tips {
			p.path(mark.class, shape, tip)
		}
	}
	if !p.tips && all != "" {
		p.path(mark.class, all, "")
	}
}

func (p *painter) lane(name string, l *lane) {
	p.heading(name)
	p.states(&l.states)
	for i, row := range laneRows {
		if p.row(row.name, &l.rows[i], row.mark); row.mark == discardMark {
			p.storedPairs(l)
		}
	}
}

func (p *painter) axis(a axis, top float64) {
	p.line("axis", plotLeft, p.y, plotRight, p.y)
	for _, t := range a.ticks {
		x := p.x(t.at)
		p.line("grid", x, top+6, x, p.y+4)
		p.text("middle", x, p.y+17, t.name)
	}
	p.text("middle", (plotLeft+plotRight)/2, p.y+34, a.title)
	p.text("end", chartWidth-4, top+21, "total")
}

// differenceLines numbers each difference as the list below the chart does.
func (p *painter) differenceLines(top float64) {
	number, free := 1, math.Inf(-1)
	for _, r := range p.differences.merged(p.units(10)) {
		from, to, name := p.x(r.from), p.x(r.to), strconv.Itoa(number)
		if r.count > 1 {
			name += "–" + strconv.Itoa(number+r.count-1)
		}
		number += r.count
		if p.line("difference", from, top-4, from, p.y); to-from >= 2 {
			p.line("difference", to, top-4, to, p.y)
			p.path("differences", box(from, top-4, to-from, p.y-top+4), "")
		}
		if half := textWidth(name)/2 + 4; (from+to)/2-half > free {
			p.path("tag", box((from+to)/2-half, top-20, 2*half, 16), "")
			p.text("middle", (from+to)/2, top-8, name)
			free = (from+to)/2 + half
		}
	}
	if number > 1 {
		p.text("end", plotLeft-14, top-8, "differences")
	}
}

func (p *painter) legend() {
	x := 4.0
	entry := func(class string, shape func(x float64) string, name string) {
		width := 0.9*textWidth(name) + 34
		if x+width > chartWidth {
			x, p.y = 4, p.y+rowHeight
		}
		p.path(class, shape(x+10), "")
		p.text("", x+22, p.y+4, name)
		x += width
	}
	p.text("heading", x, p.y+4, "Legend")
	x += 60
	for _, mark := range p.used {
		entry(mark.class, func(x float64) string { return mark.at(x, p.y) }, mark.name)
	}
	if slices.ContainsFunc(p.lanes, func(l lane) bool { return len(l.bars) > 0 }) {
		entry("bar", func(x float64) string { return box(x-9, p.y-6, 18, 12) }, "lifetime of a stored pair")
	}
	if p.merged {
		entry("band broadcast", func(x float64) string { return box(x-9, p.y-2.5, 18, 5) }, "repeats, merged")
	}
	if len(p.differences.runs) > 0 {
		entry("difference", func(x float64) string { return fmt.Sprintf("M%g %gv16", x, p.y-8) }, "the variants differ")
	}
}
