package simulate

import (
	"encoding/binary"
	"math"
	"math/rand/v2"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// Hazards are what befalls the UEs. Each is off when zero. Those with a mean
// interval come at random, as a Poisson process.
type Hazards struct {
	Loss            float64 // the probability of losing each SIB1 or SI message; of a send, each window
	GapEvery        time.Duration
	GapLength       time.Duration
	CellChangeEvery time.Duration
	PowerCycleEvery time.Duration
}

// life draws what befalls one UE. It is drawn once and played to every variant, so
// nothing in it may depend on their rules.
type life struct {
	Hazards
	chance cell.Chance

	source rand.ChaCha8
	random *rand.Rand
	heard  []heard

	course
}

// course is where a life has got to.
type course struct {
	step   int
	hops   radio.CellID
	rat    radio.RAT // of the latest SIB1
	gapEnd time.Time
	inGap  bool // and the UE has been told
	// As the script has it.
	poweredOff, noCoverage bool
}

// heard is a step of the script as one UE meets it, or a hazard before that step.
type heard struct {
	time  time.Time
	step  int
	input pwsue.Input
	// leaves, if set, takes the UE from its cell of that technology to a neighbour.
	leaves radio.RAT
	hazard bool
}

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
	if l.heard, l.course = l.heard[:0], (course{rat: radio.LTE}); !s.airUntil.IsZero() {
		l.chance.Seed, l.chance.Loss = l.random.Uint64(), l.Loss
	}
	previous, eventful := s.steps[0].time, l.GapEvery > 0 || l.CellChangeEvery > 0 || l.PowerCycleEvery > 0
	for i := range s.steps {
		st, in := &s.steps[i], s.steps[i].input
		if l.step = i; eventful {
			if i > 0 && s.steps[i-1].airUntil.After(previous) {
				previous = l.during(previous, earlier(st.time, s.steps[i-1].airUntil))
			}
			l.before(st, previous)
			previous, in = st.time, l.follow(in)
		}
		lost := st.lossy && l.Loss > 0 && l.random.Float64() < l.Loss
		if !lost && (!st.onAir || l.GapEvery == 0 || !st.time.Before(l.gapEnd)) {
			l.heard = append(l.heard, heard{time: st.time, step: i, input: in})
		}
		if _, on := in.(pwsue.PowerOn); on && l.inGap {
			l.befall(st.time, pwsue.CoverageLost{})
		}
	}
	return l.heard
}

func earlier(a, b time.Time) time.Time {
	if b.Before(a) {
		return b
	}
	return a
}

func (l *life) befall(t time.Time, in pwsue.Input) {
	l.heard = append(l.heard, heard{time: t, step: l.step, input: in, hazard: true})
}

// before adds what has happened by a step while no send was on the air. The instant
// does not matter then, and several hazards of a kind do no more than one.
func (l *life) before(st *step, previous time.Time) {
	elapsed := st.time.Sub(previous)
	// Looking back from now, the start of the latest gap is an exponential time away.
	if l.GapEvery > 0 {
		if back := l.random.ExpFloat64() * float64(l.GapEvery); back < float64(l.GapLength) && (l.step == 0 || back < float64(elapsed)) {
			l.gapEnd = st.time.Add(l.GapLength - time.Duration(back))
		}
		if inGap := st.time.Before(l.gapEnd); !inGap || st.send() != nil {
			l.setGap(st.time, inGap)
		}
	}
	if l.happens(l.CellChangeEvery, elapsed) {
		l.hop(st.time)
	}
	if l.happens(l.PowerCycleEvery, elapsed) {
		l.powerCycle(st.time)
	}
}

func (l *life) happens(every, within time.Duration) bool {
	return every > 0 && within > 0 && l.random.Float64() < -math.Expm1(-float64(within)/float64(every))
}

