package read

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/capture"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/text/english"
)

// hexReader makes steps of the statements of a trace. It holds the first back until it
// knows that they are worth playing, how to read their hex, and when their time begins.
type hexReader struct {
	decoder
	play    func(*step) error
	current step
	stopped error

	flags    trace.Reading
	declared trace.Reading // by set lines, up to the latest line read
	guessed  trace.Reading
	timed    bool // the clock has started
	earned   bool // a statement could be read

	held     []heldLine
	heldSize int
	samples  []sample

	news       *aside // of the guess, for the first line that needed it
	saidMixed  bool
	unrivalled unrivalled
	second     trace.Reading // LTE's other channel, if the file mixes paging and SIBs

	packets capture.Frame // joins fragments from line to line
	wrapped trace.Statement
}

type heldLine struct {
	trace.Statement
	given trace.Reading
	frame *format.Frame // if the hex is a whole captured frame: one that it gives
}

// How much is held back at most.
const (
	maxHeld     = 1024
	maxHeldSize = 1 << 20
)

func (t *hexReader) give(s step) error {
	t.current = s
	return t.play(&t.current)
}

func (t *hexReader) close() error {
	_ = t.packets.End(t.takeFrame) // which keeps its error
	t.release(true)
	return t.stopped
}

func (t *hexReader) take(p *parsed) error {
	if t.stopped != nil {
		return t.stopped
	}
	if p.other != nil {
		t.statement(heldLine{Statement: *p.other})
		return t.stopped
	}
	// A line that names its kind needs no more once the variant is known.
	given := trace.Reading{Kind: p.Kind}.Or(t.flags).Or(t.declared)
	if p.Kind != 0 && len(t.held) == 0 && t.earned && t.timed && (given.KnowsPER || t.guessed.KnowsPER) {
		if d := t.decodeOwn(given.Or(t.guessed).PDU(p.Octets)); d.message != nil && (given.KnowsPER || convinces(d.message)) {
			t.current.when, t.current.at, t.current.source, t.current.decoded = p.When, p.Line, nil, d
			return t.play(&t.current)
		}
	}
	t.statement(heldLine{Statement: trace.Statement{Line: p.Line, When: p.When, Kind: p.Kind, Octets: p.Octets}})
	return t.stopped
}

func (t *hexReader) statement(s heldLine) {
	if s.Set != nil {
		t.stopped = t.declared.Apply(s.Set)
	}
	switch {
	case s.Octets == nil:
		t.earned = t.earned || s.Title == "" && s.Err == nil
	case t.unwraps(&s):
		return
	default:
		t.look(&s)
	}
	t.hold(&s)
}

// unwraps takes the line if its hex is a whole captured frame, which may hold any number of PDUs.
func (t *hexReader) unwraps(s *heldLine) bool {
	if s.Kind != 0 || isUpstream(cmp.Or(t.flags.Kind, t.declared.Kind)) {
		return false
	}
	if t.packets.Frame = (format.Frame{At: s.Line, When: s.When}); !t.packets.Unwrap(s.Octets) {
		return false
	}
	t.earned, t.wrapped = true, s.Statement
	_ = t.packets.Give(t.takeFrame) // which keeps its error
	return true
}

func (t *hexReader) takeFrame(f *format.Frame) error {
	s, kept := heldLine{Statement: t.wrapped}, *f
	kept.PDU.Octets = bytes.Clone(f.PDU.Octets)
	s.frame, s.Line = &kept, f.At
	t.wrapped = trace.Statement{} // its time has come for the next
	t.hold(&s)
	return t.stopped
}

// hold gives a line on, or keeps it with those before it.
func (t *hexReader) hold(s *heldLine) {
	if len(t.held) == 0 && len(t.samples) == 0 && t.timed && t.earned && t.stopped == nil {
		t.stopped = t.give(t.step(s))
		return
	}
	t.held, t.heldSize = append(t.held, *s), t.heldSize+len(s.Octets)
	known := len(t.samples) == 0 && t.earned && (t.timed || s.When.Given())
	if known || len(t.samples) >= limits.Samples || len(t.held) >= maxHeld || t.heldSize >= maxHeldSize {
		t.release(true)
	}
}

