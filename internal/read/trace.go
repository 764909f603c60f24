package read

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read/capture"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/text/typed"
)

// traceReader plays the statements of one file. It holds the first back until it
// knows how to read their hex, and when the file's time begins.
type traceReader struct {
	*Reader
	parser  *trace.Parser
	repeats repeats
	begun   bool // a statement that is no title or error has come
	titled  bool
	stopped error

	declared  trace.Reading // by set lines, up to the latest line read
	guessed   trace.Reading
	held      []statement
	samples   []sample
	heldSize  int
	saidMixed bool
}

type statement struct {
	trace.Statement
	given trace.Reading
	frame *format.Frame // if the hex is a whole captured frame
	// announcement says how the hex was worked out, on the first line that needed it.
	announcement string
}

// How much is held back at most.
const (
	maxSamples  = 64
	maxHeld     = 1024
	maxHeldSize = 1 << 20
)

func newTraceReader(r *Reader) *traceReader {
	t := &traceReader{Reader: r}
	t.parser = trace.NewParser(t.take)
	t.stopped = t.declared.Apply(r.Set)
	return t
}

func (t *traceReader) feed(line plain.Line) error {
	t.parser.Feed(line)
	return t.stopped
}

func (t *traceReader) close() error {
	t.parser.Close()
	if t.titled && !t.begun && !slices.ContainsFunc(t.held, func(s statement) bool { return s.Err != nil }) && len(t.held) > 0 {
		return errors.New("the file holds words and no hex; a line is [TIME] [KIND] HEX")
	}
	if t.release(true); t.stopped != nil {
		return t.stopped
	}
	return t.repeats.finish(t.Reader)
}

// idle lets go of what is held while a live input is quiet, unless it is still ambiguous.
func (t *traceReader) idle() { t.release(false) }

func (t *traceReader) take(parsed trace.Statement) {
	if t.stopped != nil {
		return
	}
	s := statement{Statement: parsed}
	t.titled = t.titled || s.Title != ""
	t.begun = t.begun || s.Title == "" && s.Err == nil
	t.stopped = t.declared.Apply(s.Set)
	if s.Octets != nil {
		s.given = trace.Reading{Kind: s.Kind}.Or(t.Reading).Or(t.declared)
		if f := (capture.Frame{Frame: format.Frame{At: s.Line}}); s.Kind == 0 && f.Unwrap(s.Octets) {
			frame := f.Frame
			s.frame = &frame
		} else if !s.given.Or(t.guessed).Known() {
			t.samples = append(t.samples, sample{s.given, s.Octets})
		}
	}
	t.held, t.heldSize = append(t.held, s), t.heldSize+len(s.Octets)
	timeKnown := s.When.Given() || !t.Clock.Now.IsZero()
	if len(t.samples) == 0 && timeKnown || len(t.samples) >= maxSamples || len(t.held) >= maxHeld || t.heldSize >= maxHeldSize {
		t.release(true)
	}
}

func (t *traceReader) release(must bool) {
	if t.stopped != nil {
		return
	}
	reading, announcement := t.guessed, ""
	if len(t.samples) > 0 {
		var err error
		if reading, announcement, err = t.settle(); err != nil {
			if must {
				t.stopped = err
			}
			return
		}
	}
	if i := slices.IndexFunc(t.held, func(s statement) bool { return s.When.Given() }); i >= 0 {
		t.Clock.Anchor(t.held[i].When)
	}
	for i := 0; i < len(t.held) && t.stopped == nil; i++ {
		s := &t.held[i]
		if s.Octets != nil && !s.given.Known() {
			s.announcement, announcement = announcement, ""
		}
		t.stopped = t.play(s, reading)
	}
	t.held, t.samples, t.heldSize = t.held[:0], t.samples[:0], 0
}

