package hexdump

import (
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/text/typed"
)

// Row is a line of a dump: an offset, octets, and perhaps the same as ASCII.
type Row struct {
	offset string
	rest   string
	group  int // digits in a group: 2, or 4 as xxd and tcpdump print them
}

// SplitRow reports whether a line has the shape of a row. An offset has four digits
// or more, and is followed by a colon, by single octets or by nothing.
func SplitRow(line string) (row Row, ok bool) {
	offset, rest := plain.CutWord(line)
	offset, colon := strings.CutSuffix(strings.TrimPrefix(offset, "0x"), ":")
	first, _ := plain.CutWord(rest)
	row = Row{offset, rest, 2}
	if colon && len(first) == 4 {
		row.group = 4
	}
	return row, len(offset) >= 4 && len(offset) <= 8 && AllDigits(offset) && (first == "" || len(first) == row.group)
}

// Opens reports whether the row is the first of a dump.
func (r Row) Opens() bool { return strings.Trim(r.offset, "0") == "" && !r.Bare() }

// Bare reports whether the row is an offset alone, as ends the output of od and hexdump.
func (r Row) Bare() bool { return plain.Trim(r.rest) == "" }

// octets reads the row's groups. The ASCII column can look like hex, so it is told
// by showing the very octets before it, or failing that by the gap.
func (r Row) octets() ([]byte, error) {
	const widest = 256 // row with such a column
	octets := make([]byte, 0, 16)
	for rest := r.rest; ; {
		word, after := plain.CutWord(rest)
		gap := utf8.RuneCountInString(rest[:len(rest)-len(after)-len(word)])
		isHex := AllDigits(word) && len(word)%2 == 0 && len(word) <= r.group
		if word == "" || len(octets) > 0 && len(octets) <= widest && gap >= 2 && shows(rest, octets) {
			return octets, nil
		}
		switch full := len(octets) > 0 && len(octets)%16 == 0; {
		case isHex && (gap < 3 || len(octets)%8 == 0 && !full):
		case len(octets) > 0 && (gap >= 3 || full || word[0] == '|'):
			return octets, nil
		default:
			return nil, fmt.Errorf("%s in the dump is not an octet", typed.Quote(word))
		}
		octets, _ = hex.AppendDecode(octets, []byte(word))
		rest = after
	}
}

// shows reports whether column is the ASCII form of the octets.
func shows(column string, octets []byte) bool {
	for _, b := range octets {
		if b == ' ' {
			continue
		}
		column = strings.TrimLeftFunc(column, plain.IsSpace)
		shown, size := utf8.DecodeRuneInString(column)
		if printable := b > ' ' && b <= '~'; size == 0 || printable && shown != rune(b) || !printable && shown != '.' && shown != '·' {
			return false
		}
		column = column[size:]
	}
	return plain.Trim(column) == ""
}

// Dump gathers the rows of one dump. The zero value is empty.
type Dump struct {
	Octets []byte
	last   int  // octets in the latest row
	starry bool // a * stands for repeats of that row
}

// Repeat notes a line with only a *.
func (d *Dump) Repeat() { d.starry = true }

// at returns the row's offset: hex, but for the seven octal digits of od.
func (r Row) at() int {
	base := 16
	if len(r.offset) == 7 {
		base = 8
	}
	offset, err := strconv.ParseUint(r.offset, base, 31)
	if err != nil {
		return -1
	}
	return int(offset)
}

// Continues reports whether the row's offset is where the dump has got to.
func (d *Dump) Continues(r Row) bool {
	return r.at() == len(d.Octets) || d.starry && d.last > 0 && r.at() > len(d.Octets)
}

// Add appends a row.
func (d *Dump) Add(r Row) error {
	if !d.Continues(r) {
		return fmt.Errorf("the dump goes on at offset %s after %d octets; a line is missing or damaged", r.offset, len(d.Octets))
	}
	if r.at() > limits.Record {
		return fmt.Errorf("the dump is longer than the limit of %d octets", limits.Record)
	}
	for len(d.Octets) < r.at() {
		d.Octets = append(d.Octets, d.Octets[len(d.Octets)-d.last:]...)
	}
	octets, err := r.octets()
	d.Octets, d.last, d.starry = append(d.Octets, octets...), len(octets), false
	return err
}
