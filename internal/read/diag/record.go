// Package diag finds RRC PDUs in the diagnostic logs of Qualcomm modems, and names
// those of other makers.
package diag

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/capture/raw"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/format"
)

type view = raw.View

// The codes of the log items that hold RRC.
const (
	codeLTE  = 0xb0c0
	codeNR   = 0xb821
	codeUMTS = 0x412f
	codeGSM  = 0x512f
)

// A log frame is a command and a length, and then an item: a length again, a code, a time and a body.
const (
	logCommand    = 0x10
	multiRadio    = 0x98 // a command in which dual-SIM phones wrap another
	commandHeader = 4
	itemHeader    = 12
	logHeader     = commandHeader + itemHeader
)

// Records reads the log records of one modem. The zero value is ready.
//
// Its methods fill in a frame. A long PDU comes in several records, so they also append
// to lost an error for one that will never be whole.
type Records struct {
	segments []byte
	next     int // the segment that is due, or zero
	first    int // the frame of the first
}

// logItem returns the item in a frame, or nil if it is no log frame.
func logItem(frame view) view {
	const wrapping = 8
	if frame.U8(0) == multiRadio {
		frame = frame.From(wrapping)
	}
	if frame.U8(0) != logCommand || len(frame) < logHeader {
		return nil
	}
	return frame[commandHeader:]
}

func isRRC(item view) bool { return item.LE16(2) == codeLTE || item.LE16(2) == codeNR }

// Frame takes a frame of the diagnostic protocol, with no framing.
func (r *Records) Frame(lost []format.Frame, f *format.Frame, frame []byte) []format.Frame {
	return r.item(lost, f, logItem(frame))
}

func (r *Records) item(lost []format.Frame, f *format.Frame, item view) []format.Frame {
	f.Skip, f.Recorder = format.OtherTraffic, format.Modem
	if item != nil && !f.When.Given() {
		f.When = itemTime(item)
	}
	if item == nil && f.Cut != nil {
		fail(f, f.Cut)
	}
	switch item.LE16(2) {
	case codeLTE:
		return r.lte(lost, f, item[itemHeader:])
	case codeNR:
		return r.NR(lost, f, item[itemHeader:])
	case codeUMTS, codeGSM:
		f.Skip = format.Older
	}
	return lost
}

// itemTime reads 48 bits that count 1.25 ms from the start of GPS time; the 16 below them count 49152ths of that.
func itemTime(item view) clock.When {
	const gpsEpoch, tick, ticksPerSecond = 315964800, 1250 * time.Microsecond, 800
	ticks := int64(item.LE32(8))<<16 | int64(item.LE16(6))
	rest := time.Duration(ticks%ticksPerSecond)*tick + time.Duration(item.LE16(4))*tick/49152
	return clock.At(time.Unix(gpsEpoch+ticks/ticksPerSecond, int64(rest)))
}

// otaLayout says where one version of a record keeps its fields.
type otaLayout struct {
	pci, arfcn, id, length, rrc int
	shortARFCN                  bool
	segmented                   bool // the octet before the PDU numbers a segment
}

// lteLayout also returns the values of id.
func lteLayout(version int) (l otaLayout, bcch, pcch int) {
	switch {
	case version < 5:
		l = otaLayout{pci: 4, arfcn: 6, id: 10, length: 11, rrc: 13, shortARFCN: true}
	case version < 8:
		l = otaLayout{pci: 4, arfcn: 6, id: 10, length: 15, rrc: 17, shortARFCN: true}
	case version < 25:
		l = otaLayout{pci: 4, arfcn: 6, id: 12, length: 17, rrc: 19}
	case version < 30:
		l = otaLayout{pci: 6, arfcn: 8, id: 14, length: 19, rrc: 21}
	default:
		l = otaLayout{pci: 6, arfcn: 8, id: 14, length: 19, rrc: 24, segmented: true}
	}
	switch version {
	case 2, 3, 4, 6, 7, 8, 13, 22:
		return l, 2, 4
	case 9, 12:
		return l, 9, 11
	case 14, 15, 16, 20, 24, 25:
		return l, 2, 5
	case 19, 26, 27, 29, 30, 31:
		return l, 3, 7
	}
	return l, 0, 0
}

