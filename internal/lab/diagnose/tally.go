// Package diagnose counts what a replay saw and did, sums it up, and says why a
// phone stayed silent. Each sentence claims only what the input shows.
package diagnose

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/internal/text/english"
)

// Tally is all that is known at the end of a replay.
type Tally struct {
	Read *read.Stats
	Seen Seen
	Done Done
	// Doubted counts the alerts that a phone might not show, and Doubts words that.
	Doubted int
	Doubts  string
}

// SummaryJSON is the last line of replay --json.
type SummaryJSON struct {
	Time        string         `json:"time"`
	At          int            `json:"at,omitempty"`
	Layer       string         `json:"layer"`
	Event       string         `json:"event"`
	PDUs        int            `json:"pdus"`
	SIB1s       int            `json:"sib1"`
	Paging      int            `json:"paging"`
	WarningSIBs int            `json:"warning_sibs"`
	Requests    int            `json:"requests,omitempty"`
	Protocols   []string       `json:"protocols,omitempty"`
	Pages       int            `json:"pages,omitempty"`
	Sends       int            `json:"sends,omitempty"`
	Skipped     map[string]int `json:"skipped,omitempty"`
	Sources     []string       `json:"sources,omitempty"`
	Reading     string         `json:"reading,omitempty"`
	Interrupted bool           `json:"interrupted,omitempty"`
	Forwarded   int            `json:"forwarded"`
	Discarded   int            `json:"discarded"`
	Dropped     int            `json:"dropped"`
	Incomplete  int            `json:"incomplete"`
	Suppressed  int            `json:"suppressed"`
	Held        int            `json:"held"`
	Alerts      int            `json:"alerts"`
	Doubted     int            `json:"doubted,omitempty"`
	Errors      int            `json:"errors"`
}

// JSON returns the summary of a replay that ended at that time.
func (t *Tally) JSON(end event.Stamp) SummaryJSON {
	kinds := &t.Done.Kinds
	j := SummaryJSON{
		Time: describe.Timestamp(end.Time), At: end.At, Layer: event.Input.String(), Event: "summary",
		PDUs: t.Read.PDUs, SIB1s: t.Seen.SIB1s, Paging: t.Seen.Paging, WarningSIBs: t.Seen.WarningSIBs,
		Requests: t.Read.Upstream.Requests, Protocols: t.Read.Upstream.Protocols, Pages: t.Read.Upstream.Pages, Sends: t.Seen.Sends,
		Skipped: map[string]int{}, Sources: english.Names(t.Read.Sources), Reading: t.Read.Reading, Interrupted: t.Read.Interrupted,
		Forwarded: kinds[event.Forward], Discarded: kinds[event.Discard], Dropped: kinds[event.Drop], Incomplete: kinds[event.Incomplete],
		Suppressed: kinds[event.Suppress], Held: kinds[event.Hold], Alerts: kinds[event.Alert], Doubted: t.Doubted, Errors: t.Errors(),
	}
	for skip, n := range t.Read.Skipped {
		if n > 0 {
			j.Skipped[format.Skip(skip).Key()] += n
		}
	}
	return j
}

// Errors counts the records that could not be read and the inputs that the UE refused.
func (t *Tally) Errors() int { return t.Read.Errors + t.Done.Kinds[event.Error] }

// counted gathers the counts that are not zero, adding up those with the same words.
type counted []count

type count struct {
	n    int
	what string
}

func (c count) String() string { return fmt.Sprintf("%d %s", c.n, c.what) }

func (c *counted) add(n int, what string) {
	if i := slices.IndexFunc(*c, func(have count) bool { return have.what == what }); i >= 0 {
		(*c)[i].n += n
	} else if n > 0 {
		*c = append(*c, count{n, what})
	}
}

func (c *counted) addNoun(n int, noun string) { c.add(n, english.Plural(n, noun)) }

func (c *counted) join(before, after string) string {
	if len(*c) == 0 {
		return ""
	}
	return before + strings.Join(english.Names(*c), ", ") + after
}

// WhatWasRead sums the input up in a few sentences.
func (t *Tally) WhatWasRead() string {
	text := "Read " + english.Count(t.Read.PDUs, "PDU")
	if t.Read.Reading != "" {
		text += " as " + t.Read.Reading
	}
	held := t.held()
	text += held.join(": ", "") + "."
	if t.Seen.Sends > 0 {
		text += " The modelled cell kept " + english.Count(t.Seen.Sends, "warning") + " on the air."
	}
	var skipped counted
	for skip, n := range t.Read.Skipped {
		skipped.add(n, format.Skip(skip).String())
	}
	skipped.addNoun(t.Read.Members, "archived file")
	text += skipped.join(" Passed over: ", ".")
	if t.Read.Errors > 0 {
		text += " " + english.Count(t.Read.Errors, "record") + " could not be read."
	}
	if t.Read.Interrupted {
		text += " Interrupted before the end of the input."
	}
	return text
}

func (t *Tally) held() (held counted) {
	seen, up := &t.Seen, &t.Read.Upstream
	held.add(seen.SIB1s, "SIB1")
	held.add(seen.Paging, "paging")
	holding := " holding " + english.Count(seen.WarningSIBs, "warning SIB")
	switch {
	case seen.Dedicated == 0:
		held.add(seen.SIs, "SI"+holding)
	case seen.SIs == 0:
		held.add(seen.Dedicated, "dedicated"+holding)
	default:
		held.add(seen.SIs, fmt.Sprintf("SI and %d dedicated%s", seen.Dedicated, holding))
	}
	held.add(t.Read.Foreign, "of positioning or a later release")
	held.addNoun(up.Requests, "Write-Replace request")
	held.addNoun(up.Stops, "request")
	if up.Stops > 0 {
		held[len(held)-1].what += " to stop"
	}
	held.addNoun(up.Responses, "response")
	if len(up.Protocols) > 0 && len(held) > 0 {
		held[len(held)-1].what += " (" + strings.Join(up.Protocols, ", ") + ")"
	}
	held.add(up.Pages, english.Plural(up.Pages, "page")+" of cell broadcast ("+english.Count(up.Messages, "whole message")+")")
	return held
}

// WhatWasDone sums up the UE's decisions, and the doubts about its alerts.
func (t *Tally) WhatWasDone() string { return sentences(t.Decisions(), t.Doubts) }

// Decisions counts the UE's decisions in a sentence.
func (t *Tally) Decisions() string {
	var others counted
	kinds := &t.Done.Kinds
	others.add(kinds[event.Forward], "forwarded")
	others.add(kinds[event.Discard], "discarded")
	others.add(kinds[event.Suppress], "suppressed")
	others.add(kinds[event.Hold], "held")
	others.add(t.Done.lost(), "dropped unfinished")
	others.add(kinds[event.Incomplete], "incomplete")
	text := english.Count(kinds[event.Alert], "alert") + others.join(" (", ")") + "."
	if n := kinds[event.Error]; n > 0 {
		text += " The UE refused " + english.Count(n, "statement") + "."
	}
	return text
}
