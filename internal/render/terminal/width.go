package terminal

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/mattn/go-runewidth"
)

// next returns the first character of text, its size and its columns. A colour's
// escape sequence is one character of no width.
func next(text string) (r rune, size, columns int) {
	switch r, size = utf8.DecodeRuneInString(text); {
	case r == '\x1b':
		return r, max(1, strings.IndexByte(text, 'm')+1), 0
	case r < utf8.RuneSelf:
		return r, 1, 1
	case r == '\ufe0f': // makes the symbol before it an emoji, which takes two columns
		return r, size, 1
	}
	return r, size, runewidth.RuneWidth(r)
}

// Width returns the columns that text takes on a terminal.
func Width(text string) (total int) {
	for text != "" {
		_, size, columns := next(text)
		total, text = total+columns, text[size:]
	}
	return total
}

// Pad fills text with spaces to that many columns.
func Pad(text string, columns int) string {
	return text + strings.Repeat(" ", max(0, columns-Width(text)))
}

// cut returns as much of text as fits the columns, and the rest. It parts a word only
// if that is longer than a line.
func cut(text string, columns int) (line, rest string) {
	var previous rune
	used, place := 0, 0
	for i := 0; i < len(text); {
		r, size, width := next(text[i:])
		if width > 0 && used > 0 && mayBreak(previous, r) {
			place = i
		}
		if used += width; used > columns {
			if place == 0 {
				place = i
			}
			return text[:place], strings.TrimLeft(text[place:], " ")
		}
		if i += size; width > 0 {
			previous = r
		}
	}
	return text, ""
}

// mayBreak reports whether a line may end between two characters: before a space, or
// anywhere in Japanese and Chinese, which have none, if that strands no punctuation.
// Korean has spaces.
func mayBreak(before, after rune) bool {
	const noStart, noEnd = "、。，．・：；？！ー）」』】〕,.:;?!)]ぁぃぅぇぉっゃゅょァィゥェォッャュョ々", "（「『【〔(["
	switch {
	case before == ' ':
		return false
	case after == ' ':
		return true
	}
	return (unspaced(before) || unspaced(after)) && !strings.ContainsRune(noStart, after) && !strings.ContainsRune(noEnd, before)
}

func unspaced(r rune) bool {
	return r >= 0x3000 && (r <= 0x30ff || unicode.Is(unicode.Han, r) || r >= 0xff01 && r <= 0xff9f)
}
