package read

import (
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/radio"
)

// sends says, by technology and class, when the send lines so far are over. What is
// heard of them depends on the UE, so the reader only passes them on.
type sends [2][3]event.Stamp

// send gives out a send line. The first makes the UE listen as a phone does.
func (q *repeats) send(r *Reader, at event.Stamp, air *trace.Air) error {
	end := r.Now().Add(air.Send.For)
	if !clock.InRange(end) {
		return r.fail(at, clock.ErrRange)
	}
	if air.Notice != "" {
		if err := r.notice(at, air.Notice); err != nil {
			return err
		}
	}
	if _, chosen := r.Set["acquire"]; !chosen {
		rec := r.begin(at)
		rec.Set = settings.Values{"acquire": "paging"}
		r.Set = r.Set.With(rec.Set)
		if err := r.Each(rec); err != nil {
			return err
		}
	}
	t := air.Send.Warning.SIB
	if last := &q.sends[t.RAT()-radio.LTE][t.Class()-radio.Primary]; t.Class() != radio.CMAS || last.At == 0 || end.After(last.Time) {
		*last = event.Stamp{Time: end, At: at.At}
	}
	r.Stats.PDUs += len(air.Send.Frames)
	rec := r.begin(at)
	rec.Air = air
	return r.Each(rec)
}

// runOut lets time pass until the last send is over.
func (s *sends) runOut(r *Reader) error {
	var last event.Stamp
	for _, classes := range s {
		for _, end := range classes {
			if end.At != 0 && (last.At == 0 || end.Time.After(last.Time)) {
				last = end
			}
		}
	}
	if *s = (sends{}); last.At == 0 {
		return nil
	}
	r.Clock.Reach(last.Time)
	if err := r.pass(r.Clock.Now); err != nil {
		return err
	}
	rec := r.begin(event.Stamp{Time: r.Clock.Now, At: last.At})
	rec.Input = pwsue.Wait{}
	return r.Each(rec)
}

// Send returns the warning that the record puts on the air, or nil.
func (rec *Record) Send() *cell.Send {
	if rec.Air == nil {
		return nil
	}
	return rec.Air.Send
}

// Become makes the record a step of the modelled cell.
func (rec *Record) Become(s *cell.Step) {
	*rec = Record{Stamp: s.Stamp, Input: s.Input}
	if s.Frame != nil {
		rec.PDU, rec.Message = s.Frame.PDU, s.Frame.Message
	}
}

// Broadcast returns a function for Each that needs no UE. It passes records on, and
// in place of send lines, the PDUs that they put on the air, in order of time. SIB1
// and SIB2 come only where they change, or a UE may await them.
func (r *Reader) Broadcast(each func(*Record) error) func(*Record) error {
	return r.BroadcastAs(cell.Sparse, each, each)
}

// BroadcastAs is Broadcast in any form. What the modelled cell sends goes to modelled.
func (r *Reader) BroadcastAs(form cell.Form, each, modelled func(*Record) error) func(*Record) error {
	return (&broadcaster{Broadcast: cell.NewBroadcast(form), reader: r, each: each, modelled: modelled}).take
}

type broadcaster struct {
	*cell.Broadcast
	reader         *Reader
	each, modelled func(*Record) error
	record         Record
	sending        bool // there has been a send
	given          int
}

func (b *broadcaster) take(rec *Record) error {
	if b.sending {
		if err := b.playUntil(rec.Time); err != nil {
			return err
		}
	}
	send := rec.Send()
	if send == nil {
		b.Feed(rec.Stamp, rec.Input, rec.Air.CellTiming())
		return b.each(rec)
	}
	b.sending = true
	b.reader.Stats.PDUs -= len(send.Frames) // each is counted as it is given
	if err := b.Send(rec.Stamp, send); err != nil {
		return b.note(event.Event{Stamp: rec.Stamp, Kind: event.Error, Message: err.Error()})
	}
	return b.playUntil(rec.Time)
}

func (b *broadcaster) note(e event.Event) error {
	if e.Kind == event.Error {
		b.reader.Stats.Errors++
	}
	b.record = Record{Stamp: e.Stamp, Note: &e}
	return b.each(&b.record)
}

func (b *broadcaster) playUntil(t time.Time) error {
	for due := b.Next(); b.HasCome(due, t); due = b.Next() {
		s := b.Step(due)
		if s == nil {
			continue
		}
		for _, e := range s.Events {
			if err := b.note(e); err != nil {
				return err
			}
		}
		if s.Input == nil {
			continue
		}
		if b.given++; b.given%(1<<16) == 0 && closed(b.reader.Stop) {
			return errInterrupted
		}
		if b.record.Become(s); s.Frame != nil {
			b.reader.Stats.PDUs++
		}
		if err := b.modelled(&b.record); err != nil {
			return err
		}
	}
	return nil
}
