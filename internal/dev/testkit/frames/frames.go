// Package frames lets the test of a format see what it found.
package frames

import (
	"bufio"
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/format"
)

// Lines returns a line for each frame.
func Lines(t testing.TB, reader func(*bufio.Reader, format.Sink) error, data []byte) (lines []string) {
	require.NoError(t, reader(bufio.NewReaderSize(bytes.NewReader(data), format.BufferSize), func(f *format.Frame) error {
		stamp, _ := new(clock.Clock).Resolve(f.When)
		line := fmt.Sprintf("%s %s %x %s", stamp.UTC().Format("01-02 15:04:05.999999999"), f.PDU.Kind, f.PDU.Octets, f.Source)
		if f.Err != nil {
			line = f.Err.Error()
		} else if f.Skip != 0 {
			line = f.Skip.Key()
		}
		lines = append(lines, strings.TrimSpace(fmt.Sprintf("%d %s", f.At, line)))
		return nil
	}))
	return lines
}
