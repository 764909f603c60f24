package audit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/radio"
)

// Step is a stage on a warning's way from the cell to the screen.
type Step string

// The steps, in order.
const (
	Scheduled Step = "scheduled" // a phone camps on the cell, and SIB1 sends it to the SIB
	Paged     Step = "paged"
	Complete  Step = "complete"
	Readable  Step = "readable"
	Shown     Step = "shown" // by Android
)

// Answer is what the input says of a step.
type Answer string

// The answers.
const (
	Yes     Answer = "yes"
	No      Answer = "no"
	Unknown Answer = "unknown"
)

// Check is one step of a checklist. Each is judged by itself, as if those before it held.
type Check struct {
	Step   Step
	Answer Answer
	// Evidence gives the grounds for the answer, in whole sentences. Remedy says what to
	// change or, for Unknown, what input would tell; it may be empty.
	Evidence, Remedy string
	// Findings are those that the evidence and the remedy come from, if any.
	Findings []Finding
}

// Checklist follows one warning from the cell to the screen.
type Checklist struct {
	Subject  Subject
	Where    Where // it was first seen
	Category string
	Text     string // its start, escaped, on one line; empty if it was never whole

	// Alerts says whether a new Android phone alerts, and Verdict says so in a sentence or two.
	Alerts  Answer
	Verdict string
	Checks  [5]Check
	Delay   *Delay    // nil unless the input gives the timing
	Others  []Finding // that fail no step
}

// Findings returns all that the warning has: those of its steps, and then the others.
func (l *Checklist) Findings() (all []Finding) {
	for _, c := range l.Checks {
		all = append(all, c.Findings...)
	}
	return append(all, l.Others...)
}

func (r *Report) checklist(m *message) *Checklist {
	a, e := r.audit, m.evidence
	l := &Checklist{Subject: m.Subject, Where: a.where(m.first), Category: describe.Category(m.event()), Text: e.text}
	l.Checks = [...]Check{a.scheduled(m), a.pagedCheck(m), a.completeCheck(m), readable(m), shown(m)}
	for i := range m.list {
		f := r.finding(m.Subject, &m.list[i])
		step, _ := m.list[i].bearing(m)
		if n := slices.IndexFunc(l.Checks[:], func(c Check) bool { return c.Step == step }); n >= 0 {
			l.Checks[n].fail(f, m.list[i].excused)
		} else {
			l.Others = append(l.Others, f)
		}
	}
	if segments := max(m.seen.Total, 1); isWhole(e.timing) && (m.seen.Total > 0 || m.SIB.Class() == radio.Primary) {
		l.Delay = new(delayOf(e.timing, segments))
		l.Delay.Shared, l.Delay.Unpaged = e.shared, m.raised.has(NoPaging)
	}
	l.Alerts, l.Verdict = verdict(m, l.Checks[:])
	return l
}

// bearing returns the step that a fault fails, if any, and what it does to the alert.
func (f *fault) bearing(m *message) (Step, effect) {
	switch {
	case f.excused:
		return codes[f.code].step, harmless
	case f.code == SegmentConflict && !m.completed:
		return Complete, silences
	case f.code == NeverSent && m.shownAt.known(): // another request put it on the air
		return "", harmless
	}
	return codes[f.code].step, codes[f.code].effect
}

func (c *Check) fail(f Finding, excused bool) {
	if len(c.Findings) == 0 {
		c.Answer, c.Evidence, c.Remedy = Unknown, "", ""
	}
	if !excused {
		c.Answer = No
	}
	c.Findings = append(c.Findings, f)
	c.Evidence = strings.TrimSpace(c.Evidence + " " + f.Sentence())
	c.Remedy = strings.TrimSpace(c.Remedy + " " + f.Remedy)
}

// offAir answers for a step of the radio, where the input has the warning by another way.
func offAir(m *message, step Step, needless string) (Check, bool) {
	const capture = "Capture at the base station, or on the air."
	switch {
	case m.began.known():
		return Check{}, false
	case m.paths&dedicated != 0:
		return Check{Step: step, Answer: Yes, Evidence: "It came in an RRCReconfiguration, which needs no " + needless + "."}, true
	case m.paths&requested != 0:
		return Check{Step: step, Answer: Unknown, Evidence: "A core network's request does not show the cell's " + needless + ".", Remedy: capture}, true
	}
	return Check{Step: step, Answer: Unknown, Evidence: "What a modem hands on does not show the cell's " + needless + "."}, true
}

