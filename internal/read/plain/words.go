package plain

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// IsSpace reports whether r is white space, or one of the invisible characters
// that come along when text is copied from a page.
func IsSpace(r rune) bool {
	if r < utf8.RuneSelf {
		return r == ' ' || r >= '\t' && r <= '\r'
	}
	return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' || r == '\u2060'
}

// isVisible reports whether c is surely no part of a space.
func isVisible(c byte) bool { return c > ' ' && c < utf8.RuneSelf }

// Trim takes the spaces off both ends.
func Trim(s string) string {
	if s = trimLeft(s); s != "" && isVisible(s[len(s)-1]) {
		return s
	}
	return strings.TrimRightFunc(s, IsSpace)
}

func trimLeft(s string) string {
	for s != "" && s[0] == ' ' {
		s = s[1:]
	}
	if s != "" && isVisible(s[0]) {
		return s
	}
	return strings.TrimLeftFunc(s, IsSpace)
}

// CutWord returns the first word, and all that follows it.
func CutWord(s string) (word, rest string) {
	s = trimLeft(s)
	n := 0
	for n < len(s) && isVisible(s[n]) {
		n++
	}
	if n == len(s) || s[n] == ' ' {
		return s[:n], s[n:]
	}
	if more := strings.IndexFunc(s[n:], IsSpace); more >= 0 {
		return s[:n+more], s[n+more:]
	}
	return s, ""
}
