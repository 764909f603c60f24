// Package sibcodec reads and writes the runs of fields that LTE and NR messages
// have in common.
package sibcodec

import (
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/sib"
)

// Late is the name of the field that nearly every SIB has and no warning uses.
const Late = "lateNonCriticalExtension"

func readPair(r *asn1.Reader) cbs.Pair {
	return cbs.Pair{ID: cbs.MessageID(r.Bits("messageIdentifier", 16)), Serial: cbs.Serial(r.Bits("serialNumber", 16))}
}

func writePair(w *asn1.Writer, p cbs.Pair) {
	w.Bits(uint64(p.ID), 16)
	w.Bits(uint64(p.Serial), 16)
}

// ReadPrimary reads the fields from messageIdentifier to warningType, and clears the others.
func ReadPrimary(r *asn1.Reader, p *sib.Primary) {
	p.Pair = readPair(r)
	p.WarningType = cbs.WarningType(r.Bits("warningType", 16))
	p.Security, p.Area, p.HasArea = p.Security[:0], p.Area[:0], false
}

// WritePrimary writes what ReadPrimary reads.
func WritePrimary(w *asn1.Writer, p *sib.Primary) {
	writePair(w, p.Pair)
	w.Bits(uint64(p.WarningType), 16)
}

// ReadSegment reads the fields from messageIdentifier to dataCodingScheme, and clears the area.
func ReadSegment(r *asn1.Reader, s *sib.Segment, hasDCS bool) {
	s.Pair = readPair(r)
	s.Last = r.Bool("warningMessageSegmentType")
	s.Number = uint8(r.Bits("warningMessageSegmentNumber", 6))
	s.Data = r.Octets("warningMessageSegment", s.Data[:0])
	s.DCS, s.HasDCS = 0, hasDCS
	if hasDCS {
		s.DCS = cbs.DCS(r.Bits("dataCodingScheme", 8))
	}
	s.Area, s.HasArea = s.Area[:0], false
}

// WriteSegment writes what ReadSegment reads.
func WriteSegment(w *asn1.Writer, s *sib.Segment) {
	writePair(w, s.Pair)
	w.Bool(s.Last)
	w.Int("warningMessageSegmentNumber", int64(s.Number), 0, sib.MaxSegment)
	w.Octets(s.Data)
	if s.HasDCS {
		w.Bits(uint64(s.DCS), 8)
	}
}

// ReadAreaAddition reads a SIB's extension additions, of which the one numbered
// index is a group that opens with the optional area coordinates.
func ReadAreaAddition(r *asn1.Reader, index int, dst []byte) (area []byte, present bool) {
	const field = "warningAreaCoordinates"
	area = dst[:0]
	r.Additions("extension additions", index, func() {
		if present = r.Bool(field); present {
			area = r.Octets(field, area)
		}
	})
	return area, present
}

// WriteAreaAddition writes what ReadAreaAddition reads.
func WriteAreaAddition(w *asn1.Writer, index int, area []byte) {
	w.Addition(index, func(w *asn1.Writer) {
		w.Bool(true)
		w.Octets(area)
	})
}