func (a *Auditor) scheduled(m *message) Check {
	if c, is := offAir(m, Scheduled, "schedule"); is {
		return c
	}
	e := m.evidence
	if e.listed.at == 0 {
		return Check{Step: Scheduled, Answer: Unknown, Evidence: "The input has no SIB1 of this cell to go with it.", Remedy: "Capture SIB1 too."}
	}
	text := fmt.Sprintf("SIB1 (%s) lists %s", a.name(e.listed, m.first), sibName(m.SIB))
	if e.timing.Period != 0 {
		text += ", every " + duration(e.timing.Period)
	}
	return Check{Step: Scheduled, Answer: Yes, Evidence: text + "."}
}

func (a *Auditor) pagedCheck(m *message) Check {
	if c, is := offAir(m, Paged, "paging"); is {
		return c
	}
	c, e := Check{Step: Paged, Answer: Unknown, Remedy: "Capture from before the warning is sent."}, m.evidence
	switch {
	case e.paged.at != 0:
		when := "with"
		if ahead := e.pagedAhead.since(0); ahead > 0 {
			when = duration(ahead) + " before"
		} else if ahead < 0 {
			when = duration(-ahead) + " after"
		}
		c.Answer, c.Remedy = Yes, ""
		c.Evidence = fmt.Sprintf("The %s (%s) comes %s its first SIB.", indicationName(m.SIB), a.name(e.paged, m.first), when)
	case a.cell(m.SIB.RAT()).showsPaging && m.inside:
		c.Evidence = "The input has no " + indicationName(m.SIB) + " for it, but has a gap or a damaged record where that is due."
	case a.cell(m.SIB.RAT()).showsPaging:
		c.Evidence = "The input has no " + indicationName(m.SIB) + " for it, but the warning may have begun earlier."
	case m.SIB.RAT() == radio.NR:
		c.Evidence, c.Remedy = "NR pages with a short message, which is in no PDU.", "Look for it in the base station's log of the PDCCH."
	default:
		c.Evidence, c.Remedy = "The input holds no paging.", "Capture the PCCH too, from before the warning is sent."
	}
	return c
}

func (a *Auditor) completeCheck(m *message) Check {
	c, e := Check{Step: Complete, Answer: Yes}, m.evidence
	switch {
	case !m.completed:
		c.Answer, c.Evidence = Unknown, "The input has no contents for it."
		return c
	case e.whole.at == 0:
		c.Evidence = "The request holds all of it."
		return c
	}
	c.Evidence = "It is whole at " + a.name(e.whole, m.first)
	if m.seen.Total > 1 {
		c.Evidence += fmt.Sprintf(", in %d segments", m.seen.Total)
	}
	if e.rounds > 1 {
		c.Evidence += fmt.Sprintf(", and comes %d times in all", e.rounds)
	}
	c.Evidence += "."
	return c
}

func readable(m *message) Check {
	c := Check{Step: Readable, Answer: Yes}
	switch {
	case !m.completed:
		c.Answer, c.Evidence = Unknown, "Only a whole message can be read."
	case m.SIB.Class() == radio.Primary:
		c.Evidence = "A primary has no text; the phone has its own for this warning type."
	case m.Pair.ID == cbs.GeoFenceTrigger:
		c.Evidence = "Its list of pairs is well formed."
	default:
		c.Evidence = fmt.Sprintf("The CB data is well formed, and Android reads coding scheme 0x%02x.", uint8(m.evidence.dcs))
	}
	return c
}

func shown(m *message) Check {
	c, e := Check{Step: Shown, Answer: Unknown}, m.evidence
	switch {
	case m.Pair.ID == cbs.GeoFenceTrigger:
		c.Answer, c.Evidence = No, "A geo-fencing trigger is never shown itself."
	case m.raised.has(PhoneDrops):
		c.Answer, c.Evidence = No, "Android drops it before it looks at the identifier."
	case !m.HasPair():
		c.Evidence = "Android goes by the identifier, and bare CB data has none."
	case e.row == "":
		c.Evidence, c.Remedy = "Android goes by the country, and the input names no network.", "Name the SIM's network with --home-plmn."
	case !m.completed:
		c.Evidence = fmt.Sprintf("Android in %s has identifier %d switched on, but the rest depends on the text.", e.row, m.Pair.ID)
	default:
		c.Answer, c.Evidence = Yes, fmt.Sprintf("Android in %s shows identifier %d", e.row, m.Pair.ID)
		if e.language != "" {
			c.Evidence += fmt.Sprintf(", on phones set to its language (%s)", e.language)
		}
		if e.hasShapes && !m.raised.has(PhoneIgnoresArea) {
			c.Evidence += ", inside its area"
		}
		c.Evidence += "."
	}
	return c
}
