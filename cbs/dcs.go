package cbs

import "github.com/pwsue/pwsue/internal/text/coding"

// DCS is the data coding scheme (TS 23.038 clause 5).
type DCS uint8

// Common coding schemes.
const (
	DCSDefault      DCS = 0x0f // 7-bit, no language
	DCSPrefixed7Bit DCS = 0x10 // 7-bit, the language at the head of each page
	DCSPrefixedUCS2 DCS = 0x11
	DCS8Bit         DCS = 0x44
	DCSUCS2         DCS = 0x48
	DCSKPAS         DCS = 0x58 // UCS-2, class 0
)

// scheme is what a DCS says about the pages.
type scheme struct {
	alphabet   coding.Alphabet
	language   string
	prefixed   bool // each page opens with its language
	header     bool // each page opens with a user data header
	compressed bool
}

// scheme reads every reserved value as 0x0F.
func (d DCS) scheme() scheme {
	named := coding.Alphabet(d >> 2 & 3)
	switch {
	case d == DCSPrefixed7Bit:
		return scheme{prefixed: true}
	case d == DCSPrefixedUCS2:
		return scheme{alphabet: coding.UCS2, prefixed: true}
	case d >= 0x21 && d <= 0x23:
		return scheme{alphabet: coding.UCS2, language: coding.LanguageOf(uint8(d))}
	case d>>5 == 3:
		return scheme{alphabet: coding.Octets, compressed: true}
	case d>>5 == 2 && named <= coding.UCS2:
		return scheme{alphabet: named}
	case d>>4 == 9 && named <= coding.UCS2:
		return scheme{alphabet: named, header: true}
	case d>>4 == 0xd || d>>4 == 0xe || d>>2 == 0xf4>>2: // I1, WAP, 8-bit with a class
		return scheme{alphabet: coding.Octets}
	}
	return scheme{language: coding.LanguageOf(uint8(d))}
}

// ChooseDCS returns a scheme for the text: 7-bit if the text allows, else UCS-2.
// The language is two ISO 639 letters, or empty.
func ChooseDCS(text, language string) DCS {
	fits := true
	for _, r := range text {
		fits = fits && coding.SeptetsOf(r) != nil
	}
	switch listed := coding.SchemeOf(language); {
	case fits && language == "":
		return DCSDefault
	case fits && listed >= 0:
		return DCS(listed)
	case fits:
		return DCSPrefixed7Bit
	case language == "":
		return DCSUCS2
	}
	return DCSPrefixedUCS2
}
