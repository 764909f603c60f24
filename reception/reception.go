// Package reception is what a SIB's handler calls: the steps of TS 36.331 5.2.2.17
// to .19 and TS 38.331 5.2.2.4.7 to .9. A UE has a [Receiver] for each SIB; a test
// makes one with [New], gives it to a handler, and looks at what came of that.
package reception

import (
	"cmp"
	"slices"
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/ue/receiver"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
)

// Receiver is the reception of one warning SIB. The zero value follows the published procedure.
type Receiver receiver.Receiver

// Rules choose the procedure. The zero value is the published one.
type Rules struct {
	Draft      bool           // store pairs, as the draft does; the other fields need this
	StoreAgain bool           // option 2: a discarded repeat restarts its pair's validity
	MaxPairs   int            // 2 if zero
	Validity   storage.Period // 3 h if unset
}

// Notification is what a handler forwards to the upper layer.
type Notification struct {
	Pair        cbs.Pair
	WarningType cbs.WarningType // of a primary notification
	Security    *event.Security // of a SIB10 that has it
	DCS         cbs.DCS
	NoDCS       bool   // segment 0 had none
	Data        []byte // the segments, joined
	Area        []byte
}

// New returns a receiver that stands alone. It calls forward, if that is not nil,
// with each notification that a handler forwards. Its events name no clause or cell.
func New(t radio.SIB, rules Rules, forward func(Notification)) *Receiver {
	ue := new(receiver.Shared)
	ue.SetRules(receiver.Rules{StoreAgain: rules.StoreAgain, MaxPairs: rules.MaxPairs, Validity: rules.Validity})
	ue.Up = func(n *receiver.Notification) {
		if forward != nil {
			forward(Notification{n.Pair, n.WarningType, n.Security, n.DCS, n.NoDCS, slices.Clone(n.Data), slices.Clone(n.Area)})
		}
	}
	rx := new(receiver.Receiver)
	rx.Init(ue, t, new(storage.Serving))
	rx.Follow("", rules.Draft)
	return (*Receiver)(rx)
}

func (rx *Receiver) steps() *receiver.Receiver {
	if rx == nil || (*receiver.Receiver)(rx).UE() == nil {
		rx = rx.start()
	}
	return (*receiver.Receiver)(rx)
}

// start makes a zero value ready for use.
func (rx *Receiver) start() *Receiver {
	rx = cmp.Or(rx, new(Receiver))
	(*receiver.Receiver)(rx).Init(&receiver.Shared{Up: func(*receiver.Notification) {}}, 0, new(storage.Serving))
	return rx
}

// Advance moves the time of a receiver that stands alone on to now, and fires the timers that are due.
func (rx *Receiver) Advance(now time.Time) {
	ue := rx.steps().UE()
	ue.Now.Time = now
	ue.Expire()
}

// Events returns the decisions of a receiver that stands alone, since the last call.
func (rx *Receiver) Events() (events []event.Event) {
	ue := rx.steps().UE()
	events, ue.Events = ue.Events, nil
	return events
}
