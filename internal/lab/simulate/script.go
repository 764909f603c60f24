// Package simulate plays one input to many UEs that each hear it imperfectly, and
// measures what every variant of the rules makes of that.
package simulate

import (
	"errors"
	"fmt"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// Script is an input, decoded once and held in memory.
type Script struct {
	Set settings.Values // of its set lines

	steps    []step
	warnings map[warning]int // numbered in order
	began    []time.Time     // when each was first sent
}

type step struct {
	time    time.Time
	input   pwsue.Input
	message *sib.Message // of a PDU
	onAir   bool         // lost in a coverage gap
}

// warning is what the user should see once: a pair, on whichever network or technology.
type warning struct {
	pair    cbs.Pair
	primary bool
}

func warningOf(t radio.SIB, pair cbs.Pair) warning { return warning{pair, t.Class() == radio.Primary} }

// Add appends a record.
func (s *Script) Add(rec *read.Record) error {
	for name := range rec.Set {
		if !trace.IsReadingKey(name) && len(s.warnings) > 0 {
			return fmt.Errorf("line %d: simulate cannot change %s after a warning has been sent; move the set line to the top", rec.At, name)
		}
	}
	if rec.Set != nil {
		s.Set = s.Set.With(rec.Set)
	}
	if rec.Input == nil {
		return nil
	}
	if len(s.steps) == limits.Simulated {
		return fmt.Errorf("the input has more than the %d steps that simulate can hold; use a shorter one", limits.Simulated)
	}
	st := step{time: rec.Time, input: rec.Input}
	if n := len(s.steps); n > 0 && st.time.Before(s.steps[n-1].time) {
		st.time = s.steps[n-1].time
	}
	_, st.onAir = rec.Input.(pwsue.Paging)
	if rec.Message != nil {
		st.message, st.onAir = rec.Message, true
		s.note(rec.Message, st.time)
	}
	s.steps = append(s.steps, st)
	return nil
}

// Warnings returns the number of warnings that are sent.
func (s *Script) Warnings() int { return len(s.began) }

// note numbers the warnings of a message that are new.
func (s *Script) note(m *sib.Message, now time.Time) {
	if s.warnings == nil {
		s.warnings = map[warning]int{}
	}
	for i := range m.Blocks {
		b := &m.Blocks[i]
		w := warningOf(b.Type, b.Pair())
		if _, known := s.warnings[w]; !known && b.Type.Class() != radio.NoWarning && w.pair.ID != cbs.GeoFenceTrigger {
			s.warnings[w], s.began = len(s.began), append(s.began, now)
		}
	}
}

var errNoWarning = errors.New("the input holds no warning, so there is nothing to measure; pwsue replay says what it does hold")
