package trace

import (
	"strings"

	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/read/plain"
)

// dumpReader reads dumps with offsets: Wireshark, text2pcap, xxd, od, hexdump -C.
type dumpReader struct {
	seen      bool
	framed    bool // captions name the dumps that are frames
	frames    int  // headed as in Wireshark's text export, in which only dumps count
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
func (d *dumpReader) continues(p *Parser, line plain.Line) bool {
	if d.open && plain.Trim(line.Text) == "*" {
		d.rows.Repeat()
		return true
	}
	row, ok := hexdump.SplitRow(line.Text)
	switch {
	case !ok:
		return d.caption(p, plain.Trim(line.Text))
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
		d.statement.Octets, d.statement.dumped = d.rows.Octets, true
	}
	if !d.derived {
		p.put(d.statement)
	}
	*d = dumpReader{seen: true, framed: d.framed, frames: d.frames}
}

var (
	bufferCaption = lazily(`^([^#"]+) \(\d+ bytes?\):$`)
	frameHeading  = lazily(`^Frame \d+: .*\d+ bytes on wire`)
)

// caption takes what Wireshark prints between dumps: the name of a buffer, which is
// no PDU if it was derived from the frame, and the lines of a full dissection.
func (d *dumpReader) caption(p *Parser, line string) bool {
	if strings.HasPrefix(line, "Frame ") && frameHeading().MatchString(line) {
		d.end(p)
		d.frames++
	}
	var name []string
	if strings.HasSuffix(line, "):") {
		name = bufferCaption().FindStringSubmatch(line)
	}
	if name == nil && (d.frames == 0 || hexdump.AllDigits(line)) {
		return false
	}
	d.end(p)
	if name != nil {
		d.framed = d.framed || name[1] == "Frame"
		d.derived = d.framed && name[1] != "Frame"
	} else if label, rest, _ := strings.Cut(line, ": "); label == "Epoch Time" || label == "Epoch Arrival Time" {
		d.when, _ = cutTime(rest)
	}
	return true
}

// summary takes the time from the line that tshark -P prints before a dump.
func (d *dumpReader) summary(line string) {
	if number, rest := plain.CutWord(line); isDecimal(number) {
		d.when, _ = cutTime(rest)
	}
}

func isDecimal(text string) bool {
	for i := range len(text) {
		if text[i]-'0' > 9 {
			return false
		}
	}
	return text != ""
}
