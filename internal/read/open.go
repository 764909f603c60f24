package read

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"

	"github.com/pwsue/pwsue/internal/read/format"
)

// Files reads the files as one input; "-" is standard input. It reads none unless all
// exist. Those with dates are played in order of time, and the others keep their places.
// A file that is refused does not cost the warnings in those after it.
func (r *Reader) Files(names []string) error {
	if err := Check(names); err != nil {
		return err
	}
	if len(names) == 1 {
		if err := r.file(names[0]); err != nil {
			return err
		}
		return r.End()
	}
	var refused []error
	for _, name := range format.InOrder(names, r.began) {
		stopped, err := r.watching(func() error { return r.file(name) })
		if refused = append(refused, err); stopped {
			return errors.Join(refused...)
		} else if r.Stats.Interrupted {
			break
		}
	}
	return errors.Join(append(refused, r.End())...)
}

// watching runs read, and reports whether it was Each that made it fail, and not the file.
func (r *Reader) watching(read func() error) (stopped bool, err error) {
	each := r.Each
	defer func() { r.Each = each }()
	r.Each = func(rec *Record) error {
		err := each(rec)
		if err != nil {
			stopped = true
		}
		return err
	}
	err = read()
	return stopped, err
}

// Check says which of the files, if any, is not there to be read.
func Check(names []string) error {
	for _, name := range names {
		switch info, err := os.Stat(name); {
		case name == "-":
		case errors.Is(err, fs.ErrNotExist):
			return fmt.Errorf("%s: no such file; check the path, or give - for standard input", name)
		case err != nil:
			return err
		case info.IsDir():
			return fmt.Errorf("%s is a folder; name the files in it", name)
		}
	}
	return nil
}

// began returns the first time in a file, if that is a date and the file can be read twice.
func (r *Reader) began(name string) (t time.Time, dated bool) {
	if name == "-" || !isRegular(name) {
		return t, false
	}
	return r.firstDate(func(probe *Reader) error { return probe.file(name) })
}

// Began implements format.Dater.
func (f *file) Began(member []byte) (t time.Time, dated bool) {
	return f.firstDate(func(probe *Reader) error {
		src := newSource(bytes.NewReader(member), nil, f.Stop)
		return (&file{Reader: probe, src: src, depth: f.depth}).Inner("archived", src)
	})
}

func (r *Reader) firstDate(read func(probe *Reader) error) (t time.Time, dated bool) {
	const enough = 2 * maxHeld
	records := 0
	probe := &Reader{Reading: r.Reading, Set: r.Set, Source: r.Source, Stop: r.Stop, probing: true}
	probe.Each = func(*Record) error {
		if records++; records == enough || !probe.Clock.Origin.IsZero() {
			return errStopped
		}
		return nil
	}
	_ = read(probe) // any fault is told when the file is played
	return probe.Clock.Origin, probe.Clock.Dated
}

func isRegular(name string) bool {
	info, err := os.Stat(name)
	return err == nil && info.Mode().IsRegular()
}

func (r *Reader) file(name string) error {
	if name == "-" {
		return r.Stream("standard input", r.Stdin)
	}
	if !isRegular(name) {
		pipe := &namedPipe{name: name, opened: make(chan *os.File, 1)}
		defer pipe.close()
		return r.Stream(name, pipe)
	}
	f, err := os.Open(name)
	if err != nil {
		return err
	}
	defer f.Close() //nolint:errcheck // only read
	return r.Stream(name, f)
}

// namedPipe opens at its first read. Opening waits for a writer, and only a read can be interrupted.
type namedPipe struct {
	name   string
	file   *os.File
	opened chan *os.File
}

func (p *namedPipe) Read(into []byte) (n int, err error) {
	if p.file == nil {
		if p.file, err = os.Open(p.name); err != nil {
			return 0, err
		}
		p.opened <- p.file
	}
	return p.file.Read(into)
}

func (p *namedPipe) close() {
	select {
	case f := <-p.opened:
		_ = f.Close() // only read
	default:
	}
}

// Stream reads one file of any format. After the last, call [Reader.End].
func (r *Reader) Stream(name string, from io.Reader) error {
	r.Place = Place{File: name}
	src := newSource(from, r.Tick, r.Stop)
	err := (&file{Reader: r, src: src}).read(src)
	if r.Stats.Interrupted = closed(r.Stop); err == nil || errors.Is(err, errInterrupted) {
		return nil
	}
	return fmt.Errorf("%s: %w", name, err)
}

// End reports what is unfinished at the end of the input.
func (r *Reader) End() error {
	if err := r.upstream.end(r); !errors.Is(err, errInterrupted) {
		return err
	}
	r.Stats.Interrupted = true
	return nil
}
