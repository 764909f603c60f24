package cli

import (
	"errors"
	"io"
	"math"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/lab/diagnose"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/render/jsonl"
	"github.com/pwsue/pwsue/internal/render/page"
	"github.com/pwsue/pwsue/internal/render/terminal"
)

func (a *app) auditCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "audit FILE...",
		Short: "Judge the network's broadcast, and say what to change",
		Long: "If your warning is on the air and no phone alerts, --explain shows where it stops. " +
			"The exit status is 1 if a finding is an error, or a record could not be read.",
		Example: "  pwsue audit lab.pcap\n  pwsue audit --explain --home-plmn 262-01 enb.log\n  pwsue audit --html audit.html lab.pcap",
		Args:    needsFiles(0),
	}
	explain := cmd.Flags().Bool("explain", false, "follow each warning from the cell to the screen, step by step")
	asJSON := cmd.Flags().Bool("json", false, "print one JSON object for each finding, and with --explain for each warning")
	html := a.addOutput(cmd, "html", "", reportFile, "write a page with the findings and checklists to this `FILE`")
	r, given := a.newReader(cmd, "per"), addSettings(cmd, audit.Settings...)
	cmd.RunE = func(_ *cobra.Command, files []string) error {
		defer limitMemory(limits.AuditMemory)()
		auditor, err := audit.New(given)
		if err != nil {
			return err
		}
		tally := diagnose.Tally{Read: &r.Stats}
		auditor.Explain, auditor.Note = *explain || html.wanted(), a.sayEvent
		r.Each = func(rec *read.Record) error {
			tally.Seen.Record(rec)
			return auditor.Play(rec, r.Place)
		}
		if err := a.finishReading(r, r.Files(files)); err != nil {
			return err
		}
		report := auditor.Finish()
		a.faults = a.faults || report.Errors+report.Unsent > 0
		summary := report.Summary(&tally)
		if *asJSON { // standard output then holds JSON and nothing else
			err = jsonl.Audit(a.out, report, *explain, len(files) > 1)
			for _, line := range summary.Lines() {
				a.say(line)
			}
		} else {
			terminal.Audit(a.out, report, summary, *explain)
		}
		return errors.Join(err, html.write(func(w io.Writer) error { return page.WriteAudit(w, files, report, summary) }))
	}
	return cmd
}

// limitMemory makes the collector work harder as memory nears the limit, where it would
// otherwise let the heap grow to twice what is kept. GOMEMLIMIT wins.
func limitMemory(octets int64) (restore func()) {
	before := debug.SetMemoryLimit(-1)
	if before == math.MaxInt64 {
		debug.SetMemoryLimit(octets)
	}
	return func() { debug.SetMemoryLimit(before) }
}
