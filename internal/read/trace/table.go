package trace

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/text/typed"
)

// tableReader reads CSV and tshark -T fields output, with or without a header.
type tableReader struct {
	header    *header
	separator rune // once a row or header has shown it

	row         Statement // the latest
	cells, rest []string  // of that row
	frame       int       // its number, if the rows count on by one
	rows        int
	timed       bool // a row has had a time
	saidUntimed bool
}

// heads takes the line if it is a header.
func (t *tableReader) heads(p *Parser, line string) bool {
	cells, separator := t.split(line)
	return t.takesHeader(p, cells, separator)
}

func (t *tableReader) takesHeader(p *Parser, cells []string, separator rune) bool {
	if p.begun && t.header == nil || !isHeader(cells) {
		return false
	}
	t.separator, t.header = separator, newHeader(cells)
	return true
}

// reads takes the line if it is a row or a header.
func (t *tableReader) reads(p *Parser, number int, line string) bool {
	if !p.begun && strings.HasPrefix(line, "sep=") { // Excel's hint
		return true
	}
	cells, separator := t.split(line)
	if len(cells) < 2 || t.takesHeader(p, cells, separator) {
		return len(cells) >= 2
	}
	headed := t.header != nil && separator == t.separator
	if !headed || len(cells) > len(t.header.columns) {
		cells = joinDate(cells, headed)
	}
	if headed && t.rows == 0 && t.header.takesUnits(cells) {
		return true
	}
	t.rows++
	t.row = Statement{Line: number}
	s := &t.row
	switch t.rest = t.rest[:0]; {
	case headed:
		s.Err = t.byHeader(s, cells)
	case len(cells) < 2, t.separator == 0 && separator == ',' && isPlainLine(line) && !hasTimeOfDay(cells), opensPlainLine(cells[0]), !p.begun && isProse(line) && strings.ContainsFunc(line, unicode.IsLetter):
		t.rows--
		return false
	default:
		s.Err = t.byContent(s, cells)
	}
	if s.Err == nil {
		s.Err = s.row(t.rest, &p.slab)
	}
	if s.Octets != nil {
		if t.separator, t.timed = separator, t.timed || s.When.Given(); !s.When.Given() && !t.saidUntimed {
			s.Notice = t.untimed(cells, headed)
		}
	}
	if s.Err != nil || s.Octets != nil || s.Input != nil || s.Warn != nil || s.Air != nil || s.Set != nil || s.Expect != nil {
		s.stray = s.Err != nil && separator != t.separator && !slices.ContainsFunc(cells, meantAsStatement)
		p.put(*s)
	}
	return true
}

func isPlainLine(line string) bool {
	_, rest := cutTime(line)
	first, _ := plain.CutWord(rest)
	_, named := kindNamed(first)
	return named || new(Statement).pdu(rest) == nil
}

// hasTimeOfDay reports whether the first or last cell is one, though it could be hex too.
func hasTimeOfDay(cells []string) bool {
	first, _ := clock.Parse(cells[0])
	last, _ := clock.Parse(cells[len(cells)-1])
	return first.IsTimeOfDay() && !opensWithFraction(cells[1]) || last.IsTimeOfDay()
}

// opensWithFraction reports whether a cell goes on with a time's decimal comma, and then with a plain line.
func opensWithFraction(cell string) bool {
	digits, rest := plain.CutWord(cell)
	return isDecimal(digits) && !mayBeHex(","+digits, rest)
}

// opensPlainLine reports whether a first cell is a time or a kind and more, and so no cell.
func opensPlainLine(cell string) bool {
	if isDecimal(cell) {
		return false
	}
	when, rest := cutTime(cell)
	if when.Given() && rest == "" {
		return false
	}
	first, more := plain.CutWord(rest)
	_, isTime := clock.Parse(cell)
	return !isTime && (when.Given() || isKindLike(first) && more != "")
}

// split returns the cells of a line. They are valid until the next.
func (t *tableReader) split(line string) ([]string, rune) {
	for _, separator := range [...]rune{t.separator, '\t', ';', ','} {
		if separator == 0 || !strings.ContainsRune(strings.TrimLeft(line, "\t "), separator) {
			continue
		}
		if t.cells = t.cells[:0]; strings.Contains(line, `"`) {
			r := csv.NewReader(strings.NewReader(line))
			r.Comma, r.LazyQuotes, r.TrimLeadingSpace = separator, true, separator != '\t'
			t.cells, _ = r.Read() // with lazy quotes, no line is at fault
		} else {
			for rest, more := line, true; more; {
				var cell string
				cell, rest, more = strings.Cut(rest, string(separator))
				t.cells = append(t.cells, cell)
			}
		}
		if len(t.cells) > 1 {
			for i, cell := range t.cells {
				t.cells[i] = plain.Trim(cell)
			}
			return t.cells, separator
		}
	}
	return nil, 0
}

