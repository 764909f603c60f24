// Package safe escapes what a broadcast or a file name could do to a terminal.
package safe

import (
	"strconv"
	"strings"
	"unicode"
)

// Unsafe reports whether r could steer a terminal or reorder the text around it.
func Unsafe(r rune) bool {
	return unicode.IsControl(r) || r >= 0x2028 && r <= 0x202e || r >= 0x2066 && r <= 0x2069 || r == 0xfffe || r == 0xffff
}

// Escape writes each unsafe character as a Go escape such as \x1b.
func Escape(text string) string {
	var safe strings.Builder
	for _, r := range text {
		if Unsafe(r) {
			safe.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}

// Lines splits a warning's text at its line breaks, and escapes each line.
func Lines(text string) []string {
	lines := strings.Split(strings.ReplaceAll(text, "\r\n", "\n"), "\n")
	for i := range lines {
		lines[i] = Escape(lines[i])
	}
	return lines
}
