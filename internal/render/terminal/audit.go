package terminal

import (
	"fmt"
	"io"
	"iter"

	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/text/safe"
)

// Audit prints an audit's findings and its summary. With explain, each warning has a
// checklist, and its findings stand in that.
func Audit(w io.Writer, r *audit.Report, summary audit.Summary, explain bool) {
	s, findings := For(w), r.Findings()
	if explain {
		for l := range r.Checklists() {
			checklist{s, l}.write()
		}
		findings = r.Unlisted()
	}
	Findings(s, findings)
	s.Line(summary.Read)
	s.Line(s.Paint(Strong, summary.Found))
	Causes(s, summary.Caveats)
}

// Findings prints an audit's findings.
func Findings(w io.Writer, findings iter.Seq[audit.Finding]) {
	s := For(w)
	for f := range findings {
		s.Wrap("", "    ", fmt.Sprintf("%s: %s: %s", safe.Escape(f.Where.Place.Of(f.Where.At)), s.Paint(severityTone(f.Severity), string(f.Severity)+": "+f.Code.String()), f.Subject))
		s.Item("  ", safe.Escape(f.String()))
		fmt.Fprintln(s)
	}
}

func severityTone(severity audit.Severity) Tone {
	if severity == audit.Error {
		return Bad
	}
	return Doubt
}
