package cbs

import (
	"fmt"

	"github.com/pwsue/pwsue/internal/text/coding"
)

// wrongCoding reports text that is plainly in another alphabet than the scheme names.
func (d *bodyDecoder) wrongCoding(text string, pages [][]byte) bool {
	if d.header {
		return false
	}
	likely, plain := coding.Mistaken(d.alphabet, text, pages)
	if !plain {
		return false
	}
	right, exists := likely.DCS()
	remedy := fmt.Sprintf("set the data coding scheme to 0x%02x", right)
	if !exists {
		remedy = fmt.Sprintf("send the high octet of each character first, with data coding scheme 0x%02x", right)
	} else if likely.Alphabet == coding.Octets { // which phones do not read as UTF-8
		remedy = fmt.Sprintf("encode it as %s, with data coding scheme 0x%02x", ChooseDCS(likely.Text, "").scheme().alphabet, uint8(ChooseDCS(likely.Text, "")))
	}
	d.flaws.slip(WrongCoding, "coding scheme 0x%02x says %s, but the text is plainly %s, and likely reads %s; %s",
		uint8(d.dcs), d.alphabet, likely.Alphabet, coding.Excerpt(likely.Text), remedy)
	return true
}

// slips reports what the reader has put right or passed over.
func (d *bodyDecoder) slips() {
	r := &d.reader
	if r.Odd {
		d.flaws.remark("a UCS-2 page has an odd length; its last octet is dropped")
	}
	if r.HalfPair() {
		d.flaws.remark("the UCS-2 text holds half of a surrogate pair")
	}
	if r.NoPrefix != 0 {
		lost, plain := "three characters", DCSDefault
		if d.alphabet == coding.UCS2 {
			lost, plain = "character", DCSUCS2
		}
		d.flaws.slip(NoPrefix, "coding scheme 0x%02x promises a language at the head of each page, but page %d has none, so phones lose its first %s; "+
			"send the prefix, or set the data coding scheme to 0x%02x", uint8(d.dcs), r.NoPrefix, lost, uint8(plain))
	}
	if r.Padded != 0 {
		pad := `"@"`
		if d.alphabet == coding.UCS2 {
			pad = "U+0D0D"
		}
		d.flaws.slip(Padding, "the length of page %d counts its padding, which phones show as a run of %s after the text; set that page's length octet to %d",
			r.Padded, pad, r.TextOctets)
	}
	if r.Marked != 0 {
		remedy := "leave it out"
		if r.Swapped {
			remedy += ", and send the high octet of each character first"
		}
		d.flaws.remark(fmt.Sprintf("page %d of the CB data begins with a byte order mark, which is not text; %s", r.Marked, remedy))
	}
}

func (f *flaws) slip(kind FlawKind, format string, args ...any) {
	f.add(Flaw{Message: fmt.Sprintf(format, args...), Kind: kind})
}
