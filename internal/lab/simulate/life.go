package simulate

import (
	"encoding/binary"
	"math"
	"math/rand/v2"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// Hazards are what befalls the UEs. Each is off when zero. Those with a mean
// interval come at random, as a Poisson process.
type Hazards struct {
	Loss            float64 // the probability of losing each SIB1 or SI message
	GapEvery        time.Duration
	GapLength       time.Duration
	CellChangeEvery time.Duration
	PowerCycleEvery time.Duration
}

// life draws what one UE hears. It is drawn once and played to every variant.
type life struct {
	Hazards
	network radio.Network // the one taken from a SIB1
	first   pwsue.Cell

	source rand.ChaCha8
	random *rand.Rand
	heard  []heard

	cell       pwsue.Cell // as the script names it
	hops       radio.CellID
	poweredOff bool
}

type heard struct {
	step  *step
	input pwsue.Input
}

// anyCell serves a script that names none, so that there is a cell to leave.
var anyCell = pwsue.Cell{Cell: radio.Cell{Network: radio.PLMN(1, 1, 2)}}

// draw depends only on the seed and the UE's number, so not on how the work is shared out.
func (l *life) draw(s *Script, seed uint64, ue int) []heard {
	// ChaCha8, as its streams for neighbouring keys are independent.
	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], seed)
	binary.LittleEndian.PutUint64(key[8:], uint64(ue))
	l.source.Seed(key)
	if l.random == nil {
		l.random = rand.New(&l.source)
	}
	l.heard, l.cell, l.hops, l.poweredOff = l.heard[:0], l.first, 0, false
	if l.CellChangeEvery > 0 {
		l.hear(&s.steps[0], l.cell)
	}
	var gapEnd time.Time
	previous := s.steps[0].time
	for i := range s.steps {
		st := &s.steps[i]
		if l.GapEvery > 0 {
			gapEnd = l.gap(st.time, previous, gapEnd, i == 0)
		}
		if l.CellChangeEvery > 0 || l.PowerCycleEvery > 0 {
			l.mishaps(st, st.time.Sub(previous))
		}
		previous = st.time
		lost := st.message != nil && !st.message.IsPaging && l.Loss > 0 && l.random.Float64() < l.Loss
		if in := l.follow(st); !lost && (!st.onAir || l.GapEvery == 0 || !st.time.Before(gapEnd)) {
			l.hear(st, in)
		}
	}
	return l.heard
}

func (l *life) hear(st *step, in pwsue.Input) { l.heard = append(l.heard, heard{st, in}) }

// gap returns the end of the latest gap to begin by now. Looking back from now, its
// start is an exponential time away, so one draw serves however many gaps there were.
func (l *life) gap(now, previous, end time.Time, first bool) time.Time {
	if back := l.random.ExpFloat64() * float64(l.GapEvery); back < float64(l.GapLength) && (first || back < float64(now.Sub(previous))) {
		return now.Add(l.GapLength - time.Duration(back))
	}
	return end
}

func (l *life) happens(every, within time.Duration) bool {
	return every > 0 && within > 0 && l.random.Float64() < -math.Expm1(-float64(within)/float64(every))
}

// mishaps adds what happened since the step before. Several of a kind do no more than one.
func (l *life) mishaps(st *step, elapsed time.Duration) {
	if l.happens(l.CellChangeEvery, elapsed) {
		l.hops++
		l.hear(st, l.moved(l.cell))
	}
	if l.happens(l.PowerCycleEvery, elapsed) && !l.poweredOff {
		l.hear(st, pwsue.PowerOff{})
		l.hear(st, pwsue.PowerOn{})
	}
}

// moved returns the neighbour that the UE is in by now: same network and TAC, same broadcast.
func (l *life) moved(c pwsue.Cell) pwsue.Cell {
	c.ID += l.hops << 36 // past any identity that a script can name
	return c
}

// follow keeps track of the script's cell and power, and returns the step as this UE meets it.
func (l *life) follow(st *step) pwsue.Input {
	if l.CellChangeEvery == 0 && l.PowerCycleEvery == 0 {
		return st.input
	}
	switch in := st.input.(type) {
	case pwsue.PowerOff, pwsue.PowerOn:
		l.poweredOff = in == pwsue.PowerOff{}
	case pwsue.Cell:
		l.cell = in
		return l.moved(in)
	case pwsue.Decoded:
		if one := in.Message.SIB1(); one != nil {
			l.cell.Cell = one.Serving(l.network)
			return pwsue.Decoded{Message: l.movedSIB1(in.Message)}
		}
	}
	return st.input
}

func (l *life) movedSIB1(m *sib.Message) *sib.Message {
	if l.hops == 0 {
		return m
	}
	m = m.Clone()
	for i := range m.SIB1().Cells {
		listed := &m.SIB1().Cells[i]
		listed.Cell = l.moved(pwsue.Cell{Cell: listed.Cell}).Cell
	}
	return m
}

func (s *Script) firstCell(network radio.Network) pwsue.Cell {
	for _, st := range s.steps {
		if cell, isCell := st.input.(pwsue.Cell); isCell {
			return cell
		} else if st.message != nil && st.message.SIB1() != nil {
			return pwsue.Cell{Cell: st.message.SIB1().Serving(network)}
		}
	}
	return anyCell
}
