package read

import (
	"bufio"
	"errors"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/text/typed"
)

// parsed is a statement on its way from the parser. Most are only hex, and that is small.
type parsed struct {
	trace.Hex
	other *trace.Statement
}

// readTrace parses on one core. Working the hex out, decoding and the UE are as much work, and have the other.
func (f *file) readTrace(in *bufio.Reader, _ format.Stream) error {
	player := &tracePlayer{Reader: f.Reader}
	t := &hexReader{decoder: decoder{ringSize: 4}, play: player.play, flags: f.Reading, timed: !f.Clock.Now.IsZero()}
	if err := t.declared.Apply(f.Set); err != nil {
		return err
	}
	err := ahead(f, func(fd *feeder[parsed]) error {
		p := newParser(fd)
		if f.src.live {
			f.src.idle = func() {
				p.Flush()
				t.release(false)
			}
			defer func() { f.src.idle = nil }()
		}
		return p.read(in)
	}, t.take)
	if err == nil {
		err = t.close()
	}
	if err != nil {
		return err
	}
	return player.repeats.finish(f.Reader)
}

// parser hands the statements of a trace to a feeder.
type parser struct {
	*trace.Parser
	stopped error
}

func newParser(fd *feeder[parsed]) *parser {
	const statementCost = 1024 // a warn line holds its PDUs
	p := new(parser)
	p.Parser = trace.NewParser(func(s trace.Statement) {
		if p.stopped == nil {
			*fd.next() = parsed{other: &s}
			p.stopped = fd.give(statementCost + len(s.Octets) + len(s.Title))
		}
	})
	p.Hex = func(h *trace.Hex) {
		if p.stopped == nil {
			*fd.next() = parsed{Hex: *h}
			p.stopped = fd.give(len(h.Octets))
		}
	}
	return p
}

func (p *parser) read(in *bufio.Reader) error {
	if err := plain.Lines(in, func(line plain.Line) error {
		if line.Err == nil || !errors.Is(line.Err, errInterrupted) {
			p.Feed(line)
		}
		return p.stopped
	}); err != nil {
		return err
	}
	p.Close()
	return p.stopped
}

// tracePlayer plays the steps of one trace.
type tracePlayer struct {
	*Reader
	repeats repeats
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
