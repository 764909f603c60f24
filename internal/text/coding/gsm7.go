// Package coding holds the alphabets of TS 23.038, and tells from a text's octets
// which of them it is in.
package coding

import (
	"slices"
	"unicode/utf8"
)

const (
	cr     = 0x0d
	escape = 0x1b
)

// The default alphabet and its extension table (TS 23.038 6.2.1).
var (
	gsmBasic = []rune("@£$¥èéùìòÇ\nØø\rÅå" + "Δ_ΦΓΛΩΠΨΣΘΞ\x1bÆæßÉ" + " !\"#¤%&'()*+,-./" + "0123456789:;<=>?" +
		"¡ABCDEFGHIJKLMNO" + "PQRSTUVWXYZÄÖÑÜ§" + "¿abcdefghijklmno" + "pqrstuvwxyzäöñüà")
	gsmExtension = [128]rune{
		0x0a: '\f', 0x14: '^', escape: ' ', 0x28: '{', 0x29: '}', 0x2f: '\\',
		0x3c: '[', 0x3d: '~', 0x3e: ']', 0x40: '|', 0x65: '€',
	}
)

// SeptetsOf returns the one or two septets of r, or nil if the alphabet lacks it.
func SeptetsOf(r rune) []byte {
	if r == 0 || r == escape {
		return nil
	}
	if i := slices.Index(gsmBasic, r); i >= 0 {
		return []byte{byte(i)}
	}
	if i := slices.Index(gsmExtension[:], r); i >= 0 {
		return []byte{escape, byte(i)}
	}
	return nil
}

// Unpack splits octets into septets, least significant bit first (6.1.2.2).
func Unpack(packed []byte) []byte {
	septets := make([]byte, 0, len(packed)*8/7)
	var pending, n uint
	for _, b := range packed {
		pending |= uint(b) << n
		for n += 8; n >= 7; n -= 7 {
			septets = append(septets, byte(pending&0x7f))
			pending >>= 7
		}
	}
	return septets
}

// Pack is the inverse of [Unpack].
func Pack(septets []byte) []byte {
	packed := make([]byte, (7*len(septets)+7)/8)
	for i, s := range septets {
		at, shift := 7*i/8, 7*i%8
		packed[at] |= s << shift
		if shift > 1 {
			packed[at+1] |= s >> (8 - shift)
		}
	}
	return packed
}

// GSMText decodes the septets of one page. An escape does not carry over to the next.
func GSMText(septets []byte) string { return string(appendGSM(nil, septets)) }

func appendGSM(text, septets []byte) []byte {
	text = slices.Grow(text, len(septets))
	escaped := false
	for _, s := range septets {
		switch {
		case escaped && gsmExtension[s] != 0:
			text = utf8.AppendRune(text, gsmExtension[s])
		case s != escape:
			text = utf8.AppendRune(text, gsmBasic[s])
		}
		escaped = s == escape && !escaped
	}
	return text
}
