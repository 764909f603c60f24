package asn1

import (
	"encoding/binary"
	"slices"
)

// Reader decodes one PER encoding. Each method takes the name of the field, for
// the error. It allocates only to grow a caller's buffer, to report an error, or
// to join an open type of 16K octets or more.
type Reader struct {
	buf      []byte
	tail     uint64 // the end of buf, where a whole word cannot be loaded
	pos, end int    // in bits
	variant  Variant
	fault    Error
}

// NewReader returns a Reader over data, which it does not copy or change.
func NewReader(data []byte, v Variant) Reader {
	return Reader{buf: data, tail: tailOf(data), end: 8 * len(data), variant: v}
}

// Failed reports whether a read has failed.
func (r *Reader) Failed() bool { return r.fault.Cause != "" }

// Err returns the first failure as an [*Error], or nil.
func (r *Reader) Err() error {
	if !r.Failed() {
		return nil
	}
	fault := r.fault
	return &fault
}

// Fail records a fault that only the caller can see. The first failure stands.
func (r *Reader) Fail(field, cause string) {
	if r.fault.Cause == "" {
		r.fault = Error{field, r.pos, cause}
	}
	r.end = r.pos
}

// Rest returns the number of whole octets not yet read, and whether every
// unread bit is zero.
func (r *Reader) Rest() (octets int, zero bool) {
	next := (r.pos + 7) / 8
	var set byte
	if used := r.pos % 8; used != 0 {
		set = r.buf[next-1] << used
	}
	for _, b := range r.buf[next:] {
		set |= b
	}
	return len(r.buf) - next, set == 0
}

// take claims n bits and returns where they start. Every read goes through it.
func (r *Reader) take(field string, n int) (start int, ok bool) {
	if uint(n) > uint(r.end-r.pos) {
		r.Fail(field, causeShort)
		return 0, false
	}
	r.pos += n
	return r.pos - n, true
}

func (r *Reader) pad() {
	if r.variant == Aligned {
		r.pos = min((r.pos+7)&^7, r.end)
	}
}

// Bits reads n bits, at most 57, with no alignment.
func (r *Reader) Bits(field string, n int) uint64 {
	start, ok := r.take(field, n)
	if !ok {
		return 0
	}
	var word uint64
	if at := start >> 3; at+8 <= len(r.buf) {
		word = binary.BigEndian.Uint64(r.buf[at:]) << (uint(start) & 7)
	} else {
		word = r.tail << (uint(start-8*len(r.buf)) & 63)
	}
	return word >> uint(64-n)
}

// tailOf returns the last eight octets, or as many as there are, as a number.
func tailOf(data []byte) (tail uint64) {
	if len(data) >= 8 {
		return binary.BigEndian.Uint64(data[len(data)-8:])
	}
	for _, b := range data {
		tail = tail<<8 | uint64(b)
	}
	return tail
}

// Bool reads a BOOLEAN, a presence bit or an extension bit.
func (r *Reader) Bool(field string) bool {
	if r.pos < r.end { // take's check, spelt out so that the compiler inlines this
		r.pos++
		return r.buf[(r.pos-1)>>3]>>(-r.pos&7)&1 != 0
	}
	r.Fail(field, causeShort)
	return false
}

func (r *Reader) bit(at int) bool { return r.buf[at>>3]<<(uint(at)&7)&0x80 != 0 }

// Int reads an INTEGER (lo..hi). It also reads a constrained size, and the index
// of an ENUMERATED or CHOICE with no extension marker. It returns lo on failure.
func (r *Reader) Int(field string, lo, hi int64) int64 {
	v, width := r.offset(field, uint64(hi-lo))
	if v > uint64(hi-lo) {
		r.pos -= width
		r.Fail(field, causeRange)
		return lo
	}
	return lo + int64(v)
}

// offset reads a whole number that should be 0 to span, and says how many bits it had.
func (r *Reader) offset(field string, span uint64) (v uint64, width int) {
	width, padded, counted := intForm(span, r.variant == Aligned)
	if counted {
		width = 8 * int(r.Int(field, 1, int64(width/8)))
	}
	if padded {
		r.pad()
	}
	return r.Bits(field, width), width
}