// settle works the reading out, and words what the user should be told of it.
func (t *traceReader) settle() (reading trace.Reading, announcement string, err error) {
	reading, perOpen, err := guess(t.guessed, t.samples)
	if err != nil {
		return reading, "", err
	}
	newKind := reading.Kind != t.guessed.Kind
	openPER := !t.guessed.KnowsPER && slices.ContainsFunc(t.samples, func(s sample) bool { return !s.given.KnowsPER })
	if !openPER && !t.guessed.KnowsPER {
		reading.PER = t.samples[0].given.PER
	}
	t.guessed = reading
	t.guessed.KnowsPER = !perOpen
	if t.Stats.Reading = reading.PER.String(); reading.Kind != 0 {
		t.Stats.Reading = reading.Kind.String() + ", " + t.Stats.Reading
	}
	// The air interface's own variant is no news; the summary names it.
	if newKind || openPER && reading.PER != 0 {
		announcement = fmt.Sprintf("reading the hex as %s, which fits best; --kind and --per override this", t.Stats.Reading)
	}
	return reading, announcement, nil
}

func (t *traceReader) play(s *statement, guessed trace.Reading) error {
	if s.Expect != nil && !s.When.Given() {
		if err := t.repeats.finish(t.Reader); err != nil {
			return err
		}
	}
	when, err := t.Clock.Resolve(s.When)
	at := event.Stamp{Time: when, At: s.Line}
	if err != nil {
		return t.fail(at, err)
	}
	if err := t.repeats.playUntil(t.Reader, t.Clock.Now); err != nil {
		return err
	}
	if err := t.pass(at.Time); err != nil {
		return err
	}
	if s.Title == "" && s.frame == nil {
		t.Reader.held++
	}
	switch {
	case s.Err != nil:
		return t.fail(at, s.Err)
	case s.Title != "":
		return t.notice(at, typed.Quote(s.Title)+" is taken for a title and passed over")
	case s.frame != nil:
		return t.Frame(s.frame)
	case s.Octets != nil:
		return t.playHex(at, s, guessed)
	case s.Warn != nil:
		return t.repeats.start(t.Reader, at, s.Warn)
	case s.Air != nil && s.Air.Send != nil:
		return t.repeats.send(t.Reader, at, s.Air)
	case s.Set != nil:
		t.Set = t.Set.With(s.Set)
	}
	rec := t.begin(at)
	rec.Input, rec.Air, rec.Set, rec.Expect = s.Input, s.Air, s.Set, s.Expect
	if rec.Input != nil {
		t.upstream.saw(rec)
	}
	return t.Each(rec)
}

func (t *traceReader) playHex(at event.Stamp, s *statement, guessed trace.Reading) error {
	if s.announcement != "" {
		if err := t.notice(at, s.announcement); err != nil {
			return err
		}
	}
	d := t.decoder.decode(s.given.Or(guessed).PDU(s.Octets))
	if !s.given.Known() && (d.err != nil || d.message != nil && !isClean(d.message)) {
		if other, found := rescue(sample{s.given, s.Octets}); found {
			return t.deliverRescued(at, other)
		}
	}
	if d.err != nil {
		return t.fail(at, fmt.Errorf("cannot decode %s as %s: %w; check that the hex is whole, and its kind and --per", d.pdu.Kind, d.pdu.PER, d.err))
	}
	return t.Reader.play(at, d)
}

func (t *traceReader) deliverRescued(at event.Stamp, pdu pwsue.PDU) error {
	if !t.saidMixed {
		t.saidMixed = true
		text := fmt.Sprintf("this line, unlike the others, reads as %s, %s; each such line is read as it fits. To be sure, name the kind on each line of a mixed file", pdu.Kind, pdu.PER)
		if err := t.notice(at, text); err != nil {
			return err
		}
	}
	return t.deliver(at, t.decoder.decode(pdu))
}

// isPDULine reports whether a line is a statement of a trace.
func isPDULine(line string) (is bool) {
	p := trace.NewParser(func(s trace.Statement) { is = s.Kind != 0 || s.Warn != nil || s.Air != nil || len(s.Octets) >= 4 })
	p.Feed(plain.Line{Text: line})
	return is
}
