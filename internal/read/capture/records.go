package capture

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/format"
)

// records reads the records of a binary file, and turns its end into a last frame.
type records struct {
	r     *bufio.Reader
	sink  format.Sink
	frame Frame
	count int
}

// next begins the next frame.
func (rs *records) next() *Frame {
	rs.count++
	rs.frame = Frame{format.Frame{At: rs.count}}
	return &rs.frame
}

// fail gives the last frame: one that says why the rest cannot be read.
func (rs *records) fail(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		err = errors.New("the file is cut off inside this record; all before it were read")
	}
	rs.next().Err = err
	return rs.sink(&rs.frame.Frame)
}

// header looks at the next n octets. With done, the file has ended, well or badly.
func (rs *records) header(n int) (v view, done bool, err error) {
	v, err = rs.r.Peek(n)
	switch {
	case err == nil:
		return v, false, nil
	case len(v) == 0 && errors.Is(err, io.EOF):
		return nil, true, nil
	}
	return nil, true, rs.fail(err)
}

// record takes the next size octets, which are valid until the next read. One over
// the limit is passed over, reported and returned as nil.
func (rs *records) record(size int64, isFrame bool) (v view, done bool, err error) {
	if size > limits.Skip {
		return nil, true, rs.fail(fmt.Errorf("the record claims %d octets, so the file is damaged from here on; all before it were read", size))
	}
	if size <= format.BufferSize {
		if v, err = rs.r.Peek(int(size)); err != nil {
			return nil, true, rs.fail(err)
		}
	}
	if _, err := rs.r.Discard(int(size)); err != nil {
		return nil, true, rs.fail(err)
	}
	if v == nil && isFrame {
		err = rs.fail(fmt.Errorf("the record has %d octets, more than the limit of %d; it is passed over", size, limits.Record))
	}
	return v, err != nil, err
}

var errSnapped = errors.New("the capture kept only the start of this frame; capture again with a larger snap length (tcpdump -s 0)")
