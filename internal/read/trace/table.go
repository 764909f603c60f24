package trace

import (
	"encoding/csv"
	"errors"
	"slices"
	"strings"

	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/text/typed"
)

// tableReader reads CSV and tshark -T fields output, with or without a header.
type tableReader struct {
	header    []string // in lower case
	separator rune     // once a row or header has shown it
}

// reads takes the line if it is a row or a header.
func (t *tableReader) reads(p *Parser, number int, line string) bool {
	if !p.begun && strings.HasPrefix(line, "sep=") { // Excel's hint
		return true
	}
	cells, separator := t.split(line)
	if len(cells) < 2 {
		return false
	}
	if isHeader(cells) && (!p.begun || t.header != nil) {
		t.separator, t.header = separator, strings.Split(strings.ToLower(strings.Join(cells, "\n")), "\n")
		return true
	}
	s := Statement{Line: number}
	var rest []string
	switch {
	case t.header != nil && separator == t.separator:
		rest, s.Err = t.byHeader(&s, cells)
	case t.separator == 0 && separator == ',' && isPlainLine(line), opensPlainLine(cells[0]), isProse(line) && !p.begun:
		return false
	default:
		rest, s.Err = byContent(&s, cells)
	}
	if s.Err == nil {
		s.Err = s.row(rest)
	}
	if s.Octets != nil {
		t.separator = separator
	}
	if s.Err != nil || s.Octets != nil || s.Input != nil || s.Warn != nil || s.Air != nil || s.Set != nil || s.Expect != nil {
		p.put(s)
	}
	return true
}

func isPlainLine(line string) bool {
	_, rest := cutTime(line)
	first, _ := plain.CutWord(rest)
	_, named := kindNamed(first)
	return named || new(Statement).pdu(rest) == nil
}

// opensPlainLine reports whether a first cell is a time or a kind and more, and so no cell.
func opensPlainLine(cell string) bool {
	when, rest := cutTime(cell)
	first, more := plain.CutWord(rest)
	_, isTime := clock.Parse(cell)
	return !isTime && (when.Given() || isKindLike(first) && more != "")
}

func (t *tableReader) split(line string) ([]string, rune) {
	if !strings.ContainsAny(line, "\t;,") {
		return nil, 0
	}
	for _, separator := range []rune{t.separator, '\t', ';', ','} {
		if separator == 0 || !strings.ContainsRune(strings.TrimLeft(line, "\t "), separator) {
			continue
		}
		r := csv.NewReader(strings.NewReader(line))
		r.Comma, r.LazyQuotes, r.TrimLeadingSpace = separator, true, separator != '\t'
		if cells, err := r.Read(); err == nil && len(cells) > 1 {
			for i := range cells {
				cells[i] = plain.Trim(cells[i])
			}
			return cells, separator
		}
	}
	return nil, 0
}

// payloadNames lists what the column of the PDU may be called, likeliest first.
var payloadNames = []string{"hex", "pdu", "payload", "data", "bytes", "octets", "raw", "message"}

func hasWord(name string, words ...string) bool {
	parts := strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return r < 'a' || r > 'z' })
	return slices.ContainsFunc(parts, func(part string) bool { return slices.Contains(words, part) })
}

func isPayloadName(name string) bool { return hasWord(name, payloadNames...) }

func isTimeName(name string) bool { return hasWord(name, "time", "timestamp", "datetime", "date") }

func isHeader(cells []string) bool {
	named := func(cell string) bool { return isPayloadName(cell) || isTimeName(cell) }
	data := func(cell string) bool { return cell != "" && cell[0] >= '0' && cell[0] <= '9' }
	filled := slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return cell == "" })
	return len(filled) > 1 && slices.ContainsFunc(cells, named) && !slices.ContainsFunc(cells, data) && !slices.ContainsFunc(cells, isCommand)
}

func isCommand(cell string) bool {
	first, _ := plain.CutWord(cell)
	return commands[first] != nil && (cell != "cell" && cell != "position")
}

func (t *tableReader) payloadColumn() int {
	for _, word := range payloadNames {
		for i, name := range t.header {
			if hasWord(name, word) && !hasWord(name, "len", "length", "size", "type", "id", "name") {
				return i
			}
		}
	}
	return -1
}

