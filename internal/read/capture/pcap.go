package capture

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"slices"
	"time"

	"github.com/pwsue/pwsue/internal/read/capture/raw"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/format"
)

const (
	pcapMicroseconds = 0xa1b2c3d4
	pcapNanoseconds  = 0xa1b23c4d
	pcapModified     = 0xa1b2cd34 // its records have a longer header
	pcapHeader       = 24
	pcapRecordHeader = 16
)

// byteOrder is true for big-endian.
type byteOrder bool

func (big byteOrder) u32(v view, i int) uint32 {
	if big {
		return binary.BigEndian.Uint32(v[i:])
	}
	return binary.LittleEndian.Uint32(v[i:])
}

func (big byteOrder) u16(v view, i int) int {
	if big {
		return v.BE16(i)
	}
	return v.LE16(i)
}

func isPcapMagic(magic uint32) bool {
	return magic == pcapMicroseconds || magic == pcapNanoseconds || magic == pcapModified
}

// isPcap reports whether a file that begins with head is a pcap.
func isPcap(head []byte) bool {
	return isPcapMagic(view(head).BE32(0)) || isPcapMagic(view(head).LE32(0))
}

// file is a capture that is being read.
type file struct {
	raw.File
	order byteOrder
	frame Frame
}

// next begins the next frame.
func (c *file) next() *Frame {
	c.frame.Frame = format.Frame{At: c.Next()}
	return &c.frame
}

// end follows the last record, unless the reading was stopped.
func (c *file) end(err error) error {
	if err != nil {
		return err
	}
	return c.frame.End(c.Sink)
}

// readPcap reads a pcap. It does so itself, and not through a library, because this
// loop sets the speed of a replay.
func readPcap(r *bufio.Reader, sink format.Sink) error {
	var header view
	header, err := r.Peek(pcapHeader)
	if errors.Is(err, io.EOF) {
		return errors.New("the pcap ends inside its file header")
	} else if err != nil {
		return err
	}
	c := file{File: raw.File{In: r, Sink: sink}, order: byteOrder(isPcapMagic(header.BE32(0)))}
	tick, recordHeader := time.Microsecond, pcapRecordHeader
	switch c.order.u32(header, 0) {
	case pcapNanoseconds:
		tick = time.Nanosecond
	case pcapModified:
		recordHeader += 8
	}
	linkType := int(c.order.u32(header, 20) & 0xffff)
	_, _ = r.Discard(pcapHeader)
	return c.end(c.pcapRecords(linkType, recordHeader, tick))
}

func (c *file) pcapRecords(linkType, header int, tick time.Duration) error {
	order := c.order
	for {
		v, done, err := c.Header(header)
		if done {
			return err
		}
		kept := order.u32(v, 8)
		if kept == 0 && !isNotZero(v) {
			v, done, err = nil, false, c.Fail(errZeros)
			if err == nil {
				done, err = c.Seek(header, header, isNotZero)
			}
		} else {
			v, done, err = c.Record(int64(header)+int64(kept), true)
		}
		if done || err != nil {
			return err
		} else if v == nil {
			continue
		}
		f := c.next()
		f.When = clock.At(time.Unix(int64(order.u32(v, 0)), int64(order.u32(v, 4))*int64(tick)))
		if kept < order.u32(v, 12) {
			f.Cut = errSnapped
		}
		f.link(linkType, v[header:])
		if err := f.Give(c.Sink); err != nil {
			return err
		}
	}
}

var errZeros = errors.New("the file has zeros in place of records here, as after a crash of the recorder")

func isNotZero(v view) bool { return slices.Max(v) != 0 }
