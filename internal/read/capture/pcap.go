package capture

import (
	"bufio"
	"encoding/binary"
	"errors"
	"time"

	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/format"
)

const (
	pcapMicroseconds = 0xa1b2c3d4
	pcapNanoseconds  = 0xa1b23c4d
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
		return v.be16(i)
	}
	return v.le16(i)
}

func isPcapMagic(magic uint32) bool { return magic == pcapMicroseconds || magic == pcapNanoseconds }

// isPcap reports whether a file that begins with head is a pcap.
func isPcap(head []byte) bool {
	return isPcapMagic(view(head).be32(0)) || isPcapMagic(view(head).le32(0))
}

// readPcap reads a pcap. It does so itself, and not through a library, because this
// loop sets the speed of a replay.
func readPcap(r *bufio.Reader, sink format.Sink) error {
	var header view
	header, err := r.Peek(pcapHeader)
	if err != nil {
		return errors.New("the pcap ends inside its file header")
	}
	order := byteOrder(isPcapMagic(header.be32(0)))
	tick := int64(time.Microsecond)
	if order.u32(header, 0) == pcapNanoseconds {
		tick = 1
	}
	linkType := int(order.u32(header, 20) & 0xffff)
	_, _ = r.Discard(pcapHeader)

	rs := records{r: r, sink: sink}
	for {
		v, done, err := rs.header(pcapRecordHeader)
		if done {
			return err
		}
		if v, done, err = rs.record(pcapRecordHeader+int64(order.u32(v, 8)), true); done {
			return err
		} else if v == nil {
			continue
		}
		f := rs.next()
		f.When = clock.At(time.Unix(int64(order.u32(v, 0)), int64(order.u32(v, 4))*tick))
		if order.u32(v, 8) < order.u32(v, 12) {
			f.Cut = errSnapped
		}
		f.link(linkType, v[pcapRecordHeader:])
		if err := sink(&f.Frame); err != nil {
			return err
		}
	}
}
