package input

import (
	"bufio"
	"cmp"
	"errors"
	"slices"

	"github.com/pwsue/pwsue/internal/capture"
	"github.com/pwsue/pwsue/internal/clock"
)

// batch is frames on their way from one core to the other. It travels by value, so
// that neither core writes to a cache line that the other is reading.
type batch struct {
	frames []frame
	first  int   // the number of the first; a capture's frames count on by one
	done   int64 // of the file
}

// frame is as small as it can be: what crosses between cores costs more than decoding.
type frame struct {
	when clock.Packed
	*decoded
}

const (
	batchFrames = 2048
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
	full, empty := make(chan batch, batches), make(chan batch, batches)
	for range batches {
		empty <- batch{}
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
			err = r.playFrame(b.first+i, b.frames[i].when.Unpack(), b.frames[i].decoded)
		}
		if err != nil {
			close(empty)
		} else {
			empty <- b
		}
	}
	return cmp.Or(err, readErr)
}

func fillBatches(src *source, read func(capture.Sink) error, empty <-chan batch, full chan<- batch) error {
	var (
		d      decoder
		b      batch
		octets int
	)
	err := read(func(f *capture.Frame) error {
		if b.frames == nil {
			spent, wanted := <-empty
			if !wanted {
				return errStopped
			}
			b, octets = batch{slices.Grow(spent.frames[:0], batchFrames), f.At, src.done}, 0
		}
		b.frames = append(b.frames, frame{f.When.Pack(), d.frame(f)})
		if octets += len(f.PDU.Octets); len(b.frames) == batchFrames || octets > capture.BufferSize {
			full <- b
			b.frames = nil
		}
		return nil
	})
	if b.frames != nil {
		full <- b
	}
	return err
}
