package input

import (
	"errors"
	"fmt"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/internal/text/describe"
)

// stepper makes steps of a reader's records.
type stepper struct {
	reader *read.Reader
	yield  func(Step, error) bool
	left   bool // the caller has left the loop

	// Set lines take effect together at the next input, as some need each other.
	set     settings.Values
	setLine *Step
}

var errLeft = errors.New("the caller has left the loop")

func (s *stepper) give(step Step, err error) error {
	if s.left = s.left || !s.yield(step, err); s.left {
		return errLeft
	}
	return nil
}

func (s *stepper) at(stamp event.Stamp) Step {
	return Step{Time: stamp.Time, File: s.reader.Place.File, At: stamp.At}
}

func (s *stepper) take(rec *read.Record) error {
	step := s.at(rec.Stamp)
	switch {
	case rec.Note != nil && rec.Note.Kind == event.Error:
		return s.give(step, fmt.Errorf("%s: %w: %s", s.reader.Place.Of(rec.At), ErrRecord, rec.Note.Message))
	case rec.Note != nil && rec.Note.Kind == event.Notice:
		step.Notice = rec.Note.Message
		return s.give(step, nil)
	case rec.Note != nil: // such as pages that are missing
		step.Notice = fmt.Sprintf("%s %s: %s", rec.Note.Kind, rec.Note.Pair, describe.Why(rec.Note))
		return s.give(step, nil)
	case rec.Set != nil:
		line := step
		s.set, s.setLine = s.set.With(rec.Set), &line
		return nil
	case rec.Expect != nil:
		step.Input = pwsue.Wait{}
	case rec.Input == nil:
		return nil
	default:
		step.Input = rec.Input
	}
	if err := s.settle(); err != nil {
		return err
	}
	return s.give(step, nil)
}

// settle gives the step of any set lines since the last input.
func (s *stepper) settle() error {
	if s.setLine == nil {
		return nil
	}
	step := *s.setLine
	s.setLine = nil
	config, err := settings.Resolve(s.set, nil)
	if err != nil {
		return s.give(step, fmt.Errorf("%s: %w: set: %w", read.Place{File: step.File}.Of(step.At), ErrRecord, err))
	}
	step.Config, step.Notice = &config, fmt.Sprintf("the file sets %s, which a UE obeys only if it is given this step's Config", s.set)
	return s.give(step, nil)
}

// end tells of the records that were passed over and could have held a warning.
func (s *stepper) end() error {
	stats := &s.reader.Stats
	err := s.settle()
	for i, n := range stats.Skipped {
		if skip := format.Skip(i); n > 0 && skip.MayHideWarning() && err == nil {
			step := s.at(event.Stamp{Time: s.reader.Now(), At: stats.Last.At})
			step.Notice = fmt.Sprintf("passed over: %d %s. %s", n, skip, skip.Hint())
			err = s.give(step, nil)
		}
	}
	return err
}
