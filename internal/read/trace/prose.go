package trace

import (
	"strings"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/text/typed"
)

// maxTitles is how many lines of prose may head a file.
const maxTitles = 5

// passesOver reports whether an unreadable line is only a title, or a caption among
// dumps. Of times, only a date as people write it may open one; rest follows that.
func (p *Parser) passesOver(s Statement, line, rest string) bool {
	switch {
	case !isProse(line), s.When.Given() && (!s.When.IsDate() || isYearFirst(line) || !isProse(rest)):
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

// namesTheService reports whether a line opens with "Cell broadcast", in which the
// first word is no statement.
func namesTheService(line string) bool {
	first, rest := plain.CutWord(line)
	second, _ := plain.CutWord(rest)
	return first != "cell" && strings.EqualFold(first, "cell") && hasWord(second, "broadcast") && !strings.Contains(rest, "=")
}

func isYearFirst(line string) bool {
	line = plain.Trim(line)
	return isDecimal(line[:min(len(line), len("2026"))])
}

// isMistypedCommand reports whether a first word is near a statement's, and either
// has its letter case or is followed by what a statement takes.
func isMistypedCommand(first, rest string) bool {
	if first == "" {
		return false
	}
	second, _ := plain.CutWord(rest)
	hasFields := strings.Contains(rest, "=") || isKindLike(second)
	if isCommandName(first) || isCommandName(second) && (hasFields || strings.ContainsAny(first[:1], "+0123456789")) {
		return true
	}
	near := typed.Nearest(first, commandNames)
	return near != "" && (hasFields || first == strings.ToLower(first) || isEventName(second))
}

// isProse reports whether a line cannot be a mistyped statement. Taking one for a
// title would hide it, so any doubt makes it an error.
func isProse(line string) bool {
	words := strings.FieldsFunc(line, isFiller)
	if len(words) == 0 || len(words) == 1 && !strings.HasSuffix(words[0], ":") && !isPayloadName(words[0]) {
		return false
	}
	first := words[0]
	if isKindLike(first) || isMistypedCommand(first, strings.Join(words[1:], " ")) && !namesTheService(line) {
		return false
	}
	const longest = 8 // digits of a date or a count in a title
	octets := 0
	for i, word := range words {
		if _, named := kindNamed(words[max(i, 1)-1]); named && hexdump.AllDigits(word) {
			return false
		}
		if len(word) > longest && hexdump.Resembles(word) && !strings.Contains(word, "-") {
			return false
		}
		if len(word)%2 == 0 && hexdump.AllDigits(strings.TrimPrefix(word, "0x")) {
			octets++
		}
	}
	return 2*octets <= len(words) && !hexdump.Resembles(line)
}

// isEventName reports whether a word is one that follows expect.
func isEventName(word string) bool { return word == "no" || word == event.Alert.String() }
