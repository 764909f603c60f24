package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/internal/audit"
	"github.com/pwsue/pwsue/internal/diagnose"
	"github.com/pwsue/pwsue/internal/input"
	"github.com/pwsue/pwsue/internal/report"
	"github.com/pwsue/pwsue/internal/values"
)

func (a *app) auditCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "audit FILE...",
		Short: "Judge the network's broadcast, and say what to change",
		Long:  "Judge the network's broadcast, not the UE. The exit status is 1 if a finding is an error.",
		Args:  needsFiles(0),
	}
	asJSON := cmd.Flags().Bool("json", false, "print one JSON object for each finding")
	r, given := a.newReader(cmd, "per"), addSettings(cmd, audit.Settings...)
	cmd.RunE = func(_ *cobra.Command, files []string) error {
		tally := diagnose.Tally{Read: &r.Stats}
		auditor, err := audit.New(given)
		if err != nil {
			return err
		}
		err = a.read(r, files, func(rec *input.Record) error {
			if rec.Message != nil {
				tally.Seen.Add(rec.Message)
			}
			return auditor.Play(rec, r.Place)
		})
		if err != nil {
			return err
		}
		// With --json, standard output holds findings and nothing else.
		tell := a.say
		if !*asJSON {
			tell = func(text string) { fmt.Fprintln(a.out, text) }
		}
		counts, err := a.printFindings(auditor.Finish(), *asJSON, len(files) > 1)
		tell(tally.WhatWasRead())
		tell(values.Count(counts[audit.Error], "error") + ", " + values.Count(counts[audit.Warning], "warning") + ".")
		for _, cause := range append(tally.InputCauses(), auditor.Unjudged()...) {
			tell("  - " + cause)
		}
		a.faults = a.faults || counts[audit.Error] > 0
		return err
	}
	return cmd
}

func (a *app) printFindings(findings []audit.Finding, asJSON, nameFiles bool) (map[audit.Severity]int, error) {
	counts := map[audit.Severity]int{}
	for _, f := range findings {
		counts[f.Severity]++
		if !asJSON {
			fmt.Fprintf(a.out, "%s: %s: %s: %s %s on %s\n  %s\n\n", values.Escape(f.Place.Of(f.At)), f.Severity, f.Code, f.SIB, f.Pair, report.NetworkName(f.Network), f.Message)
			continue
		}
		if nameFiles {
			f.File = f.Place.File
		}
		if err := report.WriteJSON(a.out, f); err != nil {
			return counts, err
		}
	}
	return counts, nil
}
