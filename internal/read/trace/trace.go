// Package trace reads the grammar of traces and scenarios, and hex in the forms in
// which people save and paste it: dumps with offsets, C arrays and tables.
package trace

import (
	"fmt"
	"strings"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/settings"
)

// Statement is what a line, or a dump of several, says. One of the fields from Octets
// to Err is set; Kind goes with Octets.
type Statement struct {
	Line int
	When clock.When

	Kind   pwsue.Kind // zero if the line names none
	Octets []byte
	Input  pwsue.Input
	Warn   *Warn
	Air    *Air // beside an Input, or alone
	Set    settings.Values
	Expect []Word
	Title  string // a line of prose that was passed over
	Err    error

	Notice string // about its time
	dumped bool   // the octets had offsets, as they have in logs too
	stray  bool   // the line that failed was not meant as a statement
}

// Hex is a statement that has nothing but a PDU.
type Hex struct {
	Line   int
	When   clock.When
	Kind   pwsue.Kind
	Octets []byte
}

// Parser turns lines into statements.
type Parser struct {
	// Hex, if set, takes most such statements in place of emit, which costs less.
	Hex func(*Hex)
	hex Hex

	begun  bool // a statement other than a title has been made
	titles int
	slab   hexdump.Slab
	dump   dumpReader
	array  arrayReader
	table  tableReader
	dates  dateSettler
}

// NewParser returns a Parser that hands each statement to emit, in order.
func NewParser(emit func(Statement)) *Parser { return &Parser{dates: dateSettler{emit: emit}} }

func (p *Parser) put(s Statement) {
	if p.hex = (Hex{s.Line, s.When, s.Kind, s.Octets}); s.Octets != nil && s.Notice == "" && s.Err == nil && p.putHex() {
		return
	}
	p.begun = p.begun || s.Title == ""
	p.dates.take(&s)
}

func (p *Parser) putHex() bool {
	if p.Hex == nil || !p.dates.passes(p.hex.When) {
		return false
	}
	p.begun = true
	p.Hex(&p.hex)
	return true
}

// Close ends the input, and with it any dump or array under way.
func (p *Parser) Close() {
	p.dump.end(p)
	p.array.abandon(p)
	p.Flush()
}

// Flush gives out the statements that wait for a later date to settle theirs.
func (p *Parser) Flush() { p.dates.flush() }

// Feed reads the next line.
func (p *Parser) Feed(line plain.Line) {
	if line.Err != nil {
		p.dump.end(p)
		p.array.abandon(p)
		p.put(Statement{Line: line.Number, Err: line.Err})
		return
	}
	if !p.plainPDU(&line) && !p.plainRow(&line) {
		p.parse(line)
	}
}

// parse reads a line by the full grammar.
func (p *Parser) parse(line plain.Line) {
	if p.dump.continues(p, line) || p.array.continues(p, line) {
		return
	}
	content := stripComment(line.Text)
	if strings.TrimFunc(content, isFiller) == "" || strings.HasPrefix(content, "```") { // the latter, as pasted from Markdown
		return
	}
	s := Statement{Line: line.Number}
	var rest string
	s.When, rest = cutTime(content)
	if p.dump.opens(p, s, rest) {
		return
	}
	p.dump.end(p)
	switch first, _ := plain.CutWord(rest); {
	case isCommandName(first) && !namesTheService(rest):
		s.Err = s.commandInAnyCase(rest, line.Legacy)
		if s.Err != nil && p.table.heads(p, content) {
			return
		} else if s.Err != nil && !p.begun && commands[first] == nil {
			s.Err = fmt.Errorf("%w; if the line is a title, put # before it", s.Err)
		}
		p.put(s)
		return
	case p.array.opens(p, s, rest), p.table.reads(p, line.Number, content):
		return
	}
	if s.Err = s.pdu(rest); s.Err != nil && !s.When.Given() {
		if s = numbered(s, content); s.Input != nil { // a frame of other traffic
			return
		}
	}
	if s.Err == nil || !p.passesOver(s, content, rest) {
		s.stray = s.Err != nil && !meantAsStatement(rest)
		p.put(s)
	}
}

// plainPDU reads "[TIME] [KIND] HEX" with the hex in one run, as nearly all lines of a
// long file are. Any other line is left to the full grammar, which reads these alike.
func (p *Parser) plainPDU(line *plain.Line) bool {
	if p.dump.open || p.dump.frames > 0 || p.array.open() || p.table.header != nil {
		return false
	}
	h, rest := &p.hex, line.Text
	h.Line, h.When = line.Number, clock.When{}
	if h.Kind, rest = cutKind(rest); h.Kind == 0 && (strings.IndexByte(rest, ' ') >= 0 || strings.IndexByte(rest, '\t') >= 0) {
		if h.When, rest = cutTime(rest); !h.When.Given() {
			return false
		}
		h.Kind, rest = cutKind(plain.Trim(rest))
	}
	if h.Octets = p.slab.Run(rest); h.Octets != nil && !p.putHex() {
		p.put(Statement{Line: h.Line, When: h.When, Kind: h.Kind, Octets: h.Octets})
	}
	return h.Octets != nil
}

// plainRow reads a further row of a table that ends in a run of hex, and has none of
// the marks of a comment, an array or a statement's fields.
func (p *Parser) plainRow(line *plain.Line) bool {
	const shortest = 10
	text := line.Text
	if p.table.separator == 0 || p.dump.seen || p.dump.frames > 0 || p.array.open() || len(text) < shortest || !hexdump.AllDigits(text[len(text)-shortest:]) {
		return false
	}
	for _, mark := range []byte("#{=*") {
		if strings.IndexByte(text, mark) >= 0 {
			return false
		}
	}
	return p.table.reads(p, line.Number, text)
}

// numbered reads a line as a frame number, a time and a PDU, as tshark prints them
// with spaces between. If it is not one, the failed statement stands.
func numbered(failed Statement, line string) Statement {
	s := Statement{Line: failed.Line}
	number, rest := plain.CutWord(line)
	if s.When, rest = cutTime(rest); isDecimal(number) && s.When.Given() && s.pdu(rest) == nil {
		return s
	}
	return failed
}

// isFiller reports whether r can be all that an empty row of a table holds.
func isFiller(r rune) bool { return r == ',' || r == ';' || r == '"' || plain.IsSpace(r) }
