package read

import (
	"errors"
	"slices"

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

// batch is steps on their way from one core to the other.
type batch struct {
	steps []step
	done  int64 // of the file
}

const (
	batchSteps = 1024
	batches    = 4
)

var errStopped = errors.New("stopped")

// feeder is the side that reads and decodes. It may be on another core, so it must
// touch nothing of the Reader. All that it writes for each step is in this one
// struct, and so on no cache line that the other core reads.
type feeder struct {
	*decoder
	play func(*step) error // set if the steps are played as they come
	now  step

	batch
	octets int
	src    *source
	empty  <-chan batch
	full   chan<- batch
}

// ahead reads and decodes on one core while the UE runs on another. A pipe is read
// step by step instead, as its next may be long in coming; so is a small file.
func (f *file) ahead(read func(*feeder) error, play func(*step) error) error {
	src := f.src
	if src.live || f.probing || src.size < chunk && f.depth == 0 {
		return read(&feeder{decoder: &f.decoder, play: play})
	}
	tick := src.tick
	src.tick = func(int64, int64) {}
	defer func() { src.tick = tick }()
	full, empty := make(chan batch, batches), make(chan batch, batches)
	for range batches {
		empty <- batch{}
	}
	var readErr error
	go func() {
		defer close(full)
		fd := &feeder{decoder: &decoder{ringSize: batches*batchSteps + 1}, src: src, empty: empty, full: full}
		readErr = read(fd)
		fd.flush()
	}()
	defer func() { // also if play panics
		close(empty)
		for range full {
			continue
		}
	}()
	for b := range full {
		tick(b.done, src.size)
		for i := range b.steps {
			if err := play(&b.steps[i]); err != nil {
				return err
			}
		}
		empty <- b
	}
	return readErr
}

func (fd *feeder) give(s step) error {
	if fd.play != nil {
		fd.now = s
		return fd.play(&fd.now)
	}
	if fd.steps == nil {
		spent, wanted := <-fd.empty
		if !wanted {
			return errStopped
		}
		fd.batch, fd.octets = batch{slices.Grow(spent.steps[:0], batchSteps), fd.src.done}, 0
	}
	fd.steps = append(fd.steps, s)
	if fd.octets += len(s.pdu.Octets); len(fd.steps) == batchSteps || fd.octets > format.BufferSize {
		fd.flush()
	}
	return nil
}

func (fd *feeder) flush() {
	if fd.steps != nil {
		fd.full <- fd.batch
		fd.steps = nil
	}
}
