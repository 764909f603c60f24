// Package diagnose counts what a replay saw and did, sums it up, and says why a
// phone stayed silent.
package diagnose

import (
	"fmt"
	"math"
	"strings"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// Seen counts the PDUs of an input by what they hold.
type Seen struct {
	SIB1s, SIs, Paging, Indications, WarningSIBs int

	scheduled    [radio.NR + 1]uint32 // a bit for each SIB number
	segments     int
	laterNumbers int // segments other than 0
	lastSegments int
}

// Record counts what a record holds.
func (s *Seen) Record(rec *read.Record) {
	if rec.Message != nil {
		s.Add(rec.Message)
	}
}

// Add counts a PDU.
func (s *Seen) Add(m *sib.Message) {
	if one := m.SIB1(); one != nil {
		s.SIB1s++
		for _, t := range one.Scheduled {
			s.scheduled[t.RAT()] |= 1 << t.Number()
		}
		return
	}
	if m.IsPaging {
		s.Paging++
		s.Indications += count(m.Paging.ETWS || m.Paging.CMAS)
		return
	}
	s.SIs++
	for i := range m.Blocks {
		b := &m.Blocks[i]
		class := b.Type.Class()
		s.WarningSIBs += count(class != radio.NoWarning)
		if class > radio.Primary {
			s.segments++
			s.laterNumbers += count(b.Segment.Number > 0)
			s.lastSegments += count(b.Segment.Last)
		}
	}
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}

// Done counts a UE's events.
type Done struct {
	Kinds, Reasons [math.MaxUint8 + 1]int
}

// Add counts an event.
func (d *Done) Add(e *event.Event) {
	d.Kinds[e.Kind]++
	d.Reasons[e.Reason]++
}

// Tally is all that is known at the end of a replay.
type Tally struct {
	Read *read.Stats
	Seen Seen
	Done Done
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
	Skipped     map[string]int `json:"skipped,omitempty"`
	Sources     []string       `json:"sources,omitempty"`
	Reading     string         `json:"reading,omitempty"`
	Forwarded   int            `json:"forwarded"`
	Discarded   int            `json:"discarded"`
	Dropped     int            `json:"dropped"`
	Incomplete  int            `json:"incomplete"`
	Suppressed  int            `json:"suppressed"`
	Held        int            `json:"held"`
	Alerts      int            `json:"alerts"`
	Errors      int            `json:"errors"`
}

// JSON returns the summary of a replay that ended at that time.
func (t *Tally) JSON(end event.Stamp) SummaryJSON {
	kinds := &t.Done.Kinds
	j := SummaryJSON{
		Time: describe.Timestamp(end.Time), At: end.At, Layer: event.Input.String(), Event: "summary",
		PDUs: t.Read.PDUs, SIB1s: t.Seen.SIB1s, Paging: t.Seen.Paging, WarningSIBs: t.Seen.WarningSIBs,
		Skipped: map[string]int{}, Sources: english.Names(t.Read.Sources), Reading: t.Read.Reading,
		Forwarded: kinds[event.Forward], Discarded: kinds[event.Discard], Dropped: kinds[event.Drop], Incomplete: kinds[event.Incomplete],
		Suppressed: kinds[event.Suppress], Held: kinds[event.Hold], Alerts: kinds[event.Alert], Errors: t.Read.Errors,
	}
	for skip, n := range t.Read.Skipped {
		if n > 0 {
			j.Skipped[format.Skip(skip).Key()] = n
		}
	}
	return j
}

// counted gathers the counts that are not zero.
type counted []string

func (c *counted) add(n int, what string) {
	if n > 0 {
		*c = append(*c, fmt.Sprintf("%d %s", n, what))
	}
}

func (c *counted) join(before, after string) string {
	if len(*c) == 0 {
		return ""
	}
	return before + strings.Join(*c, ", ") + after
}

// WhatWasRead sums the input up in a sentence or two.
func (t *Tally) WhatWasRead() string {
	var held, skipped counted
	held.add(t.Seen.SIB1s, "SIB1")
	held.add(t.Seen.Paging, "paging")
	held.add(t.Seen.SIs, "SI holding "+english.Count(t.Seen.WarningSIBs, "warning SIB"))
	for skip, n := range t.Read.Skipped {
		skipped.add(n, format.Skip(skip).String())
	}
	text := "Read " + english.Count(t.Read.PDUs, "PDU")
	if t.Read.Reading != "" {
		text += " as " + t.Read.Reading
	}
	text += held.join(": ", "") + "." + skipped.join(" Passed over: ", ".")
	if t.Read.Errors > 0 {
		text += " " + english.Count(t.Read.Errors, "record") + " could not be read."
	}
	return text
}

// WhatWasDone sums the UE's decisions up in a sentence.
func (t *Tally) WhatWasDone() string {
	var others counted
	kinds := &t.Done.Kinds
	others.add(kinds[event.Forward], "forwarded")
	others.add(kinds[event.Discard], "discarded")
	others.add(kinds[event.Suppress], "suppressed")
	others.add(kinds[event.Hold], "held")
	others.add(kinds[event.Drop], "dropped unfinished")
	others.add(kinds[event.Incomplete], "incomplete")
	return english.Count(kinds[event.Alert], "alert") + others.join(" (", ")") + "."
}
