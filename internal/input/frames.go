package input

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/capture"
	"github.com/pwsue/pwsue/internal/clock"
)

// frame is a capture.Frame with its PDU decoded, so that it outlasts the file's buffer.
type frame struct {
	at     int
	when   clock.When
	source capture.Source
	skip   capture.Skip
	cut    bool // the error is that the recorder cut the PDU short
	*decoded
}

func (d *decoder) frame(f *capture.Frame, into *frame) {
	into.at, into.when, into.source, into.skip, into.cut = f.At, f.When, f.Source, f.Skip, false
	if f.Err != nil {
		into.skip, into.decoded = 0, &decoded{err: f.Err}
	} else if f.Skip == 0 {
		if into.decoded = d.decode(f.PDU); into.err != nil {
			into.cut, into.decoded = f.Cut != nil, &decoded{pdu: into.pdu, err: undecodable(f, into.err)}
		}
	}
}

func undecodable(f *capture.Frame, err error) error {
	if f.Cut != nil {
		return f.Cut
	}
	return fmt.Errorf("cannot decode %s: %w; the PDU is damaged, and a phone would ignore it", f.PDU.Kind, err)
}

// Frame takes a frame of a capture.
func (r *Reader) Frame(f *capture.Frame) error {
	var ready frame
	r.decoder.frame(f, &ready)
	return r.playFrame(&ready)
}

func (r *Reader) playFrame(f *frame) error {
	if f.skip == 0 && f.pdu.Kind != 0 && !r.picks(f.source) {
		f.skip = capture.OtherSource
	}
	if f.skip != 0 {
		r.Stats.Skipped[f.skip]++
		return nil
	}
	t, err := r.Clock.Resolve(f.when)
	at := event.Stamp{Time: t, At: f.at}
	if err == nil && f.err == nil {
		return r.deliver(at, f.decoded)
	}
	if f.cut {
		r.Stats.Cuts, r.Stats.Cut = r.Stats.Cuts+1, cmp.Or(r.Stats.Cut, f.err)
	}
	return r.fail(at, cmp.Or(f.err, err))
}

func (r *Reader) picks(s capture.Source) bool {
	const most = 16
	if s != r.lastSource {
		r.lastSource = s
		if s.Named() && len(r.Stats.Sources) < most && !slices.Contains(r.Stats.Sources, s) {
			r.Stats.Sources = append(r.Stats.Sources, s)
		}
	}
	return !r.Source.Active() || r.Source.Picks(s)
}

// batch is frames on their way from one core to the other.
type batch struct {
	frames []frame
	octets int
	done   int64 // of the file
}

const (
	batchFrames = 512
	batches     = 4
)

var errStopped = errors.New("stopped")

// readCapture reads and decodes on one core while the UE runs on another. A pipe
// is read frame by frame instead, as its next may be long in coming.
func (r *Reader) readCapture(src *source, in *bufio.Reader, format func(*bufio.Reader, capture.Sink) error) (err error) {
	read := func(sink capture.Sink) error { return format(in, sink) }
	if src.live {
		return read(r.Frame)
	}
	tick := src.tick
	src.tick = func(int64, int64) {}
	full, empty := make(chan *batch, batches), make(chan *batch, batches)
	for range batches {
		empty <- new(batch)
	}
	var readErr error
	go func() {
		defer close(full)
		readErr = fillBatches(src, read, empty, full)
	}()
	for b := range full {
		if err != nil {
			continue // only waiting for the other core to stop
		}
		tick(b.done, src.size)
		for i := 0; i < len(b.frames) && err == nil; i++ {
			err = r.playFrame(&b.frames[i])
		}
		if err != nil {
			close(empty)
		} else {
			empty <- b
		}
	}
	return cmp.Or(err, readErr)
}

func fillBatches(src *source, read func(capture.Sink) error, empty <-chan *batch, full chan<- *batch) error {
	var d decoder
	var b *batch
	err := read(func(f *capture.Frame) error {
		if b == nil {
			if b = <-empty; b == nil {
				return errStopped
			}
			*b = batch{frames: slices.Grow(b.frames[:0], batchFrames), done: src.done}
		}
		n := len(b.frames)
		b.frames = b.frames[:n+1]
		d.frame(f, &b.frames[n])
		if b.octets += len(f.PDU.Octets); n+1 == batchFrames || b.octets > capture.BufferSize {
			full <- b
			b = nil
		}
		return nil
	})
	if b != nil {
		full <- b
	}
	return err
}
