package read

import (
	"errors"
	"io"
	"io/fs"
	"time"
)

// source is the bytes of a file. It reports progress, says when a pipe falls quiet,
// and gives up a read that is blocked when it is told to stop.
type source struct {
	from       io.Reader
	live       bool // more may be long in coming
	done, size int64
	tick       func(done, size int64)
	idle       func()
	stop       <-chan struct{}

	// A live source is read by a goroutine, into a buffer that may be left to it.
	buffer  []byte
	pending chan arrival // nil unless a read is under way
	arrived arrival
}

type arrival struct {
	data []byte
	err  error
}

// chunk keeps what has just been read in the processor's cache.
const chunk = 64 << 10

// quiet is how long a pipe must be silent before what has been held back is let go.
const quiet = 300 * time.Millisecond

var errInterrupted = errors.New("interrupted")

func newSource(from io.Reader, tick func(done, size int64), stop <-chan struct{}) *source {
	s := &source{from: from, size: -1, tick: tick, stop: stop, live: true}
	if tick == nil {
		s.tick = func(int64, int64) {}
	}
	switch from := from.(type) {
	case fs.File:
		if info, err := from.Stat(); err == nil && info.Mode().IsRegular() {
			s.size, s.live = info.Size(), false
		}
	case interface{ Len() int }: // it is all in memory
		s.size, s.live = int64(from.Len()), false
	}
	return s
}

func closed(c <-chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}

func (s *source) Read(p []byte) (n int, err error) {
	s.tick(s.done, s.size)
	switch {
	case s.live:
		n, err = s.readLive(p)
	case closed(s.stop):
		err = errInterrupted
	default:
		n, err = s.from.Read(p[:min(len(p), chunk)])
	}
	s.done += int64(n)
	return n, err
}

func (s *source) readLive(p []byte) (int, error) {
	for idle := s.idle; !s.ready(time.After(quiet)); idle = nil {
		if idle != nil {
			idle()
		}
		s.tick(s.done, s.size)
	}
	n := copy(p, s.arrived.data)
	if s.arrived.data = s.arrived.data[n:]; n > 0 {
		return n, nil
	}
	return 0, s.arrived.err
}

// ready waits until a live source can be read at once, or else until the time is up.
func (s *source) ready(up <-chan time.Time) bool {
	if len(s.arrived.data) > 0 || s.arrived.err != nil {
		return true
	}
	if closed(s.stop) {
		s.arrived.err = errInterrupted
		return true
	}
	if s.pending == nil {
		if s.buffer == nil {
			s.buffer = make([]byte, chunk)
		}
		s.pending = make(chan arrival, 1)
		go func(to chan<- arrival) {
			n, err := s.from.Read(s.buffer)
			to <- arrival{s.buffer[:n], err}
		}(s.pending)
	}
	select {
	case s.arrived = <-s.pending:
		s.pending = nil
	case <-s.stop:
		s.arrived.err = errInterrupted
	case <-up:
		return false
	}
	return true
}
