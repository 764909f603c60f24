package jsonl

import (
	"io"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/lab/replay"
	"github.com/pwsue/pwsue/internal/text/describe"
)

// Replay prints a run: an object for each decision, and last the summary.
type Replay struct {
	Out       io.Writer
	NameFiles bool
}

// Decision prints the next decision.
func (r *Replay) Decision(d *replay.Decision) error {
	j := describe.NewEventJSON(d.Event)
	j.Doubts = audit.CodesOf(d.Doubts)
	if r.NameFiles {
		j.File = d.Place.File
	}
	return Write(r.Out, &j)
}

// Finish prints the causes of a silence as notices, and the summary.
func (r *Replay) Finish(run *replay.Run) error {
	for _, cause := range run.Tally.Causes() {
		note := event.Event{Stamp: run.End(), Kind: event.Notice, Message: cause}
		if err := r.Decision(&replay.Decision{Event: &note, Place: run.Place()}); err != nil {
			return err
		}
	}
	return Write(r.Out, run.Tally.JSON(run.End()))
}
