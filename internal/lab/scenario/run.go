// Package scenario runs scenario files and checks their expect lines.
package scenario

import (
	"bytes"
	"errors"
	"slices"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/phone"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/internal/text/describe"
)

// Result is the outcome of one scenario.
type Result struct {
	Name     string
	Checks   int
	Failures []Failure
}

// Failure is an expectation that was not met, or a fault in the scenario itself.
type Failure struct {
	Line    int // 0 for the file as a whole
	Message string
	Stretch      // since the expect lines before
	IsError bool // the scenario is at fault
}

// Stretch is the first steps of a part of a scenario, and how many more there were.
type Stretch struct {
	Happened []describe.Step
	More     int
}

func (s *Stretch) add(step *describe.Step) {
	const most = 39
	if len(s.Happened) < most {
		s.Happened = append(s.Happened, *step)
	} else {
		s.More++
	}
}

// Runner runs scenarios. Its values, as on a command line, win over their set lines.
type Runner struct {
	Settings settings.Values
	Reading  trace.Reading
}

// Run runs one scenario. It reads the source twice: knowing the expect lines
// beforehand, it need not keep the events of a long broadcast.
func (r *Runner) Run(name string, source []byte) Result {
	run := run{Runner: r, Result: Result{Name: name}, phone: phone.New(r.Settings)}
	run.beginStretch()
	err := run.plan(source)
	if err == nil {
		err = r.reader(run.play).Stream(name, bytes.NewReader(source))
	}
	if err != nil {
		run.fault(0, errors.Unwrap(err).Error())
	} else if run.Checks == 0 && len(run.Failures) == 0 {
		run.fault(0, "the scenario has no expect line, so it checks nothing; add one such as: expect alert count=1")
	}
	slices.SortStableFunc(run.Failures, func(a, b Failure) int { return a.Line - b.Line })
	return run.Result
}

func (r *Runner) reader(each func(*read.Record) error) *read.Reader {
	return &read.Reader{Each: each, Reading: r.Reading}
}

type run struct {
	*Runner
	Result
	phone *phone.Phone
	// groups holds the expect lines still to come. The first group is the one being matched.
	groups   [][]*expectation
	happened Stretch
	explain  describe.Folder
}

func (r *run) fault(line int, text string) {
	const most = 50
	if len(r.Failures) < most {
		r.Failures = append(r.Failures, Failure{Line: line, Message: text, IsError: true})
	}
}

func (r *run) plan(source []byte) error {
	inGroup, lastLine := false, 0
	var reader *read.Reader
	reader = r.reader(func(rec *read.Record) error {
		if rec.Expect == nil {
			inGroup = inGroup && rec.At < lastLine // the repeats of a warn line above do not end it
			return nil
		}
		x, err := newExpectation(rec.Expect, reader.Clock)
		if err != nil {
			r.fault(rec.At, "expect: "+err.Error())
		}
		if !inGroup {
			r.groups = append(r.groups, nil)
		}
		inGroup, lastLine = true, rec.At
		r.groups[len(r.groups)-1] = append(r.groups[len(r.groups)-1], x)
		return nil
	})
	return reader.Stream(r.Name, bytes.NewReader(source))
}

func (r *run) beginStretch() {
	r.happened = Stretch{}
	r.explain = describe.Folder{Each: r.happened.add}
}

func (r *run) play(rec *read.Record) error {
	events, err := r.phone.Play(rec)
	if err != nil {
		return err
	}
	if rec.Note != nil {
		events = []event.Event{*rec.Note}
	}
	for i := range events {
		if e := &events[i]; !r.see(e) && e.Kind == event.Error {
			r.fault(e.At, e.Message)
		}
	}
	if rec.Expect != nil {
		return r.check(rec.At)
	}
	return nil
}

// see counts an event for the coming expect lines, and reports whether one asks for it.
func (r *run) see(e *event.Event) (wanted bool) {
	if len(r.groups) == 0 {
		return false
	}
	r.explain.Write(e)
	seen := observed{Event: e}
	for _, x := range r.groups[0] {
		if x != nil && x.matches(&seen) {
			x.count++
			wanted = wanted || x.least > 0
		}
	}
	return wanted
}

func (r *run) check(line int) error {
	x := r.groups[0][0]
	if x != nil && x.kind == event.Incomplete { // what is unfinished at this line
		ue, err := r.phone.UE()
		if err != nil {
			return err
		}
		x.count = 0
		for _, e := range ue.Incomplete() {
			r.see(&e)
		}
	}
	if r.Checks++; x != nil && !x.met() {
		r.explain.Flush()
		r.Failures = append(r.Failures, Failure{Line: line, Message: x.failure(), Stretch: r.happened})
	}
	if r.groups[0] = r.groups[0][1:]; len(r.groups[0]) == 0 {
		r.groups = r.groups[1:]
		r.beginStretch()
	}
	return nil
}
