// Package scenario runs scenario files and checks their expect lines.
package scenario

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/audit"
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
	err := run.plan(source)
	if err == nil {
		run.beginStretch()
		err = r.read(name, source, func(_ *read.Reader, rec *read.Record) error { return run.phone.Hear(rec, run.step) })
	}
	if err == nil && run.doubts != nil {
		err = run.doubts.Flush()
	}
	if err != nil {
		run.fault(0, strings.TrimPrefix(err.Error(), name+": "))
	} else if run.Checks == 0 && len(run.Failures) == 0 {
		run.fault(0, "the scenario has no expect line, so it checks nothing; add one such as: expect alert count=1")
	}
	slices.SortStableFunc(run.Failures, func(a, b Failure) int { return a.Line - b.Line })
	return run.Result
}

func (r *Runner) read(name string, source []byte, each func(*read.Reader, *read.Record) error) error {
	reader := &read.Reader{Reading: r.Reading}
	reader.Each = func(rec *read.Record) error { return each(reader, rec) }
	if err := reader.Stream(name, bytes.NewReader(source)); err != nil {
		return err
	}
	return reader.End()
}

type run struct {
	*Runner
	Result
	phone  *phone.Phone
	doubts *audit.Doubts // nil unless a line asks for them
	// What the scenario does at all: send a PDU, or give the UE any input.
	sends, acts bool
	// lacking is the messages whose pages never all come, which the reader reports only at the end.
	lacking []event.Event

	// groups holds the expect lines still to come. The first group is the one being matched.
	groups   [][]*expectation
	index    index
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
	return r.read(r.Name, source, func(reader *read.Reader, rec *read.Record) error {
		if rec.Expect == nil {
			r.notice(rec)
			inGroup = inGroup && rec.At < lastLine // the repeats of a warn line above do not end it
			return nil
		}
		x, err := newExpectation(rec.Expect, reader.Clock)
		if err != nil {
			r.fault(rec.At, "expect: "+err.Error())
		} else if r.doubts == nil && slices.ContainsFunc(x.conditions, func(c condition) bool { return c.key == "doubts" }) {
			r.doubts = audit.NewDoubts(r.phone, r.see)
		}
		if !inGroup {
			r.groups = append(r.groups, nil)
		}
		inGroup, lastLine = true, rec.At
		r.groups[len(r.groups)-1] = append(r.groups[len(r.groups)-1], x)
		return nil
	})
}

// notice notes what a record gives the UE. A line that cannot be read may be meant as a damaged PDU.
func (r *run) notice(rec *read.Record) {
	if rec.Note != nil && rec.Note.Kind == event.Incomplete {
		r.lacking = append(r.lacking, *rec.Note)
	}
	_, waits := rec.Input.(pwsue.Wait)
	r.sends = r.sends || rec.Message != nil || rec.Upstream != nil || rec.Send() != nil || rec.Note != nil && rec.Note.Kind == event.Error
	r.acts = r.acts || r.sends || rec.Input != nil && !waits
}

func (r *run) beginStretch() {
	r.happened, r.index = Stretch{}, index{}
	r.explain = describe.Folder{Each: r.happened.add}
	if len(r.groups) == 0 {
		return
	}
	for _, x := range r.groups[0] {
		if x != nil {
			x.matches = r.index.add(x.kind, x.conditions)
			x.matches.wanted += min(x.least, 1)
		}
	}
}

func (r *run) step(s *phone.Step) (err error) {
	pass := func(e *event.Event) error { return r.see(e, read.Place{}, nil) }
	if r.doubts != nil {
		pass, err = func(e *event.Event) error { return r.doubts.Pass(e, read.Place{}) }, r.doubts.Watch(s, read.Place{})
	}
	if s.Note != nil {
		err = cmp.Or(err, pass(s.Note))
	}
	for i := range s.Events {
		err = cmp.Or(err, pass(&s.Events[i]))
	}
	if s.Expect != nil && r.doubts != nil && r.doubts.Wait() > 0 { // paging is judged as if the input ended here
		err = cmp.Or(err, r.doubts.Flush())
	}
	if err != nil || s.Expect == nil {
		return err
	}
	return r.check(s.At)
}

// see counts an event for the coming expect lines. An error that none asks for is a fault.
func (r *run) see(e *event.Event, _ read.Place, doubts []audit.Doubt) error {
	if len(r.groups) > 0 {
		r.explain.Write(e)
	}
	if wanted := r.index.see(e, doubts); !wanted && e.Kind == event.Error {
		r.fault(e.At, e.Message)
	}
	return nil
}

func (r *run) check(line int) error {
	r.Checks++
	if x := r.groups[0][0]; x != nil {
		count, err := r.count(x, line)
		if err != nil {
			return err
		}
		r.judge(x, count, line)
	}
	if r.groups[0] = r.groups[0][1:]; len(r.groups[0]) == 0 {
		r.groups = r.groups[1:]
		r.beginStretch()
	}
	return nil
}

func (r *run) count(x *expectation, line int) (int, error) {
	x.matches.wanted -= min(x.least, 1)
	if x.kind != event.Incomplete {
		return x.matches.count, nil
	}
	ue, err := r.phone.UE() // for what is unfinished at this line
	if err != nil {
		return 0, err
	}
	before := x.matches.count
	for _, e := range slices.Concat(ue.Incomplete(), r.lacking) {
		if e.At <= line {
			r.explain.Write(&e)
			r.index.see(&e, nil)
		}
	}
	return x.matches.count - before, nil
}

func (r *run) judge(x *expectation, count, line int) {
	switch failure := x.failure(count); {
	case failure != "":
		r.explain.Flush()
		r.Failures = append(r.Failures, Failure{Line: line, Message: failure, Stretch: r.happened})
	case x.least == 0 && (!r.acts || !r.sends && x.needsBroadcast()):
		r.fault(line, "expect "+x.text+" cannot fail, as the scenario sends nothing; add a warn or send line, or a PDU")
	}
}
