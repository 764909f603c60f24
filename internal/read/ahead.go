package read

import (
	"bufio"
	"cmp"
	"errors"
	"slices"

	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/format"
)

// batch is frames on their way from one core to the other.
type batch struct {
	frames []frame
	done   int64 // of the file
}

// frame is as small as it can be: what crosses between cores costs more than decoding.
type frame struct {
	when clock.When
	at   int
	*decoded
}

const (
	batchFrames = 2048
	batches     = 4
)

var errStopped = errors.New("stopped")

// Frames reads and decodes on one core while the UE runs on another. A pipe
// is read frame by frame instead, as its next may be long in coming.
func (f *file) Frames(in *bufio.Reader, read func(*bufio.Reader, format.Sink) error) (err error) {
	r, src := f.Reader, f.src
	r.Place.InFrames = true
	if src.live {
		return read(in, r.Frame)
	}
	tick := src.tick
	src.tick = func(int64, int64) {}
	full, empty := make(chan batch, batches), make(chan batch, batches)
	for range batches {
		empty <- batch{}
	}
	var readErr error
	go func() {
		defer close(full)
		fl := &filler{src: src, empty: empty, full: full}
		readErr = read(in, fl.take)
		fl.flush()
	}()
	for b := range full {
		if err != nil {
			continue // only waiting for the other core to stop
		}
		tick(b.done, src.size)
		for i := 0; i < len(b.frames) && err == nil; i++ {
			err = r.playFrame(b.frames[i].at, b.frames[i].when, b.frames[i].decoded)
		}
		if err != nil {
			close(empty)
		} else {
			empty <- b
		}
	}
	return cmp.Or(err, readErr)
}

// filler is the reading core's side. All that it writes for each frame is in this
// one struct, and so on no cache line that the other core reads.
type filler struct {
	decoder
	batch
	octets int
	src    *source
	empty  <-chan batch
	full   chan<- batch
}

func (fl *filler) take(f *format.Frame) error {
	if fl.frames == nil {
		spent, wanted := <-fl.empty
		if !wanted {
			return errStopped
		}
		fl.batch, fl.octets = batch{slices.Grow(spent.frames[:0], batchFrames), fl.src.done}, 0
	}
	fl.frames = append(fl.frames, frame{f.When, f.At, fl.frame(f)})
	if fl.octets += len(f.PDU.Octets); len(fl.frames) == batchFrames || fl.octets > format.BufferSize {
		fl.flush()
	}
	return nil
}

func (fl *filler) flush() {
	if fl.frames != nil {
		fl.full <- fl.batch
		fl.frames = nil
	}
}
