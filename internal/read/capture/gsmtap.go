package capture

import (
	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read/format"
)

// The types of GSMTAP v2, and the one that SCAT used for NR before v3.
const (
	gsmtapUm        = 0x01
	gsmtapUMTS      = 0x0c
	gsmtapLTE       = 0x0d
	gsmtapMACFramed = 0x0f
	gsmtapEarlyNR   = 0x21
	gsmtapHeader    = 16
)

const (
	gsmtap3LTE = 0x0403
	gsmtap3NR  = 0x0503
)

// looksLikeGSMTAP knows RRC in GSMTAP away from its port.
func looksLikeGSMTAP(v view) bool {
	return len(v) > gsmtapHeader && (v.u8(0) == 2 && v.u8(1) == 4 && v.u8(2) == gsmtapLTE && v.u8(12) < 32 ||
		v.be16(0) == 0x0300 && v.u8(2) == 0 && (v.be16(4) == gsmtap3LTE || v.be16(4) == gsmtap3NR))
}

func (f *Frame) gsmtap(v view) {
	switch version := v.u8(0); {
	case version == 3 && v.u8(1) == 0:
		f.gsmtap3(v)
	case version == 2 || version == 3: // pre-release v3 has the layout of v2
		f.gsmtap2(v)
	}
}

func (f *Frame) gsmtap2(v view) {
	const uplink, arfcnMask = 0x4000, 0x3fff
	header, kind := 4*v.u8(1), v.u8(2)
	if header < gsmtapHeader || len(v) < header {
		if kind == gsmtapLTE || kind == gsmtapEarlyNR {
			f.short("GSMTAP")
		}
		return
	}
	arfcn, subtype, payload := v.be16(4), v.u8(12), v[header:]
	f.Source.Set(format.LabelARFCN, uint32(arfcn&arfcnMask))
	switch {
	case kind == gsmtapUm || kind == gsmtapUMTS:
		f.Skip = format.Older
	case kind == gsmtapLTE && subtype >= 14 && subtype <= 22:
		f.Skip = format.NBIoT
	case arfcn&uplink != 0, kind == gsmtapLTE && (subtype == 2 || subtype == 3):
		f.Skip = format.Uplink
	case kind == gsmtapLTE && subtype == 5:
		f.Found(pwsue.LTEBCCH, payload)
	case kind == gsmtapLTE && subtype == 6:
		f.Found(pwsue.LTEPCCH, payload)
	case kind == gsmtapLTE && (subtype == 9 || subtype == 10):
		f.Skip = format.LTEM
	case kind == gsmtapEarlyNR && subtype == 1:
		f.Found(pwsue.NRBCCH, payload)
	case kind == gsmtapMACFramed:
		f.mac(&lteMAC, payload)
	}
}

func (f *Frame) gsmtap3(v view) {
	var kind pwsue.Kind
	switch family, subtype := v.be16(4), v.be16(6); {
	case family == gsmtap3LTE && subtype == 3:
		kind = pwsue.LTEBCCH
	case family == gsmtap3LTE && subtype == 7:
		kind = pwsue.LTEPCCH
	case family == gsmtap3LTE && (subtype == 4 || subtype == 5):
		f.Skip = format.LTEM
	case family == gsmtap3LTE && subtype > 0x100:
		f.Skip = format.NBIoT
	case family == gsmtap3NR && subtype == 2:
		kind = pwsue.NRBCCH
	case family == gsmtap3NR && subtype >= 0x020c && subtype <= 0x020e:
		kind = pwsue.NRSIB6 + pwsue.Kind(subtype-0x020c)
	case family>>8 == 2 || family>>8 == 3:
		f.Skip = format.Older
	}
	if kind == 0 {
		return
	}
	if start := f.gsmtap3Metadata(v); start > len(v) {
		f.short("GSMTAP")
	} else {
		f.Found(kind, v[start:])
	}
}

// gsmtap3Metadata returns where the payload starts. That is right after the end
// tag, as the declared length is rounded up; SCAT 1.4.0 wrote no end tag.
func (f *Frame) gsmtap3Metadata(v view) int {
	const tagChannel, tagPCI, endTag = 2, 5, 0xfffe
	declared := 4 * v.be16(2)
	for at := 8; at+2 <= min(declared, len(v)); at += 4 + v.be16(at+2) {
		switch tag, size := v.be16(at), v.be16(at+2); {
		case tag == endTag:
			return at + 2
		case tag == tagChannel && size == 4:
			f.Source.Set(format.LabelARFCN, v.be32(at+4))
		case tag == tagPCI && size == 2:
			f.Source.Set(format.LabelPCI, uint32(v.be16(at+4)))
		}
	}
	return max(declared, 8)
}
