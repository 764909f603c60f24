package cbs

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/pwsue/pwsue/internal/text/coding"
)

// Body is decoded CB data.
type Body struct {
	Text     string
	Language string // ISO 639, or empty if not known
	// Data is what Text cannot stand for: the user data of an 8-bit or compressed
	// message or of one with national shift tables, or all of CB data that is broken.
	Data   []byte
	Octets int // of user data, over all pages
	Flaws  []Flaw
	// Unmended is set where a sender's slip was put right in Text. It has the byte order
	// mark and the padding, and lacks what stood in the place of a language prefix.
	Unmended string
}

// DecodeBody reads CB data. The result does not alias data.
func DecodeBody(dcs DCS, data []byte) Body {
	d := bodyDecoder{scheme: dcs.scheme()}
	pages := splitPages(data, &d.flaws)
	body := Body{}
	for _, p := range pages {
		body.Octets += len(p)
		d.page(p)
	}
	body.Language = d.language
	switch {
	case pages == nil:
		body.Text = printable(data)
	case d.compressed:
		d.flaws.remark("the text is compressed (TS 23.042), which is not decoded; the bytes are given")
		body.Data = d.octets
	case d.alphabet == octets:
		body.Text, body.Data = printable(d.octets), d.octets
	case d.alphabet == ucs2:
		runes := utf16.Decode(d.units)
		if !slices.Equal(utf16.Encode(runes), d.units) {
			d.flaws.remark("the UCS-2 text holds half of a surrogate pair")
		}
		body.Text = string(runes)
	default:
		body.Text = d.text.String()
	}
	if d.shifted {
		d.flaws.remark("the text uses a national language shift table, which is not decoded; it is shown in the default alphabet, and the bytes are given")
		body.Data = bytes.Join(pages, nil)
	}
	if pages != nil && body.Octets == 0 {
		d.flaws.remark("every page gives its length as 0, so there is no text")
	}
	if body.Octets == 0 || slices.ContainsFunc(d.flaws, func(f Flaw) bool { return f.Breach }) {
		body.Data = bytes.Clone(data)
	}
	body.Flaws = d.flaws
	return body
}

// bodyDecoder gathers the pages in the form that their alphabet calls for.
type bodyDecoder struct {
	scheme
	text    strings.Builder
	units   []uint16 // joined before decoding: a surrogate pair may span pages
	octets  []byte
	shifted bool
	flaws   flaws
}

func (d *bodyDecoder) page(p []byte) {
	skip := d.headerOctets(p)
	switch d.alphabet {
	case gsm7:
		septets := coding.Unpack(p)
		skip = (8*skip + 6) / 7 // fill bits follow a header
		if d.prefixed {
			d.prefix(septets)
			skip = 3
		}
		d.text.WriteString(coding.GSMText(bytes.TrimRight(septets[min(skip, len(septets)):], "\r")))
	case ucs2:
		if d.prefixed {
			skip = min(2, len(p))
			d.prefix(coding.Unpack(p[:skip]))
		}
		d.ucs2Page(p[skip:])
	case octets:
		d.octets = append(d.octets, p[skip:]...)
	}
}

func (d *bodyDecoder) ucs2Page(p []byte) {
	if len(p)%2 != 0 {
		d.flaws.remark("a UCS-2 page has an odd length; its last octet is dropped")
	}
	start := len(d.units)
	for ; len(p) >= 2; p = p[2:] {
		d.units = append(d.units, uint16(p[0])<<8|uint16(p[1]))
	}
	end := len(d.units)
	for end > start && (d.units[end-1] == cr || d.units[end-1] == 0) {
		end--
	}
	d.units = d.units[:end]
}

func (d *bodyDecoder) prefix(septets []byte) {
	if d.language == "" && len(septets) >= 2 {
		if code := strings.ToLower(coding.GSMText(septets[:2])); coding.IsLanguage(code) {
			d.language = code
		}
	}
}

// headerOctets returns the size of the page's user data header (TS 23.040 9.2.3.24).
func (d *bodyDecoder) headerOctets(p []byte) int {
	if !d.header || len(p) == 0 {
		return 0
	}
	size := 1 + int(p[0])
	if size > len(p) {
		d.flaws.breach("a user data header of %d octets is longer than its page", size)
		return 0
	}
	const singleShift, lockingShift = 0x24, 0x25
	for at := 1; at+1 < size; at += 2 + int(p[at+1]) {
		d.shifted = d.shifted || d.alphabet == gsm7 && (p[at] == singleShift || p[at] == lockingShift)
	}
	return size
}

// printable returns data as text if it is printable UTF-8, and else "".
func printable(data []byte) string {
	data = bytes.TrimRight(data, "\r")
	control := func(r rune) bool { return unicode.IsControl(r) && r != '\n' && r != '\r' && r != '\t' }
	if !utf8.Valid(data) || bytes.ContainsFunc(data, control) {
		return ""
	}
	return string(data)
}
