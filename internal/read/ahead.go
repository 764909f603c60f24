package read

import (
	"errors"

	"github.com/pwsue/pwsue/internal/read/format"
)

// batch is items on their way from one core to the other.
type batch[T any] struct {
	items []T
	done  int64 // of the file
}

const (
	batchItems = 2048
	batches    = 4
)

var errStopped = errors.New("stopped")

// feeder is the reading side. It may be on another core, so it must touch nothing of
// the Reader. All that it writes for each item is on no cache line that the other reads.
type feeder[T any] struct {
	play  func(*T) error // set if the items are played as they come
	items []T
	count int

	octets int
	src    *source
	empty  <-chan []T
	full   chan<- batch[T]
}

// ahead reads on one core while the UE runs on another. A pipe is read item by
// item instead, as its next may be long in coming; so is a small file.
func ahead[T any](f *file, read func(*feeder[T]) error, play func(*T) error) error {
	src := f.src
	if src.live || f.probing || src.size < chunk && f.depth == 0 {
		return read(&feeder[T]{play: play, items: make([]T, 1)})
	}
	tick := src.tick
	src.tick = func(int64, int64) {}
	full, empty := make(chan batch[T], batches), make(chan []T, batches)
	for range batches - 1 {
		empty <- nil
	}
	var readErr error
	go func() {
		defer close(full)
		fd := &feeder[T]{items: make([]T, batchItems), src: src, empty: empty, full: full}
		readErr = read(fd)
		full <- batch[T]{fd.items[:fd.count], src.done}
	}()
	defer func() { // also if play panics
		close(empty)
		for range full {
			continue
		}
		src.tick = tick
	}()
	var own []T
	for b := range full {
		tick(b.done, src.size)
		// One copy fetches the batch from the other core's cache faster than a miss at each item.
		own = append(own[:0], b.items...)
		for i := range own {
			if err := play(&own[i]); err != nil {
				return err
			}
		}
		empty <- b.items[:cap(b.items)]
	}
	return readErr
}

// next returns the place of the next item, which holds an old one.
func (fd *feeder[T]) next() *T { return &fd.items[fd.count] }

// give hands that item on. It keeps about that many octets alive.
func (fd *feeder[T]) give(octets int) error {
	if fd.play != nil {
		return fd.play(&fd.items[0])
	}
	fd.count, fd.octets = fd.count+1, fd.octets+octets
	if fd.count < len(fd.items) && fd.octets <= format.BufferSize {
		return nil
	}
	fd.full <- batch[T]{fd.items[:fd.count], fd.src.done}
	spent, wanted := <-fd.empty
	if spent == nil {
		spent = make([]T, batchItems)
	}
	if fd.items, fd.count, fd.octets = spent, 0, 0; !wanted {
		return errStopped
	}
	return nil
}
