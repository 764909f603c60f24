package cli

import (
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/compare"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/render/jsonl"
	"github.com/pwsue/pwsue/internal/render/terminal"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/vectors"
)

func (a *app) demoCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "demo",
		Short:   "Replay a built-in hex trace, and compare the two validity policies on it",
		Example: "  pwsue demo\n  pwsue demo --explain\n  pwsue demo --trace > demo.txt",
		Args:    cobra.NoArgs,
	}
	p := &replayer{app: a, reader: new(read.Reader)}
	traceOnly := cmd.Flags().Bool("trace", false, "print the trace itself, to try other commands on")
	cmd.Flags().BoolVar(&p.explain, "explain", false, "print every decision, with its reason and clause")
	cmd.Flags().BoolVar(&p.json, "json", false, "print the replay's events and then the comparison as JSON")
	cmd.RunE = func(*cobra.Command, []string) error {
		if *traceOnly {
			_, err := a.out.WriteString(vectors.Demo)
			return err
		}
		return p.demo()
	}
	return cmd
}

func (p *replayer) demo() error {
	tell := func(text string) {
		for line := range strings.SplitSeq(text, "\n") {
			if !p.json {
				terminal.For(p.out).Line(line)
			}
		}
	}
	tell("A Japanese cell sends one earthquake warning for 7 hours, and pages every 10 minutes.\n" +
		"A phone reads it after each paging, stores its pair (identifier, serial number) for 3 hours, and shows:\n")
	if err := p.begin(); err != nil {
		return err
	}
	if err := p.reader.Stream("demo", strings.NewReader(vectors.Demo)); err != nil {
		return err
	}
	if err := p.finish(); err != nil {
		return err
	}

	tell("\nDo the 3 hours run from when the pair was last stored, or last received?\n")
	variants, err := settings.Variants(nil)
	if err != nil {
		return err
	}
	c := comparer{Comparison: compare.New(nil, variants), reader: new(read.Reader), printer: &terminal.Comparison{Out: p.out}}
	if c.reader.Each = c.play; p.json {
		c.printer = &jsonl.Comparison{Out: p.out}
	}
	if err := c.reader.Stream("demo", strings.NewReader(vectors.Demo)); err != nil {
		return err
	}
	if err := c.report(p.app, new(drawings), nil, nil); err != nil {
		return err
	}
	if !p.json {
		tell("\nThat is so only while the cell pages again within the 3 hours. The alerts of the same broadcast:\n")
		if err := p.byPaging(variants); err != nil {
			return err
		}
	}
	tell("\nNext: pwsue demo --trace > demo.txt, then pwsue replay --explain demo.txt")
	return nil
}

// byPaging prints each variant's alerts for a cell that pages never again, often and seldom.
func (p *replayer) byPaging(variants []settings.Values) error {
	var rows [][]string
	for _, paging := range [][2]string{{"once", ""}, {"every 10 minutes", "page-every=10m"}, {"every 200 minutes", "page-every=200m"}} {
		c := compare.New(nil, variants)
		r := read.Reader{Each: func(rec *read.Record) error { return c.Take(rec, read.Place{}) }}
		if err := r.Stream("demo", strings.NewReader("cell plmn=440-10\nsend lte.sib11 id=4352 serial=0x4000 for=7h "+paging[1])); err != nil {
			return err
		}
		row := []string{paging[0]}
		for _, v := range c.Variants {
			row = append(row, strconv.Itoa(v.Done.Kinds[event.Alert]))
		}
		rows = append(rows, row)
	}
	terminal.For(p.out).Table("", append([]string{"the cell pages"}, english.Names(variants)...), rows)
	return nil
}
