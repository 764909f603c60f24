package capture

import (
	"github.com/pwsue/pwsue/internal/read/capture/join"
	"github.com/pwsue/pwsue/internal/read/format"
)

// bearers reads NR's signalling bearers out of downlink MAC PDUs, through RLC and PDCP.
// Labs often run with the null cipher; anything that may be ciphered is passed over, as
// it would decode as false messages.
type bearers struct {
	plain    [1 << 16 / 8]byte // a bit for each RNTI that was told to use NEA0
	segments join.Table
	joined   []byte
}

// The logical channels of TS 38.321 table 6.2.1-1.
const (
	lcidCCCH         = 0
	lcidSRB1         = 1
	lcidSRB2         = 2
	lcidLastChannel  = 32
	lcidFirstControl = 47
	lcidPadding      = 63
)

// controlSizes has the size of each control element from lcidFirstControl on, or -1 if it states its own.
var controlSizes = [lcidPadding - lcidFirstControl]int{2, 2, 3, -1, 2, 2, -1, -1, -1, 1, 4, 1, 0, 0, 1, 6}

// pdu appends a frame for each RRC message that a MAC PDU completes.
func (b *bearers) pdu(frames []format.Frame, f *format.Frame, rnti uint16, v view) []format.Frame {
	const longLength = 0x40
	b.joined = b.joined[:0]
	for len(v) > 0 {
		lcid, header, size := v.U8(0)&0x3f, 2, v.U8(1)
		switch {
		case lcid == lcidPadding || lcid > lcidLastChannel && lcid < lcidFirstControl:
			return frames
		case lcid >= lcidFirstControl && controlSizes[lcid-lcidFirstControl] >= 0:
			header, size = 1, controlSizes[lcid-lcidFirstControl]
		case v.U8(0)&longLength != 0:
			header, size = 3, v.BE16(1)
		}
		switch isSRB := lcid == lcidSRB1 || lcid == lcidSRB2; {
		case len(v) < header+size && isSRB && f.Cut != nil:
			return append(frames, format.Frame{At: f.At, When: f.When, Err: f.Cut})
		case len(v) < header+size:
			return frames
		case isSRB:
			frames = b.rlc(frames, f, rnti, lcid, v[header:header+size])
		case lcid == lcidCCCH: // a new connection
			b.setPlain(rnti, false)
		}
		v = v[header+size:]
	}
	return frames
}

func (b *bearers) isPlain(rnti uint16) bool { return b.plain[rnti/8]>>(rnti%8)&1 != 0 }

func (b *bearers) setPlain(rnti uint16, plain bool) {
	if plain != b.isPlain(rnti) {
		b.plain[rnti/8] ^= 1 << (rnti % 8)
	}
}

// rlc takes a PDU of acknowledged mode with 12-bit numbers (TS 38.322 6.2.2.4).
func (b *bearers) rlc(frames []format.Frame, f *format.Frame, rnti uint16, lcid int, v view) []format.Frame {
	const isData, notFirst, notLast = 0x80, 0x20, 0x10
	flags, offset, data := v.U8(0), 0, v.From(2)
	switch {
	case flags&isData == 0:
		return frames
	case flags&(notFirst|notLast) == 0:
		return b.pdcp(frames, f, rnti, data)
	case !b.isPlain(rnti):
		f.Skip = format.Ciphered
		return frames
	case flags&notFirst != 0:
		offset, data = v.BE16(2), v.From(4)
	}
	start := len(b.joined)
	var whole bool
	b.joined, whole = b.segments.Add(b.joined, join.Fragment{
		Key: uint64(rnti)<<16 | uint64(lcid<<12|v.BE16(0)&0xfff), Start: int64(offset), End: int64(offset + len(data)),
		First: flags&notFirst == 0, Last: flags&notLast == 0, Data: data, At: f.At,
	})
	if frames, f.Skip = b.losses(frames), format.Fragment; whole {
		frames = b.pdcp(frames, f, rnti, b.joined[start:])
	}
	return frames
}

// pdcp takes a PDU of a signalling bearer (TS 38.323 6.2.2.1).
func (b *bearers) pdcp(frames []format.Frame, f *format.Frame, rnti uint16, v view) []format.Frame {
	const header, macI = 2, 4
	if len(v) <= header+macI {
		return frames
	}
	message := v[header : len(v)-macI]
	found := format.Frame{At: f.At, When: f.When, Recorder: f.Recorder, Skip: format.Ciphered}
	if cipher, isCommand := securityModeCommand(message); isCommand {
		b.setPlain(rnti, cipher == 0)
		found.Skip = format.Dedicated
	} else if b.isPlain(rnti) || v.BE32(len(v)-macI) == 0 { // a cipher covers the MAC-I too
		found.FoundDCCH(message)
	}
	return append(frames, found)
}

// securityModeCommand knows the one message that names the cipher, and is itself never
// ciphered, by the bits that are the same in all of them.
func securityModeCommand(v view) (cipher int, is bool) {
	const fixed, values = 0xf9fe67, 0x200800 // but for the transaction, and algorithms 0 to 3
	bits := v.BE16(0)<<8 | v.U8(2)
	return bits >> 7 & 3, len(v) == 3 && bits&fixed == values
}

func (b *bearers) end(frames []format.Frame) []format.Frame {
	b.segments.End()
	return b.losses(frames)
}

// losses are no errors: a phone that leaves the cell leaves a message unfinished.
func (b *bearers) losses(frames []format.Frame) []format.Frame {
	for _, loss := range b.segments.Lost() {
		frames = append(frames, format.Frame{At: loss.At, Skip: format.DCCHSegment})
	}
	return frames
}