func (r *Records) lte(lost []format.Frame, f *format.Frame, v view) []format.Frame {
	const firstNBIoT = 45
	l, bcch, pcch := lteLayout(v.U8(0))
	switch id := v.U8(l.id); {
	case bcch == 0 && len(v) > 0:
		fail(f, unknownVersion("LTE", codeLTE, uint32(v.U8(0))))
	case len(v) < l.rrc:
		fail(f, cmp.Or(f.Cut, errShortHeader))
	case id == bcch:
		return r.ota(lost, f, pwsue.LTEBCCH, &l, v)
	case id == pcch:
		return r.ota(lost, f, pwsue.LTEPCCH, &l, v)
	case id > bcch && id < pcch-1: // unpublished; here the ASN.1 has LTE-M's and MBMS's BCCH, then MCCH
		f.Skip = format.LTEM
	case id >= firstNBIoT:
		f.Skip = format.NBIoT
	}
	return lost
}

func nrLayout(version uint32) (l otaLayout, known bool) {
	l = otaLayout{pci: 7, arfcn: 17, id: 24, length: 29}
	switch version {
	case 7, 8, 9:
		l.arfcn, l.id, l.length, l.rrc = 9, 17, 22, 24
	case 12, 14:
		l.arfcn, l.id, l.length, l.rrc = 9, 16, 21, 23
	case 17:
		l.rrc = 31
	case 19, 20, 25:
		l.rrc = 32
	case 23, 24, 26, 28:
		l.rrc, l.segmented = 35, true
	}
	return l, l.rrc != 0
}

// NR takes the body of an NR RRC record.
func (r *Records) NR(lost []format.Frame, f *format.Frame, v raw.View) []format.Frame {
	const bcch, dcch = 2, 4
	f.Recorder = format.Modem
	switch l, known := nrLayout(v.LE32(0)); {
	case !known && len(v) >= 4:
		fail(f, unknownVersion("NR", codeNR, v.LE32(0)))
	case !known || len(v) < l.rrc:
		fail(f, cmp.Or(f.Cut, errShortHeader))
	case v.U8(l.id) == bcch:
		return r.ota(lost, f, pwsue.NRBCCH, &l, v)
	case v.U8(l.id) == dcch:
		return r.ota(lost, f, pwsue.NRDCCH, &l, v)
	}
	return lost
}

func fail(f *format.Frame, err error) { f.Skip, f.Err = 0, err }

func unknownVersion(rat string, code int, version uint32) error {
	return fmt.Errorf("the %s RRC record (0x%X) is of version %d, whose layout is not known; a newer SCAT may convert the log to a pcap", rat, code, version)
}

var (
	errShortHeader = errors.New("the RRC log record ends inside its header, so it is damaged")
	errShortRecord = errors.New("the log record is shorter than the PDU that it announces, so it is damaged")
	errSegments    = errors.New("a PDU that the modem logged in several records lacks some of them, or is longer than the limit")
)

func (r *Records) ota(lost []format.Frame, f *format.Frame, kind pwsue.Kind, l *otaLayout, v view) []format.Frame {
	length, arfcn := v.LE16(l.length), v.LE32(l.arfcn)
	if len(v) < l.rrc+length {
		f.Cut = cmp.Or(f.Cut, errShortRecord)
	}
	if l.shortARFCN {
		arfcn &= 0xffff
	}
	f.Source.Set(format.LabelPCI, uint32(v.LE16(l.pci)))
	f.Source.Set(format.LabelARFCN, arfcn)
	pdu := v[l.rrc:].UpTo(length)
	if segment := v.U8(l.rrc - 1); l.segmented && segment >= 1 && segment <= lastSegment {
		if segment == 1 {
			lost = r.End(lost)
		}
		if pdu = r.join(f, segment, pdu); pdu == nil {
			return lost
		}
	}
	if kind == pwsue.NRDCCH {
		f.FoundDCCH(pdu)
	} else {
		f.Found(kind, pdu)
	}
	return lost
}

// Segments are numbered from 1, but the last has this number.
const lastSegment = 7

// join takes a segment, and returns the PDU if that is whole.
func (r *Records) join(f *format.Frame, segment int, data view) view {
	if segment == 1 {
		r.segments, r.next, r.first = r.segments[:0], 1, f.At
	}
	if r.next == 0 || segment != r.next && segment != lastSegment || f.Cut != nil || len(r.segments)+len(data) > limits.Record {
		r.next = 0
		fail(f, cmp.Or(f.Cut, errSegments))
		return nil
	}
	if r.segments = append(r.segments, data...); segment == lastSegment && len(r.segments) > 0 {
		r.next = 0
		return r.segments
	}
	r.next, f.Skip = r.next+1, format.Fragment
	return nil
}

// End appends an error if a PDU is unfinished.
func (r *Records) End(lost []format.Frame) []format.Frame {
	if r.next != 0 {
		lost = append(lost, format.Frame{At: r.first, Err: errSegments})
	}
	r.next = 0
	return lost
}
