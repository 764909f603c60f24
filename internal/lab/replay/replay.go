// Package replay runs one UE over a reader's records, and keeps the tally of what it
// saw and did. It serves replay, listen, demo and the browser's page.
package replay

import (
	"time"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/lab/diagnose"
	"github.com/pwsue/pwsue/internal/lab/phone"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/storage"
)

// Decision is an event of the UE or the reader. It is valid until the next.
type Decision struct {
	*event.Event
	Place  read.Place
	Doubts []audit.Doubt // of an alert
}

// Run is one replay. Set its fields, let the reader read, and call [Run.Finish].
type Run struct {
	// Each, if set, takes the alerts, unfinished messages, notices and errors, in
	// order; with Explain, every decision.
	Each    func(*Decision) error
	Explain bool
	// Watch, if set, takes each record that is no note with all that the UE did on
	// it. Unfinished messages come with a nil record.
	Watch func(*read.Record, []event.Event) error

	Tally diagnose.Tally

	reader   *read.Reader
	settings settings.Values
	phone    *phone.Phone
	doubts   *audit.Doubts
	decision Decision
	due      time.Time // by the wall clock, of the first decision that is held back
}

// New returns a run that takes the reader's records. The values, as on a command
// line, win over the input's set lines.
func New(reader *read.Reader, values settings.Values) *Run {
	r := &Run{reader: reader, settings: values, phone: phone.New(values), Tally: diagnose.Tally{Read: &reader.Stats}}
	r.doubts = audit.NewDoubts(r.phone, r.give)
	step := r.step
	reader.Each = func(rec *read.Record) error { return r.phone.Hear(rec, step) }
	return r
}

// Resume makes the UE and the reader go on from a state file.
func (r *Run) Resume(saved *storage.File) {
	r.phone = phone.Resume(r.settings, saved)
	r.doubts = audit.NewDoubts(r.phone, r.give)
	r.reader.Clock, r.reader.Set = clock.Clock{Origin: saved.Origin, Now: saved.UE.Now}, saved.Set
}

// Check says what is wrong with the settings so far, if anything.
func (r *Run) Check() error {
	_, err := r.phone.UE()
	return err
}

func (r *Run) step(s *phone.Step) error {
	if err := r.doubts.Watch(s, r.reader.Place); err != nil {
		return err
	}
	if s.Note != nil && s.Note.Kind == event.Incomplete { // a modem's pages
		return r.take(nil, []event.Event{*s.Note})
	} else if s.Note != nil {
		return r.doubts.Pass(s.Note, r.reader.Place)
	}
	if !s.Modelled {
		r.Tally.Seen.Record(s.Record)
	}
	if len(s.Events) == 0 && r.Watch == nil {
		return nil
	}
	return r.take(s.Record, s.Events)
}

func (r *Run) take(rec *read.Record, events []event.Event) error {
	if r.Watch != nil {
		if err := r.Watch(rec, events); err != nil {
			return err
		}
	}
	for i := range events {
		e := &events[i]
		if r.Tally.Done.Add(e); r.Explain || isAlwaysGiven(e.Kind) {
			if err := r.doubts.Pass(e, r.reader.Place); err != nil {
				return err
			}
		}
	}
	return nil
}

func isAlwaysGiven(k event.Kind) bool {
	return k == event.Alert || k == event.Incomplete || k == event.Notice || k == event.Error
}

func (r *Run) give(e *event.Event, place read.Place, doubts []audit.Doubt) error {
	if r.due = (time.Time{}); r.Each == nil {
		return nil
	}
	r.decision = Decision{e, place, doubts}
	return r.Each(&r.decision)
}

// Holds reports whether an alert is held back until its paging can be judged.
func (r *Run) Holds() bool { return r.doubts.Wait() > 0 }

// Tick tells the run of a live input the time of day, so that an alert is held back no
// longer by that clock than it would be by the input's, which may stand still.
func (r *Run) Tick(now time.Time) error {
	for wait := r.doubts.Wait(); wait > 0; wait = r.doubts.Wait() {
		if r.due.IsZero() {
			r.due = now.Add(wait)
		}
		if now.Before(r.due) {
			break
		}
		r.due = time.Time{}
		if err := r.doubts.Idle(); err != nil {
			return err
		}
	}
	return nil
}

// Finish ends the input: it gives what is held back, and the unfinished messages.
func (r *Run) Finish() error {
	ue, err := r.phone.UE()
	if err == nil {
		err = r.doubts.Flush()
	}
	if err != nil {
		return err
	}
	r.Tally.Doubted, r.Tally.Doubts = r.doubts.Count(), r.doubts.Summary()
	return r.take(nil, ue.Incomplete())
}

// Abandon gives what is held back, when the reading has failed.
func (r *Run) Abandon() error { return r.doubts.Flush() }

// End returns the stamp of the summary.
func (r *Run) End() event.Stamp {
	return event.Stamp{Time: r.reader.Now(), At: max(1, r.reader.Stats.Last.At)}
}

// Place returns the file that is being read, or was last.
func (r *Run) Place() read.Place { return r.reader.Place }

// Unsaved says what of the run a state file cannot hold, or is empty.
func (r *Run) Unsaved() string { return r.phone.Unsaved() }

// State returns what a later run needs to go on from here.
func (r *Run) State() (*storage.File, error) {
	ue, err := r.phone.UE()
	if err != nil {
		return nil, err
	}
	file := &storage.File{UE: ue.State(), Origin: r.reader.Clock.Origin, Set: r.reader.Set}
	file.UE.Now = r.reader.Clock.Now // a last line that was no input may have moved it on
	return file, nil
}
