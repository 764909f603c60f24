package pwsue

import (
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

const clausePower event.Clause = "left to the UE"

func (u *UE) camp(in Cell) {
	if !in.Known() {
		u.emit(event.Input, event.Error).Message = "the cell has no network"
		return
	}
	u.enter(in.Cell, 0, &u.lte, &u.nr)
	u.lte.Unauthenticated, u.nr.Unauthenticated = in.Unauthenticated, in.Unauthenticated
}

// readSIB1 sets the cell of the SIB1's technology, and of the other until that
// has had a SIB1 itself.
func (u *UE) readSIB1(rat radio.RAT, s *sib.SIB1) {
	cell := s.Serving(u.network)
	if u.poweredOff || !cell.Known() {
		return
	}
	own, other := &u.lte, &u.nr
	if rat == radio.NR {
		own, other = other, own
	}
	own.HadSIB1 = true
	if other.HadSIB1 {
		u.enter(cell, rat.SIB(1), own)
	} else {
		u.enter(cell, rat.SIB(1), own, other)
	}
	for i := range own.receivers {
		rx := &own.receivers[i]
		rx.Schedule(s.Schedules(rx.SIB()))
	}
}

// enter makes cell the serving cell of the stacks. What came before any cell was
// known belongs to the first.
func (u *UE) enter(cell radio.Cell, revealedBy radio.SIB, stacks ...*stack) {
	reported := false
	for _, s := range stacks {
		if s.Cell == cell {
			continue
		}
		if !reported {
			reported = true
			e := u.emit(event.RRC, event.Cell)
			e.SIB, e.Cell, e.Clause = revealedBy, cell, s.receivers[0].AcquisitionClause()
		}
		if !u.lte.Cell.Known() && !u.nr.Cell.Known() {
			u.shared.Pairs.Adopt(cell.Network)
			u.upper.Adopt(cell)
		}
		for i := range s.receivers {
			if s.Cell.Known() {
				s.receivers[i].Leave(event.CellChange)
			}
			s.receivers[i].Arm()
		}
		s.Cell, s.Unauthenticated = cell, false
	}
}

func (u *UE) page(s *stack, p sib.Paging) {
	for i := range s.receivers {
		if rx := &s.receivers[i]; !u.poweredOff && p.Announces(rx.SIB().Class()) {
			rx.Arm()
		}
	}
}

func (u *UE) powerOff() {
	if u.poweredOff {
		return
	}
	u.poweredOff = true
	u.emit(event.RRC, event.PowerOff).Clause = clausePower
	for _, t := range radio.WarningSIBs() {
		u.receiver(t).Leave(event.PowerLoss)
	}
	u.shared.Pairs.Clear()
	u.upper.PowerOff()
}

func (u *UE) powerOn() {
	if u.poweredOff {
		u.emit(event.RRC, event.PowerOn).Clause = clausePower
	}
	u.poweredOff = false
	for _, t := range radio.WarningSIBs() {
		u.receiver(t).Arm()
	}
}