// during adds each hazard at its own time, while a send is on the air. It returns the end.
func (l *life) during(now, end time.Time) time.Time {
	next := func(every time.Duration) time.Time {
		if every > 0 {
			if wait := l.random.ExpFloat64() * float64(every); wait < float64(end.Sub(now)) {
				return now.Add(time.Duration(wait))
			}
		}
		return end
	}
	for gap, hop, cycle := next(l.GapEvery), next(l.CellChangeEvery), next(l.PowerCycleEvery); ; {
		if now = earlier(gap, earlier(hop, cycle)); l.inGap && !now.Before(l.gapEnd) {
			l.setGap(l.gapEnd, false)
		}
		switch {
		case !now.Before(end):
			return end
		case now.Equal(gap):
			l.setGap(now, true)
			l.gapEnd, gap = now.Add(l.GapLength), next(l.GapEvery)
		case now.Equal(hop):
			l.hop(now)
			hop = next(l.CellChangeEvery)
		default:
			l.powerCycle(now)
			cycle = next(l.PowerCycleEvery)
		}
	}
}

// setGap takes the UE out of coverage or back. The modelled cell needs that, as a UE
// which comes back looks for warnings; the input's own PDUs are simply lost.
func (l *life) setGap(t time.Time, inGap bool) {
	switch {
	case inGap == l.inGap, l.noCoverage:
	case inGap:
		l.befall(t, pwsue.CoverageLost{})
	default:
		l.befall(t, pwsue.CoverageBack{})
	}
	l.inGap = inGap
}

func (l *life) hop(t time.Time) {
	l.hops++
	l.heard = append(l.heard, heard{time: t, step: l.step, leaves: l.rat, hazard: true})
}

func (l *life) powerCycle(t time.Time) {
	if l.poweredOff {
		return
	}
	l.befall(t, pwsue.PowerOff{})
	if l.befall(t, pwsue.PowerOn{}); l.inGap || l.noCoverage {
		l.befall(t, pwsue.CoverageLost{})
	}
}

// moved returns the cell that is some hops away: same network and TAC, same broadcast.
// Its identity still fits a SIB1, and is far from those that a script names.
func moved(c radio.Cell, hops radio.CellID) radio.Cell {
	const stride, mask = 0x9e3779b, 1<<28 - 1
	c.ID = c.ID&^mask | (c.ID+hops*stride)&mask
	return c
}

// follow keeps track of the script's power and coverage, and returns an input as this UE meets it.
func (l *life) follow(input pwsue.Input) pwsue.Input {
	switch in := input.(type) {
	case pwsue.PowerOff:
		l.poweredOff = true
	case pwsue.PowerOn:
		l.poweredOff, l.noCoverage = false, false
	case pwsue.CoverageLost:
		l.noCoverage = true
	case pwsue.CoverageBack:
		if l.noCoverage = false; l.inGap {
			return pwsue.Wait{}
		}
	case pwsue.Cell:
		in.Cell = moved(in.Cell, l.hops)
		return in
	case pwsue.Handover:
		in.Cell = moved(in.Cell, l.hops)
		return in
	case pwsue.Reestablish:
		if in.Known() {
			in.Cell = moved(in.Cell, l.hops)
		}
		return in
	case pwsue.Decoded:
		if l.CellChangeEvery > 0 && opensWithSIB1(in.Message) {
			l.rat = in.Message.Blocks[0].Type.RAT()
			return pwsue.Decoded{Message: l.movedSIB1(in.Message)}
		}
	}
	return input
}

func opensWithSIB1(m *sib.Message) bool { return len(m.Blocks) > 0 && m.Blocks[0].Type.Number() == 1 }

func (l *life) movedSIB1(m *sib.Message) *sib.Message {
	if l.hops == 0 {
		return m
	}
	m = m.Clone()
	for _, list := range [...][]sib.Listing{m.Blocks[0].SIB1.Cells, m.Blocks[0].SIB1.MoreCells} {
		for i := range list {
			list[i].Cell = moved(list[i].Cell, l.hops)
		}
	}
	return m
}
