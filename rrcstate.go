package pwsue

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/text/english"
)

// transition is a change of RRC state.
type transition struct {
	name   string
	from   []event.RRCState
	to     event.RRCState
	enters bool // the UE enters a cell, be it the same one anew
	clause event.Clause
}

type states = []event.RRCState

const (
	idle       = event.Idle
	inactive   = event.Inactive
	connected  = event.Connected
	noCoverage = event.OutOfCoverage
)

// The transitions; there are no others. One state serves LTE and NR.
var (
	connect      = transition{"connect", states{idle, inactive, connected}, connected, false, "TS 38.331 5.3.3, 5.3.13"}
	suspend      = transition{"suspend", states{connected}, inactive, false, "TS 38.331 5.3.8"}
	release      = transition{"release", states{connected, inactive}, idle, false, "TS 38.331 5.3.8, 5.3.11"}
	handover     = transition{"handover", states{connected}, connected, true, "TS 38.331 5.3.5"}
	reestablish  = transition{"reestablish", states{connected}, connected, true, "TS 38.331 5.3.7"}
	coverageLost = transition{"coverage-lost", states{idle, inactive, connected, noCoverage}, noCoverage, false, clauseCoverage}
	coverageBack = transition{"coverage-back", states{noCoverage}, idle, true, clauseCoverage}
)

const clauseCoverage event.Clause = "TS 38.331 5.2.2.2.1"

// RRCState returns the state that the UE is in.
func (u *UE) RRCState() event.RRCState { return u.state }

// move makes a transition, into the cell if one is named, and reports whether the state allowed it.
func (u *UE) move(t *transition, into Cell) bool {
	if !slices.Contains(t.from, u.state) {
		u.emit(event.RRC, event.Error).Message = fmt.Sprintf("%s is not possible in state %s, so nothing changes; it needs state %s",
			t.name, u.state, strings.Join(english.Names(t.from), " or "))
		return false
	}
	u.become(t.to, t.clause)
	if t.enters {
		u.reenter(into)
	}
	return true
}

func (u *UE) become(to event.RRCState, clause event.Clause) {
	e := u.emit(event.RRC, event.State)
	e.From, e.To, e.Clause = u.state, to, clause
	u.state = to
	u.regainBroadcast()
}

// regainBroadcast ends a time without a common search space, in which a short message may have been missed.
func (u *UE) regainBroadcast() {
	if u.noBroadcast {
		u.noBroadcast = false
		u.nr.arm()
	}
}

func (u *UE) handOver(to Cell) {
	if !to.Known() {
		u.emit(event.Input, event.Error).Message = "the handover names no cell"
		return
	}
	u.move(&handover, to)
}

const clausePower event.Clause = "left to the UE"

func (u *UE) powerOff() {
	if u.poweredOff {
		return
	}
	u.poweredOff = true
	u.emit(event.RRC, event.PowerOff).Clause = clausePower
	u.lte.leave(event.PowerLoss)
	u.nr.leave(event.PowerLoss)
	u.shared.Pairs.Clear()
	u.upper.PowerOff()
}

func (u *UE) powerOn() {
	if u.poweredOff {
		u.emit(event.RRC, event.PowerOn).Clause = clausePower
	}
	if u.state != idle {
		u.become(idle, clausePower)
	}
	u.poweredOff = false
	u.lte.arm()
	u.nr.arm()
}
