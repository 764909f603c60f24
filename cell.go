package pwsue

import (
	"slices"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/ue/receiver"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
	"github.com/pwsue/pwsue/storage"
)

// stack is the RRC of one technology.
type stack struct {
	storage.Serving
	receivers [3]receiver.Receiver // primary, secondary, CMAS
}

func (s *stack) arm() {
	for i := range s.receivers {
		s.receivers[i].Arm()
	}
}

func (s *stack) leave(reason event.Reason) {
	for i := range s.receivers {
		s.receivers[i].Leave(reason)
	}
}

// restart is what entering a cell does to reception.
func (s *stack) restart() {
	s.leave(event.CellChange)
	s.arm()
}

func (u *UE) stack(rat radio.RAT) *stack {
	if rat == radio.NR {
		return &u.nr
	}
	return &u.lte
}

func (u *UE) receiver(t radio.SIB) *receiver.Receiver {
	return &u.stack(t.RAT()).receivers[t.Class()-radio.Primary]
}

// Serving returns the serving cell of a technology, or the zero cell until one is known.
func (u *UE) Serving(rat radio.RAT) Cell {
	s := u.stack(rat)
	return Cell{s.Cell, s.Unauthenticated, s.Barred}
}

func (u *UE) camp(in Cell) {
	if !in.Known() {
		u.emit(event.Input, event.Error).Message = "the cell has no network"
		return
	}
	u.enter(in.Cell, 0, &u.lte, &u.nr)
	for _, s := range [...]*stack{&u.lte, &u.nr} {
		s.Unauthenticated = in.Unauthenticated
		u.bar(s, in.Barred)
	}
}

// reenter enters the cell named, or the serving one anew.
func (u *UE) reenter(in Cell) {
	before := len(u.shared.Events)
	if in.Known() {
		u.camp(in)
	}
	isCell := func(e event.Event) bool { return e.Kind == event.Cell }
	if u.lte.Cell.Known() && !slices.ContainsFunc(u.shared.Events[before:], isCell) {
		u.reportCell(u.lte.Cell, 0, &u.lte)
	}
	u.lte.restart()
	u.nr.restart()
}

// bar takes note of a cell's barring. A UE that it kept out enters the cell when it ends.
func (u *UE) bar(s *stack, barred bool) {
	if !barred && u.keptOut(s) {
		s.restart()
	}
	s.Barred = barred
}

// readSIB1 sets the cell of the SIB1's technology, and of the other until that
// has had a SIB1 itself.
func (u *UE) readSIB1(rat radio.RAT, s *sib.SIB1) {
	cell := u.choose(s)
	if !cell.Known() {
		return
	}
	own, other := &u.lte, &u.nr
	if rat == radio.NR {
		own, other = other, own
	}
	own.HadSIB1 = true
	// Most SIB1s name the serving cell, and are spared the call.
	if !other.HadSIB1 && other.Cell != cell {
		u.enter(cell, rat.SIB(1), own, other)
	} else if own.Cell != cell {
		u.enter(cell, rat.SIB(1), own)
	}
	if rat == radio.LTE { // NR has the flag in the MIB
		u.bar(own, s.Barred)
	}
	for i := range own.receivers {
		rx := &own.receivers[i]
		rx.Schedule(s.Schedules(rx.SIB()))
	}
}

// choose returns the cell as the UE's network lists it, else as its home does, else as the first.
func (u *UE) choose(s *sib.SIB1) radio.Cell {
	if u.network.Known() {
		if cell := s.Serving(u.network); cell.Network == u.network {
			return cell
		}
	}
	if !u.home.Known() && len(s.Cells) > 0 { // the usual case needs no search
		return s.Cells[0].Cell
	}
	return s.Serving(u.home)
}

func (u *UE) reportCell(cell radio.Cell, revealedBy radio.SIB, s *stack) {
	e := u.emit(event.RRC, event.Cell)
	e.SIB, e.Cell, e.Clause = revealedBy, cell, s.receivers[0].AcquisitionClause()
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
			u.reportCell(cell, revealedBy, s)
		}
		if !u.lte.Cell.Known() && !u.nr.Cell.Known() {
			u.shared.Pairs.Adopt(cell.Network)
			u.upper.Adopt(cell)
		}
		if s.Cell.Known() {
			s.leave(event.CellChange)
			u.regainBroadcast()
		}
		s.arm()
		s.Cell, s.Unauthenticated, s.Barred = cell, false, false
	}
}
