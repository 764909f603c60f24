package read

import (
	"cmp"
	"slices"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/format"
)

// Frame takes a frame of a capture.
func (r *Reader) Frame(f *format.Frame) error { return r.playFrame(f.At, f.When, r.decoder.frame(f)) }

func (r *Reader) playFrame(number int, when clock.When, d *decoded) error {
	if d.recorder != 0 {
		r.Stats.Recorder = d.recorder
	}
	skip := d.skip
	if d.pdu.Kind != 0 && !r.picks(d.source) {
		skip = format.OtherSource
		r.held++
	}
	if skip != 0 {
		if r.Stats.Skipped[skip]++; d.notice == "" {
			if _, onAir := r.upstream.due(); !onAir {
				return nil
			}
		}
	}
	t, err := r.Clock.Resolve(when)
	at := event.Stamp{Time: t, At: number}
	if err == nil && d.err == nil && skip == 0 && d.notice == "" && d.pdu.Kind != 0 {
		return r.play(at, d)
	}
	if err := r.pass(t); err != nil {
		return err
	}
	if d.notice != "" {
		if err := r.notice(at, d.notice); err != nil {
			return err
		}
	}
	if skip != 0 || d.pdu.Kind == 0 && d.err == nil {
		return nil
	}
	if err == nil && d.err == nil {
		return r.play(at, d)
	}
	if d.cut {
		r.Stats.Cuts, r.Stats.Cut = r.Stats.Cuts+1, cmp.Or(r.Stats.Cut, d.err)
	}
	return r.fail(at, cmp.Or(d.err, err))
}

func (r *Reader) picks(s format.Source) bool {
	const most = 16
	if s != r.lastSource {
		r.lastSource = s
		if s.Named() && len(r.Stats.Sources) < most && !slices.Contains(r.Stats.Sources, s) {
			r.Stats.Sources = append(r.Stats.Sources, s)
		}
	}
	return !r.Source.Active() || r.Source.Picks(s)
}
