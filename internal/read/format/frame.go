package format

import (
	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read/clock"
)

// Frame is one record of a capture. It holds a PDU unless Skip or Err is set.
// Its octets are valid only until the next frame.
type Frame struct {
	At     int
	When   clock.When
	PDU    pwsue.PDU
	Source Source
	Skip   Skip
	Err    error
	// Cut is the error to give if the PDU, which the recorder cut short, does not decode.
	Cut error
}

// Sink takes each frame. An error from it stops the reading.
type Sink func(*Frame) error

// Found makes f hold a PDU.
func (f *Frame) Found(kind pwsue.Kind, octets []byte) {
	f.PDU, f.Skip = pwsue.PDU{Kind: kind, Octets: octets}, 0
}
