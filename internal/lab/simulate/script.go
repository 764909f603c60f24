// Package simulate plays one input to many UEs that each hear it imperfectly, and
// measures what every variant of the rules makes of that.
package simulate

import (
	"errors"
	"fmt"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/sib"
)

// Script is an input, decoded once and held in memory.
type Script struct {
	Set settings.Values // of its set lines

	steps    []step
	warnings catalogue
	airUntil time.Time     // when the sends so far are over; zero if there are none
	airTime  time.Duration // for which any is on the air
}

// step has an input, a send, or a new value of acquire.
type step struct {
	time    time.Time
	line    int
	input   pwsue.Input
	air     *trace.Air
	acquire string

	warning      int       // the last that it carries, or none
	airUntil     time.Time // as of this step
	onAir, lossy bool      // lost in a coverage gap; by chance
}

func (st *step) send() *cell.Send {
	if st.air == nil {
		return nil
	}
	return st.air.Send
}

// Add appends a record.
func (s *Script) Add(rec *read.Record) error {
	st := step{time: rec.Time, line: rec.At, input: rec.Input, air: rec.Air, warning: none}
	if n := len(s.steps); n > 0 && st.time.Before(s.steps[n-1].time) {
		st.time = s.steps[n-1].time
	}
	if err := s.set(&st, rec.Set); err != nil {
		return err
	}
	s.note(&st, rec)
	if st.input == nil && st.air == nil && st.acquire == "" {
		return nil
	}
	if len(s.steps) == limits.Simulated {
		return fmt.Errorf("the input has more than the %d steps that simulate can hold; use a shorter one", limits.Simulated)
	}
	st.airUntil = s.airUntil
	s.steps = append(s.steps, st)
	return nil
}

// set takes a set line. Only acquire can change on the way, as the first send changes it.
func (s *Script) set(st *step, values settings.Values) error {
	if s.Warnings() == 0 && values != nil {
		s.Set = s.Set.With(values)
		return nil
	}
	for name := range values {
		if !trace.IsReadingKey(name) && name != acquire {
			return fmt.Errorf("line %d: simulate cannot change %s after a warning has been sent; move the set line to the top", st.line, name)
		}
	}
	st.acquire = values[acquire]
	return nil
}

const acquire = "acquire"

// note says what can befall a step, and which warning it carries.
func (s *Script) note(st *step, rec *read.Record) {
	switch in := rec.Input.(type) {
	case pwsue.Paging, pwsue.ShortMessage:
		st.onAir = true
	case pwsue.Decoded: // a dedicated message is sent again until it arrives
		st.onAir, st.lossy = true, !in.Message.IsPaging && rec.PDU.Kind != pwsue.NRDCCH
		s.noteBlocks(st, in.Message)
	case pwsue.Notification:
		st.onAir, st.lossy = true, true
		st.warning = s.warnings.add(keyOf(in.SIB, in.Pair), contents{in.WarningType, in.Data}, st.time, len(s.steps))
		s.warnings.madeWhole(st.warning)
	case nil:
		if rec.Upstream != nil && rec.Upstream.Page != nil {
			s.warnings.addPage(keyOf(rec.Upstream.Page.Class().WithoutSIB(), rec.Upstream.Page.Pair), st.time, len(s.steps))
		}
	}
	if send := st.send(); send != nil {
		for _, f := range send.Frames {
			s.noteBlocks(st, f.Message)
		}
		if end := st.time.Add(send.For); end.After(s.airUntil) {
			s.airTime, s.airUntil = s.airTime+min(send.For, end.Sub(s.airUntil)), end
		}
	}
}

func (s *Script) noteBlocks(st *step, m *sib.Message) {
	for i := range m.Blocks {
		if n := s.warnings.addBlock(&m.Blocks[i], st.time, len(s.steps)); n != none {
			st.warning = n
		}
	}
}

// Warnings returns the number of warnings that are sent.
func (s *Script) Warnings() int { return len(s.warnings.all) }

var errNoWarning = errors.New("no warning was read from the input, so there is nothing to measure; pwsue replay says what it does hold")
