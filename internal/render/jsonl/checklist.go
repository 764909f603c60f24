package jsonl

import "github.com/pwsue/pwsue/internal/lab/audit"

type checklistJSON struct {
	Event string `json:"event"`
	subjectJSON
	Category string                  `json:"category"`
	Checks   stepsJSON[audit.Answer] `json:"checks"`
	Delay    *delayRangeJSON         `json:"delay,omitempty"`
	Alerts   audit.Answer            `json:"phone_alerts"`
	Why      string                  `json:"why"`
	Evidence stepsJSON[string]       `json:"evidence"`
	Remedies stepsJSON[string]       `json:"remedies,omitzero"`
	Findings []audit.Code            `json:"findings,omitempty"`
}

// stepsJSON keeps the steps in their order, which a map would not.
type stepsJSON[T ~string] struct {
	Scheduled T `json:"scheduled,omitempty"`
	Paged     T `json:"paged,omitempty"`
	Complete  T `json:"complete,omitempty"`
	Readable  T `json:"readable,omitempty"`
	Shown     T `json:"shown,omitempty"`
}

func byStep[T ~string](l *audit.Checklist, of func(audit.Check) T) stepsJSON[T] {
	c := &l.Checks
	return stepsJSON[T]{of(c[0]), of(c[1]), of(c[2]), of(c[3]), of(c[4])}
}

// delayRangeJSON is in seconds.
type delayRangeJSON struct {
	Best  float64 `json:"best"`
	Mean  float64 `json:"mean"`
	Worst float64 `json:"worst"`
}

func newChecklist(l *audit.Checklist, nameFile bool) checklistJSON {
	j := checklistJSON{
		Event: "warning", subjectJSON: newSubject(l.Subject, l.Where, nameFile), Category: l.Category, Alerts: l.Alerts, Why: l.Verdict,
		Checks:   byStep(l, func(c audit.Check) audit.Answer { return c.Answer }),
		Evidence: byStep(l, func(c audit.Check) string { return c.Evidence }),
		Remedies: byStep(l, func(c audit.Check) string { return c.Remedy }),
	}
	if d := l.Delay; d != nil { // Duration.Seconds rounds twice, and can miss the shortest decimal
		j.Delay = &delayRangeJSON{float64(d.Best) / 1e9, float64(d.Mean) / 1e9, float64(d.Worst) / 1e9}
	}
	for _, f := range l.Findings() {
		j.Findings = append(j.Findings, f.Code)
	}
	return j
}
