package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/internal/lab/simulate"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/render/jsonl"
	"github.com/pwsue/pwsue/internal/render/page"
	"github.com/pwsue/pwsue/internal/render/terminal"
	"github.com/pwsue/pwsue/internal/text/times"
)

func (a *app) simulateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "simulate FILE",
		Short:   "Play a file to many UEs that hear it imperfectly",
		Long:    "Play a file to many UEs for each variant, and report missed warnings, repeated alerts, forwards and delay.\nAll variants see the same random draws, and a seed gives the same output on any number of cores.",
		Example: "  pwsue simulate --ues 10000 --loss 0.3 --gap-every 4h --gap-length 20m quake.pws",
		Args:    needsFiles(1),
	}
	plan := simulate.Plan{Script: new(simulate.Script)}
	flags, hazards := cmd.Flags(), &plan.Hazards
	variants := addVary(cmd)
	flags.IntVar(&plan.UEs, "ues", 1000, "the number of UEs for each variant")
	flags.Uint64Var(&plan.Seed, "seed", 1, "the seed of the random draws")
	flags.Float64Var(&hazards.Loss, "loss", 0, "the probability, 0 to 1, of losing each SIB1 or SI message")
	addDuration(cmd, &hazards.GapEvery, "gap-every", "the mean time between the starts of coverage gaps")
	addDuration(cmd, &hazards.GapLength, "gap-length", "how long a coverage gap lasts")
	addDuration(cmd, &hazards.CellChangeEvery, "cell-change-every", "the mean time between cell changes")
	addDuration(cmd, &hazards.PowerCycleEvery, "power-cycle-every", "the mean time between power cycles")
	asJSON := flags.Bool("json", false, "print one JSON object")
	html := flags.String("html", "", "write a page with plots to this `FILE`")
	r := a.newReader(cmd, "per")
	plan.Command = addSettings(cmd)
	plan.Progress = func(done int) { a.progress.show(int64(done), int64(plan.UEs)) }
	cmd.RunE = func(_ *cobra.Command, files []string) (err error) {
		if plan.Variants, err = variants(); err != nil {
			return err
		}
		if err := cmp.Or(checkPlan(&plan), checkOutputs(files, *html)); err != nil {
			return err
		}
		if err := a.read(r, files, plan.Script.Add); err != nil {
			return err
		}
		result, err := plan.Run()
		if err != nil {
			return err
		}
		write := terminal.Simulation
		if *asJSON {
			write = jsonl.Simulation
		}
		return cmp.Or(write(a.out, result), writeFile(*html, func(w io.Writer) error { return page.WriteSimulation(w, files[0], result) }))
	}
	return cmd
}

func addDuration(cmd *cobra.Command, into *time.Duration, name, help string) {
	addFlag(cmd, name, help, &flagValue{typ: "duration", set: func(text string) (err error) {
		*into, err = times.Duration(text)
		return err
	}})
}

func checkPlan(p *simulate.Plan) error {
	switch h, isProbability := p.Hazards, p.Hazards.Loss >= 0 && p.Hazards.Loss <= 1; {
	case p.UEs < 1 || p.UEs > limits.UEs:
		return fmt.Errorf("--ues must be 1 to %d", limits.UEs)
	case !isProbability:
		return errors.New("--loss is a probability from 0 to 1, such as 0.1")
	case (h.GapEvery > 0) != (h.GapLength > 0):
		return errors.New("--gap-every and --gap-length go together, as in --gap-every 4h --gap-length 20m")
	}
	return nil
}
