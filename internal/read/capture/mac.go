package capture

import (
	"cmp"
	"fmt"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read/format"
)

// macFraming is Wireshark's mac-lte or mac-nr framing: three fixed octets, tags,
// and the PDU. A tag has no length field, so each must be known.
type macFraming struct {
	magic      string
	recorder   format.Recorder
	bcch, pcch pwsue.Kind
	sizes      [tagSR + 1]uint8 // of each tag with its value; zero if unknown
}

const lteMACMagic, nrMACMagic = "mac-lte", "mac-nr"

var (
	lteMAC = macFraming{lteMACMagic, format.SrsRAN4G, pwsue.LTEBCCH, pwsue.LTEPCCH, [...]uint8{
		tagRNTI: 3, 0x03: 3, 0x04: 3, 0x05: 2, 0x06: 2, tagCRC: 2, 0x08: 1, 0x09: 3,
		tagCarrier: 2, tagPHY: 2, 0x0c: 1, 0x0d: 1, 0x0e: 2, tagNBMode: 2, 0x10: 2, tagSR: 3,
	}}
	nrMAC = macFraming{nrMACMagic, format.SrsRANProject, pwsue.NRBCCH, 0, [tagSR + 1]uint8{tagRNTI: 3, 0x03: 3, 0x04: 3, 0x05: 2, 0x06: 2, 0x07: 5}}
)

const (
	tagPayload = 0x01
	tagRNTI    = 0x02
	// These are LTE's.
	tagCRC     = 0x07
	tagCarrier = 0x0a
	tagPHY     = 0x0b
	tagNBMode  = 0x0f
	tagSR      = 0x11

	typePaging    = 1
	typeDedicated = 3
	typeSI        = 4

	pagingRNTI = 0xfffe
	siRNTI     = 0xffff

	macFixed = 3
	mibSize  = 3
)

// namedFraming returns the framing that a payload begins by naming, or nil.
func namedFraming(v view) *macFraming {
	switch {
	case v.Begins(lteMACMagic):
		return &lteMAC
	case v.Begins(nrMACMagic):
		return &nrMAC
	}
	return nil
}

// macMagic takes a payload that names its framing.
func (f *Frame) macMagic(v view) bool {
	framing := namedFraming(v)
	if framing != nil {
		f.mac(framing, v.From(len(framing.magic)))
	}
	return framing != nil
}

// macContext is what the tags say.
type macContext struct {
	rnti    int
	skip    format.Skip
	payload view // from the payload's tag on, or from a tag that is not known
}

func (f *Frame) macTags(framing *macFraming, v view) (c macContext) {
	for tag := v.U8(0); tag < len(framing.sizes) && framing.sizes[tag] != 0; tag = v.U8(0) {
		size := int(framing.sizes[tag])
		switch {
		case tag == tagRNTI:
			c.rnti = v.BE16(1)
		case framing != &lteMAC:
		case tag == tagCRC && v.U8(1) != 1:
			c.skip = format.BadCRC
		case tag == tagNBMode && v.U8(1) != 0:
			c.skip = format.NBIoT
		case tag == tagCarrier:
			f.Source.Set(format.LabelCarrier, uint32(v.U8(1)))
		case tag == tagPHY:
			size += v.U8(1)
		case tag == tagSR:
			size += 4 * v.BE16(1)
		}
		v = v.From(size)
	}
	c.payload = v
	return c
}

func (f *Frame) mac(framing *macFraming, v view) {
	if len(v) < macFixed {
		f.short(framing.magic)
		return
	}
	f.Recorder = cmp.Or(f.Recorder, framing.recorder)
	downlink, rntiType := v[1] != 0, v[2]
	c := f.macTags(framing, v[macFixed:])
	// OpenAirInterface writes wrong types and directions, so a broadcast RNTI overrules them.
	if c.rnti >= pagingRNTI && (rntiType == typePaging || rntiType == typeDedicated || rntiType == typeSI) {
		if c.rnti == siRNTI && len(c.payload) == 1+mibSize && f.Cut == nil && (f.Recorder == format.OAI || rntiType != typeSI) {
			return // its MIB
		}
		if downlink, rntiType = true, typePaging; c.rnti == siRNTI {
			rntiType = typeSI
		}
	}
	switch {
	case len(c.payload) == 0 && f.Cut != nil:
		f.short(framing.magic)
	case !downlink:
		f.Skip = format.Uplink
	case rntiType == typeSI:
		f.macBroadcast(framing, framing.bcch, &c)
	case rntiType == typePaging && framing.pcch != 0:
		f.macBroadcast(framing, framing.pcch, &c)
	case rntiType == typeDedicated && framing == &nrMAC && c.payload.U8(0) == tagPayload:
		f.bundled(f.state().bearers.pdu(f.before, &f.Frame, uint16(c.rnti), c.payload[1:]))
	}
}

func (f *Frame) macBroadcast(framing *macFraming, kind pwsue.Kind, c *macContext) {
	switch tag := c.payload.U8(0); {
	case len(c.payload) == 0:
		f.short(framing.magic)
	case tag != tagPayload:
		f.fail(fmt.Errorf("the %s header has the unknown tag 0x%02x, which cannot be stepped over; export the RRC PDUs from Wireshark instead", framing.magic, tag))
	case c.skip != 0:
		f.Skip = c.skip
	default:
		f.Found(kind, c.payload[1:])
	}
}
