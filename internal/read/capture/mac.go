package capture

import (
	"fmt"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read/format"
)

// macFraming is Wireshark's mac-lte or mac-nr framing: three fixed octets, tags,
// and the PDU. A tag has no length field, so each must be known.
type macFraming struct {
	magic      string
	bcch, pcch pwsue.Kind
	sizes      map[int]int // of each tag's value
}

var (
	lteMAC = macFraming{"mac-lte", pwsue.LTEBCCH, pwsue.LTEPCCH, map[int]int{
		0x02: 2, 0x03: 2, 0x04: 2, 0x05: 1, 0x06: 1, tagCRC: 1, 0x08: 0, 0x09: 2,
		tagCarrier: 1, tagPHY: 1, 0x0c: 0, 0x0d: 0, 0x0e: 1, tagNBMode: 1, 0x10: 1, tagSR: 2,
	}}
	nrMAC = macFraming{"mac-nr", pwsue.NRBCCH, 0, map[int]int{0x02: 2, 0x03: 2, 0x04: 2, 0x05: 1, 0x06: 1, 0x07: 4}}
)

const (
	tagPayload = 0x01
	// These are LTE's.
	tagCRC     = 0x07
	tagCarrier = 0x0a
	tagPHY     = 0x0b
	tagNBMode  = 0x0f
	tagSR      = 0x11

	pagingRNTI = 1
	siRNTI     = 4
)

// namedFraming returns the framing that a payload begins by naming, or nil.
func namedFraming(v view) *macFraming {
	for _, framing := range [...]*macFraming{&lteMAC, &nrMAC} {
		if v.begins(framing.magic) {
			return framing
		}
	}
	return nil
}

// macMagic takes a payload that names its framing.
func (f *Frame) macMagic(v view) bool {
	framing := namedFraming(v)
	if framing != nil {
		f.mac(framing, v.from(len(framing.magic)))
	}
	return framing != nil
}

func (f *Frame) mac(framing *macFraming, v view) {
	var kind pwsue.Kind
	switch downlink, rnti := v.u8(1) != 0, v.u8(2); {
	case len(v) < 3:
		f.short(framing.magic)
	case !downlink:
		f.Skip = format.Uplink
	case rnti == siRNTI:
		kind = framing.bcch
	case rnti == pagingRNTI:
		kind = framing.pcch
	}
	if kind == 0 {
		return
	}
	var skip format.Skip
	for v = v[3:]; v.u8(0) != tagPayload; {
		tag, value := v.u8(0), v.from(1)
		size, known := framing.sizes[tag]
		switch {
		case len(v) == 0:
			f.short(framing.magic)
			return
		case !known:
			f.Skip, f.Err = 0, fmt.Errorf("the %s header has the unknown tag 0x%02x, which cannot be stepped over; export the RRC PDUs from Wireshark instead", framing.magic, tag)
			return
		case framing != &lteMAC:
		case tag == tagCRC && value.u8(0) != 1:
			skip = format.BadCRC
		case tag == tagNBMode && value.u8(0) != 0:
			skip = format.NBIoT
		case tag == tagCarrier:
			f.Source.Set(format.LabelCarrier, uint32(value.u8(0)))
		case tag == tagPHY:
			size += value.u8(0)
		case tag == tagSR:
			size += 4 * value.be16(0)
		}
		v = value.from(size)
	}
	if f.Skip = skip; skip == 0 {
		f.Found(kind, v[1:])
	}
}
