package audit

import (
	"fmt"
	"slices"
	"unicode"
	"unicode/utf8"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/radio"
)

// Subject is what a finding or a checklist is about: a warning, or with a SIB that
// carries none, a cell's own system information.
type Subject struct {
	Network radio.Network
	SIB     radio.SIB // IsZero for what a modem gave
	Pair    cbs.Pair
}

// HasPair reports whether the input gives the subject an identifier and a serial number.
func (s Subject) HasPair() bool { return describe.HasPair(s.event()) }

func (s Subject) event() *event.Event {
	return &event.Event{SIB: s.SIB, Pair: s.Pair, Cell: radio.Cell{Network: s.Network}}
}

func (s Subject) isWarning() bool { return s.SIB.Class() != radio.NoWarning }

// String returns a form such as "lte.sib12 4371/0x4000 on 262-01".
func (s Subject) String() string {
	return describe.Subject(s.event()) + " on " + describe.NetworkName(s.Network)
}

// Words say what is wrong and what phones do about it, and what to change. Both are
// whole sentences; the remedy is empty where the problem's own words give it.
type Words struct{ Problem, Remedy string }

// String returns both.
func (w Words) String() string {
	if w.Remedy == "" {
		return w.Problem
	}
	return w.Problem + " " + w.Remedy
}

// Sentence returns the problem with a capital, to stand alone.
func (w Words) Sentence() string {
	first, size := utf8.DecodeRuneInString(w.Problem)
	return string(unicode.ToUpper(first)) + w.Problem[size:]
}

// Finding is one fault of one subject.
type Finding struct {
	Code     Code
	Severity Severity
	Subject  Subject
	Where    Where
	Words
}

// fault is a finding as it is kept with its message.
type fault struct {
	spot
	words *Words
	code  Code
	// excused is set where the limits of the input may be all that is wrong.
	excused bool
	listed  bool // a checklist has it
}

func (f *fault) severity() Severity {
	if f.excused {
		return Warning
	}
	return codes[f.code].severity
}

// faults is what has been raised against a message.
type faults struct {
	list   []fault
	raised codeSet
	// current are those that bear on its latest round of segments.
	current codeSet
}

// anew notes that a fault holds now, and reports whether it has yet to be raised.
// So a repeat costs no words.
func (f *faults) anew(code Code) bool {
	f.current |= code.bit()
	return !f.raised.has(code)
}

func (f *faults) of(code Code) *fault {
	if i := slices.IndexFunc(f.list, func(x fault) bool { return x.code == code }); i >= 0 {
		return &f.list[i]
	}
	return nil
}

func (f *faults) retract(set codeSet) {
	f.list = slices.DeleteFunc(f.list, func(x fault) bool { return set.has(x.code) })
	f.raised, f.current = f.raised&^set, f.current&^set
}

// raise records a fault, unless the message has had one of that code.
func (w *watcher) raise(m *message, code Code, where spot, problem, remedy string) {
	if m.anew(code) {
		m.raised |= code.bit()
		m.list = append(m.list, fault{spot: where, words: w.phrases.share(Words{problem, remedy}), code: code})
	}
}

// phrases lets the many findings with the same words share them.
type phrases map[Words]*Words

func (p *phrases) share(w Words) *Words {
	const most = 256
	if known := (*p)[w]; known != nil {
		return known
	}
	if *p == nil || len(*p) >= most {
		*p = phrases{}
	}
	(*p)[w] = new(w)
	return (*p)[w]
}

func sibName(t radio.SIB) string { return fmt.Sprintf("SIB%d", t.Number()) }
