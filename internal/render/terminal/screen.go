package terminal

import (
	"fmt"
	"io"
	"strings"
)

// Screen is a writer and how text looks on it. With only a writer it is plain: no
// colour, and a record to a line.
type Screen struct {
	io.Writer
	Width  int // in columns; 0 does not wrap
	Colour bool
}

// For returns the screen that w is or has, or else a plain one.
func For(w io.Writer) Screen {
	if has, ok := w.(interface{ Screen() Screen }); ok {
		return has.Screen()
	}
	return Screen{Writer: w}
}

// Screen lets [For] find s behind an io.Writer.
func (s Screen) Screen() Screen { return s }

// Tone is what a colour says. The words always say it too.
type Tone string

// The tones, as the parameters of their escape sequences.
const (
	Plain  Tone = ""
	Strong Tone = "1"    // a heading
	Faint  Tone = "2"    // a discard, a clause
	Alarm  Tone = "1;35" // an alert
	Bad    Tone = "1;31" // an error, a failure, a no
	Doubt  Tone = "33"   // a doubt, a warning, an unknown
	Good   Tone = "32"   // a pass, a yes
)

// Paint returns text in a tone. Escape what came from a file first.
func (s Screen) Paint(tone Tone, text string) string {
	if !s.Colour || tone == Plain || text == "" {
		return text
	}
	return "\x1b[" + string(tone) + "m" + text + "\x1b[0m"
}

// Wrap writes a paragraph: first stands before its first line, and rest before the others.
func (s Screen) Wrap(first, rest, text string) {
	if s.Width == 0 {
		fmt.Fprintln(s, first+text)
		return
	}
	const fewest = 8 // columns of text, however narrow the screen
	for {
		line, more := cut(text, max(s.Width-Width(first), fewest))
		fmt.Fprintln(s, first+strings.ReplaceAll(line, tie, " "))
		if first, text = rest, more; more == "" {
			return
		}
	}
}

// tie is a space at which no line ends. No text from a file holds it unescaped.
const tie = "\x1f"

// whole keeps a short phrase on one line of a paragraph.
func (s Screen) whole(phrase string) string {
	if Width(phrase) > s.Width*2/3 {
		return phrase
	}
	return strings.ReplaceAll(phrase, " ", tie)
}

// Line writes a paragraph at the margin.
func (s Screen) Line(text string) { s.Wrap("", "", text) }

// Item writes a paragraph after a lead, and indents its later lines as far.
func (s Screen) Item(lead, text string) { s.Wrap(lead, strings.Repeat(" ", Width(lead)), text) }

const (
	gap = "  "
	// readable is the narrowest column in which a sentence is wrapped.
	readable = 30
)

// Table writes rows in columns, each after indent. The last column wraps. Where
// too little room is left for that, each row becomes a list, in which the cells have
// the names that head gives them. The head may be nil.
func (s Screen) Table(indent string, head []string, rows [][]string) {
	var widths []int
	all := append([][]string{head}, rows...)
	for _, row := range all {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], Width(cell))
		}
	}
	if !s.fits(Width(indent), widths) {
		s.lists(indent, head, rows)
		return
	}
	for n, row := range all {
		if len(row) == 0 {
			continue
		}
		lead, last := indent, row[len(row)-1]
		for i, cell := range row[:len(row)-1] {
			lead += Pad(cell, widths[i]) + gap
		}
		if n == 0 {
			lead, last = s.Paint(Strong, lead), s.Paint(Strong, last)
		}
		s.Item(lead, last)
	}
}

func (s Screen) fits(needed int, widths []int) bool {
	for i, width := range widths {
		if i == len(widths)-1 {
			needed += min(width, readable)
		} else {
			needed += width + len(gap)
		}
	}
	return s.Width == 0 || needed <= s.Width
}

func (s Screen) lists(indent string, head []string, rows [][]string) {
	names := 0
	for i := 1; i < len(head); i++ {
		names = max(names, Width(head[i]))
	}
	for _, row := range rows {
		for i, cell := range row {
			switch cell = strings.TrimSpace(cell); {
			case cell == "":
			case i == 0:
				s.Item(indent, s.Paint(Strong, cell))
			case i < len(head):
				s.Item(indent+gap+Pad(head[i], names)+gap, cell)
			default:
				s.Item(indent+gap, cell)
			}
		}
	}
}
