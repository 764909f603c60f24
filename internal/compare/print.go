package compare

import (
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/report"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/internal/values"
)

// Printer writes a comparison. It is told of each difference, then of the end.
type Printer interface {
	Difference(d *Difference) error
	Finish(c *Comparison) error
}

// Text prints for a person: the table first, so it keeps the differences until the end.
type Text struct {
	Out       io.Writer
	NameFiles bool
	kept      []*Difference
}

// Difference implements Printer.
func (t *Text) Difference(d *Difference) error {
	const most = 1000
	if len(t.kept) < most {
		t.kept = append(t.kept, d)
	}
	return nil
}

// Finish implements Printer.
func (t *Text) Finish(c *Comparison) error {
	table := tabwriter.NewWriter(t.Out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "variant\tforwarded\talerts\tdiscarded\tsuppressed")
	for _, v := range c.Variants {
		k := &v.Done.Kinds
		fmt.Fprintf(table, "%s\t%9d\t%6d\t%9d\t%10d\n", v.Settings, k[event.Forward], k[event.Alert], k[event.Discard], k[event.Suppress])
	}
	if c.Differences == 0 {
		fmt.Fprintln(table, "\nThe variants forward and alert alike on every input. pwsue diverge looks for one on which they differ.")
	} else {
		fmt.Fprintf(table, "\nThey part on %s:\n", values.Count(c.Differences, "input"))
	}
	for _, d := range t.kept {
		if !t.NameFiles {
			d.Place.File = ""
		}
		fmt.Fprintf(table, "\n%s  %s  (%s)\n", values.FormatTime(d.Time), d.Subject, values.Escape(d.Place.Of(d.At)))
		for i, side := range d.Sides {
			fmt.Fprintf(table, "  %s\t%s.\n", c.Variants[i].Settings, side.Why)
		}
	}
	if more := c.Differences - len(t.kept); more > 0 {
		fmt.Fprintf(table, "\n... and %d more; --json lists them all.\n", more)
	}
	return table.Flush()
}

// JSON prints one object. It writes the differences as they come, so that their
// number costs no memory.
type JSON struct {
	Out       io.Writer
	NameFiles bool
	begun     bool
}

type differenceJSON struct {
	At      int    `json:"at"`
	File    string `json:"file,omitempty"`
	Time    string `json:"time"`
	Subject string `json:"subject"`
	Sides   []Side `json:"variants"`
}

type variantJSON struct {
	Settings   settings.Values `json:"settings"`
	Forwarded  int             `json:"forwarded"`
	Alerts     int             `json:"alerts"`
	Discarded  int             `json:"discarded"`
	Suppressed int             `json:"suppressed"`
}

const jsonOpening = `{"differences":[`

// Difference implements Printer.
func (j *JSON) Difference(d *Difference) error {
	item := differenceJSON{At: d.At, Time: report.Timestamp(d.Time), Subject: d.Subject, Sides: d.Sides}
	if j.NameFiles {
		item.File = d.Place.File
	}
	encoded, err := report.Marshal(item)
	if err != nil {
		return err
	}
	lead := ","
	if !j.begun {
		lead, j.begun = jsonOpening, true
	}
	_, err = fmt.Fprintf(j.Out, "%s%s", lead, encoded)
	return err
}

// Finish implements Printer.
func (j *JSON) Finish(c *Comparison) error {
	var variants []variantJSON
	for _, v := range c.Variants {
		k := &v.Done.Kinds
		variants = append(variants, variantJSON{v.Settings, k[event.Forward], k[event.Alert], k[event.Discard], k[event.Suppress]})
	}
	encoded, err := report.Marshal(variants)
	if err != nil {
		return err
	}
	if !j.begun {
		fmt.Fprint(j.Out, jsonOpening)
	}
	_, err = fmt.Fprintf(j.Out, `],"variants":%s}`+"\n", encoded)
	return err
}
