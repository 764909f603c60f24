package trace

import (
	"strings"

	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/text/typed"
)

// maxTitles is how many lines of prose may head a file.
const maxTitles = 5

// passesOver reports whether an unreadable line is only a title, or a caption among dumps.
func (p *Parser) passesOver(s Statement, line string) bool {
	switch {
	case s.When.Given() || !isProse(line):
		return false
	case p.dump.seen:
		p.dump.summary(line)
	case !p.begun && p.titles < maxTitles:
		p.titles++
		p.dump.summary(line)
		p.put(Statement{Line: s.Line, Title: plain.Trim(line)})
	default:
		return false
	}
	return true
}

// isProse reports whether a line cannot be a mistyped statement. Taking one for a
// title would hide it, so any doubt makes it an error.
func isProse(line string) bool {
	words := strings.FieldsFunc(line, isFiller)
	if len(words) == 0 || len(words) == 1 && !strings.HasSuffix(words[0], ":") && !isPayloadName(words[0]) {
		return false
	}
	first := words[0]
	if isKindLike(first) || first == strings.ToLower(first) && typed.Nearest(first, commandNames) != "" {
		return false
	}
	const longest = 8 // digits of a date or a count in a title
	octets := 0
	for _, word := range words {
		if len(word) > longest && hexdump.Resembles(word) && !strings.Contains(word, "-") {
			return false
		}
		if len(word)%2 == 0 && hexdump.AllDigits(strings.TrimPrefix(word, "0x")) {
			octets++
		}
	}
	return 2*octets <= len(words) && !hexdump.Resembles(line)
}
