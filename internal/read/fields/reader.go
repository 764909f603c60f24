package fields

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// Origin is what stands around a message, such as a log's entry or a frame's heading.
type Origin struct {
	At     int // 0 for the message's own first line
	When   clock.When
	Source format.Source
	Kind   pwsue.Kind // any kind of the same technology or protocol, if that is known
}

// reader is the one reader of names and values, which each syntax feeds in the order of
// its text. It goes by that order and builds no tree, so a pasted part of a message reads
// as the whole does, and nesting costs no memory.
type reader struct {
	sink   format.Sink
	err    error // of the sink
	line   int
	origin Origin
	depth  int
	field  field  // of the latest name
	slot   *value // where its value goes, if it is wanted
	record record
	faults int // handed on so far
	mender mender
	// spell gives a field's name in a syntax that has its own.
	spell func(field) string
}

// class is what a message is.
type class uint8

const (
	undecided class = iota
	ofSIBs
	ofSIB1
	ofPaging
	ofDedicated
	ofRequest
	passedOver
)

// record is the message that is being read.
type record struct {
	Origin
	class  class
	skip   format.Skip
	rooted bool // a name has shown that a message begins
	chosen bool // its choice of message, or of outcome, has come
	cost   int
	fault  fault

	rat       radio.RAT
	blocks    []*block
	sib1      *sib1
	paging    sib.Paging
	delivered [2]value // dedicatedSIB1 and dedicatedSI
	request   *request
}

// begin ends the message under way and says where those that follow come from.
func (r *reader) begin(o Origin) {
	r.flush()
	r.origin, r.depth = o, 0
}

func (r *reader) enter() { r.depth++ }

func (r *reader) leave() {
	r.depth--
	if b := r.record.lastBlock(); b != nil {
		b.left(r.depth)
	}
	if r.record.sib1 != nil {
		r.record.sib1.left(r.depth)
	}
	if r.record.request != nil {
		r.record.request.left(r.depth)
	}
}

// wants reports whether a value that came now would be kept.
func (r *reader) wants() bool { return r.slot != nil || r.field.isList() }

// name takes an identifier: a field, a type, or the value of an enumerated field.
func (r *reader) name(text string) {
	n := parseName(text)
	if n.field == unknown && r.field.isEnumerated() && r.takesWord(text) {
		r.value(text, untyped)
		return
	}
	before := r.field
	r.field, r.slot = n.field, nil
	switch {
	case n.field == unknown || n.field == message:
	case n.field.isRoot():
		r.root(n)
	case n.field == c1 && before == message:
		r.choose()
	case r.record.class == passedOver || r.record.fault.err != nil:
		r.field = unknown
	case r.record.class == ofRequest:
		r.requestName(n)
	default:
		r.rrcName(n)
	}
}

// takesWord tells an enumerated value from the name of a type or of a next field.
func (r *reader) takesWord(word string) bool {
	if r.field == mapping || r.field == sibType {
		return strings.HasPrefix(word, "sibType") && len(word) > len("sibType") && isDigit(word[len("sibType")])
	}
	return r.field != elementID || strings.HasPrefix(word, "id-")
}

// value takes the value of the latest name, or an item of its list.
func (r *reader) value(text string, f form) { r.take(value{text: text, form: f}) }

func (r *reader) take(v value) {
	if !r.wants() || !r.afford(len(v.text)) {
		return
	}
	v.text, v.line, v.given = strings.Clone(v.text), r.line, true
	switch rec := &r.record; {
	case r.slot != nil:
		v.name, v.line = r.slot.name, r.slot.line
		if r.field == identifier && v.form == dissected && !strings.Contains(v.text, ":") {
			v.form = integer
		}
		*r.slot, r.slot, r.field = v, nil, unknown
	case r.field == elementID && rec.request != nil:
		rec.request.element(v)
	case rec.sib1 != nil:
		rec.sib1.item(r.field, v)
	}
}

// keep makes slot the place of the latest name's value.
func (r *reader) keep(slot *value, n name) {
	if slot != nil && r.afford(len(n.text)) {
		*slot, r.slot = value{name: strings.Clone(n.text), line: r.line}, slot
	}
}

var errLarge = fmt.Errorf("the message's fields take more than the limit of %d octets; check that the text is a decoder's output", limits.NamedMessage)

