package trace

import (
	"regexp"
	"strings"

	"github.com/pwsue/pwsue/internal/clock"
	"github.com/pwsue/pwsue/internal/hexdump"
	"github.com/pwsue/pwsue/internal/text"
)

// dumpReader reads dumps with offsets: Wireshark, text2pcap, xxd, od, hexdump -C.
type dumpReader struct {
	seen      bool
	framed    bool // captions name the dumps that are frames
	open      bool
	statement Statement
	rows      hexdump.Dump
	// What the caption before a dump said about it.
	derived bool
	when    clock.When
}

// opens begins a dump if what follows the line's time is a row at offset 0.
func (d *dumpReader) opens(p *Parser, s Statement, rest string) bool {
	row, ok := hexdump.SplitRow(rest)
	if !ok || !row.Opens() {
		return false
	}
	d.end(p)
	if !s.When.Given() {
		s.When = d.when
	}
	d.seen, d.open, d.statement, d.rows = true, true, s, hexdump.Dump{}
	d.add(row, s.Line)
	return true
}

// continues takes a further row. It sees the raw line, as a # may be in the ASCII column.
func (d *dumpReader) continues(p *Parser, line text.Line) bool {
	if d.open && trim(line.Text) == "*" {
		d.rows.Repeat()
		return true
	}
	row, ok := hexdump.SplitRow(line.Text)
	switch {
	case !ok:
		return false
	case row.Opens():
		return d.opens(p, Statement{Line: line.Number}, line.Text)
	case !d.seen || row.Bare() && (!d.open || !d.rows.Continues(row)):
		return false
	case !d.open: // its first rows are lost
		d.open, d.statement, d.rows = true, Statement{Line: line.Number}, hexdump.Dump{}
	}
	d.add(row, line.Number)
	return true
}

func (d *dumpReader) add(row hexdump.Row, line int) {
	if d.statement.Err == nil {
		if d.statement.Err = d.rows.Add(row); d.statement.Err != nil {
			d.statement.Line = line
		}
	}
}

func (d *dumpReader) end(p *Parser) {
	if !d.open {
		return
	}
	if d.statement.Err == nil {
		d.statement.Octets = d.rows.Octets
	}
	if !d.derived {
		p.put(d.statement)
	}
	*d = dumpReader{seen: true, framed: d.framed}
}

var bufferCaption = regexp.MustCompile(`^(.+) \(\d+ bytes?\):$`)

// caption reads what tshark -x prints between dumps: a frame's number and time, or
// the name of a buffer that it derived from the frame, which is no PDU of its own.
func (d *dumpReader) caption(line string) {
	if m := bufferCaption.FindStringSubmatch(trim(line)); m != nil {
		d.framed = d.framed || m[1] == "Frame"
		d.derived = d.framed && m[1] != "Frame"
		return
	}
	if number, rest := cutWord(line); isDecimal(number) {
		d.when, _ = cutTime(rest)
	}
}

func isDecimal(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }
