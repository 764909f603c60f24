package audit

import (
	"fmt"
	"iter"
	"slices"

	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/text/english"
)

// Report is the result of an audit. Its findings and checklists are worded as they
// are asked for, since there may be very many.
type Report struct {
	Errors, Warnings int // findings, by severity
	Audited          int // warnings that the input holds
	Unsent           int // errors of the modelled cell, which could not send a warning
	// Gaps are sentences on what the input gave no means to judge, or the report leaves out.
	Gaps []string

	audit     *Auditor
	findings  []filed
	forgotten int // warnings that were closed before the end
}

// filed is a fault of a message that is closed.
type filed struct {
	subject Subject
	fault
}

func (r *Report) file(m *message) {
	if m.isWarning() {
		r.Audited++
	}
	for _, f := range m.list {
		if f.severity() == Error {
			r.Errors++
		} else {
			r.Warnings++
		}
		if n := len(r.findings); n < limits.Findings {
			if n == cap(r.findings) && n > limits.Findings/16 { // in one step, as each holds two copies for a time
				r.findings = append(make([]filed, 0, limits.Findings), r.findings...)
			}
			f.listed = r.audit != nil && m.evidence != nil
			r.findings = append(r.findings, filed{m.Subject, f})
		}
	}
	if m.evidence == nil {
		m.list = nil
	}
}

func (r *Report) finish(a *Auditor) {
	slices.SortStableFunc(r.findings, func(x, y filed) int { return x.order - y.order })
	r.Gaps = a.gaps()
	if more := r.Errors + r.Warnings - len(r.findings); more > 0 {
		r.Gaps = append(r.Gaps, fmt.Sprintf("The list stops at %d findings; the counts include %d more.", len(r.findings), more))
	}
	if a.Explain && r.forgotten > 0 {
		r.Gaps = append(r.Gaps, fmt.Sprintf("There are checklists for the last %d warnings, and none for %s.", limits.Audited, english.Count(r.forgotten, "earlier one")))
	}
}

func (a *Auditor) gaps() (gaps []string) {
	lte, nr := &a.cells[0], &a.cells[1]
	if (a.paths == 0 || lte.showsWarning) && !lte.showsPaging {
		gaps = append(gaps, "Paging could not be judged: the input holds no paging.")
	}
	if nr.showsWarning && !nr.showsPaging {
		gaps = append(gaps, "Paging could not be judged on NR: its short message is in no PDU.")
	}
	switch {
	case a.paths&broadcast != 0 && !lte.showsSIB1 && !nr.showsSIB1:
		gaps = append(gaps, "Scheduling could not be judged: the input holds no SIB1.")
	case lte.showsWarning && !lte.showsSIB1:
		gaps = append(gaps, "Scheduling could not be judged on LTE: the input holds no LTE SIB1.")
	case nr.showsWarning && !nr.showsSIB1:
		gaps = append(gaps, "Scheduling could not be judged on NR: the input holds no NR SIB1.")
	case a.paths != 0 && a.paths&(broadcast|dedicated) == 0:
		gaps = append(gaps, "Scheduling and paging could not be judged: the input shows the warnings before or after the air, not on it.")
	}
	if a.paths != 0 && !lte.Known() && !a.phone.Home().Known() {
		gaps = append(gaps, "Whether Android shows an identifier depends on the country, and the input names no network. Name the SIM's with --home-plmn.")
	}
	return gaps
}

func (r *Report) finding(subject Subject, f *fault) Finding {
	return Finding{f.code, f.severity(), subject, r.audit.where(f.spot), *f.words}
}

// Findings yields the findings in the order of the input.
func (r *Report) Findings() iter.Seq[Finding] { return r.only(true) }

// Unlisted yields the findings that no checklist has: those of a cell, for the most part.
func (r *Report) Unlisted() iter.Seq[Finding] { return r.only(false) }

func (r *Report) only(listedToo bool) iter.Seq[Finding] {
	return func(yield func(Finding) bool) {
		for i := range r.findings {
			if f := &r.findings[i]; (listedToo || !f.listed) && !yield(r.finding(f.subject, &f.fault)) {
				return
			}
		}
	}
}

// Checklists yields one for each warning, in the order of the input, if [Auditor.Explain] was set.
func (r *Report) Checklists() iter.Seq[*Checklist] {
	return func(yield func(*Checklist) bool) {
		var all []*message
		for _, m := range r.audit.messages.All() {
			if m.evidence != nil {
				all = append(all, m)
			}
		}
		slices.SortStableFunc(all, func(x, y *message) int { return x.first.order - y.first.order })
		for _, m := range all {
			if !yield(r.checklist(m)) {
				return
			}
		}
	}
}
