// Package frames lets the test of a format see what it found.
package frames

import (
	"bufio"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/format"
)

// Buffered returns data as a format expects it.
func Buffered(data []byte) *bufio.Reader {
	return bufio.NewReaderSize(bytes.NewReader(data), format.BufferSize)
}

// Lines returns a line for each frame: its number, and its time and PDU, or its error, or why it is passed over.
func Lines(t testing.TB, reader func(*bufio.Reader, format.Sink) error, data []byte) (lines []string) {
	require.NoError(t, reader(Buffered(data), func(f *format.Frame) error {
		line := Held(f)
		if f.Err == nil && f.Skip == 0 {
			stamp, _ := new(clock.Clock).Resolve(f.When)
			line = stamp.UTC().Format("01-02 15:04:05.999999999 ") + line
		}
		lines = append(lines, strings.TrimSpace(fmt.Sprintf("%d %s", f.At, line)))
		return nil
	}))
	return lines
}

// Held words what a frame holds.
func Held(f *format.Frame) string {
	if f.Err != nil {
		return f.Err.Error()
	} else if f.Skip != 0 {
		return f.Skip.Key()
	}
	return strings.TrimSpace(fmt.Sprintf("%s %x %s", f.PDU.Kind, f.PDU.Octets, f.Source))
}

// Match checks that each line is the one wanted, in which a * stands for any text.
func Match(t testing.TB, want, lines []string) {
	t.Helper()
	got := append([]string(nil), lines...)
	for i := range min(len(want), len(got)) {
		if matches(want[i], got[i]) {
			got[i] = want[i]
		}
	}
	assert.Equal(t, want, got)
}

func matches(pattern, line string) bool {
	parts := strings.Split(pattern, "*")
	line, ok := strings.CutPrefix(line, parts[0])
	for _, part := range parts[1:] {
		var found bool
		_, line, found = strings.Cut(line, part)
		ok = ok && found
	}
	return ok && (line == "" || strings.HasSuffix(pattern, "*"))
}

// Claim returns the first of the formats that recognises data, or nil.
func Claim(formats []format.Format, data []byte) format.Format {
	for _, f := range formats {
		if f.Recognises(data) {
			return f
		}
	}
	return nil
}
