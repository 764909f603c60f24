package read

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// Files reads the files in order; "-" is standard input. It reads none unless all exist.
func (r *Reader) Files(names []string) error {
	if err := Check(names); err != nil {
		return err
	}
	for _, name := range names {
		if err := r.file(name); err != nil {
			return err
		} else if r.Stats.Interrupted {
			break
		}
	}
	return r.End()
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

func (r *Reader) file(name string) error {
	if name == "-" {
		return r.Stream("standard input", r.Stdin)
	}
	f, err := os.Open(name)
	if err != nil {
		return err
	}
	defer f.Close() //nolint:errcheck // only read
	return r.Stream(name, f)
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
func (r *Reader) End() error { return r.upstream.end(r) }
