package read

import (
	"bufio"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/text/typed"
)

// tracePlayer plays the steps of one trace.
type tracePlayer struct {
	*Reader
	repeats repeats
}

func (f *file) readTrace(in *bufio.Reader, _ format.Stream) error {
	t := &tracePlayer{Reader: f.Reader}
	lines := &traceFeeder{flags: f.Reading, timed: !f.Clock.Now.IsZero()}
	if err := lines.declared.Apply(f.Set); err != nil {
		return err
	}
	if f.src.live {
		f.src.idle = lines.idle
		defer func() { f.src.idle = nil }()
	}
	if err := f.ahead(func(fd *feeder) error { return lines.read(in, fd) }, t.play); err != nil {
		return err
	}
	return t.repeats.finish(t.Reader)
}

func (t *tracePlayer) play(s *step) error {
	var line *trace.Statement
	if s.aside != nil {
		if line = s.aside.statement; s.aside.anchor {
			t.Clock.Anchor(s.when)
			return nil
		}
	}
	if line != nil && line.Expect != nil && !s.when.Given() {
		if err := t.repeats.finish(t.Reader); err != nil {
			return err
		}
	}
	when, err := t.Clock.Resolve(s.when)
	at := event.Stamp{Time: when, At: s.at}
	if err != nil {
		return t.fail(at, err)
	}
	if err := t.repeats.playUntil(t.Reader, t.Clock.Now); err != nil {
		return err
	}
	if s.pdu.Kind != 0 {
		t.found++ // a line that holds no SIB is a statement all the same
	}
	if err := t.playAt(at, s.decoded, t.passesOver(s)); err != nil || line == nil {
		return err
	}
	return t.obey(at, line)
}

// obey plays a statement that is no PDU.
func (t *tracePlayer) obey(at event.Stamp, s *trace.Statement) error {
	if s.Title != "" {
		return t.notice(at, typed.Quote(s.Title)+" is taken for a title and passed over")
	}
	switch t.found++; {
	case s.Warn != nil:
		return t.repeats.start(t.Reader, at, s.Warn)
	case s.Air != nil && s.Air.Send != nil:
		return t.repeats.send(t.Reader, at, s.Air)
	case s.Set != nil:
		t.Set = t.Set.With(s.Set)
	}
	rec := t.begin(at)
	if rec.Input, rec.Air, rec.Set, rec.Expect = s.Input, s.Air, s.Set, s.Expect; rec.Input != nil {
		t.upstream.saw(rec)
	}
	return t.Each(rec)
}
