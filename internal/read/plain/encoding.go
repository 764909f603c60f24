package plain

import (
	"bytes"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Wide returns the UTF-16 or UTF-32 encoding of a file that begins with head, or
// nil. Without a byte-order mark, UTF-16 is told by its zero octets.
func Wide(head []byte) encoding.Encoding {
	switch {
	case bytes.HasPrefix(head, []byte{0xff, 0xfe, 0, 0}), bytes.HasPrefix(head, []byte{0, 0, 0xfe, 0xff}):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case bytes.HasPrefix(head, []byte{0xff, 0xfe}), bytes.HasPrefix(head, []byte{0xfe, 0xff}), mostlyASCII16(head, 1):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case mostlyASCII16(head, 0):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	}
	return nil
}

// mostlyASCII16 reports whether most pairs of octets are a zero and, at index low, ASCII text.
func mostlyASCII16(head []byte, low int) bool {
	ascii := 0
	for i := 0; i+1 < len(head); i += 2 {
		if c := head[i+low]; head[i+1-low] == 0 && c < 0x80 && !isControl(c) {
			ascii++
		}
	}
	return ascii > len(head)/4
}

// IsBinary reports whether head is not text. One good first line is enough to give
// a file the benefit of the doubt, so that a damaged stretch costs only itself.
func IsBinary(head []byte) bool {
	const shortest = 4
	first := head
	if end := bytes.IndexAny(head, "\r\n"); end >= 0 {
		first = head[:end]
	}
	if len(first) >= shortest && !bytes.ContainsFunc(first, func(r rune) bool { return r > '~' || isControl(byte(r)) }) {
		return false
	}
	controls := 0
	for _, c := range head {
		if isControl(c) {
			controls++
		}
	}
	return controls > len(head)/20+1
}

func isControl(c byte) bool { return c < ' ' && (c < '\t' || c > '\r') }
