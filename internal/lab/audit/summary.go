package audit

import (
	"slices"

	"github.com/pwsue/pwsue/internal/lab/diagnose"
	"github.com/pwsue/pwsue/internal/text/english"
)

// Summary sums an audit up in sentences.
type Summary struct {
	Read, Found string
	// Caveats say what the input may have lost, and what it gave no means to judge.
	Caveats []string
}

// Summary returns the summary of an audit whose records were all counted in the tally.
func (r *Report) Summary(t *diagnose.Tally) Summary {
	found := english.Count(r.Errors, "error") + ", " + english.Count(r.Warnings, "warning")
	switch {
	case r.Unsent > 0:
		found += " in what the modelled cell could send, which is not all that it was given."
	case t.Read.Unread() && r.Errors+r.Warnings == 0:
		found += " in what was read. Some of the input was not, so a fault may have been missed."
	case t.Read.Unread():
		found += " in what was read, which is not all of the input."
	default:
		found += "."
	}
	return Summary{t.WhatWasRead(), found, slices.Concat(t.InputCauses(), r.Gaps)}
}

// Lines returns the summary as plain lines.
func (s Summary) Lines() []string {
	lines := []string{s.Read, s.Found}
	for _, caveat := range s.Caveats {
		lines = append(lines, "  - "+caveat)
	}
	return lines
}
