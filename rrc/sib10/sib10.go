// Package sib10 is LTE's ETWS primary notification: its type, codec and handler.
package sib10

import (
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/ue/sibcodec"
	"github.com/pwsue/pwsue/sib"
)

// SIB is a SystemInformationBlockType10.
type SIB sib.Primary

// Decode reads the SIB into s, reusing its slices. Any failure is left in r.
func (s *SIB) Decode(r *asn1.Reader) {
	if r == nil {
		return
	}
	extended, hasSecurity := r.Bool("extension"), r.Bool("dummy")
	sibcodec.ReadPrimary(r, (*sib.Primary)(s))
	if hasSecurity { // warningSecurityInfo, until Release 11 renamed it
		s.Security = r.FixedOctets("dummy", s.Security, cbs.SecurityOctets)
	}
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
	w.Bool(hasArea, len(s.Security) > 0)
	sibcodec.WritePrimary(w, (*sib.Primary)(s))
	if len(s.Security) > 0 {
		w.FixedOctets("dummy", s.Security, cbs.SecurityOctets)
	}
	if hasArea {
		sibcodec.WriteAreaAddition(w, 1, s.Area)
	}
}
