package capture

import (
	"fmt"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read/format"
)

// The types of GSMTAP v2, and the one that SCAT used for NR before v3.
const (
	gsmtapUm        = 0x01
	gsmtapUMTS      = 0x0c
	gsmtapLTE       = 0x0d
	gsmtapMACFramed = 0x0f
	gsmtapDiag      = 0x11
	gsmtapEarlyNR   = 0x21
	gsmtapHeader    = 16
)

const (
	gsmtap3LTE    = 0x0403
	gsmtap3NR     = 0x0503
	gsmtap3Header = 8
)

func isGSMTAPVersion(v view) bool { return v.U8(0) == 2 || v.U8(0) == 3 }

// looksLikeGSMTAP knows RRC in GSMTAP away from its port.
func looksLikeGSMTAP(v view) bool {
	return len(v) > gsmtapHeader && (v.U8(0) == 2 && v.U8(1) == 4 && v.U8(2) == gsmtapLTE && v.U8(12) < 32 ||
		v.BE16(0) == 0x0300 && v.U8(2) == 0 && (v.BE16(4) == gsmtap3LTE || v.BE16(4) == gsmtap3NR))
}

func (f *Frame) gsmtap(v view) {
	f.Recorder = format.Modem
	switch version := v.U8(0); {
	case len(v) == 0 && f.Cut == nil:
	case len(v) < gsmtap3Header:
		f.short("GSMTAP")
	case version == 3 && v.U8(1) == 0:
		f.gsmtap3(v)
	case isGSMTAPVersion(v): // pre-release v3 has the layout of v2
		f.gsmtap2(v)
	default:
		f.fail(fmt.Errorf("the datagram is of GSMTAP version %d, and only 2 and 3 are known; if Wireshark decodes it, export the RRC PDUs there", version))
	}
}

func (f *Frame) gsmtap2(v view) {
	const uplink, arfcnMask = 0x4000, 0x3fff
	header, kind := 4*v.U8(1), v.U8(2)
	switch {
	case kind == gsmtapUm || kind == gsmtapUMTS:
		f.Skip = format.Older
		return
	case kind != gsmtapLTE && kind != gsmtapEarlyNR && kind != gsmtapMACFramed && kind != gsmtapDiag:
		return
	case header < gsmtapHeader || len(v) < header:
		f.short("GSMTAP")
		return
	}
	arfcn, subtype, payload := v.BE16(4), v.U8(12), v[header:]
	f.Source.Set(format.LabelARFCN, uint32(arfcn&arfcnMask))
	switch {
	case kind == gsmtapLTE && subtype >= 14 && subtype <= 22:
		f.Skip = format.NBIoT
	case arfcn&uplink != 0:
		f.Skip = format.Uplink
	case kind == gsmtapLTE:
		f.gsmtap2LTE(subtype, payload)
	case kind == gsmtapMACFramed:
		f.mac(&lteMAC, payload)
	case kind == gsmtapDiag:
		f.before = f.state().diag.Frame(f.before, &f.Frame, payload)
	case subtype == 1:
		f.Found(pwsue.NRBCCH, payload)
	case subtype == 3:
		f.FoundDCCH(payload)
	}
}

func (f *Frame) gsmtap2LTE(subtype int, payload view) {
	switch subtype {
	case 2, 3:
		f.Skip = format.Uplink
	case 5, 9: // LTE-M's messages have the same bits
		f.Found(pwsue.LTEBCCH, payload)
	case 6:
		f.Found(pwsue.LTEPCCH, payload)
	case 10:
		f.Skip = format.LTEM
	}
}

func (f *Frame) gsmtap3(v view) {
	const bareSIB1, bareSIB6, bareSIB8 = 0x0207, 0x020c, 0x020e
	var kind pwsue.Kind
	family, subtype := v.BE16(4), v.BE16(6)
	switch {
	case family == gsmtap3LTE && (subtype == 3 || subtype == 4):
		kind = pwsue.LTEBCCH
	case family == gsmtap3LTE && subtype == 7:
		kind = pwsue.LTEPCCH
	case family == gsmtap3LTE && subtype == 5:
		f.Skip = format.LTEM
	case family == gsmtap3LTE && subtype > 0x200:
		f.Skip = format.NBIoT
	case family == gsmtap3NR && (subtype == 2 || subtype == bareSIB1):
		kind = pwsue.NRBCCH
	case family == gsmtap3NR && subtype == 4:
		kind = pwsue.NRDCCH
	case family == gsmtap3NR && subtype >= bareSIB6 && subtype <= bareSIB8:
		kind = pwsue.NRSIB6 + pwsue.Kind(subtype-bareSIB6)
	case family>>8 == 2 || family>>8 == 3:
		f.Skip = format.Older
	}
	if kind == 0 {
		return
	}
	switch start := f.gsmtap3Metadata(v); {
	case start > len(v):
		f.short("GSMTAP")
	case kind == pwsue.NRDCCH:
		f.FoundDCCH(v[start:])
	case subtype == bareSIB1:
		f.foundSIB1(v[start:])
	default:
		f.Found(kind, v[start:])
	}
}

func (f *Frame) foundSIB1(bare view) {
	k := f.state()
	k.sib1 = format.AppendNRSIB1(k.sib1[:0], bare)
	f.Found(pwsue.NRBCCH, k.sib1)
}

// gsmtap3Metadata returns where the payload starts. That is right after the end
// tag, as the declared length is rounded up; SCAT 1.4.0 wrote no end tag.
func (f *Frame) gsmtap3Metadata(v view) int {
	const tagChannel, tagPCI, endTag = 2, 5, 0xfffe
	declared := 4 * v.BE16(2)
	for at := gsmtap3Header; at+2 <= min(declared, len(v)); at += 4 + v.BE16(at+2) {
		switch tag, size := v.BE16(at), v.BE16(at+2); {
		case tag == endTag:
			return at + 2
		case tag == tagChannel && size == 4:
			f.Source.Set(format.LabelARFCN, v.BE32(at+4))
		case tag == tagPCI && size == 2:
			f.Source.Set(format.LabelPCI, uint32(v.BE16(at+4)))
		}
	}
	return max(declared, gsmtap3Header)
}
