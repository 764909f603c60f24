package cli

import (
	"cmp"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/internal/lab/simulate"
	"github.com/pwsue/pwsue/internal/render/jsonl"
	"github.com/pwsue/pwsue/internal/render/page"
	"github.com/pwsue/pwsue/internal/render/terminal"
	"github.com/pwsue/pwsue/internal/text/times"
)

func (a *app) simulateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "simulate FILE",
		Short:   "Play a file to many UEs that hear it imperfectly",
		Long:    "Play a file to many UEs for each variant, and report repeated alerts, forwards, the delay and its percentiles, and why each warning was missed.\nAll variants see the same random draws, and a seed gives the same output on any number of cores.",
		Example: "  pwsue simulate --ues 10000 --loss 0.1 --html delay.html quake.pws\n  pwsue simulate --gap-every 4h --gap-length 20m quake.pws",
		Args:    needsFiles(1),
	}
	plan := simulate.Plan{Script: new(simulate.Script)}
	flags, hazards := cmd.Flags(), &plan.Hazards
	variants := addVary(cmd)
	flags.IntVar(&plan.UEs, "ues", 1000, "the number of UEs for each variant")
	flags.Uint64Var(&plan.Seed, "seed", 1, "the seed of the random draws")
	flags.Float64Var(&hazards.Loss, "loss", 0, "the probability, 0 to 1, of losing each SIB1 or SI message; of a send, each window")
	addDuration(cmd, &hazards.GapEvery, "gap-every", "the mean time between the starts of coverage gaps")
	addDuration(cmd, &hazards.GapLength, "gap-length", "how long a coverage gap lasts")
	addDuration(cmd, &hazards.CellChangeEvery, "cell-change-every", "the mean time between cell changes")
	addDuration(cmd, &hazards.PowerCycleEvery, "power-cycle-every", "the mean time between power cycles")
	asJSON := flags.Bool("json", false, "print one JSON object")
	html := a.addOutput(cmd, "html", "", reportFile, "write a page with plots to this `FILE`")
	r := a.newReader(cmd, "per")
	plan.Command = addSettings(cmd)
	plan.Progress = func(done int) { a.progress.show(int64(done), int64(plan.UEs)) }
	cmd.RunE = func(_ *cobra.Command, files []string) (err error) {
		if plan.Variants, err = variants(); err != nil {
			return err
		}
		if err := plan.Check(); err != nil {
			return err
		}
		if err := a.read(r, files, plan.Script.Add); err != nil {
			return err
		}
		result, err := plan.Run()
		if err != nil {
			return err
		}
		for i := range result.Errors {
			a.faults = true
			a.sayEvent(r.Place, &result.Errors[i])
		}
		a.sayUnsaid()
		write := terminal.Simulation
		if *asJSON {
			write = jsonl.Simulation
		}
		return cmp.Or(html.write(func(w io.Writer) error { return page.WriteSimulation(w, files[0], result) }), write(a.out, result))
	}
	return cmd
}

func addDuration(cmd *cobra.Command, into *time.Duration, name, help string) {
	addFlag(cmd, name, help, &flagValue{typ: "duration", set: func(text string) (err error) {
		*into, err = times.Duration(text)
		return err
	}})
}
