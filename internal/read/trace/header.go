package trace

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/read/plain"
)

// header is what the first row says of the columns.
type header struct {
	columns []column
	payload int // -1 if no name tells
	timed   bool
}

type column struct {
	name string // in lower case
	time timeColumn
}

// payloadNames lists what the column of the PDU may be called, likeliest first.
var payloadNames = []string{"hex", "pdu", "payload", "data", "bytes", "octets", "raw", "message"}

func nameWords(name string) []string {
	return strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) })
}

func hasWord(name string, words ...string) bool {
	return slices.ContainsFunc(nameWords(name), func(part string) bool { return slices.Contains(words, part) })
}

func isPayloadName(name string) bool { return hasWord(name, payloadNames...) }

func isHeader(cells []string) bool {
	filled, named := 0, false
	for _, cell := range cells {
		if cell != "" && isDecimal(cell[:1]) {
			return false
		}
	}
	for _, cell := range cells {
		if isCommand(cell) {
			return false
		} else if cell != "" {
			c := timeColumnNamed(cell)
			filled, named = filled+1, named || isPayloadName(cell) || c.sure || c.likely && len(nameWords(cell)) == 1
		}
	}
	return filled > 1 && named && !slices.ContainsFunc(cells, holdsPDU)
}

// holdsPDU reports whether a cell is a kind, or hex that no word could be.
func holdsPDU(cell string) bool {
	const longestWord = 8
	_, named := kindNamed(cell)
	return named || len(cell) > longestWord && hexdump.AllDigits(cell)
}

// isCommand reports whether a cell is a statement, and not a name such as "Cell ID".
func isCommand(cell string) bool {
	first, rest := plain.CutWord(cell)
	if commands[first] != nil && rest == "" {
		return !slices.Contains([]string{"cell", "position", "release", "handover", "send", "connect"}, cell)
	}
	return commands[first] != nil || isCommandName(first) && strings.Contains(rest, "=")
}

func newHeader(cells []string) *header {
	h := &header{payload: -1}
	for _, cell := range cells {
		c := column{strings.ToLower(cell), timeColumnNamed(cell)}
		h.columns, h.timed = append(h.columns, c), h.timed || c.time.sure
	}
	for _, word := range payloadNames {
		if h.payload = slices.IndexFunc(h.columns, func(c column) bool {
			return hasWord(c.name, word) && !c.time.sure && !hasWord(c.name, "len", "length", "size", "type", "id", "name")
		}); h.payload >= 0 {
			break
		}
	}
	return h
}

// takesUnits takes a row under the header that has no digit, and gives the units of the columns.
func (h *header) takesUnits(cells []string) bool {
	const longestUnit = len("[milliseconds]")
	for i, cell := range cells {
		if len(cell) > longestUnit || strings.ContainsAny(cell, "0123456789") || isCommand(cell) || holdsPDU(cell) || i == h.payload && hexdump.AllDigits(cell) {
			return false
		}
	}
	for i, cell := range cells[:min(len(cells), len(h.columns))] {
		c := &h.columns[i].time
		c.unit = cmp.Or(timeColumnNamed(cell).unit, c.unit)
	}
	return true
}