// Index reads the index of an extensible ENUMERATED or CHOICE that has the given
// number of root items. Additions count on from there.
func (r *Reader) Index(field string, roots int) int {
	if !r.Bool(field) {
		return int(r.Int(field, 0, int64(roots-1)))
	}
	if !r.Bool(field) { // normally small number, 11.6
		return roots + int(r.Bits(field, 6))
	}
	n, _ := r.length(field)
	if n < 1 || n > 3 {
		r.Fail(field, causeRange)
		return 0
	}
	return roots + int(r.Bits(field, 8*n))
}

// BitString reads a BIT STRING of fixed size n, at most 57. An OCTET STRING of
// fixed size is encoded alike.
func (r *Reader) BitString(field string, n int) uint64 {
	if n > 16 {
		r.pad()
	}
	return r.Bits(field, n)
}

// FixedOctets appends an OCTET STRING of fixed size n to dst.
func (r *Reader) FixedOctets(field string, dst []byte, n int) []byte {
	if n > 2 {
		r.pad()
	}
	return r.appendOctets(field, dst, n)
}

// Octets appends an OCTET STRING of any size to dst.
func (r *Reader) Octets(field string, dst []byte) []byte {
	for more := true; more; {
		var n int
		n, more = r.length(field)
		dst = r.appendOctets(field, dst, n)
	}
	return dst
}

// SkipOctets steps over an OCTET STRING of any size, or an open type.
func (r *Reader) SkipOctets(field string) {
	for more := true; more; {
		var n int
		n, more = r.length(field)
		r.take(field, 8*n)
	}
}

// length reads an unconstrained length (11.9). With more, a further one follows the data.
func (r *Reader) length(field string) (n int, more bool) {
	r.pad()
	first := int(r.Bits(field, 8))
	switch {
	case first < 0x80:
		return first, false
	case first < 0xc0:
		return first&0x3f<<8 | int(r.Bits(field, 8)), false
	case first >= 0xc1 && first <= 0xc4:
		return first & 7 * fragment, true
	}
	r.Fail(field, "the length is not valid PER")
	return 0, false
}

func (r *Reader) appendOctets(field string, dst []byte, n int) []byte {
	start, ok := r.take(field, 8*n)
	if !ok {
		return dst
	}
	src, shift := r.buf[start>>3:], uint(start)&7
	if shift == 0 {
		return append(dst, src[:n]...)
	}
	dst = slices.Grow(dst, n)[:len(dst)+n]
	out := dst[len(dst)-n:]
	for len(out) >= 8 && len(src) > 8 {
		binary.BigEndian.PutUint64(out, binary.BigEndian.Uint64(src)<<shift|uint64(src[8]>>(8-shift)))
		out, src = out[8:], src[8:]
	}
	for i := range out {
		out[i] = src[i]<<shift | src[i+1]>>(8-shift)
	}
	return dst
}

// Open calls read with the Reader confined to an open type, then moves past its end.
func (r *Reader) Open(field string, read func()) {
	buf, tail, end, lengthAt := r.buf, r.tail, r.end, r.pos
	n, more := r.length(field)
	var resume int
	if more {
		r.pos = lengthAt
		joined := r.Octets(field, nil)
		resume = r.pos
		r.buf, r.tail, r.pos, r.end = joined, tailOf(joined), 0, 8*len(joined)
	} else if start, ok := r.take(field, 8*n); ok {
		resume = r.pos
		r.pos, r.end = start, resume
	}
	if !r.Failed() && read != nil {
		read()
	}
	r.buf, r.tail, r.pos, r.end = buf, tail, resume, end
	if r.Failed() {
		r.end = r.pos
	}
}

// Additions reads the extension additions of a SEQUENCE whose extension bit was
// set. It calls read inside the addition numbered want, counting from 0, if that
// is present, and steps over all the others.
func (r *Reader) Additions(field string, want int, read func()) {
	var n int
	if r.Bool(field) { // normally small length, 11.9.3.4
		n, _ = r.length(field)
	} else {
		n = int(r.Bits(field, 6)) + 1
	}
	bitmap, _ := r.take(field, n)
	for i := 0; i < n && !r.Failed(); i++ {
		switch {
		case !r.bit(bitmap + i):
		case i == want:
			r.Open(field, read)
		default:
			r.SkipOctets(field)
		}
	}
}

// SkipAdditions steps over all the extension additions of a SEQUENCE.
func (r *Reader) SkipAdditions(field string) { r.Additions(field, -1, nil) }
