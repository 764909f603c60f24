package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/lab/diagnose"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/render/jsonl"
	"github.com/pwsue/pwsue/internal/render/terminal"
	"github.com/pwsue/pwsue/internal/text/english"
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
		err = a.read(r, files, func(rec *read.Record) error {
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
		findings, counts := auditor.Finish(), map[audit.Severity]int{}
		for _, f := range findings {
			counts[f.Severity]++
		}
		if *asJSON {
			err = jsonl.Findings(a.out, findings, len(files) > 1)
		} else {
			terminal.Findings(a.out, findings)
		}
		tell(tally.WhatWasRead())
		tell(english.Count(counts[audit.Error], "error") + ", " + english.Count(counts[audit.Warning], "warning") + ".")
		for _, cause := range append(tally.InputCauses(), auditor.Unjudged()...) {
			tell("  - " + cause)
		}
		a.faults = a.faults || counts[audit.Error] > 0
		return err
	}
	return cmd
}
