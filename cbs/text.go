package cbs

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode"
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
	s := dcs.scheme()
	d := bodyDecoder{scheme: s, dcs: dcs, reader: coding.Reader{Alphabet: s.alphabet, Prefixed: s.prefixed}}
	pages := splitPages(data, &d.flaws)
	body := Body{}
	for _, p := range pages {
		body.Octets += len(p)
		d.reader.Page(p, d.headerOctets(p))
	}
	body.Language = cmp.Or(d.language, d.reader.Language)
	switch {
	case pages == nil:
		body.Text = printable(string(data))
	case d.compressed:
		d.flaws.remark("the text is compressed (TS 23.042), which is not decoded; the bytes are given")
		body.Data = []byte(d.reader.Unmended())
	default:
		d.takeText(&body, pages)
	}
	if d.shifted {
		d.flaws.remark("the text uses a national language shift table, which is not decoded; it is shown in the default alphabet, and the bytes are given")
		body.Data = bytes.Join(pages, nil)
	}
	if pages != nil && body.Octets == 0 {
		d.flaws.remark("every page gives its length as 0, so there is no text")
	}
	if body.Octets == 0 || body.Text == "" && body.Unmended != "" || slices.ContainsFunc(d.flaws, func(f Flaw) bool { return f.Breach }) {
		body.Data = bytes.Clone(data)
	}
	body.Flaws = d.flaws
	return body
}

type bodyDecoder struct {
	scheme
	dcs     DCS
	reader  coding.Reader
	shifted bool
	flaws   flaws
}

func (d *bodyDecoder) takeText(body *Body, pages [][]byte) {
	text, unmended := d.reader.Text(), d.reader.Unmended()
	if d.wrongCoding(text, pages) {
		text = unmended // what looks like other slips is that one
	} else {
		d.slips()
	}
	if d.alphabet == coding.Octets {
		body.Data, text, unmended = []byte(unmended), printable(text), printable(unmended)
	}
	if body.Text = text; unmended != text {
		body.Unmended = unmended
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
		d.shifted = d.shifted || d.alphabet == coding.GSM7 && (p[at] == singleShift || p[at] == lockingShift)
	}
	return size
}

// printable returns data as text if it is printable UTF-8, and else "".
func printable(data string) string {
	data = strings.TrimRight(data, "\r")
	control := func(r rune) bool { return unicode.IsControl(r) && r != '\n' && r != '\r' && r != '\t' }
	if !utf8.ValidString(data) || strings.ContainsFunc(data, control) {
		return ""
	}
	return data
}
