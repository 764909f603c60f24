package cli

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/internal/cell/station"
	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/lab/diagnose"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/render/jsonl"
	"github.com/pwsue/pwsue/internal/render/terminal"
	"github.com/pwsue/pwsue/internal/settings"
)

// addFields gives encode its --fields. Call it once the command has its RunE.
func (a *app) addFields(cmd *cobra.Command, r *read.Reader, out *output) {
	wanted := cmd.Flags().Bool("fields", false, "print, audited, the values that a lab's base station or CBC is configured with; for shielded labs and test networks")
	asJSON := cmd.Flags().Bool("json", false, "with --fields, print one JSON object for each warning")
	given, encode := addSettings(cmd, audit.Settings...), cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, files []string) error {
		switch {
		case !*wanted && (*asJSON || len(given) > 0):
			return errors.New("--json and the settings of an audit go with --fields; add that, or leave them out")
		case !*wanted:
			return encode(cmd, files)
		case out.ownKind() == captureFile:
			return errors.New("--fields writes text, not a capture; give -o a name that does not end in .pcap")
		case !out.wanted():
			return a.printFields(a.out, r, files, given, *asJSON)
		}
		return out.write(func(w io.Writer) error { return a.printFields(w, r, files, given, *asJSON) })
	}
}

func (a *app) printFields(w io.Writer, r *read.Reader, files []string, given settings.Values, asJSON bool) error {
	auditor, err := audit.New(given)
	if err != nil {
		return err
	}
	catalogue, err := station.NewCatalogue()
	if err != nil {
		return err
	}
	tally := diagnose.Tally{Read: &r.Stats}
	r.Each = func(rec *read.Record) error {
		if tally.Seen.Record(rec); rec.Note != nil {
			a.sayEvent(r.Place, rec.Note)
		}
		return errors.Join(auditor.Play(rec, r.Place), list(catalogue, rec))
	}
	if err := a.finishReading(r, r.Files(files)); err != nil {
		return err
	}
	report := auditor.Finish()
	a.faults = a.faults || report.Errors > 0
	findings := a.sayFindings(report, catalogue, !asJSON)
	if len(catalogue.Entries) == 0 {
		return errors.New("the input holds no whole warning to give the values of; add a line such as: warn lte.sib12 id=4370 text=\"...\"")
	}
	summary := report.Summary(&tally)
	a.say("Audit: " + summary.Found)
	for _, caveat := range summary.Caveats {
		a.say("  - " + caveat)
	}
	for i := range catalogue.Entries {
		entry := &catalogue.Entries[i]
		own := findings[audit.Subject{SIB: entry.SIB, Pair: entry.Pair}]
		if !asJSON {
			terminal.Fields(w, entry, own)
		} else if err := jsonl.Fields(w, entry, own); err != nil {
			return err
		}
	}
	return nil
}

// sayFindings gives the audit first, and apart from the values, which a script may take.
// It returns each warning's findings, and leaves out the doubts that will stand beside one.
func (a *app) sayFindings(report *audit.Report, c *station.Catalogue, doubtsFollow bool) map[audit.Subject][]audit.Finding {
	byWarning := map[audit.Subject][]audit.Finding{}
	for i := range c.Entries {
		byWarning[audit.Subject{SIB: c.Entries[i].SIB, Pair: c.Entries[i].Pair}] = nil
	}
	for f := range report.Findings() {
		whose := audit.Subject{SIB: f.Subject.SIB, Pair: f.Subject.Pair}
		own, listed := byWarning[whose]
		kept := listed && !slices.ContainsFunc(own, func(other audit.Finding) bool { return other.Code == f.Code })
		if kept {
			byWarning[whose] = append(own, f)
		}
		if !kept || !doubtsFollow || !f.Code.IsDoubt() {
			a.say(fmt.Sprintf("%s: %s: %s: %s: %s", f.Where.Place.Of(f.Where.At), f.Severity, f.Code, f.Subject, f.Words))
		}
	}
	return byWarning
}

// list adds the warnings of a record. Those of a send or a request are listed as they
// were given, whether or not they go on the air.
func list(c *station.Catalogue, rec *read.Record) error {
	switch up := rec.Upstream; {
	case rec.Send() != nil:
		return c.Add(rec.At, rec.Send().Warning)
	case up == nil || up.Page != nil:
		return c.Hear(rec.At, rec.Input)
	case up.Request != nil:
		for _, w := range up.Request.Warnings() {
			if err := c.Add(rec.At, w); err != nil {
				return err
			}
		}
	}
	return nil
}
