package page

import (
	"fmt"
	"io"

	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/text/safe"
	"github.com/pwsue/pwsue/internal/text/times"
)

// auditSection is the first checklists and findings of an audit.
type auditSection struct {
	audit.Summary
	Checklists                   []checklist
	Findings                     []finding
	MoreChecklists, MoreFindings int
}

type checklist struct {
	Category, Details, Text, Verdict string
	Alerts                           audit.Answer
	Steps                            []step
}

type step struct {
	Name                   string
	Answer                 audit.Answer
	Evidence, Lead, Remedy string
}

type finding struct {
	Code                     audit.Code
	Severity                 audit.Severity
	Details, Problem, Remedy string
}

const maxChecklists, maxFindings = 50, 200

// WriteAudit writes an audit's page. It has checklists if the auditor kept them.
func WriteAudit(w io.Writer, files []string, r *audit.Report, summary audit.Summary) error {
	doc := document{Title: "Would a phone show this broadcast?", Subject: subject(files), Notes: []string{summary.Read}, Audit: newAuditSection(r, summary)}
	return doc.write(w)
}

func newAuditSection(r *audit.Report, summary audit.Summary) *auditSection {
	s := &auditSection{Summary: summary}
	for l := range r.Checklists() {
		if len(s.Checklists) == maxChecklists {
			s.MoreChecklists = r.Audited - maxChecklists
			break
		}
		s.Checklists = append(s.Checklists, newChecklist(l))
	}
	for f := range r.Findings() {
		if len(s.Findings) == maxFindings {
			s.MoreFindings = r.Errors + r.Warnings - maxFindings
			break
		}
		s.Findings = append(s.Findings, finding{f.Code, f.Severity, details(f.Subject, f.Where), quoted(f.Sentence()), quoted(f.Remedy)})
	}
	return s
}

// quoted bounds and escapes words that may quote a broadcast.
func quoted(words string) string { return clip(safe.Escape(words), 1000) }

func details(subject audit.Subject, where audit.Where) string {
	return fmt.Sprintf("%s · %s · %s", times.FormatTime(where.Time), subject, quoted(where.Place.Of(where.At)))
}

func newChecklist(l *audit.Checklist) checklist {
	c := checklist{Category: l.Category, Details: details(l.Subject, l.Where), Text: l.Text, Verdict: l.Verdict, Alerts: l.Alerts}
	for _, check := range l.Checks {
		lead := "To tell:"
		if len(check.Findings) > 0 {
			lead = "To mend:"
		}
		c.Steps = append(c.Steps, step{string(check.Step), check.Answer, quoted(check.Evidence), lead, quoted(check.Remedy)})
	}
	if d := l.Delay; d != nil {
		c.Steps = append(c.Steps, step{Name: "delay", Evidence: fmt.Sprintf("Best %.2f s, mean %.2f s, worst %.2f s. %s", d.Best.Seconds(), d.Mean.Seconds(), d.Worst.Seconds(), d.Basis())})
	}
	return c
}
