// Package capture finds broadcast RRC PDUs in what labs record: pcap and pcapng
// files, UDP datagrams and Qualcomm diagnostic logs. Everything here is unaligned
// PER, as on the air.
package capture

import (
	"fmt"

	"github.com/pwsue/pwsue/internal/read/format"
)

// Formats lists the files that this package reads.
var Formats = []format.Format{
	format.Binary{Name: "pcap", Is: isPcap, Frames: readPcap},
	format.Binary{Name: "pcapng", Is: isPcapng, Frames: readPcapng},
	format.Binary{Name: "Qualcomm log", Is: isDiag, Frames: readDiag},
}

// Frame is a frame whose framings are being taken off.
type Frame struct{ format.Frame }

func (f *Frame) short(header string) {
	f.Skip, f.Err = 0, fmt.Errorf("the frame ends inside its %s header; capture again with a larger snap length", header)
}

// view is octets with checked access, so that no framing can read past a frame.
type view []byte

// from returns what follows the first n octets, or nothing.
func (v view) from(n int) view { return v[min(n, len(v)):] }

// upTo returns the first n octets, or all.
func (v view) upTo(n int) view { return v[:min(n, len(v))] }

// u8 returns the octet at i, or zero.
func (v view) u8(i int) int {
	if i < len(v) {
		return int(v[i])
	}
	return 0
}

func (v view) be16(i int) int { return v.u8(i)<<8 | v.u8(i+1) }
func (v view) le16(i int) int { return v.u8(i+1)<<8 | v.u8(i) }

func (v view) be32(i int) uint32 { return uint32(v.be16(i))<<16 | uint32(v.be16(i+2)) }
func (v view) le32(i int) uint32 { return uint32(v.le16(i+2))<<16 | uint32(v.le16(i)) }

func (v view) begins(magic string) bool {
	return v.u8(0) == int(magic[0]) && string(v.upTo(len(magic))) == magic
}
