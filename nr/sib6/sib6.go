// Package sib6 is NR's ETWS primary notification: its type, codec and handler.
package sib6

import (
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/ue/sibcodec"
	"github.com/pwsue/pwsue/sib"
)

// SIB is a SIB6.
type SIB sib.Primary

// Decode reads the SIB into s, reusing its slices. Any failure is left in r.
func (s *SIB) Decode(r *asn1.Reader) {
	if r == nil {
		return
	}
	extended, hasLate := r.Bool("extension"), r.Bool(sibcodec.Late)
	sibcodec.ReadPrimary(r, (*sib.Primary)(s))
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
	if len(s.Security) > 0 {
		w.Fail("Security", "NR has no such field")
	}
	hasArea := s.HasArea || len(s.Area) > 0
	w.Bool(hasArea, false)
	sibcodec.WritePrimary(w, (*sib.Primary)(s))
	if hasArea {
		sibcodec.WriteAreaAddition(w, 0, s.Area)
	}
}
