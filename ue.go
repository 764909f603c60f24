// Package pwsue emulates how a phone receives public warnings (ETWS, CMAS/WEA,
// EU-Alert, KPAS) on LTE and NR.
//
// A [UE] has no clock, goroutine or I/O. The caller feeds it timed inputs and gets
// back what it decided and why, so a week replays at once, and always alike.
//
// This package is the wiring: it decodes a PDU with package rrc or nr and gives each
// SIB to that SIB's handler, which forwards whole notifications to package upper.
package pwsue

import (
	"fmt"
	"slices"
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/ue/receiver"
	"github.com/pwsue/pwsue/internal/ue/sibs"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
	"github.com/pwsue/pwsue/upper"
)

// UE is one phone. The zero value has the default rules. It is not safe for
// concurrent use, and must not be copied; separate UEs share nothing.
type UE struct {
	shared        receiver.Shared
	upper         *upper.Layer
	lte, nr       stack
	network, home radio.Network // to take from a SIB1, in this order

	state       event.RRCState
	noBroadcast bool
	poweredOff  bool
	warnedBack  bool
	message     sib.Message
}

// New returns a UE that is switched on and idle, and knows no cell.
func New(cfg Config) (*UE, error) {
	u := new(UE)
	if err := u.Reconfigure(cfg); err != nil {
		return nil, err
	}
	return u, nil
}

// Reconfigure changes the UE's rules, and keeps what it knows. After an error it is as it was.
func (u *UE) Reconfigure(cfg Config) error {
	if err := cfg.Check(); err != nil {
		return err
	}
	if u.upper == nil {
		u.upper, u.shared.Up = new(upper.Layer), u.forward
		for _, w := range &sibs.Table {
			u.receiver(w.Type).Init(&u.shared, w.Type, &u.stack(w.Type.RAT()).Serving)
		}
	}
	if err := u.upper.Reconfigure(cfg.Upper); err != nil {
		return err
	}
	u.network, u.home = cfg.Network, cfg.Upper.Home
	u.shared.SetRules(receiver.Rules{
		MaxPairs: cfg.MaxPairs, Validity: cfg.Validity, StoreAgain: cfg.ValidityPolicy == LastReceived,
		LeastRecent: cfg.Eviction == EvictLeastRecent, OnPaging: cfg.Acquisition == AcquireOnPaging,
	})
	for _, w := range &sibs.Table {
		u.receiver(w.Type).Follow(w.Clause, cfg.StoredPairs.covers(w.Type))
	}
	return nil
}

func (u *UE) ready() {
	if u.upper == nil {
		_ = u.Reconfigure(Config{}) // the default is always sound
	}
}

// Feed moves the UE's time on to t, fires the timers that are due, and then
// handles the input. An earlier t than the last is taken as now. The events carry
// at, which is the caller's line or frame number.
//
// A PDU that cannot be decoded gives an event of kind Error. The returned slice is
// reused by the next call; the events in it may be copied and kept.
func (u *UE) Feed(t time.Time, at int, in Input) []event.Event {
	u.ready()
	u.advance(t, at)
	switch in := in.(type) {
	case Decoded:
		if in.Message != nil {
			u.receive(in.Message)
		}
	case PDU:
		if err := in.Decode(&u.message); err != nil {
			u.emit(event.RRC, event.Error).Message = err.Error()
		} else {
			u.receive(&u.message)
		}
	case Cell:
		u.camp(in)
	case Paging:
		u.page(&u.lte, sib.Paging(in))
		u.page(&u.nr, sib.Paging{ETWS: in.ETWS || in.CMAS, CMAS: in.ETWS || in.CMAS})
	case ShortMessage:
		u.page(&u.nr, sib.Paging{ETWS: true, CMAS: true})
	case Position:
		u.locate((*cbs.Point)(&in), fmt.Sprintf("%v,%v", in.Lat, in.Lon))
	case PositionUnknown:
		u.locate(nil, "unknown")
	case PowerOff:
		u.powerOff()
	case PowerOn:
		u.powerOn()
	case Connect:
		if u.move(&connect, Cell{}) {
			u.noBroadcast = in.NoBroadcast
		}
	case Suspend:
		u.move(&suspend, Cell{})
	case Release:
		u.move(&release, Cell{})
	case Handover:
		u.handOver(Cell(in))
	case Reestablish:
		u.move(&reestablish, Cell(in))
	case CoverageLost:
		u.move(&coverageLost, Cell{})
	case CoverageBack:
		u.move(&coverageBack, Cell{})
	case Notification:
		u.deliver(upper.Notification(in))
	case Wait, nil:
	default:
		u.emit(event.Input, event.Error).Message = "the input is a pointer or a wrapper; pass the value itself"
	}
	return u.shared.Events
}

// Incomplete reports the messages that are still being assembled, other than the
// repeats of those that were forwarded. Call it at the end of the input.
// It changes nothing, but reuses the slice of [UE.Feed].
func (u *UE) Incomplete() []event.Event {
	u.shared.Events = u.shared.Events[:0]
	for _, t := range radio.WarningSIBs() {
		u.receiver(t).ReportIncomplete()
	}
	return u.shared.Events
}

func (u *UE) emit(layer event.Layer, kind event.Kind) *event.Event {
	return event.Append(&u.shared.Events, u.shared.Now, layer, kind)
}

func (u *UE) advance(t time.Time, at int) {
	s := &u.shared
	s.Events, s.Now.At = s.Events[:0], at
	// Seconds are compared first: that is done in line, and Before is a call.
	second, before := t.Unix(), s.Now.Time.Unix()
	if second > before || second == before && t.Nanosecond() >= s.Now.Time.Nanosecond() {
		s.Now.Time = t.UTC()
	} else if !u.warnedBack {
		u.warnBack(t)
	}
	if max(second, before) >= s.Due.Time.Unix() && s.Due.Passed(s.Now.Time) {
		s.Expire()
	}
	if s.Events = u.upper.Advance(s.Events, s.Now); len(s.Events) > 1 {
		slices.SortStableFunc(s.Events, func(a, b event.Event) int { return a.Time.Compare(b.Time) })
	}
}

func (u *UE) warnBack(t time.Time) {
	u.warnedBack = true
	u.emit(event.Input, event.Notice).Message = fmt.Sprintf(
		"time runs backwards by %v; this and any other earlier stamp is treated as now", u.shared.Now.Time.Sub(t))
}

func (u *UE) locate(p *cbs.Point, name string) {
	if p != nil && !p.Valid() { // a false position could hide a warning
		u.emit(event.Input, event.Error).Message = "the position " + name + " is not on the globe, so it is taken as unknown"
		p, name = nil, "unknown"
	}
	u.upper.SetPosition(p)
	e := u.emit(event.Upper, event.Position)
	e.Message, e.Clause = name, "TS 23.041 9.1.3.4.2"
}
