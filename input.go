package pwsue

import (
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// Input is something that happens to a UE: a [PDU], or one of the types below.
type Input interface{ isInput() }

// Decoded is a PDU that the caller has decoded, so that many UEs can share the
// work. The UE does not change or keep the message.
type Decoded struct{ Message *sib.Message }

// Cell makes a cell the serving one, on LTE and NR.
type Cell struct {
	radio.Cell
	Unauthenticated bool
}

// Paging is a warning indication on both technologies. It stands for NR's short
// message too, which no PDU carries.
type Paging sib.Paging

// Position tells the UE where it is.
type Position cbs.Point

type (
	// PositionUnknown tells the UE that it cannot locate itself.
	PositionUnknown struct{}
	// PowerOff switches the UE off.
	PowerOff struct{}
	// PowerOn switches the UE on.
	PowerOn struct{}
	// Wait only lets time pass.
	Wait struct{}
)

func (PDU) isInput()             {}
func (Decoded) isInput()         {}
func (Cell) isInput()            {}
func (Paging) isInput()          {}
func (Position) isInput()        {}
func (PositionUnknown) isInput() {}
func (PowerOff) isInput()        {}
func (PowerOn) isInput()         {}
func (Wait) isInput()            {}
