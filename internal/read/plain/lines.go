// Package plain reads lines from a text file however it was saved: in UTF-8, UTF-16,
// UTF-32 or a legacy code page, with any line end, and of bounded length.
package plain

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/pwsue/pwsue/internal/limits"
)

// Line is one line, without its end.
type Line struct {
	Number int
	Text   string
	// Break is what ended the line before: "\n", "\r\n" or "\r".
	Break string
	// Legacy is set if the line was not UTF-8. It has been read as Windows-1252,
	// which is right for spaces and quotes but a guess for letters.
	Legacy bool
	// Err is set, and Text empty, if the line could not be read.
	Err error
}

// ErrLong is the error for a line over the limit. Reading goes on after it.
var ErrLong = fmt.Errorf("the line is longer than the limit of %d octets; put one PDU on a line", limits.Line)

var errEndless = fmt.Errorf("no line end comes within %d MiB, so the rest of the file is not read", limits.Skip>>20)

// Lines calls each for every line of r, until each returns an error. A failure to
// read is the last line's Err. It never waits for more than a line's own end, so a
// live pipe is read as it comes.
func Lines(r *bufio.Reader, each func(Line) error) error {
	s := splitter{each: each}
	for {
		if _, err := r.Peek(1); err != nil {
			return s.end(err)
		}
		block, _ := r.Peek(min(r.Buffered(), blockSize))
		whole := bytes.LastIndexByte(block, '\n') + 1
		whole += bytes.LastIndexByte(block[whole:], '\r') + 1
		var err error
		if whole == 0 {
			s.carry(block)
			whole = len(block)
		} else {
			err = s.lines(string(block[:whole]))
		}
		if _, _ = r.Discard(whole); err != nil { // it is all in the buffer
			return err
		} else if s.size > limits.Skip {
			return s.end(errEndless)
		}
	}
}

// blockSize is how much is copied and checked at once. A line that is kept keeps its block.
const blockSize = 4096

type splitter struct {
	each   func(Line) error
	number int
	before string // the latest line end
	// The start of a line that began in an earlier block, and its true size.
	start []byte
	size  int
}

func (s *splitter) carry(part []byte) {
	if s.size += len(part); s.size <= limits.Line {
		s.start = append(s.start, part...)
	}
}

// lines gives out a block that ends with a line end.
func (s *splitter) lines(block string) error {
	clean, hasCR := isClean(block), strings.IndexByte(block, '\r') >= 0
	for block != "" {
		if block[0] == '\n' && s.before == "\r" && s.size == 0 {
			block, s.before = block[1:], "\r\n"
			continue
		}
		n, end := strings.IndexByte(block, '\n'), "\n"
		if n < 0 {
			n = len(block)
		}
		if hasCR {
			if cr := strings.IndexByte(block[:n], '\r'); cr >= 0 {
				n, end = cr, "\r"
			}
		}
		var line Line
		if clean && s.size == 0 {
			line.Text = block[:n]
		} else {
			s.carry([]byte(block[:n]))
			line = s.carried()
		}
		if err := s.give(line); err != nil {
			return err
		}
		block, s.before = block[n+1:], end
	}
	return nil
}

func (s *splitter) carried() (line Line) {
	if s.size > limits.Line {
		line.Err = ErrLong
	} else {
		line.Text, line.Legacy = decode(s.start)
	}
	s.start, s.size = s.start[:0], 0
	return line
}

func (s *splitter) give(line Line) error {
	s.number++
	line.Number, line.Break = s.number, s.before
	return s.each(line)
}

func (s *splitter) end(err error) error {
	switch {
	case !errors.Is(err, io.EOF):
		return s.give(Line{Err: err})
	case s.size > 0:
		return s.give(s.carried())
	}
	return nil
}

const (
	bom    = "\ufeff"
	escape = "\x1b"
	ctrlZ  = "\x1a"
)

// isClean reports whether decode would change none of the lines in text.
func isClean(text string) bool {
	return utf8.ValidString(text) && !strings.Contains(text, escape) && !strings.Contains(text, ctrlZ) && !strings.Contains(text, bom)
}

func decode(raw []byte) (text string, legacy bool) {
	if legacy = !utf8.Valid(raw); legacy {
		raw, _ = charmap.Windows1252.NewDecoder().Bytes(bytes.TrimPrefix(raw, []byte(bom))) // every byte has a reading
	}
	// Joined files have marks in the middle, and DOS ends a file with Ctrl-Z.
	return strings.TrimSuffix(strings.TrimPrefix(withoutColour(string(raw)), bom), ctrlZ), legacy
}

// withoutColour takes out what a terminal's colours leave in a saved log.
func withoutColour(text string) string {
	if !strings.Contains(text, escape) {
		return text
	}
	parts := strings.Split(text, escape+"[")
	for i, part := range parts[1:] {
		if code := strings.TrimLeft(part, "0123456789;"); strings.HasPrefix(code, "m") || strings.HasPrefix(code, "K") {
			parts[i+1] = code[1:]
		} else {
			parts[i+1] = escape + "[" + part
		}
	}
	return strings.Join(parts, "")
}
