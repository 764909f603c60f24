package cbs

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"unicode/utf16"

	"github.com/pwsue/pwsue/internal/text/coding"
)

// EncodeText makes CB data of a text. Only the schemes with a prefix use the language.
func EncodeText(dcs DCS, language, text string) ([]byte, error) {
	c := dcs.scheme()
	if c.compressed {
		return nil, fmt.Errorf("coding scheme 0x%02x is compressed, which cannot be written; give the CB data as bytes", uint8(dcs))
	}
	if c.prefixed && !coding.IsLanguage(language) {
		return nil, fmt.Errorf("coding scheme 0x%02x needs a language of two small letters, such as ja, not %q", uint8(dcs), language)
	}
	head := c.pageHead(language)
	room := pageOctets - len(head)
	if c.alphabet == coding.GSM7 {
		room = pageSeptets - len(head)
	}
	var pages []page
	for rest := []rune(text); len(rest) > 0 || pages == nil; {
		units, used, err := c.fill(rest, room)
		if err != nil {
			return nil, err
		}
		pages = append(pages, c.page(slices.Concat(head, units)))
		rest = rest[used:]
	}
	return joinPages(pages)
}

// pageHead returns what opens each page: septets for 7-bit text, else octets.
func (c scheme) pageHead(language string) []byte {
	switch {
	case c.prefixed && c.alphabet == coding.GSM7:
		return []byte(language + "\r")
	case c.prefixed:
		return coding.Pack([]byte(language))
	case c.header && c.alphabet == coding.GSM7:
		return []byte{0, 0} // an empty header and its fill bits
	case c.header:
		return []byte{0}
	}
	return nil
}

// fill encodes as many whole characters as fit. It avoids ending a page on a CR or
// on "@@", which would be taken for padding.
func (c scheme) fill(text []rune, room int) (units []byte, used int, err error) {
	var solid, solidUnits int
	for i, r := range text {
		next := c.encodeRune(r)
		if next == nil {
			return nil, 0, fmt.Errorf("%q is not in the 7-bit alphabet; use UCS-2, coding scheme 0x48", r)
		}
		if len(units)+len(next) > room {
			if solid == 0 {
				return units, i, nil
			}
			return units[:solidUnits], solid, nil
		}
		if units = append(units, next...); r != cr && (r != '@' || i == 0 || text[i-1] != '@') {
			solid, solidUnits = i+1, len(units)
		}
	}
	return units, len(text), nil
}

func (c scheme) encodeRune(r rune) (units []byte) {
	switch c.alphabet {
	case coding.GSM7:
		return coding.SeptetsOf(r)
	case coding.UCS2:
		for _, u := range utf16.AppendRune(nil, r) {
			units = binary.BigEndian.AppendUint16(units, u)
		}
		return units
	default:
		return []byte(string(r))
	}
}

func (c scheme) page(units []byte) page {
	switch c.alphabet {
	case coding.GSM7:
		padded := slices.Concat(units, bytes.Repeat([]byte{cr}, pageSeptets-len(units)))
		return page{coding.Pack(padded), (7*len(units) + 7) / 8}
	case coding.UCS2:
		return paddedPage(units, 0, cr)
	default:
		return paddedPage(units, cr)
	}
}
