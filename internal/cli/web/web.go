// Package web is what the browser's page does with a file: a replay and an audit,
// in one pass. Package wasm binds it to the page, and internal/dev/webpage builds that.
package web

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/lab/replay"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/render/page"
	"github.com/pwsue/pwsue/internal/text/describe"
)

// File is a file that was dropped, or text that was pasted.
type File struct {
	Name string
	io.Reader
}

// Report returns the answer as HTML that is safe to put in a page. The options are
// settings as a command line or a set line has them.
func Report(file File, options string) (html string, err error) {
	reader := new(read.Reader)
	values, err := parseOptions(options, reader)
	if err != nil {
		return "", err
	}
	auditor, err := audit.New(values)
	if err != nil {
		return "", err
	}
	auditor.Explain = true
	run, drawn := replay.New(reader, values), page.NewRecorder([]string{cmp.Or(values.String(), "the UE")})
	var notes noteList
	run.Watch = func(rec *read.Record, events []event.Event) error {
		if rec != nil {
			drawn.Input(rec)
			drawn.Events(0, events)
		}
		return nil
	}
	run.Each = func(d *replay.Decision) error {
		if d.Kind == event.Alert {
			drawn.Doubts(d.Event, d.Doubts)
		} else {
			notes.add(d)
		}
		return nil
	}
	play := reader.Each
	reader.Each = func(rec *read.Record) error { return cmp.Or(play(rec), auditor.Play(rec, reader.Place)) }
	if err := reader.Stream(file.Name, file); err != nil {
		return "", err
	}
	if err := cmp.Or(reader.End(), run.Finish()); err != nil {
		return "", err
	}

	report, causes := auditor.Finish(), run.Tally.Causes()
	summary := report.Summary(&run.Tally)
	summary.Caveats = slices.DeleteFunc(summary.Caveats, func(said string) bool { return slices.Contains(causes, said) })
	var out strings.Builder
	err = drawn.WriteFragment(&out, slices.Concat([]string{run.Tally.WhatWasRead(), run.Tally.WhatWasDone()}, notes.lines(), causes), report, summary)
	return out.String(), err
}

// noteList keeps the first errors, notices and unfinished messages.
type noteList struct {
	first []string
	more  int
}

func (n *noteList) add(d *replay.Decision) {
	const most = 10
	if len(n.first) == most {
		n.more++
		return
	}
	place, about := read.Place{InFrames: d.Place.InFrames}, ""
	if describe.HasPair(d.Event) {
		about = describe.Subject(d.Event) + ": "
	}
	n.first = append(n.first, fmt.Sprintf("%s: %s: %s%s", cmp.Or(place.Of(d.At), "input"), d.Kind, about, describe.Unit(place.Unit()).Why(d.Event)))
}

func (n *noteList) lines() []string {
	if n.more == 0 {
		return n.first
	}
	return append(n.first, fmt.Sprintf("… and %d more; pwsue replay --json lists them all.", n.more))
}
