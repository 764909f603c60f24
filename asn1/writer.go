package asn1

import "math/bits"

// Writer appends one PER encoding to a buffer. Its methods mirror those of
// [Reader], and like it, it keeps its first error.
type Writer struct {
	buf     []byte
	free    int // unused bits in the last octet
	start   int
	variant Variant
	err     error
}

// NewWriter returns a Writer that appends to dst.
func NewWriter(dst []byte, v Variant) Writer {
	return Writer{buf: dst, start: len(dst), variant: v}
}

// Finish returns the buffer with the encoding padded to whole octets, or the
// first failure as an [*Error].
func (w *Writer) Finish() ([]byte, error) {
	if w.err != nil {
		return nil, w.err
	}
	if len(w.buf) == w.start { // an empty encoding is one zero octet, 11.1.3
		w.buf = append(w.buf, 0)
	}
	return w.buf, nil
}

// Fail records a fault that only the caller can see. The first failure stands.
func (w *Writer) Fail(field, cause string) {
	if w.err == nil {
		w.err = &Error{Field: field, Bit: 8*(len(w.buf)-w.start) - w.free, Cause: cause}
	}
}

func (w *Writer) pad() {
	if w.variant == Aligned {
		w.free = 0
	}
}

// Bits writes the low n bits of v with no alignment.
func (w *Writer) Bits(v uint64, n int) {
	for n > 0 {
		if w.free == 0 {
			w.buf, w.free = append(w.buf, 0), 8
		}
		step := min(n, w.free)
		n -= step
		w.free -= step
		w.buf[len(w.buf)-1] |= byte(v>>n&(1<<step-1)) << w.free
	}
}

// Bool writes BOOLEANs, presence bits or extension bits.
func (w *Writer) Bool(values ...bool) {
	for _, v := range values {
		var bit uint64
		if v {
			bit = 1
		}
		w.Bits(bit, 1)
	}
}

// Int writes an INTEGER (lo..hi), a constrained size or an index.
func (w *Writer) Int(field string, v, lo, hi int64) {
	if v < lo || v > hi {
		w.Fail(field, causeRange)
		return
	}
	offset := uint64(v - lo)
	width, padded, counted := intForm(uint64(hi-lo), w.variant == Aligned)
	if counted {
		n := octetsFor(offset)
		w.Int(field, int64(n), 1, int64(width/8))
		width = 8 * n
	}
	if padded {
		w.pad()
	}
	w.Bits(offset, width)
}

func octetsFor(v uint64) int { return max(1, (bits.Len64(v)+7)/8) }

// Index writes the index of an extensible ENUMERATED or CHOICE.
func (w *Writer) Index(field string, index, roots int) {
	w.Bool(index >= roots)
	switch added := uint64(index - roots); {
	case index < roots:
		w.Int(field, int64(index), 0, int64(roots-1))
	case added < 64:
		w.Bits(added, 7)
	default:
		w.Bool(true)
		w.length(octetsFor(added))
		w.Bits(added, 8*octetsFor(added))
	}
}

// BitString writes a BIT STRING of fixed size n.
func (w *Writer) BitString(field string, v uint64, n int) {
	if bits.Len64(v) > n {
		w.Fail(field, causeRange)
	}
	if n > 16 {
		w.pad()
	}
	w.Bits(v, n)
}

// FixedOctets writes an OCTET STRING of fixed size n.
func (w *Writer) FixedOctets(field string, data []byte, n int) {
	if len(data) != n {
		w.Fail(field, "the size is wrong")
	}
	if n > 2 {
		w.pad()
	}
	w.octets(data)
}

// Octets writes an OCTET STRING of any size.
func (w *Writer) Octets(data []byte) {
	for len(data) >= fragment {
		units := min(len(data)/fragment, 4)
		w.pad()
		w.Bits(0xc0|uint64(units), 8)
		w.octets(data[:units*fragment])
		data = data[units*fragment:]
	}
	w.length(len(data))
	w.octets(data)
}

func (w *Writer) length(n int) {
	w.pad()
	if n < 0x80 {
		w.Bits(uint64(n), 8)
	} else {
		w.Bits(0x8000|uint64(n), 16)
	}
}

func (w *Writer) octets(data []byte) {
	for _, b := range data {
		w.Bits(uint64(b), 8)
	}
}

// Open writes, as an open type, what write gives the Writer that it is handed.
func (w *Writer) Open(write func(*Writer)) {
	inner := NewWriter(nil, w.variant)
	if write != nil {
		write(&inner)
	}
	data, err := inner.Finish()
	if w.err == nil {
		w.err = err
	}
	w.Octets(data)
}

// Addition writes the extension additions of a SEQUENCE in which only the one
// numbered index, from 0 to 63, is present.
func (w *Writer) Addition(index int, write func(*Writer)) {
	w.Bits(uint64(index), 7)
	w.Bits(1, index+1)
	w.Open(write)
}
