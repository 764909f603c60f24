package cell

import (
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/sib"
)

// Frame is a PDU of the modelled cell, and what it decodes to. It is never changed.
type Frame struct {
	PDU     pwsue.PDU
	Message *sib.Message
}

// frameOf decodes the PDU, so that a UE takes in only what its octets hold.
func frameOf(pdu pwsue.PDU) (*Frame, error) {
	f := &Frame{PDU: pdu, Message: new(sib.Message)}
	return f, pdu.Decode(f.Message)
}

// Send is a warning for the modelled cell to keep on the air. It is never changed.
type Send struct {
	Warning   Warning
	For       time.Duration
	Paged     bool
	PageEvery time.Duration // zero if the cell pages only at the start
	Frames    []*Frame      // one for each window of a turn
}

// Cut fills in the frames.
func (s *Send) Cut() error {
	pdus, err := s.Warning.PDUs(pwsue.BCCH(s.Warning.SIB.RAT()), asn1.Unaligned)
	s.Frames = make([]*Frame, len(pdus))
	for i := 0; i < len(pdus) && err == nil; i++ {
		s.Frames[i], err = frameOf(pdus[i])
	}
	return err
}
