// Package sib7 is NR's ETWS secondary notification: its type, codec and handler.
package sib7

import (
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/ue/sibcodec"
	"github.com/pwsue/pwsue/sib"
)

// SIB is a SIB7.
type SIB sib.Segment

// Decode reads the SIB into s, reusing its slices. Any failure is left in r.
func (s *SIB) Decode(r *asn1.Reader) {
	if r == nil {
		return
	}
	extended, hasDCS, hasLate := r.Bool("extension"), r.Bool("dataCodingScheme"), r.Bool(sibcodec.Late)
	sibcodec.ReadSegment(r, (*sib.Segment)(s), hasDCS)
	if hasLate {
		r.SkipOctets(sibcodec.Late)
	}
	if extended {
		s.Area, s.HasArea = sibcodec.ReadAreaAddition(r, 0, s.Area) // Release 19
	}
}

// Encode writes the SIB. Any failure is left in w.
func (s *SIB) Encode(w *asn1.Writer) {
	if w == nil {
		return
	}
	hasArea := s.HasArea || len(s.Area) > 0
	w.Bool(hasArea, s.HasDCS, false)
	sibcodec.WriteSegment(w, (*sib.Segment)(s))
	if hasArea {
		sibcodec.WriteAreaAddition(w, 0, s.Area)
	}
}
