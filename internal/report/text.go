package report

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/values"
)

// gutter stands before each line of a broadcast's text, so that none can pass for ours.
const gutter = "  | "

// WriteAlert writes an alert for a person. Where says its line or frame.
func WriteAlert(w io.Writer, e *event.Event, where string) {
	fmt.Fprintf(w, "%s  %s  %s  (%s %s, %s)\n", values.FormatTime(e.Time), NetworkName(e.Cell.Network), e.Category(), e.SIB, e.Pair, where)
	for _, text := range Shown(e) {
		fmt.Fprintln(w, gutter+text)
	}
	if parts := DescribeArea(&e.Contents.Area); len(parts) > 0 {
		fmt.Fprintf(w, "  %s\n", strings.Join(parts, "; "))
	}
}

// DescribeArea words the first shapes of an area, and its other tuples.
func DescribeArea(a *cbs.Area) (parts []string) {
	const most = 3
	for _, s := range a.Shapes[:min(len(a.Shapes), most)] {
		if at := fmt.Sprintf("%.3f,%.3f", s.Points[0].Lat, s.Points[0].Lon); s.IsCircle() {
			parts = append(parts, fmt.Sprintf("circle of %.4g km round %s", s.Radius/1000, at))
		} else {
			parts = append(parts, fmt.Sprintf("polygon of %d points from %s", len(s.Points), at))
		}
	}
	if more := len(a.Shapes) - most; more > 0 {
		parts = append(parts, values.Count(more, "more shape"))
	}
	t := newTuples(a)
	if t.MaxWait != nil {
		parts = append(parts, fmt.Sprintf("wait up to %gs for a position", *t.MaxWait))
	}
	if t.Expires != "" {
		parts = append(parts, "expires "+t.Expires)
	}
	if t.ContentID != nil {
		parts = append(parts, "content identifier "+t.ContentID.String())
	}
	return parts
}

// line returns an event as one line, in columns that align with those of others.
func line(e *event.Event) string {
	pair, why := "", Why(e)
	if hasPair(e) {
		pair = e.Pair.String()
	}
	if e.Kind == event.Alert {
		why = fmt.Sprintf("%s on %s: %s", e.Category(), NetworkName(e.Cell.Network), strings.Join(Shown(e), `\n`))
	}
	if e.Clause != "" {
		why += "  [" + string(e.Clause) + "]"
	}
	return columns(e, strconv.Itoa(e.At), values.FormatTime(e.Time), e.Layer.String(), e.SIB.String(), pair, Label(e), why)
}

// heading returns the names of the columns, for an explanation that begins with e.
func heading(e *event.Event) string {
	return columns(e, "at", "time", "layer", "sib", "id/serial", "decision", "why  [rule]")
}

func columns(e *event.Event, at, stamp, layer, sib, pair, label, why string) string {
	timeWidth := len("2026-03-11 05:46:00.000")
	if e.Time.Year() == 1970 {
		timeWidth = len("1d 05:46:00.000")
	}
	return fmt.Sprintf("%6s  %-*s  %-5s  %-9s  %-12s  %-24s  %s", at, timeWidth, stamp, layer, sib, pair, label, why)
}
