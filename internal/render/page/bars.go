package page

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pwsue/pwsue/internal/text/english"
)

const maxBarRows = 10

// storedPairs draws each store, which is one SIB's on one network, in rows of its own.
func (p *painter) storedPairs(l *lane) {
	if l.closeAll(p.to, 0); len(l.bars) == 0 {
		return
	}
	rows := p.packBars(l.bars)
	if rows == nil {
		y := p.rowName("stored pairs", l.stored.total())
		var stores []string
		for _, b := range l.bars {
			stores = append(stores, b.store())
		}
		slices.Sort(stores)
		of := clip(strings.Join(slices.Compact(stores), ", "), 100)
		for _, r := range l.stored.merged(p.units(p.spacing)) {
			name := english.Count(r.count, "pair") + ", merged"
			p.bar("bar", r, y, name+": "+of, name+": "+of, name)
		}
		return
	}
	for _, row := range rows {
		y := p.rowName(clip("stored: "+row[0].store(), 26), len(row))
		for _, b := range row {
			tip := fmt.Sprintf("%s, stored from %s to %s (%s)", b.barKey, p.when(b.from), p.when(b.to), cmp.Or(b.end.String(), "end of input"))
			if p.bar("bar", run{b.from, b.to, 1}, y, tip, b.String(), b.pair.String()); b.end == 0 {
				p.path("open", fmt.Sprintf("M%g %gl6 6l-6 6", plotRight+2, y-6), "")
			}
		}
	}
}

// packBars puts the bars in rows so that none overlap, or returns nil if they are too many.
func (p *painter) packBars(bars []bar) (rows [][]bar) {
	if len(bars) > maxBars || len(bars) > maxBars/4 && !p.tips {
		return nil
	}
	slices.SortStableFunc(bars, func(a, b bar) int { return cmp.Or(cmp.Compare(a.store(), b.store()), cmp.Compare(a.from, b.from)) })
	for _, b := range bars {
		n := slices.IndexFunc(rows, func(row []bar) bool { return row[0].store() == b.store() && row[len(row)-1].to <= b.from })
		if n < 0 {
			n, rows = len(rows), append(rows, nil)
		}
		rows[n] = append(rows[n], b)
	}
	if len(rows) > maxBarRows {
		return nil
	}
	return rows
}

// bar draws a stretch of time, with the first of the names that fits in it.
func (p *painter) bar(class string, r run, y float64, tip string, names ...string) {
	left, width := p.x(r.from), max(p.x(r.to)-p.x(r.from), 1.5)
	if !p.tips {
		tip = ""
	}
	p.path(class, box(left, y-6.5, width, 13), tip)
	if i := slices.IndexFunc(names, func(name string) bool { return width > textWidth(name)+6 }); i >= 0 {
		p.text("small", left+5, y+3.5, names[i])
	}
}
