// Package asn1 reads and writes the Packed Encoding Rules of ITU-T X.691, aligned
// and unaligned. It knows nothing of 3GPP.
//
// A [Reader] keeps its first error and returns zeros after it, so a decoder reads
// straight through and asks [Reader.Err] once. A [Layout] steps over a type whose
// values are not wanted.
package asn1

import (
	"fmt"
	"math/bits"
)

// Variant is one of the two forms of PER. The zero value is the air interface's.
type Variant uint8

// The two variants.
const (
	Unaligned Variant = iota
	Aligned
)

// String returns "uper" or "aper".
func (v Variant) String() string {
	if v == Aligned {
		return "aper"
	}
	return "uper"
}

// Error says which field could not be read or written, and why.
type Error struct {
	Field string
	Bit   int // offset from the start of the encoding
	Cause string
}

// Error implements the error interface.
func (e *Error) Error() string {
	return fmt.Sprintf("%s at bit %d: %s", e.Field, e.Bit, e.Cause)
}

const (
	causeShort = "the data ends inside this field"
	causeRange = "the value is out of range"

	// fragment is the unit in which lengths of 16K and more are sent (11.9.3.8).
	fragment = 16384
)

// intForm tells how a whole number from 0 to span is laid out (11.5.7): in width
// bits, after padding to an octet if padded. When counted, width is the most that
// it takes, and the number of octets comes first.
func intForm(span uint64, aligned bool) (width int, padded, counted bool) {
	width = bits.Len64(span)
	if !aligned || span < 255 {
		return width, false, false
	}
	return (width + 7) &^ 7, true, width > 16
}
