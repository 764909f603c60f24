package cbs

import "slices"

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

type alphabet uint8

const (
	gsm7 alphabet = iota
	octets
	ucs2
)

// coding is what a DCS says about the pages.
type coding struct {
	alphabet   alphabet
	language   string
	prefixed   bool // each page opens with its language
	header     bool // each page opens with a user data header
	compressed bool
}

var (
	group0Languages = []string{"de", "en", "it", "fr", "es", "nl", "sv", "da", "pt", "fi", "no", "el", "tr", "hu", "pl"}
	group2Languages = []string{"cs", "he", "ar", "ru", "is"}
)

// coding reads every reserved value as 0x0F, which is the zero coding.
func (d DCS) coding() coding {
	named := alphabet(d >> 2 & 3)
	switch {
	case d < DCSDefault:
		return coding{language: group0Languages[d]}
	case d == DCSPrefixed7Bit:
		return coding{prefixed: true}
	case d == DCSPrefixedUCS2:
		return coding{alphabet: ucs2, prefixed: true}
	case d == 0x20 || d == 0x24:
		return coding{language: group2Languages[d-0x20]}
	case d >= 0x21 && d <= 0x23:
		return coding{alphabet: ucs2, language: group2Languages[d-0x20]}
	case d>>5 == 3:
		return coding{alphabet: octets, compressed: true}
	case d>>5 == 2 && named <= ucs2:
		return coding{alphabet: named}
	case d>>4 == 9 && named <= ucs2:
		return coding{alphabet: named, header: true}
	case d>>4 == 0xd || d>>4 == 0xe || d>>2 == 0xf4>>2: // I1, WAP, 8-bit with a class
		return coding{alphabet: octets}
	}
	return coding{}
}

// ChooseDCS returns a scheme for the text: 7-bit if the text allows, else UCS-2.
// The language is two ISO 639 letters, or empty.
func ChooseDCS(text, language string) DCS {
	fits := true
	for _, r := range text {
		fits = fits && septetsOf(r) != nil
	}
	switch listed := slices.Index(group0Languages, language); {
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