// byHeader takes the time and kind from their columns, and returns the cells that may be the PDU.
func (t *tableReader) byHeader(s *Statement, cells []string) (rest []string, err error) {
	payload := t.payloadColumn()
	if len(cells) > len(t.header) && payload == len(t.header)-1 { // the separator is inside the hex too
		cells = append(cells[:payload], strings.Join(cells[payload:], ","))
	}
	var stamp, unit string
	for i, cell := range cells[:min(len(cells), len(t.header))] {
		kind, named := kindNamed(cell)
		switch name := t.header[i]; {
		case isTimeName(name) && (stamp == "" || len(stamp) == len("2026-03-11") && strings.Contains(cell, ":")):
			stamp, unit = plain.Trim(stamp+" "+cell), name
		case named:
			s.Kind = kind
		case name == KindKey && cell != "" && commands[cell] == nil:
			return nil, typed.Unknown("kind", cell, kindNames)
		case i == payload, payload < 0, name == KindKey && cell != "":
			rest = append(rest, cell)
		}
	}
	var ok bool
	if s.When, ok = columnTime(stamp, unit); !ok && stamp != "" {
		return nil, badTime(stamp)
	}
	if payload >= len(cells) {
		return nil, errors.New("the row ends before the column of hex")
	}
	return rest, nil
}

// columnTime reads a time whose column's name may say what a bare number means.
func columnTime(cell, name string) (clock.When, bool) {
	if number := strings.Replace(cell, ",", ".", 1); isDecimal(strings.Replace(number, ".", "", 1)) {
		switch cell = number; {
		case hasWord(name, "ms"):
			cell += "ms"
		case isDecimal(cell):
			cell += ".0"
		}
	}
	if hasWord(name, "delta") {
		cell = "+" + cell
	}
	return clock.Parse(cell)
}

// byContent takes a time and a kind from wherever they are, and returns the other cells.
func byContent(s *Statement, cells []string) (rest []string, err error) {
	for i, cell := range cells {
		isLast := i == len(cells)-1
		when, isTime := clock.Parse(cell)
		isDate := isTime && when.IsDate()
		if strings.Count(cell, ",") == 1 && !isTime && !isLast { // a decimal comma
			when, isTime = columnTime(cell, "")
		}
		switch kind, named := kindNamed(cell); {
		case named:
			s.Kind = kind
		case isKindLike(cell) && !isLast:
			return nil, typed.Unknown("kind", cell, kindNames)
		case isTime && !hexdump.AllDigits(cell) && (!isLast || !hexdump.Resembles(cell)):
			if isDate || !s.When.Given() {
				s.When = when
			}
		case !isLast && len(rest) < 2 && !s.When.Given() && meantAsTime(cell):
			return nil, badTime(cell)
		default:
			rest = append(rest, cell)
		}
	}
	return rest, nil
}

func meantAsTime(cell string) bool {
	return strings.HasPrefix(cell, "+") || cell != "" && isDecimal(cell[:1]) && (strings.Contains(cell, "/") || strings.Contains(cell, ":") && strings.Contains(cell, "-"))
}

// row finds the PDU among the cells that are left. A row without one, as tshark
// prints for other traffic, says nothing.
func (s *Statement) row(cells []string) (err error) {
	joined := plain.Trim(strings.Join(cells, " "))
	if first, _ := plain.CutWord(joined); commands[first] != nil {
		return s.command(joined, false)
	}
	for len(cells) > 0 && cells[0] == "" {
		cells = cells[1:]
	}
	const longestNumber = 9
	if len(cells) > 1 && isDecimal(cells[0]) && len(cells[0]) <= longestNumber && !areGroups(cells) {
		cells = cells[1:] // the frame number
		joined = plain.Trim(strings.Join(cells, " "))
	}
	if joined == "" && s.Kind == 0 {
		return nil
	}
	longest := ""
	for _, cell := range cells {
		if hexdump.Resembles(cell) && len(cell) >= len(longest) {
			longest = cell
		}
	}
	switch {
	case areGroups(cells):
		longest = joined
	case len(cells) > 1 && cells[len(cells)-1] == "" && len(longest) <= longestNumber && (longest == "" || isDecimal(longest)) && s.Kind == 0:
		return nil
	case longest == "":
		longest = joined
	}
	return s.pdu(s.Kind.String() + " " + longest)
}

// areGroups reports whether the cells are the groups of one run of hex: none is longer than the first.
func areGroups(cells []string) bool {
	return len(cells) > 1 && cells[1] != "" && len(cells[0])%2 == 0 && !slices.ContainsFunc(cells, func(cell string) bool {
		return len(cell) > len(cells[0]) || cell != "" && !hexdump.Resembles(cell)
	})
}
