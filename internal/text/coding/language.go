package coding

import (
	"slices"
	"strings"
)

// The languages that coding schemes name (TS 23.038 clause 5), from 0x00 and from 0x20.
var (
	group0 = [...]string{"de", "en", "it", "fr", "es", "nl", "sv", "da", "pt", "fi", "no", "el", "tr", "hu", "pl"}
	group2 = [...]string{"cs", "he", "ar", "ru", "is"}
)

// LanguageOf returns the language that a coding scheme names by its number alone, or "".
func LanguageOf(dcs uint8) string {
	switch n := int(dcs); {
	case n < len(group0):
		return group0[n]
	case n >= 0x20 && n-0x20 < len(group2):
		return group2[n-0x20]
	}
	return ""
}

// IsLanguage reports whether code has the form of a language: two small letters.
func IsLanguage(code string) bool {
	return len(code) == 2 && !strings.ContainsFunc(code, func(r rune) bool { return r < 'a' || r > 'z' })
}

// SchemeOf returns the coding scheme under 0x0F that names a language, or -1.
func SchemeOf(language string) int { return slices.Index(group0[:], language) }
