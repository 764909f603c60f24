package terminal

import (
	"fmt"
	"io"
	"iter"

	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/text/safe"
)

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

// AuditSummary prints what stands under an audit's findings.
func AuditSummary(w io.Writer, summary audit.Summary) {
	s := For(w)
	s.Line(summary.Read)
	s.Line(s.Paint(Strong, summary.Found))
	Causes(s, summary.Caveats)
}
