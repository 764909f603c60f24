package raw

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/format"
)

// File reads and numbers the records of a binary file, and turns a bad end into a last frame.
type File struct {
	In    *bufio.Reader
	Sink  format.Sink
	count int
}

// Next returns the number of the next frame.
func (f *File) Next() int {
	f.count++
	return f.count
}

var errCutOff = errors.New("the file is cut off inside this record; all before it were read")

// Fail gives a frame that says why a record cannot be read.
func (f *File) Fail(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = errCutOff
	}
	return f.Sink(&format.Frame{At: f.Next(), Err: err})
}

// Header looks at the next n octets. With done, the file has ended, well or badly.
func (f *File) Header(n int) (v View, done bool, err error) {
	v, err = f.In.Peek(n)
	switch {
	case err == nil:
		return v, false, nil
	case len(v) == 0 && errors.Is(err, io.EOF):
		return nil, true, nil
	}
	return nil, true, f.Fail(err)
}

// Record takes the next size octets, which are valid until the next read. One over
// the limit is passed over and returned as nil, and reported if it is a frame.
func (f *File) Record(size int64, isFrame bool) (v View, done bool, err error) {
	if size > limits.Skip {
		return nil, true, f.Fail(fmt.Errorf("the record claims %d octets, so the file is damaged from here on; all before it were read", size))
	}
	if size <= format.BufferSize {
		if v, err = f.In.Peek(int(size)); err != nil {
			return nil, true, f.Fail(err)
		}
	}
	if _, err := f.In.Discard(int(size)); err != nil {
		return nil, true, f.Fail(err)
	}
	if v == nil && isFrame {
		err = f.Fail(fmt.Errorf("the record has %d octets, more than the limit of %d; it is passed over", size, limits.Record))
	}
	return v, err != nil, err
}

// ErrNoRecord ends a file in which a search for the next record goes on too long.
var ErrNoRecord = errors.New("no record follows for a long way, so the file is damaged from here on; all before it were read")

// Seek passes over octets, step at a time, until the next n begin a record. With done,
// the file has ended first.
func (f *File) Seek(n, step int, begins func(View) bool) (done bool, err error) {
	for passed := 0; passed <= limits.Skip; {
		if _, err := f.In.Peek(n); errors.Is(err, io.EOF) {
			return true, nil
		} else if err != nil {
			return true, f.Fail(err)
		}
		v, _ := f.In.Peek(f.In.Buffered())
		at := 0
		for at+n <= len(v) && !begins(v[at:at+n]) {
			at += step
		}
		if _, _ = f.In.Discard(at); at+n <= len(v) {
			return false, nil
		}
		passed += at
	}
	return true, f.Fail(ErrNoRecord)
}
