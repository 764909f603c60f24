package coding

import (
	"bytes"
	"encoding/binary"
	"math/bits"
	"slices"
	"strings"
	"unicode/utf16"
)

// Alphabet is a way of writing text in octets.
type Alphabet uint8

// The alphabets of TS 23.038, and the one that senders mistake for UCS-2.
const (
	GSM7 Alphabet = iota
	Octets
	UCS2
	littleEndian
)

// Reader reads the pages of one message, and puts right the slips that senders make.
type Reader struct {
	Alphabet Alphabet
	Prefixed bool // a language is due at the head of each page

	Language string // of the first prefix
	Slips
	Odd     bool // a UCS-2 page had an odd length
	Swapped bool // a byte order mark has made the text little-endian

	pages int
	// The text as mended and as sent. A surrogate pair may span pages, so units are decoded last.
	mended, sent gathered
}

// Slips gives for each slip the first page that has it, counting from 1, or 0.
type Slips struct {
	NoPrefix, Marked, Padded int
	// TextOctets is what the length of page Padded should be.
	TextOctets int
}

type gathered struct {
	octets []byte
	units  []uint16
}

func (g *gathered) String() string {
	if len(g.units) > 0 {
		return string(utf16.Decode(g.units))
	}
	return string(g.octets)
}

// Text returns the text so far. Under [Octets] it need not be UTF-8.
func (r *Reader) Text() string { return r.mended.String() }

// Unmended returns the text with no slip put right.
func (r *Reader) Unmended() string { return r.sent.String() }

// HalfPair reports whether UCS-2 text holds half of a surrogate pair.
func (r *Reader) HalfPair() bool {
	return !slices.Equal(utf16.Encode(utf16.Decode(r.mended.units)), r.mended.units)
}

// Page reads a page's user data, which opens with a header of that many octets.
func (r *Reader) Page(user []byte, header int) {
	r.pages++
	switch r.Alphabet {
	case GSM7:
		r.gsmPage(user, header)
	case Octets:
		r.sent.octets = append(r.sent.octets, user[header:]...)
		text, marked := bytes.CutPrefix(user[header:], []byte("\ufeff"))
		r.note(&r.Marked, marked)
		r.mended.octets = append(r.mended.octets, text...)
	default:
		r.ucs2Page(user, header)
	}
}

func (r *Reader) note(slip *int, found bool) {
	if found && *slip == 0 {
		*slip = r.pages
	}
}

func (r *Reader) notePadding(found bool, textOctets int) {
	if found && r.Padded == 0 {
		r.Padded, r.TextOctets = r.pages, textOctets
	}
}

func (r *Reader) notePrefix(language string) {
	if r.Language == "" {
		r.Language = strings.ToLower(language)
	}
}

func (r *Reader) gsmPage(user []byte, header int) {
	const prefix = 3 // two letters and a CR
	septets := Unpack(user)
	start := min((8*header+6)/7, len(septets)) // fill bits follow a header
	due := start
	if r.Prefixed {
		due = min(prefix, len(septets))
		if due == prefix && septets[2] == cr && IsLanguage(strings.ToLower(string(septets[:2]))) {
			r.notePrefix(string(septets[:2]))
			start = due
		}
	}
	r.sent.octets = appendGSM(r.sent.octets, trim(septets[due:], cr))
	text, padded := trimPadding(septets[start:], 0, cr)
	r.note(&r.NoPrefix, start < due && len(text) > 0)
	r.notePadding(padded, (7*(start+len(text))+7)/8)
	r.mended.octets = appendGSM(r.mended.octets, text)
}

const (
	byteOrderMark = 0xfeff
	doubleCR      = cr<<8 | cr // octets of CR, where characters of CR are due
)

func (r *Reader) ucs2Page(user []byte, header int) {
	r.Odd = r.Odd || (len(user)-header)%2 != 0
	units := Units(user[header:], binary.BigEndian)
	sent, text := units, units
	if r.Prefixed && len(units) > 0 {
		sent = units[1:]
		if r.takePrefix(user[header:header+2], trim(sent, cr, 0, doubleCR)) {
			text = sent
		} else {
			r.note(&r.NoPrefix, true)
		}
	}
	r.sent.units = append(r.sent.units, trim(sent, cr, 0)...)
	start := header + 2*(len(units)-len(text))
	text, padded := trimPadding(text, doubleCR, cr, 0)
	r.notePadding(padded, start+2*len(text))
	if len(text) > 0 && (text[0] == byteOrderMark || text[0] == bits.ReverseBytes16(byteOrderMark)) {
		r.note(&r.Marked, true)
		r.Swapped, text = text[0] != byteOrderMark, text[1:]
	}
	if r.Swapped || r.Alphabet == littleEndian {
		for i, u := range text {
			text[i] = bits.ReverseBytes16(u)
		}
		text = trim(text, cr)
	}
	r.mended.units = append(r.mended.units, text...)
}

// takePrefix reports whether two octets are a prefix, and not the first character before the rest.
func (r *Reader) takePrefix(octets []byte, rest []uint16) bool {
	if len(bytes.Trim(octets, "\r\n\x00")) == 0 {
		return true
	}
	written := string(Unpack(octets))
	code := strings.ToLower(written)
	if !IsLanguage(code) {
		return false
	}
	// Thousands of Han and Hangul characters also read as two letters.
	eastAsian := func(u uint16) bool { return scriptOf(rune(u)) == han || scriptOf(rune(u)) == hangul }
	if eastAsian(binary.BigEndian.Uint16(octets)) && (len(rest) == 0 || slices.ContainsFunc(rest, eastAsian)) {
		exact := octets[1]>>6 == 0 && isISO639(written)
		if likely := exact || code == "zh" || code == "ja" || code == "ko"; r.pages == 1 && !likely || r.pages > 1 && code != r.Language {
			return false
		}
	}
	r.notePrefix(code)
	return true
}

// trim removes the fillers from the end of a page.
func trim[T comparable](page []T, fillers ...T) []T {
	for len(page) > 0 && slices.Contains(fillers, page[len(page)-1]) {
		page = page[:len(page)-1]
	}
	return page
}

// trimPadding also removes a run of two or more of pad, and reports whether there was one.
func trimPadding[T comparable](page []T, pad T, fillers ...T) (text []T, padded bool) {
	page = trim(page, fillers...)
	if text = trim(page, pad); len(page)-len(text) < 2 {
		return page, false
	}
	return trim(text, fillers...), true
}

// Units splits octets into 16-bit units. An odd last octet is dropped.
func Units(octets []byte, order binary.ByteOrder) []uint16 {
	units := make([]uint16, len(octets)/2)
	for i := range units {
		units[i] = order.Uint16(octets[2*i:])
	}
	return units
}
