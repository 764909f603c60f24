// Package terminal prints results for a person.
package terminal

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/internal/text/times"
)

// gutter stands before each line of a broadcast's text, so that none can pass for ours.
const gutter = "  | "

// WriteAlert writes an alert for a person. Where says its line or frame.
func WriteAlert(w io.Writer, e *event.Event, where string) {
	fmt.Fprintf(w, "%s  %s  %s  (%s %s, %s)\n", times.FormatTime(e.Time), describe.NetworkName(e.Cell.Network), e.Category(), e.SIB, e.Pair, where)
	for _, text := range describe.Shown(e) {
		fmt.Fprintln(w, gutter+text)
	}
	if parts := describe.Area(&e.Contents.Area); len(parts) > 0 {
		fmt.Fprintf(w, "  %s\n", strings.Join(parts, "; "))
	}
}

// line returns an event as one line, in columns that align with those of others.
func line(e *event.Event) string {
	pair, why := "", describe.Why(e)
	if describe.HasPair(e) {
		pair = e.Pair.String()
	}
	if e.Kind == event.Alert {
		why = fmt.Sprintf("%s on %s: %s", e.Category(), describe.NetworkName(e.Cell.Network), strings.Join(describe.Shown(e), `\n`))
	}
	if e.Clause != "" {
		why += "  [" + string(e.Clause) + "]"
	}
	return columns(e, strconv.Itoa(e.At), times.FormatTime(e.Time), e.Layer.String(), e.SIB.String(), pair, describe.Label(e), why)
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

// Explanation prints decisions, a line each, under a heading.
type Explanation struct {
	Out    io.Writer
	headed bool
}

// Write prints the next step.
func (x *Explanation) Write(s *describe.Step) {
	if s.Repeats > 0 {
		fmt.Fprintf(x.Out, "%6s  %s of the above, up to %s (at %d): %s\n", "...", english.Count(s.Repeats, "repeat"),
			times.FormatTime(s.Time), s.At, strings.Join(s.Folded, ", "))
		return
	}
	if !x.headed {
		x.headed = true
		fmt.Fprintln(x.Out, heading(&s.Event))
	}
	fmt.Fprintln(x.Out, line(&s.Event))
}
