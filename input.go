package pwsue

import (
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
	"github.com/pwsue/pwsue/upper"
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
	Barred          bool // until an LTE SIB1 says otherwise, on LTE
}

// The changes of RRC state. One that the present state does not allow gives an
// event of kind Error, and changes nothing.
type (
	// Connect sets up or resumes a connection. With NoBroadcast, the active bandwidth
	// part has no common search space, so no NR broadcast or short message is heard.
	Connect struct{ NoBroadcast bool }
	// Suspend makes a connected UE inactive.
	Suspend struct{}
	// Release makes the UE idle.
	Release struct{}
	// Handover moves a connected UE to a cell.
	Handover Cell
	// Reestablish re-establishes the connection in a cell, or if zero in the same one.
	Reestablish Cell
	// CoverageLost makes the UE hear nothing.
	CoverageLost struct{}
	// CoverageBack makes it idle, in the cell that it was in.
	CoverageBack struct{}
)

// Notification is a complete warning that passes RRC by, as from a modem. The UE
// fills in its stamp and cell.
type Notification upper.Notification

// Paging is a warning indication on both technologies. It stands for NR's short
// message too, which no PDU carries.
type Paging sib.Paging

// ShortMessage is NR's warning indication alone.
type ShortMessage struct{}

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
func (ShortMessage) isInput()    {}
func (Position) isInput()        {}
func (PositionUnknown) isInput() {}
func (PowerOff) isInput()        {}
func (PowerOn) isInput()         {}
func (Wait) isInput()            {}
func (Connect) isInput()         {}
func (Suspend) isInput()         {}
func (Release) isInput()         {}
func (Handover) isInput()        {}
func (Reestablish) isInput()     {}
func (CoverageLost) isInput()    {}
func (CoverageBack) isInput()    {}
func (Notification) isInput()    {}
