package read

import (
	"bufio"
	"cmp"
	"slices"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/format"
)

// step is a frame or a line, read and decoded. It is as small as it can be: what
// crosses between cores costs more than decoding.
type step struct {
	when   clock.When
	at     int
	source *format.Source // nil if the frame names none
	*decoded
}

// Frames implements format.Stream.
func (f *file) Frames(in *bufio.Reader, read func(*bufio.Reader, format.Sink) error) error {
	f.Place.InFrames = true
	return ahead(f, func(fd *feeder[step]) error {
		d := &decoder{ringSize: batches*len(fd.items) + 1}
		return read(in, func(frame *format.Frame) error {
			d.frame(fd.next(), frame)
			return fd.give(len(frame.PDU.Octets))
		})
	}, f.playFrame)
}

// Frame takes a frame of a log, or one that comes by itself.
func (r *Reader) Frame(f *format.Frame) error {
	var s step
	r.decoder.frame(&s, f)
	return r.playFrame(&s)
}

func (r *Reader) playFrame(s *step) error {
	// Nearly every frame is a sound PDU, from where the last one came.
	if s.message != nil && s.aside == nil && (s.source == nil || s.source == r.lastSource && r.picked) {
		if t, isPlain := r.Clock.Date(s.when); isPlain {
			return r.deliver(event.Stamp{Time: t, At: s.at}, s.decoded)
		}
	}
	passed := r.passesOver(s)
	if passed && (s.aside == nil || s.aside.notices == nil && s.aside.recorder == 0) {
		// Other traffic moves the time on only for a request that is being repeated.
		if _, onAir := r.upstream.due(); !onAir {
			return nil
		}
	}
	t, err := r.Clock.Resolve(s.when)
	at := event.Stamp{Time: t, At: s.at}
	if err != nil && !passed {
		return r.fail(at, cmp.Or(s.err, err))
	}
	return r.playAt(at, s.decoded, passed)
}

// passesOver reports whether a step holds nothing to play, and counts it.
func (r *Reader) passesOver(s *step) bool {
	switch {
	case s.pdu.Kind != 0 && s.source != nil && !r.picks(s.source):
		r.Stats.Skipped[format.OtherSource]++
		r.found++
		return true
	case s.pdu.Kind != 0 || s.err != nil:
		return false
	case s.aside.skip != 0:
		r.Stats.Skipped[s.aside.skip]++
	}
	return true
}

// playAt gives out a step whose time is known.
func (r *Reader) playAt(at event.Stamp, d *decoded, passed bool) error {
	if d.message != nil && d.aside == nil && !passed {
		return r.deliver(at, d)
	}
	if err := r.pass(at.Time); err != nil {
		return err
	}
	if err := r.remark(at, d.aside); err != nil || passed {
		return err
	}
	switch {
	case d.err != nil:
		if d.aside != nil && d.aside.cut {
			r.Stats.Cuts, r.Stats.Cut = r.Stats.Cuts+1, cmp.Or(r.Stats.Cut, d.err)
		}
		return r.fail(at, d.err)
	case d.message != nil:
		return r.deliver(at, d)
	}
	r.found++
	return r.playUpstream(at, d.pdu)
}

// remark takes in what a step says beside its PDU.
func (r *Reader) remark(at event.Stamp, a *aside) error {
	if a == nil {
		return nil
	}
	r.Stats.Recorder, r.Stats.Reading = cmp.Or(a.recorder, r.Stats.Recorder), cmp.Or(a.reading, r.Stats.Reading)
	for _, text := range a.notices {
		if err := r.notice(at, text); err != nil {
			return err
		}
	}
	return nil
}

func (r *Reader) picks(s *format.Source) bool {
	const most = 16
	if s != r.lastSource {
		r.lastSource, r.picked = s, r.Source.Picks(*s)
		if len(r.Stats.Sources) < most && !slices.Contains(r.Stats.Sources, *s) {
			r.Stats.Sources = append(r.Stats.Sources, *s)
		}
	}
	return r.picked
}
