// Package plain reads lines from a text file however it was saved: in UTF-8, UTF-16,
// UTF-32 or a legacy code page, with any line end, and of bounded length.
package plain

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/pwsue/pwsue/internal/limits"
)

// Line is one line, without its end.
type Line struct {
	Number int
	Text   string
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
// read is the last line's Err.
func Lines(r *bufio.Reader, each func(Line) error) error {
	s := splitter{r: r}
	for number := 1; ; number++ {
		raw, size, err := s.next()
		line := Line{Number: number}
		switch {
		case errors.Is(err, io.EOF) && size == 0:
			return nil
		case err != nil && !errors.Is(err, io.EOF):
			line.Err = err
		case size > limits.Line:
			line.Err = ErrLong
		default:
			line.Text, line.Legacy = decode(raw)
		}
		if stop := each(line); stop != nil || err != nil {
			return stop
		}
	}
}

type splitter struct {
	r       *bufio.Reader
	joined  []byte
	afterCR bool
}

// next returns a line and its true size. It never waits for more than the line's
// own end, so a live pipe is read as it comes.
func (s *splitter) next() (line []byte, size int, err error) {
	s.joined = s.joined[:0]
	for size <= limits.Skip {
		if _, err := s.r.Peek(1); err != nil {
			return s.joined, size, err
		}
		chunk, _ := s.r.Peek(min(s.r.Buffered(), 4096))
		if s.afterCR && chunk[0] == '\n' {
			s.afterCR = false
			_, _ = s.r.Discard(1)
			continue
		}
		end := lineEnd(chunk)
		if size += end; size <= limits.Line {
			s.joined = append(s.joined, chunk[:end]...)
		}
		ended := end < len(chunk)
		s.afterCR = ended && chunk[end] == '\r'
		_, _ = s.r.Discard(min(end+1, len(chunk))) // it is all in the buffer
		if ended {
			return s.joined, size, nil
		}
	}
	return nil, size, errEndless
}

func lineEnd(chunk []byte) int {
	for _, end := range []byte{'\n', '\r'} {
		if i := bytes.IndexByte(chunk, end); i >= 0 {
			chunk = chunk[:i]
		}
	}
	return len(chunk)
}

func decode(raw []byte) (text string, legacy bool) {
	if legacy = !utf8.Valid(raw); legacy {
		raw, _ = charmap.Windows1252.NewDecoder().Bytes(bytes.TrimPrefix(raw, []byte(bom))) // every byte has a reading
	}
	if bytes.IndexByte(raw, 0x1b) >= 0 {
		raw = colour.ReplaceAll(raw, nil)
	}
	// Joined files have marks in the middle, and DOS ends a file with Ctrl-Z.
	return strings.TrimSuffix(strings.TrimPrefix(string(raw), bom), "\x1a"), legacy
}

const bom = "\ufeff"

// colour matches what a terminal's colours leave in a saved log.
var colour = regexp.MustCompile("\x1b\\[[0-9;]*[mK]")
