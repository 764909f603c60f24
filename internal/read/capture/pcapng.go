package capture

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"
	"time"

	"github.com/pwsue/pwsue/internal/read/capture/raw"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/format"
)

// The blocks of pcapng that matter here.
const (
	blockSection   = 0x0a0d0d0a
	blockInterface = 1
	blockOldPacket = 2
	blockSimple    = 3
	blockPacket    = 6

	byteOrderMagic = 0x1a2b3c4d
	blockFraming   = 12 // type, length, and the length again
	maxInterfaces  = 1 << 16
)

// isPcapng reports whether a file that begins with head is a pcapng. The block type
// alone would be two blank lines.
func isPcapng(head []byte) bool {
	v := view(head)
	return v.BE32(0) == blockSection && (v.BE32(8) == byteOrderMagic || v.LE32(8) == byteOrderMagic)
}

type pcapngInterface struct {
	linkType       int
	ticksPerSecond uint64
	offset         int64 // seconds
}

type pcapng struct {
	file
	interfaces []pcapngInterface
}

// readPcapng reads a pcapng of any number of sections and interfaces.
func readPcapng(r *bufio.Reader, sink format.Sink) error {
	ng := pcapng{file: file{File: raw.File{In: r, Sink: sink}}}
	return ng.end(ng.blocks())
}

func (ng *pcapng) blocks() error {
	for {
		v, done, err := ng.Header(blockFraming)
		if done {
			return err
		}
		if isPcapng(v) {
			ng.order, ng.interfaces = v.BE32(8) == byteOrderMagic, nil
		}
		kind, size := ng.order.u32(v, 0), int64(ng.order.u32(v, 4))
		if size < blockFraming || size%4 != 0 {
			return ng.Fail(fmt.Errorf("a block gives its length as %d, so the file is damaged from here on; all before it were read", size))
		}
		isFrame := kind == blockPacket || kind == blockOldPacket || kind == blockSimple
		if v, done, err = ng.Record(size, isFrame); done {
			return err
		}
		body := v.UpTo(int(size) - 4).From(8)
		switch {
		case kind == blockSection && ng.order.u16(body, 4) > 1:
			return ng.Fail(fmt.Errorf("the section is of pcapng version %d, and only 1 is known; save the file with editcap -F pcap", ng.order.u16(body, 4)))
		case kind == blockInterface && len(ng.interfaces) < maxInterfaces:
			ng.addInterface(body)
		case isFrame && v != nil:
			if f := ng.next(); int64(ng.order.u32(v, len(v)-4)) == size {
				ng.packet(f, kind, body)
			} else {
				f.Err = errPacketBlock
			}
			if err := ng.frame.Give(ng.Sink); err != nil {
				return err
			}
		}
	}
}

func (ng *pcapng) addInterface(body view) {
	const optionResolution, optionOffset = 9, 14
	in := pcapngInterface{linkType: ng.order.u16(body, 0), ticksPerSecond: 1e6}
	for options := body.From(8); len(options) >= 4; {
		code, size := ng.order.u16(options, 0), ng.order.u16(options, 2)
		switch value := options.From(4).UpTo(size); {
		case code == optionResolution && value.U8(0) >= 0x80:
			in.ticksPerSecond = 1 << min(value.U8(0)-0x80, 63)
		case code == optionResolution:
			in.ticksPerSecond = 1
			for range min(value.U8(0), 19) {
				in.ticksPerSecond *= 10
			}
		case code == optionOffset && len(value) == 8 && bool(ng.order):
			in.offset = int64(binary.BigEndian.Uint64(value))
		case code == optionOffset && len(value) == 8:
			in.offset = int64(binary.LittleEndian.Uint64(value))
		}
		options = options.From(4 + (size+3)&^3)
	}
	ng.interfaces = append(ng.interfaces, in)
}

var errPacketBlock = errors.New("the packet block is damaged: its lengths or its interface do not fit")

func (ng *pcapng) packet(f *Frame, kind uint32, body view) {
	const fixed = 20
	if kind == blockSimple && len(body) >= 4 && len(ng.interfaces) > 0 { // it has no time
		size := int(ng.order.u32(body, 0) & 0xffffff)
		if size > len(body[4:]) {
			f.Cut = errSnapped
		}
		f.link(ng.interfaces[0].linkType, body[4:].UpTo(size))
		return
	}
	if len(body) < fixed {
		f.Err = errPacketBlock
		return
	}
	index, kept := ng.order.u32(body, 0), ng.order.u32(body, 12)
	if kind == blockOldPacket {
		index = uint32(ng.order.u16(body, 0))
	}
	if index >= uint32(len(ng.interfaces)) || kept > uint32(len(body)-fixed) {
		f.Err = errPacketBlock
		return
	}
	in := &ng.interfaces[index]
	ticks := uint64(ng.order.u32(body, 4))<<32 | uint64(ng.order.u32(body, 8))
	high, low := bits.Mul64(ticks%in.ticksPerSecond, uint64(time.Second))
	nanoseconds, _ := bits.Div64(high, low, in.ticksPerSecond)
	f.When = clock.At(time.Unix(int64(ticks/in.ticksPerSecond)+in.offset, int64(nanoseconds)))
	if kept < ng.order.u32(body, 16) {
		f.Cut = errSnapped
	}
	f.link(in.linkType, body[fixed:fixed+kept])
}
