// Package sib11 is LTE's ETWS secondary notification: its type, codec and handler.
package sib11

import (
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/ue/sibcodec"
	"github.com/pwsue/pwsue/sib"
)

// SIB is a SystemInformationBlockType11.
type SIB sib.Segment

// Decode reads the SIB into s, reusing its slices. Any failure is left in r.
func (s *SIB) Decode(r *asn1.Reader) {
	if r == nil {
		return
	}
	extended, hasDCS := r.Bool("extension"), r.Bool("dataCodingScheme")
	sibcodec.ReadSegment(r, (*sib.Segment)(s), hasDCS)
	if extended {
		s.Area, s.HasArea = sibcodec.ReadAreaAddition(r, 1, s.Area) // Release 19, behind the late extension
	}
}

// Encode writes the SIB. Any failure is left in w.
func (s *SIB) Encode(w *asn1.Writer) {
	if w == nil {
		return
	}
	hasArea := s.HasArea || len(s.Area) > 0
	w.Bool(hasArea, s.HasDCS)
	sibcodec.WriteSegment(w, (*sib.Segment)(s))
	if hasArea {
		sibcodec.WriteAreaAddition(w, 1, s.Area)
	}
}
