// Package capture finds broadcast RRC PDUs in what labs record: pcap and pcapng
// files, UDP datagrams, Qualcomm diagnostic logs, and srsRAN and Amarisoft text logs.
// Everything here is unaligned PER, as on the air.
package capture

import (
	"fmt"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/clock"
)

// Frame is one record of a capture. It holds a PDU unless Skip or Err is set.
// Its octets are valid only until the next frame.
type Frame struct {
	At     int
	When   clock.When
	PDU    pwsue.PDU
	Source Source
	Skip   Skip
	Err    error
	// Cut is the error to give if the PDU, which the recorder cut short, does not decode.
	Cut error
}

// Sink takes each frame. An error from it stops the reading.
type Sink func(*Frame) error

// Skip is why a frame was passed over.
type Skip uint8

// The reasons to pass a frame over.
const (
	OtherTraffic Skip = iota + 1
	Uplink
	BadCRC
	NBIoT
	LTEM
	Older
	UnknownFormat
	NoHex
	ModemPage
	OtherLayer
	OtherSource
	Skips // their number, plus one
)

var skipNames = [Skips][2]string{
	OtherTraffic: {"other", "other traffic"}, Uplink: {"uplink", "uplink"}, BadCRC: {"bad_crc", "with a bad CRC"},
	NBIoT: {"nb_iot", "NB-IoT"}, LTEM: {"lte_m", "LTE-M or MBMS"}, Older: {"2g_3g", "2G or 3G"},
	UnknownFormat: {"unknown_format", "in an unknown format"}, NoHex: {"no_hex", "without hex"},
	ModemPage: {"modem_page", "modem pages"}, OtherLayer: {"other_layer", "dumped below RRC"},
	OtherSource: {"other_source", "from another source"},
}

// Key returns the name of the reason in JSON.
func (s Skip) Key() string { return skipNames[s][0] }

// String returns words that can follow a count.
func (s Skip) String() string { return skipNames[s][1] }

func (f *Frame) found(kind pwsue.Kind, octets []byte) {
	f.PDU, f.Skip = pwsue.PDU{Kind: kind, Octets: octets}, 0
}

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
