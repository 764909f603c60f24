package read

import (
	"bufio"
	"bytes"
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
		}
	}
	return nil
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

// Stream reads one file of any format.
func (r *Reader) Stream(name string, from io.Reader) error {
	r.Place = Place{File: name}
	src := newSource(from, r.Tick)
	if err := (&file{Reader: r, src: src}).read(src); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}

// peek returns the start of a file: what has come so far, but enough for any magic number.
func peek(in *bufio.Reader) ([]byte, error) {
	const shortest, magic, most = 4, 12, 64 << 10
	head, err := in.Peek(shortest)
	if bytes.HasPrefix(head, []byte("\n\r\r\n")) {
		head, err = in.Peek(magic)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return head, err
	}
	return in.Peek(min(in.Buffered(), most))
}
