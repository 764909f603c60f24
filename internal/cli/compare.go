package cli

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/compare"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/render/jsonl"
	"github.com/pwsue/pwsue/internal/render/page"
	"github.com/pwsue/pwsue/internal/render/terminal"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/internal/text/english"
)

func (a *app) compareCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compare FILE...",
		Short: "Run UEs with different rules side by side",
		Long:  "Feed the files to a UE for each variant, and show the inputs on which they forward or alert differently.",
		Example: "  pwsue compare lab.pcap\n" +
			"  pwsue compare --vary profile=published,android lab.pcap\n" +
			"  pwsue compare --vary scope --vary window=1h,24h --html out.html lab.pcap",
		Args: needsFiles(0),
	}
	variants := addVary(cmd)
	asJSON := cmd.Flags().Bool("json", false, "print one JSON object")
	pictures := a.addDrawings(cmd)
	r, given := a.newReader(cmd, "per"), addSettings(cmd)
	cmd.RunE = func(cmd *cobra.Command, files []string) error {
		varied, err := variants()
		if err != nil {
			return err
		}
		c := comparer{
			Comparison: compare.New(given, varied), reader: r, page: pictures.recorder(english.Names(varied)...),
			printer: &terminal.Comparison{Out: a.out, NameFiles: len(files) > 1},
		}
		if *asJSON {
			c.printer = &jsonl.Comparison{Out: a.out, NameFiles: len(files) > 1}
		}
		r.Stop, r.Each = a.untilInterrupt(cmd).Done(), func(rec *read.Record) error {
			err := c.play(rec)
			if rec.Note != nil {
				a.sayEvent(r.Place, rec.Note)
			}
			for i := range c.Variants[0].Events { // every variant refuses the same statements
				if e := &c.Variants[0].Events[i]; e.Kind == event.Error {
					a.sayEvent(r.Place, e)
				}
			}
			return err
		}
		if err := a.finishReading(r, r.Files(files)); err != nil {
			return err
		}
		return c.report(a, pictures, files, given)
	}
	return cmd
}

// comparisonPrinter writes a comparison. It is told of each difference, then of the end.
type comparisonPrinter interface {
	Difference(d *compare.Difference) error
	Finish(c *compare.Comparison) error
}

// comparer runs a comparison over a reader's records. It serves compare and demo.
type comparer struct {
	*compare.Comparison
	reader  *read.Reader
	printer comparisonPrinter
	page    *page.Recorder
}

func (c *comparer) play(rec *read.Record) error {
	if c.Each == nil {
		c.Each = c.record
	}
	return c.Take(rec, c.reader.Place)
}

func (c *comparer) record(rec *read.Record, d *compare.Difference) error {
	if c.page != nil && rec.Note == nil {
		c.page.Input(rec)
		for lane, v := range c.Variants {
			c.page.Events(lane, v.Events)
		}
		if d != nil {
			c.page.Difference(d)
		}
	}
	if d == nil {
		return nil
	}
	return c.printer.Difference(d)
}

// report writes the drawings before the text, which a closed pipe may cut short.
func (c *comparer) report(a *app, pictures *drawings, files []string, given settings.Values) error {
	if err := c.Finish(); err != nil {
		return err
	}
	read, causes := c.Notes(&c.reader.Stats)
	notes := append([]string{read}, causes...)
	if len(given) > 0 {
		notes = append(notes, "Every variant has "+given.String()+".")
	}
	for _, v := range c.Variants {
		a.faults = a.faults || v.Done.Kinds[event.Error] > 0
	}
	err := cmp.Or(pictures.write(c.page, files, notes), c.printer.Finish(c.Comparison))
	for _, cause := range causes {
		a.say(cause)
	}
	return err
}
