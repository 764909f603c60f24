package cli

import (
	"cmp"
	"slices"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/compare"
	"github.com/pwsue/pwsue/internal/lab/diagnose"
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
		Example: "  pwsue compare lab.pcap\n" +
			"  pwsue compare --vary profile=draft,published --vary window=1h,24h --html out.html lab.pcap",
		Args: needsFiles(0),
	}
	variants := addVary(cmd)
	asJSON := cmd.Flags().Bool("json", false, "print one JSON object")
	pictures := a.addDrawings(cmd)
	r, given := a.newReader(cmd, "per"), addSettings(cmd)
	cmd.RunE = func(_ *cobra.Command, files []string) error {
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
		if err := a.read(r, files, c.play); err != nil {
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
	seen    diagnose.Seen
}

func (c *comparer) play(rec *read.Record) error {
	if rec.Message != nil {
		c.seen.Add(rec.Message)
	}
	d, err := c.Play(rec, c.reader.Place)
	if c.page != nil && err == nil {
		c.page.Input(rec)
		for lane, v := range c.Variants {
			c.page.Events(lane, v.Events)
		}
		if d != nil {
			c.page.Difference(d)
		}
	}
	if d == nil {
		return err
	}
	return c.printer.Difference(d)
}

// report writes the drawings before the text, which a closed pipe may cut short.
func (c *comparer) report(a *app, pictures *drawings, files []string, given settings.Values) error {
	if err := c.Finish(); err != nil {
		return err
	}
	read, causes := c.notes()
	notes := append([]string{read}, causes...)
	if len(given) > 0 {
		notes = append(notes, "Every variant has "+given.String()+".")
	}
	err := cmp.Or(pictures.write(c.page, files, notes), c.printer.Finish(c.Comparison))
	for _, cause := range causes {
		a.say(cause)
	}
	return err
}

// notes returns what was read, and then why the variant with the most alerts had none, if so.
func (c *comparer) notes() (read string, causes []string) {
	most := slices.MaxFunc(c.Variants, func(a, b *compare.Variant) int { return a.Done.Kinds[event.Alert] - b.Done.Kinds[event.Alert] })
	t := diagnose.Tally{Read: &c.reader.Stats, Seen: c.seen, Done: most.Done}
	return t.WhatWasRead(), t.Causes()
}
