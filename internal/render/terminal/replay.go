package terminal

import (
	"fmt"
	"io"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/replay"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/internal/text/safe"
	"github.com/pwsue/pwsue/internal/text/times"
)

// Replay prints a run: its alerts, or with Explain all its decisions, and then the summary.
type Replay struct {
	Out                io.Writer
	Explain, NameFiles bool
	// Note takes the notices and errors, which are not results.
	Note func(read.Place, *event.Event)

	folder      describe.Folder
	explanation Explanation
	file        string // the one that explained lines belong to
	printed     bool
}

// Decision prints the next decision.
func (r *Replay) Decision(d *replay.Decision) error {
	if d.Kind == event.Notice || d.Kind == event.Error {
		r.folder.Flush()
		r.Note(d.Place, d.Event)
		return nil
	}
	place, s := d.Place, For(r.Out)
	if !r.NameFiles {
		place.File = ""
	}
	switch r.printed = true; {
	case r.Explain:
		r.explain(d, place)
	case d.Kind == event.Alert:
		WriteAlert(s, d.Event, safe.Escape(place.Of(d.At)))
	default:
		s.Wrap("", "  ", fmt.Sprintf("%s  %s  %s: %s",
			times.FormatTime(d.Time), describe.NetworkName(d.Cell.Network), describe.Subject(d.Event), s.Paint(Doubt, describe.Why(d.Event))))
	}
	Doubts(s, d.Doubts)
	return nil
}

func (r *Replay) explain(d *replay.Decision, place read.Place) {
	if r.folder.Each == nil {
		r.explanation.Out, r.folder.Each = r.Out, r.explanation.Write
	}
	if r.file != place.File {
		r.folder.Flush()
		r.file = place.File
		For(r.Out).Line(For(r.Out).Paint(Strong, safe.Escape(r.file)+":"))
	}
	r.explanation.Unit = describe.Unit(place.Unit())
	r.folder.Write(d.Event)
}

// Finish prints the summary.
func (r *Replay) Finish(run *replay.Run) error {
	s := For(r.Out)
	if r.folder.Flush(); r.printed {
		fmt.Fprintln(s)
	}
	s.Line(run.Tally.WhatWasRead())
	s.Line(s.Paint(Strong, run.Tally.Decisions()))
	if run.Tally.Doubted > 0 {
		s.Line(s.Paint(Doubt, run.Tally.Doubts))
	}
	Causes(s, run.Tally.Causes())
	return nil
}

// Causes prints the sentences that stand under a summary.
func Causes(w io.Writer, causes []string) {
	for _, cause := range causes {
		For(w).Item("  - ", safe.Escape(cause))
	}
}