// byHeader takes the time and kind from their columns, and leaves in rest the cells that may be the PDU.
func (t *tableReader) byHeader(s *Statement, cells []string) error {
	columns, payload := t.header.columns, t.header.payload
	if len(cells) > len(columns) && payload == len(columns)-1 { // the separator is inside the hex too
		cells = append(cells[:payload], strings.Join(cells[payload:], ","))
	}
	var when stamp
	for i, cell := range cells[:min(len(cells), len(columns))] {
		kind, named := kindNamed(cell)
		switch c := &columns[i]; {
		case c.time.sure && !when.when.Given():
			if t.separator == ',' && hasOneComma(cell) {
				return fmt.Errorf("the comma in %s could be a decimal one or set thousands apart; export the times without it", typed.Quote(cell))
			} else if first := when.empty(); cell != "" && !c.time.take(&when, cell) && first {
				return badTime(cell)
			}
		case named:
			s.Kind = kind
		case c.name == KindKey && cell != "" && commands[cell] == nil:
			return typed.Unknown("kind", cell, kindNames)
		case i == payload, c.name == KindKey && cell != "":
			t.rest = append(t.rest, cell)
		case !t.header.timed && !when.when.Given() && (c.time.likely && c.time.take(&when, cell) || payload >= 0 && takeUnnamed(&when, cell)):
		case payload < 0:
			t.rest = append(t.rest, cell)
		}
	}
	if s.When = when.result(); payload >= len(cells) {
		return errors.New("the row ends before the column of hex")
	} else if payload < 0 && !s.When.Given() {
		return t.byContent(s, slices.Clone(t.rest))
	}
	return nil
}

// takeUnnamed takes a cell that can be nothing but a time, whatever its column is called.
func takeUnnamed(s *stamp, cell string) bool {
	when, ok := clock.Unix(cell)
	if !ok {
		if when, ok = clock.Parse(cell); ok && !when.IsDate() && !when.IsTimeOfDay() {
			return false
		}
		return s.take(cell)
	}
	s.add(when)
	return true
}

// byContent takes a time and a kind from wherever they are, and leaves the other cells in rest.
func (t *tableReader) byContent(s *Statement, cells []string) error {
	var when stamp
	t.rest = t.rest[:0]
	for i, cell := range cells {
		isLast := i == len(cells)-1
		if hexdump.AllDigits(cell) && (len(cell) < len("1773207960") || !isDecimal(cell)) {
			t.rest = append(t.rest, cell)
			continue
		}
		// A last cell that could be hex is, unless there is longer hex before it.
		isFree := !isLast || slices.ContainsFunc(t.rest, func(c string) bool { return len(c) > len(cell) && hexdump.Resembles(c) }) ||
			len(cell) <= longestTime && !hexdump.Resembles(cell)
		switch kind, named := kindNamed(cell); {
		case named:
			s.Kind = kind
		case isKindLike(cell) && !isLast:
			return typed.Unknown("kind", cell, kindNames)
		case i == 0 && len(cells) > 2 && strings.HasSuffix(cell, ".0") && cell == strconv.Itoa(t.rows)+".0" && mayBeTime(cells[1]) && !isDecimal(cells[1]):
			// the row's number, as a spreadsheet writes it
		case isFree && when.take(cell):
		case !isLast && !isDecimal(cell) && !isSpacedHex(cell) && (timeColumn{}).take(&when, cell): // a number as a spreadsheet formats it
		case isFree && when.empty() && len(cell) != len(cells[(i+1)%len(cells)]) && isDecimal(cell) && takeUnnamed(&when, cell):
		case !isLast && len(t.rest) < 2 && when.empty() && meantAsTime(cell):
			return badTime(cell)
		default:
			t.rest = append(t.rest, cell)
		}
	}
	s.When = when.result()
	return nil
}

// untimed returns a notice if a row with no time has a cell that may be meant as one.
func (t *tableReader) untimed(cells []string, headed bool) string {
	if t.timed {
		t.saidUntimed = true
		return "this row has no time that can be read, so it and any like it are played at the time of the row before"
	}
	if areGroups(t.rest) || headed && t.header.timed {
		return ""
	}
	payload := longestHex(t.rest)
	for i, cell := range cells {
		if cell == payload || !mayBeTime(cell) {
			continue
		}
		if headed && i < len(t.header.columns) && hasWord(t.header.columns[i].name, "no", "nr", "number", "frame", "index", "len", "length", "size", "id", "cell") {
			continue
		}
		if n, _ := strconv.Atoi(cell); i == 0 && n > 0 && (t.frame == 0 || n == t.frame+1) {
			t.frame = n
			continue
		}
		t.saidUntimed = true
		return fmt.Sprintf("column %d (%s) is not read as a time, so no time passes between the rows; if it is one, name it time in a header row, and write it as 2026-03-11T05:46:00Z or in seconds",
			i+1, typed.Quote(cell))
	}
	return ""
}
