package fields

import (
	"strings"

	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/read/plain"
)

// notation is ASN.1's value notation (X.680), as pycrate, Amarisoft and QCAT write it.
type notation struct {
	r      *reader
	quoted bool
	digits pending
}

func (n *notation) feed(line plain.Line) {
	for text := line.Text; text != ""; {
		size := 1
		switch c := text[0]; {
		case n.quoted:
			size = n.literal(text)
		case c == ' ':
		case c == '\'':
			n.quoted = true
		case c == '{':
			n.r.enter()
		case c == '}':
			n.r.leave()
		case strings.HasPrefix(text, "--"):
			size = commentEnd(text)
		case c == '"':
			size += strings.IndexByte(text[1:], '"') + 1
		case isLetter(c):
			size = wordEnd(text)
			n.r.name(text[:size])
		case isDigit(c) || c == '-':
			size = wordEnd(text)
			n.r.value(text[:size], integer)
		}
		text = text[size:]
	}
}

// literal takes a line's part of a bit or hex string. Anything else ends it, as the quote
// may have been an apostrophe in a title, or the string may have lost its end.
func (n *notation) literal(text string) (size int) {
	size = strings.IndexFunc(text, func(r rune) bool { return !hexdump.IsDigit(r) && !plain.IsSpace(r) })
	if size < 0 {
		size = len(text)
	}
	if n.r.wants() {
		n.digits.add(text[:size])
	}
	rest := text[size:]
	if rest == "" {
		return size
	}
	n.quoted = false
	switch {
	case strings.HasPrefix(rest, "'H") || strings.HasPrefix(rest, "'h"):
		n.r.value(n.digits.take(), hexadecimal)
	case strings.HasPrefix(rest, "'B") || strings.HasPrefix(rest, "'b"):
		n.r.value(n.digits.take(), binary)
	default:
		word, _ := plain.CutWord(rest)
		n.r.value(n.digits.take()+word, hexadecimal)
		if end := strings.IndexByte(rest, '\''); end >= 0 {
			return size + end + 1
		}
		return size
	}
	return size + 2
}

// commentEnd goes past dashes inside the comment, in which pycrate shows printable octets.
func commentEnd(text string) int {
	for at := 2; at < len(text); at++ {
		if after, isMark := strings.CutPrefix(text[at:], "--"); isMark {
			if after = strings.TrimLeft(after, " "); after == "" || after[0] == ',' || after[0] == '}' {
				return at + 2
			}
		}
	}
	return len(text)
}

func (n *notation) end() {
	if n.quoted {
		n.quoted = false
		n.r.value(n.digits.take()+"…", hexadecimal)
	}
}
