package terminal

import (
	"fmt"
	"io"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/compare"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/internal/text/safe"
	"github.com/pwsue/pwsue/internal/text/times"
)

// Comparison prints for a person: the table first, so it keeps the differences until the end.
type Comparison struct {
	Out       io.Writer
	NameFiles bool
	kept      []*compare.Difference
}

// Difference takes the next difference.
func (t *Comparison) Difference(d *compare.Difference) error {
	const most = 1000
	if len(t.kept) < most {
		t.kept = append(t.kept, d)
	}
	return nil
}

// Finish prints it all.
func (t *Comparison) Finish(c *compare.Comparison) error {
	s := For(t.Out)
	var rows [][]string
	for _, v := range c.Variants {
		k := &v.Done.Kinds
		rows = append(rows, []string{safe.Escape(v.Settings.String()), fmt.Sprintf("%9d", k[event.Forward]),
			fmt.Sprintf("%6d", k[event.Alert]), fmt.Sprintf("%9d", k[event.Discard]), fmt.Sprintf("%10d", k[event.Suppress])})
	}
	s.Table("", []string{"variant", "forwarded", "alerts", "discarded", "suppressed"}, rows)
	fmt.Fprintln(s)
	if c.Differences == 0 {
		s.Line("The variants forward and alert alike on all that was read. pwsue diverge looks for an input on which they differ.")
	} else {
		s.Line("They part on " + english.Count(c.Differences, "input") + ":")
	}
	for _, d := range t.kept {
		t.writeDifference(s, c, d)
	}
	if more := c.Differences - len(t.kept); more > 0 {
		fmt.Fprintf(s, "\n... and %d more; --json lists them all.\n", more)
	}
	return nil
}

func (t *Comparison) writeDifference(s Screen, c *compare.Comparison, d *compare.Difference) {
	place := d.Place
	if !t.NameFiles {
		place.File = ""
	}
	fmt.Fprintln(s)
	s.Wrap("", "    ", fmt.Sprintf("%s  %s  %s", times.FormatTime(d.Time), s.Paint(Strong, d.Subject), s.whole("("+safe.Escape(place.Of(d.At))+")")))
	var rows [][]string
	for i, side := range d.Sides {
		tone := Plain
		if side.Alerted {
			tone = Alarm
		} else if !side.Forwarded {
			tone = Faint
		}
		rows = append(rows, []string{safe.Escape(c.Variants[i].Settings.String()), s.Paint(tone, side.Why+".")})
	}
	s.Table("  ", nil, rows)
}
