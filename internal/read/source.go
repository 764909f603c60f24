package read

import (
	"io"
	"os"
	"time"
)

// source is the bytes of a file. It reports progress, and says when a pipe falls quiet.
type source struct {
	from       io.Reader
	live       bool
	done, size int64
	tick       func(done, size int64)
	idle       func()
}

// chunk keeps what has just been read in the processor's cache.
const chunk = 64 << 10

// quiet is how long a pipe must be silent before what has been held back is let go.
const quiet = 300 * time.Millisecond

func newSource(from io.Reader, tick func(done, size int64)) *source {
	s := &source{from: from, size: -1, tick: tick}
	if tick == nil {
		s.tick = func(int64, int64) {}
	}
	if f, isFile := from.(*os.File); isFile {
		if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
			s.size = info.Size()
		} else {
			s.live = true
		}
	}
	return s
}

func (s *source) Read(p []byte) (n int, err error) {
	p = p[:min(len(p), chunk)]
	s.tick(s.done, s.size)
	if s.live && s.idle != nil {
		n, err = s.readLive(p)
	} else {
		n, err = s.from.Read(p)
	}
	s.done += int64(n)
	return n, err
}

func (s *source) readLive(p []byte) (n int, err error) {
	read := make(chan struct{})
	go func() {
		n, err = s.from.Read(p)
		close(read)
	}()
	select {
	case <-read:
	case <-time.After(quiet):
		s.idle()
		s.tick(s.done, s.size)
		<-read
	}
	return n, err
}
