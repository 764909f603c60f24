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
	line = plain.Trim(line)
	when, rest, ok := clock.Cut(line)
	if !ok {
		var first string
		first, rest = plain.CutWord(line)
		if when, ok = clock.Unix(first); !ok {
			return clock.When{}, line
		}
	}
	if text := line[:len(line)-len(rest)]; mayBeHex(text, rest) {
		return clock.When{}, line
	}
	return when, rest
}

// mayBeHex reports whether what reads as a time is rather hex, or runs on into hex
// behind a comma. What follows it decides.
func mayBeHex(time, rest string) bool {
	var fraction string
	if strings.Contains(time, ",") {
		fraction = time[strings.LastIndexByte(time, ',')+1:]
	}
	if rest != "" && !isDecimal(fraction) && !hexdump.AllDigits(time) {
		return false
	}
	next, after := plain.CutWord(rest)
	const unixDigits = 10
	switch _, named := kindNamed(next); {
	case named || isCommandName(next):
		return false
	case next == "":
		return isDecimal(fraction) || hexdump.AllDigits(strings.ReplaceAll(time, ":", ""))
	case isDecimal(fraction):
		return len(fraction)%2 == 0 && len(fraction) != len("123456")
	}
	// Groups of hex are alike in length, but for a shorter last one.
	return len(time) < unixDigits || len(next) == len(time) || len(next) < len(time) && after == ""
}

// isCommandName reports whether a word names a statement, in any letter case.
func isCommandName(word string) bool {
	const longest = 16
	return len(word) <= longest && commands[strings.ToLower(word)] != nil
}

func (s *Statement) commandInAnyCase(text string, legacy bool) error {
	name, rest := plain.CutWord(text)
	return s.command(strings.ToLower(name)+rest, legacy)
}

// meantAsStatement reports whether text that cannot be read is a try at hex or at a statement.
func meantAsStatement(text string) bool {
	first, rest := plain.CutWord(text)
	second, _ := plain.CutWord(rest)
	_, named := kindNamed(second)
	return named || isKindLike(first) || isMistypedCommand(first, rest) || hexdump.Resembles(text)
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
	word = strings.ToLower(word[:min(len(word), len("lte."))])
	return strings.HasPrefix(word, "lte.") || strings.HasPrefix(word, "nr.") || strings.HasPrefix(word, "cbs.")
}

func badTime(text string) error {
	return fmt.Errorf("%s is not a time; write it as 2026-03-11T05:46:00Z, 11 Mar 2026 05:46, 05:46:00, 12.5, 90m or +80ms", typed.Quote(text))
}
