package trace

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/text/typed"
)

// cutTime takes the time off the head of a line, if it has one.
func cutTime(line string) (clock.When, string) {
	first, rest := plain.CutWord(line)
	next, after := plain.CutWord(rest)
	if len(first) == len("2026-03-11") && strings.Contains(next, ":") { // a date, a space, a time
		first, rest = first+" "+next, after
		next, after = plain.CutWord(rest)
	}
	if next == "UTC" {
		rest = after
	}
	// Where a word is both a time and hex, what follows it decides.
	_, named := kindNamed(next)
	isHex := hexdump.AllDigits(first) && !named && commands[next] == nil ||
		next == "" && hexdump.AllDigits(strings.ReplaceAll(first, ":", ""))
	if when, ok := clock.Parse(first); ok && !isHex {
		return when, rest
	}
	return clock.When{}, line
}

// pdu reads "[KIND] HEX", or nothing, which lets time pass.
func (s *Statement) pdu(text string) (err error) {
	first, rest := plain.CutWord(text)
	if first == "" {
		s.Input = pwsue.Wait{}
		return nil
	}
	var named bool
	if s.Kind, named = kindNamed(first); named {
		text = rest
	}
	if s.Octets, err = hexdump.Parse(plain.Trim(text)); err == nil || named {
		return err
	}
	switch known := slices.Concat(commandNames, kindNames); {
	case typed.Nearest(first, known) != "" && !hexdump.AllDigits(first), isKindLike(first):
		return typed.Unknown("word", first, known)
	case first[0] == '+' || unicode.IsDigit(rune(first[0])) && plain.Trim(rest) != "" && strings.ContainsAny(first, "-./smhT"):
		return badTime(first)
	case !hexdump.Resembles(first):
		return fmt.Errorf("%w; a line is [TIME] [KIND] HEX, or begins with one of: %s", err, strings.Join(commandNames, ", "))
	}
	return err
}

func isKindLike(word string) bool {
	word = strings.ToLower(word)
	return strings.HasPrefix(word, "lte.") || strings.HasPrefix(word, "nr.") || strings.HasPrefix(word, "cbs.")
}

func badTime(text string) error {
	return fmt.Errorf("%s is not a time; write it as 2026-03-11T05:46:00Z, 05:46:00, 12.5, 90m or +80ms", typed.Quote(text))
}
