// Package terminal prints results for a person.
package terminal

import (
	"cmp"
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
	s := For(w)
	s.Wrap("", "    ", fmt.Sprintf("%s  %s  %s  %s", times.FormatTime(e.Time), describe.NetworkName(e.Cell.Network),
		s.Paint(Alarm, describe.Category(e)), s.whole("("+describe.Subject(e)+", "+where+")")))
	for _, text := range describe.Shown(e) {
		bar := s.Paint(Alarm, gutter)
		s.Wrap(bar, bar, text)
	}
	if parts := describe.Area(&e.Contents.Area); len(parts) > 0 {
		s.Item("  ", strings.Join(parts, "; "))
	}
}

func toneOf(kind event.Kind) Tone {
	switch kind {
	case event.Alert:
		return Alarm
	case event.Discard, event.Suppress:
		return Faint
	case event.Drop, event.Incomplete, event.Hold, event.Lapse, event.Notice:
		return Doubt
	case event.Error:
		return Bad
	case event.Forward:
		return Good
	}
	return Plain
}

// Explanation prints decisions: a line each under a heading, or where the screen is
// too narrow for that, each with its reason beneath it.
type Explanation struct {
	Out    io.Writer
	Unit   describe.Unit
	headed describe.Unit
}

// wide is the narrowest screen that has room for a reason beside the columns.
const wide = 140

// Write prints the next step.
func (x *Explanation) Write(step *describe.Step) {
	s, e, unit := For(x.Out), &step.Event, cmp.Or(x.Unit, "line")
	isNarrow := s.Width > 0 && s.Width < wide
	if step.Repeats > 0 {
		lead := "   ...  "
		if isNarrow {
			lead = "... "
		}
		s.Item(lead, s.Paint(Faint, fmt.Sprintf("%s of the above, up to %s (%s): %s",
			english.Count(step.Repeats, "repeat"), times.FormatTime(e.Time), s.whole(unit.Of(e.At)), strings.Join(step.Folded, ", "))))
		return
	}
	label := s.Paint(toneOf(e.Kind), describe.Label(e))
	if isNarrow {
		head := []string{unit.Of(e.At), times.FormatTime(e.Time), label, s.whole(describe.Subject(e))}
		s.Wrap("", "        ", strings.TrimSpace(strings.Join(head, gap)))
		s.Item("    ", why(s, e, unit))
		return
	}
	if x.headed != unit {
		x.headed = unit
		fmt.Fprintln(s, s.Paint(Strong, columns(e, string(unit), "time", "layer", "sib", "id/serial", "decision")+"why  [rule]"))
	}
	sib, pair := "", ""
	if !e.SIB.IsZero() {
		sib = e.SIB.String()
	}
	if describe.HasPair(e) {
		pair = e.Pair.String()
	}
	s.Item(columns(e, strconv.Itoa(e.At), times.FormatTime(e.Time), e.Layer.String(), sib, pair, label), why(s, e, unit))
}

func why(s Screen, e *event.Event, unit describe.Unit) string {
	text := unit.Why(e)
	if e.Kind == event.Alert {
		text = fmt.Sprintf("%s on %s: %s", describe.Category(e), describe.NetworkName(e.Cell.Network), strings.Join(describe.Shown(e), `\n`))
	} else if toneOf(e.Kind) == Faint {
		text = s.Paint(Faint, text)
	}
	if e.Clause != "" {
		text += gap + s.Paint(Faint, s.whole("["+string(e.Clause)+"]"))
	}
	return text
}

func columns(e *event.Event, at, stamp, layer, sib, pair, label string) string {
	timeWidth := len("2026-03-11 05:46:00.000")
	if e.Time.Year() == 1970 {
		timeWidth = len("1d 05:46:00.000")
	}
	return fmt.Sprintf("%6s  %-*s  %-5s  %-9s  %-12s  %s  ", at, timeWidth, stamp, layer, sib, pair, Pad(label, 24))
}
