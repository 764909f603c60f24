package terminal

import (
	"fmt"
	"strings"
	"time"

	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/text/safe"
	"github.com/pwsue/pwsue/internal/text/times"
)

// checklist prints a warning's way from the cell to the screen.
type checklist struct {
	Screen
	*audit.Checklist
}

var answerTones = map[audit.Answer]Tone{audit.Yes: Good, audit.No: Bad, audit.Unknown: Doubt}

func (l checklist) write() {
	l.Wrap("", "  ", fmt.Sprintf("%s  %s  %s %s", times.FormatTime(l.Where.Time), l.Paint(Strong, l.Category),
		l.whole("("+l.Subject.String()+","), l.whole(safe.Escape(l.Where.Place.Of(l.Where.At))+")")))
	if l.Text != "" {
		l.Wrap(gutter, gutter, l.Text)
	}
	fmt.Fprintln(l)
	for _, c := range l.Checks {
		answer := l.Paint(answerTones[c.Answer], string(c.Answer))
		if len(c.Findings) == 0 {
			l.row(string(c.Step), answer, c.Evidence)
			l.remedy("To tell:", c.Remedy)
		}
		l.findings(string(c.Step), answer, c.Findings)
	}
	if d := l.Delay; d != nil {
		l.row("delay", "", fmt.Sprintf("best %s, mean %s, worst %s", seconds(d.Best), l.Paint(Strong, seconds(d.Mean)), seconds(d.Worst)))
		l.row("", "", l.Paint(Faint, d.Basis()))
	}
	l.findings("also", "", l.Others)
	fmt.Fprintln(l)
	l.Item("  => ", l.Paint(answerTones[l.Alerts], l.Verdict))
	fmt.Fprintln(l)
}

func seconds(d time.Duration) string { return fmt.Sprintf("%.2fs", d.Seconds()) }

func (l checklist) findings(step, answer string, findings []audit.Finding) {
	for _, f := range findings {
		place := f.Where.Place
		if place == l.Where.Place {
			place = read.Place{InFrames: place.InFrames}
		}
		label := fmt.Sprintf("[%s: %s, %s]", f.Severity, f.Code, safe.Escape(place.Of(f.Where.At)))
		l.row(step, answer, safe.Escape(f.Sentence())+" "+l.Paint(severityTone(f.Severity), l.whole(label)))
		l.remedy("To mend:", f.Remedy)
		step, answer = "", ""
	}
}

func (l checklist) remedy(lead, text string) {
	if text != "" {
		l.row("", "", l.Paint(Strong, lead)+" "+safe.Escape(text))
	}
}

// row writes text beside a step and its answer, or under them on a narrow screen.
func (l checklist) row(step, answer, text string) {
	lead := "  " + Pad(step, len(audit.Scheduled)) + gap + Pad(answer, len(audit.Unknown)) + gap
	if l.Width == 0 || l.Width >= Width(lead)+readable {
		l.Item(lead, text)
		return
	}
	if step != "" {
		fmt.Fprintln(l, strings.TrimRight(lead, " "))
	}
	l.Item("    ", text)
}