// afford counts what is kept against the limit for one message.
func (r *reader) afford(octets int) bool {
	const overhead = 1024 // of a block, which any name may open
	if r.record.cost += octets + overhead; r.record.cost > limits.NamedMessage {
		r.spoil(errLarge)
	}
	return r.record.fault.err == nil
}

// spoil makes the message under way an error.
func (r *reader) spoil(err error) {
	if r.record.fault.err == nil {
		r.record.fault = fault{r.line, err}
	}
	r.field, r.slot = unknown, nil
}

// start begins a message of a class. One that only its root has begun goes on.
func (r *reader) start(c class) *record {
	if r.record.class != undecided || len(r.record.blocks) > 0 && r.record.blocks[0].holdsValues() {
		r.flush()
	}
	if r.record.At == 0 {
		r.record.Origin = r.origin
		r.record.At = cmp.Or(r.origin.At, r.line)
	}
	r.record.class, r.record.blocks = c, nil
	return &r.record
}

func (r *reader) pass(why format.Skip) {
	r.record.class, r.record.skip, r.record.rooted = passedOver, why, true
}

// choose takes the choice that opens every RRC message. Some tools print no type before it.
func (r *reader) choose() {
	if r.record.chosen || r.record.class != undecided && r.record.class != passedOver {
		r.flush()
	}
	if r.record.class != passedOver {
		r.start(undecided)
	}
	r.record.rooted, r.record.chosen = true, true
}

func (r *reader) root(n name) {
	if n.field == initiating || n.field == outcome {
		r.outcome(n)
		return
	}
	if n.field == f1apRoot && r.record.class == ofRequest { // told only by an IE
		r.pass(format.F1AP)
	}
	if n.field == f1apRoot && r.record.skip == format.F1AP && !strings.HasSuffix(n.text, "PDU") {
		return
	}
	if isTitle := r.record.class == undecided && !r.record.chosen && len(r.record.blocks) == 0; isTitle {
		r.record = record{}
	}
	r.flush()
	rec := r.start(undecided)
	rec.rooted = true
	switch n.field {
	case broadcastRoot:
		rec.skip = format.Unfinished // unless fields follow
	case sabpRoot:
		r.pass(format.SABP)
	case otherRoot:
		r.pass(format.OtherTraffic)
	case narrowRoot:
		r.pass(format.NBIoT)
	case mbmsRoot:
		r.pass(format.LTEM)
	case f1apRoot:
		r.pass(format.F1AP)
	case dedicatedRoot:
		rec.skip = format.Dedicated
	case s1apRoot, ngapRoot, sbcapRoot:
		r.startRequest().Kind = map[field]pwsue.Kind{s1apRoot: pwsue.S1AP, ngapRoot: pwsue.NGAP, sbcapRoot: pwsue.SBcAP}[n.field]
	}
}

// flush hands the message under way on.
func (r *reader) flush() {
	rec := r.record
	r.record, r.slot = record{}, nil
	switch {
	case rec.fault.err != nil:
		r.fail(&rec, rec.fault)
	case rec.class == ofRequest:
		r.finishRequest(&rec)
	case rec.class == passedOver:
		r.skip(&rec, rec.skip)
	default:
		r.finishRRC(&rec)
	}
}

func (r *reader) hand(rec *record, f format.Frame) {
	f.At, f.When, f.Source = cmp.Or(f.At, rec.At, r.line), rec.When, rec.Source
	if r.err == nil {
		r.err = r.sink(&f)
	}
}

func (r *reader) fail(rec *record, f fault) {
	r.faults++
	r.hand(rec, format.Frame{At: f.line, Err: f.err})
}

func (r *reader) skip(rec *record, why format.Skip) { r.hand(rec, format.Frame{Skip: why}) }

// extent follows whether the text goes on to the end of a structure, in a syntax that marks it.
type extent struct {
	depth  int // of its fields
	known  bool
	closed bool
}

func (e *extent) opened(depth int) {
	if !e.known {
		e.depth, e.known = depth, true
	}
}

func (e *extent) left(depth int) { e.closed = e.closed || e.known && depth < e.depth }

func (e *extent) unclosed() bool { return e.depth > 0 && !e.closed }