// look finds what is given about a line's hex, and takes it as a sample if that is not all.
func (t *hexReader) look(s *heldLine) {
	s.given = trace.Reading{Kind: s.Kind}.Or(t.flags).Or(t.declared)
	t.earned = t.earned || s.given.Kind != 0
	if reading := s.given.Or(t.guessed); !reading.Known() && !isUpstream(reading.Kind) && !holdsNoSIB(reading.Kind, s.Octets, &t.scratch) {
		t.samples = append(t.samples, sample{s.given, s.Octets})
	}
}

// release plays what is held. If it must, and cannot, it refuses the file.
func (t *hexReader) release(must bool) {
	if t.stopped != nil || len(t.held) == 0 {
		return
	}
	err := t.settle()
	if err == nil && !t.earned && must {
		err = t.nothingSound()
	}
	if err != nil {
		if must {
			t.stopped = err
		}
		return
	}
	if i := slices.IndexFunc(t.held, func(s heldLine) bool { return s.When.Given() }); i >= 0 && !t.timed {
		t.stopped = t.give(step{when: t.held[i].When, decoded: &decoded{aside: &aside{anchor: true}}})
	}
	for i := 0; i < len(t.held) && t.stopped == nil; i++ {
		s := &t.held[i]
		t.stopped = t.give(t.step(s))
	}
	t.held, t.samples, t.heldSize, t.timed = t.held[:0], t.samples[:0], 0, true
}

// nothingSound is the refusal of a file of which no line could be read.
func (t *hexReader) nothingSound() error {
	faulty := slices.DeleteFunc(t.held, func(s heldLine) bool { return s.Err == nil })
	switch len(faulty) {
	case 0:
		return errNothing
	case 1:
		return fmt.Errorf("line %d: %w", faulty[0].Line, faulty[0].Err)
	}
	return fmt.Errorf("line %d: %w (and the next %s cannot be read either)", faulty[0].Line, faulty[0].Err, english.Count(len(faulty)-1, "line"))
}

// settle works the reading of the samples out, and words what the user should be told of it.
func (t *hexReader) settle() error {
	if len(t.samples) == 0 {
		return nil
	}
	reading, err := guess(t.guessed, t.samples)
	if unknown := new(unknownHex); errors.As(err, &unknown) && t.earned {
		// The file has shown itself to be a trace, so such hex costs only its line.
		named := slices.DeleteFunc(t.samples, func(s sample) bool { return s.given.Kind == 0 })
		t.samples = named
		return t.settle()
	} else if err != nil {
		return err
	}
	newKind := reading.Kind != t.guessed.Kind
	openPER := !t.guessed.KnowsPER && slices.ContainsFunc(t.samples, func(s sample) bool { return !s.given.KnowsPER })
	if !openPER && !t.guessed.KnowsPER {
		reading.PER, reading.KnowsPER = t.samples[0].given.PER, false
	}
	t.guessed, t.earned = reading, true
	t.news = &aside{reading: describe(reading)}
	// The air interface's own variant is no news; the summary names it.
	if newKind || openPER && reading.PER != asn1.Unaligned {
		t.news.notices = []string{fmt.Sprintf("reading the hex as %s, which fits best; --kind and --per override this", t.news.reading)}
	}
	return nil
}

func (t *hexReader) step(s *heldLine) (made step) {
	switch {
	case s.Err != nil:
		made.decoded = &decoded{err: s.Err}
	case s.frame != nil:
		t.frame(&made, s.frame)
	case s.Octets != nil:
		if made.decoded = t.hex(s); t.news != nil && !s.given.Known() {
			t.news.notices = append(t.news.notices, made.told().notices...)
			made.decoded, t.news = made.with(*t.news), nil
		}
	default:
		statement := s.Statement
		made.decoded = &decoded{aside: &aside{statement: &statement}}
	}
	if made.at, made.when = s.Line, s.When; s.Notice != "" {
		made.decoded = made.noting(s.Notice)
	}
	return made
}
