package receiver

import (
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/radio"
)

// AcquisitionClause names the rule on when SIBs are acquired.
func (rx *Receiver) AcquisitionClause() event.Clause {
	if rx.sib.RAT() == radio.NR {
		return "TS 38.331 5.2.2.2.2"
	}
	return "TS 36.331 5.2.2.4"
}

// Receiving reports whether reception of this SIB is on.
func (rx *Receiver) Receiving() bool { return rx.receiving || !rx.ue.rules.OnPaging }

// Armed reports whether the next SIB1 can switch reception on.
func (rx *Receiver) Armed() bool { return rx.armed }

// Arm makes the next SIB1 switch reception on, if it schedules this SIB.
func (rx *Receiver) Arm() { rx.armed = true }

// StopReception switches reception off until the next indication.
func (rx *Receiver) StopReception() { rx.receiving = false }

// Schedule takes note of whether a SIB1 schedules this SIB.
func (rx *Receiver) Schedule(scheduled bool) {
	switch {
	case !scheduled:
		rx.receiving = false
		if rx.draft {
			rx.dropAll(event.Unscheduled)
		}
	case rx.armed && !rx.receiving:
		rx.receiving = true
		if rx.ue.rules.OnPaging {
			rx.emit(event.Acquire, cbs.Pair{}).Clause = rx.AcquisitionClause()
		}
	}
	rx.armed = false
}

// Leave drops what was under way in the cell, for a cell change or a power-off.
func (rx *Receiver) Leave(reason event.Reason) {
	start := len(rx.ue.Events)
	rx.dropAll(reason)
	for i := start; i < len(rx.ue.Events); i++ {
		rx.ue.Events[i].Clause = rx.AcquisitionClause()
	}
	rx.armed, rx.receiving = false, false
}
