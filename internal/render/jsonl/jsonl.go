// Package jsonl prints results as JSON, an object to a line.
package jsonl

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"unicode/utf8"

	"github.com/pwsue/pwsue/internal/text/safe"
)

// Write writes v as one line of JSON that is safe on a terminal too.
func Write[T any](w io.Writer, v T) error {
	encoder := json.NewEncoder(safeJSON{w})
	encoder.SetEscapeHTML(false)
	return encoder.Encode(v)
}

// Marshal returns what Write writes, without the line end.
func Marshal[T any](v T) ([]byte, error) {
	var line bytes.Buffer
	err := Write(&line, v)
	return bytes.TrimSuffix(line.Bytes(), []byte("\n")), err
}

// safeJSON escapes what encoding/json leaves as it is: DEL, the C1 controls and the
// bidirectional overrides. An Encoder writes each value whole, so none is cut in two.
type safeJSON struct{ io.Writer }

func (s safeJSON) Write(line []byte) (int, error) {
	var escaped []byte
	copied := 0
	for i, b := range line {
		if b <= '~' {
			continue
		}
		if r, size := utf8.DecodeRune(line[i:]); safe.Unsafe(r) { // false inside a character
			escaped, copied = fmt.Appendf(append(escaped, line[copied:i]...), `\u%04x`, r), i+size
		}
	}
	if escaped == nil {
		return s.Writer.Write(line)
	}
	_, err := s.Writer.Write(append(escaped, line[copied:]...))
	return len(line), err
}
