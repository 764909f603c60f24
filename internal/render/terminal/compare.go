package terminal

import (
	"fmt"
	"io"
	"text/tabwriter"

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
	table := tabwriter.NewWriter(t.Out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "variant\tforwarded\talerts\tdiscarded\tsuppressed")
	for _, v := range c.Variants {
		k := &v.Done.Kinds
		fmt.Fprintf(table, "%s\t%9d\t%6d\t%9d\t%10d\n", v.Settings, k[event.Forward], k[event.Alert], k[event.Discard], k[event.Suppress])
	}
	if c.Differences == 0 {
		fmt.Fprintln(table, "\nThe variants forward and alert alike on every input. pwsue diverge looks for one on which they differ.")
	} else {
		fmt.Fprintf(table, "\nThey part on %s:\n", english.Count(c.Differences, "input"))
	}
	for _, d := range t.kept {
		if !t.NameFiles {
			d.Place.File = ""
		}
		fmt.Fprintf(table, "\n%s  %s  (%s)\n", times.FormatTime(d.Time), d.Subject, safe.Escape(d.Place.Of(d.At)))
		for i, side := range d.Sides {
			fmt.Fprintf(table, "  %s\t%s.\n", c.Variants[i].Settings, side.Why)
		}
	}
	if more := c.Differences - len(t.kept); more > 0 {
		fmt.Fprintf(table, "\n... and %d more; --json lists them all.\n", more)
	}
	return table.Flush()
}
