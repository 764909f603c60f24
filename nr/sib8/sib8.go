// Package sib8 is NR's CMAS notification (WEA, EU-Alert, KPAS): its type, codec and handler.
package sib8

import (
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/ue/sibcodec"
	"github.com/pwsue/pwsue/sib"
)

// SIB is a SIB8.
type SIB sib.Segment

// Decode reads the SIB into s, reusing its slices. Any failure is left in r.
func (s *SIB) Decode(r *asn1.Reader) {
	if r == nil {
		return
	}
	const area = "warningAreaCoordinatesSegment"
	extended, hasDCS, hasArea, hasLate := r.Bool("extension"), r.Bool("dataCodingScheme"), r.Bool(area), r.Bool(sibcodec.Late)
	sibcodec.ReadSegment(r, (*sib.Segment)(s), hasDCS)
	if hasArea {
		s.Area, s.HasArea = r.Octets(area, s.Area), true
	}
	if hasLate {
		r.SkipOctets(sibcodec.Late)
	}
	if extended {
		r.SkipAdditions("extension additions")
	}
}

// Encode writes the SIB. Any failure is left in w.
func (s *SIB) Encode(w *asn1.Writer) {
	if w == nil {
		return
	}
	hasArea := s.HasArea || len(s.Area) > 0
	w.Bool(false, s.HasDCS, hasArea, false)
	sibcodec.WriteSegment(w, (*sib.Segment)(s))
	if hasArea {
		w.Octets(s.Area)
	}
}
