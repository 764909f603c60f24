package plain

import (
	"strings"
	"unicode"
)

// IsSpace reports whether r is white space, or one of the invisible characters
// that come along when text is copied from a page.
func IsSpace(r rune) bool {
	return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == '\u2060'
}

// Trim takes the spaces off both ends.
func Trim(s string) string { return strings.TrimFunc(s, IsSpace) }

// CutWord returns the first word, and all that follows it.
func CutWord(s string) (word, rest string) {
	s = strings.TrimLeftFunc(s, IsSpace)
	if end := strings.IndexFunc(s, IsSpace); end >= 0 {
		return s[:end], s[end:]
	}
	return s, ""
}
