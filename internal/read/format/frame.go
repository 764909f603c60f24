package format

import (
	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/sib"
)

// Frame is one record of a capture. It holds a PDU unless Skip or Err is set.
// Its octets are valid only until the next frame. A packet that bundles PDUs gives
// several frames of one number, and an error found late names an earlier one.
type Frame struct {
	At     int
	When   clock.When
	PDU    pwsue.PDU
	Source Source
	Skip   Skip
	// Recorder is set where the framing tells it, also on a frame that is passed over.
	Recorder Recorder
	Err      error
	// Cut is the error to give if the PDU, which the recorder cut short, does not decode.
	Cut error
	// Message, if set, is what an export of named fields holds, and the PDU is not
	// decoded: its octets are our encoding, or nil. It is never changed afterwards.
	Message *sib.Message
	// Notice is said before the PDU. A frame may hold nothing else.
	Notice string
}

// Sink takes each frame. An error from it stops the reading.
type Sink func(*Frame) error

// Found makes f hold a PDU.
func (f *Frame) Found(kind pwsue.Kind, octets []byte) {
	f.PDU, f.Skip = pwsue.PDU{Kind: kind, Octets: octets}, 0
}

// FoundDCCH makes f hold an NR DL-DCCH message, unless its first bits show that it
// cannot carry SIBs.
func (f *Frame) FoundDCCH(octets []byte) {
	const reconfiguration, segment = 0, 9 // of DL-DCCH-MessageType's c1
	switch {
	case len(octets) == 0 || octets[0]>>3 == reconfiguration:
		f.Found(pwsue.NRDCCH, octets)
	case octets[0]>>3 == segment:
		f.Skip = DCCHSegment
	default:
		f.Skip = Dedicated
	}
}

// AppendNRSIB1 appends the BCCH-DL-SCH message of a bare NR SIB1, which has two bits more.
func AppendNRSIB1(dst, bare []byte) []byte {
	carry := byte(0b01 << 6)
	for _, b := range bare {
		dst, carry = append(dst, carry|b>>2), b<<6
	}
	return append(dst, carry)
}
