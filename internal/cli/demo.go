package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/internal/lab/compare"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/render/jsonl"
	"github.com/pwsue/pwsue/internal/render/terminal"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/vectors"
)

func (a *app) demoCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "demo",
		Short: "Replay a built-in hex trace, and compare the two validity policies on it",
		Args:  cobra.NoArgs,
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
		if !p.json {
			fmt.Fprintln(p.out, text)
		}
	}
	tell("A Japanese cell repeats one earthquake warning every 10 minutes for 7 hours.\n" +
		"A phone stores its pair (identifier, serial number) for 3 hours, and shows:\n")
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
	tell("\nNext: pwsue demo --trace > demo.txt, then pwsue replay --explain demo.txt")
	return nil
}
