// Package trace reads the grammar of traces and scenarios, and hex in the forms in
// which people save and paste it: dumps with offsets, C arrays and tables.
package trace

import (
	"strings"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/settings"
)

// Statement is what a line, or a dump of several, says. One of the fields after
// When is set; Kind goes with Octets.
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
}

// Parser turns lines into statements.
type Parser struct {
	emit   func(Statement)
	begun  bool // a statement other than a title has been made
	titles int
	dump   dumpReader
	array  arrayReader
	table  tableReader
}

// NewParser returns a Parser that hands each statement to emit, in order.
func NewParser(emit func(Statement)) *Parser { return &Parser{emit: emit} }

func (p *Parser) put(s Statement) {
	p.begun = p.begun || s.Title == ""
	p.emit(s)
}

// Close ends the input, and with it any dump or array under way.
func (p *Parser) Close() {
	p.dump.end(p)
	p.array.abandon(p)
}

// Feed reads the next line.
func (p *Parser) Feed(line plain.Line) {
	if line.Err != nil {
		p.Close()
		p.put(Statement{Line: line.Number, Err: line.Err})
		return
	}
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
	case commands[first] != nil:
		s.Err = s.command(rest, line.Legacy)
	case p.array.opens(p, s, rest), p.table.reads(p, line.Number, content):
		return
	default:
		if s.Err = s.pdu(rest); s.Err != nil && !s.When.Given() {
			s = numbered(s, content)
		}
	}
	if s.Err == nil || !p.passesOver(s, content) {
		p.put(s)
	}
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
