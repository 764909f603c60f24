// Package format is what every format of file has in common: a recogniser, a
// reader, and the frames that the reader finds.
package format

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"github.com/pwsue/pwsue/internal/limits"
)

// Format is a kind of file.
type Format interface {
	fmt.Stringer
	// Recognises reports whether a file that begins with head is of this format.
	Recognises(head []byte) bool
	// Read reads the file to its end. An error refuses the file as a whole.
	Read(in *bufio.Reader, to Stream) error
}

// Stream takes what a format finds.
type Stream interface {
	// Frames runs a reader of frames that are placed by their number.
	Frames(in *bufio.Reader, read func(*bufio.Reader, Sink) error) error
	// Frame takes a frame that is placed by its line.
	Frame(*Frame) error
	// Notice says something of a line or frame.
	Notice(at int, text string) error
	// Member reads one file of an archive. One that holds nothing to read is passed over with a notice.
	Member(name string, file io.Reader) error
	// Inner reads a file that was packed in this one.
	Inner(packing string, file io.Reader) error
}

// BufferSize is what a format may expect of its bufio.Reader. A
// record is looked at in that buffer, so no length in a file can make them allocate.
const BufferSize = limits.Record + 4096

// Binary is a format of records.
type Binary struct {
	Name   string
	Is     func(head []byte) bool
	Frames func(*bufio.Reader, Sink) error
}

func (b Binary) String() string { return b.Name }

// Recognises implements Format.
func (b Binary) Recognises(head []byte) bool { return b.Is(head) }

// Read implements Format.
func (b Binary) Read(in *bufio.Reader, to Stream) error { return to.Frames(in, b.Frames) }

// Other is a format that is read in a way of its own, or only named and refused.
type Other struct {
	Name string
	Is   func(head []byte) bool
	Open func(*bufio.Reader, Stream) error
}

func (o Other) String() string { return o.Name }

// Recognises implements Format.
func (o Other) Recognises(head []byte) bool { return o.Is(head) }

// Read implements Format.
func (o Other) Read(in *bufio.Reader, to Stream) error { return o.Open(in, to) }

// Refusal is a format that is known and not read.
type Refusal struct{ Other }

// Refused returns a [Refusal]. The message says what to bring instead.
func Refused(name string, is func(head []byte) bool, message string) Format {
	return Refusal{Other{name, is, func(*bufio.Reader, Stream) error { return errors.New(message) }}}
}

// Begins returns a recogniser that goes by a magic number.
func Begins(magic string) func(head []byte) bool {
	return func(head []byte) bool { return bytes.HasPrefix(head, []byte(magic)) }
}
