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
	c.frame.Frame = format.Frame{} // in place: a literal with a field would be built aside and copied
	c.frame.At = c.Next()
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
	c := pcapFile{tick: time.Microsecond, header: pcapRecordHeader}
	c.In, c.Sink, c.order = r, sink, byteOrder(isPcapMagic(header.BE32(0)))
	switch c.order.u32(header, 0) {
	case pcapNanoseconds:
		c.tick = time.Nanosecond
	case pcapModified:
		c.header += 8
	}
	c.linkType = int(c.order.u32(header, 20) & 0xffff)
	_, _ = r.Discard(pcapHeader)
	for done := false; !done && err == nil; {
		if err = c.buffered(); err == nil {
			done, err = c.record()
		}
	}
	return c.end(err)
}

type pcapFile struct {
	file
	linkType int
	header   int // of a record
	tick     time.Duration
}

// buffered takes the ordinary records that are in the buffer whole, as nearly all are.
func (c *pcapFile) buffered() (err error) {
	all, _ := c.In.Peek(c.In.Buffered())
	v := all
	for len(v) >= c.header && err == nil {
		kept := int64(c.order.u32(v, 8))
		if kept == 0 || kept > int64(len(v)-c.header) {
			break
		}
		size := c.header + int(kept)
		v, err = v[size:], c.packet(v[:size])
	}
	_, _ = c.In.Discard(len(all) - len(v))
	return err
}

// record takes the next record, whatever it is.
func (c *pcapFile) record() (done bool, err error) {
	v, done, err := c.Header(c.header)
	if done {
		return true, err
	}
	if !isNotZero(v) {
		if err := c.Fail(errZeros); err != nil {
			return true, err
		}
		return c.Seek(c.header, c.header, isNotZero)
	}
	if v, done, err = c.Record(int64(c.header)+int64(c.order.u32(v, 8)), true); v == nil {
		return done, err
	}
	return false, c.packet(v)
}

func (c *pcapFile) packet(record view) error {
	f, order := c.next(), c.order
	f.When = clock.Stamped(order.u32(record, 0), time.Duration(order.u32(record, 4))*c.tick)
	if order.u32(record, 8) < order.u32(record, 12) {
		f.Cut = errSnapped
	}
	f.link(c.linkType, record[c.header:])
	return f.Give(c.Sink)
}

var errZeros = errors.New("the file has zeros in place of records here, as after a crash of the recorder")

func isNotZero(v view) bool { return slices.Max(v) != 0 }
