package trace

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/internal/text/typed"
)

var commands = map[string]func(*Statement, []Word) error{
	"cell": readCell, "paging": readPaging, "position": readPosition,
	"power-off": alone(pwsue.PowerOff{}), "power-on": alone(pwsue.PowerOn{}),
	"connect": readConnect, "suspend": alone(pwsue.Suspend{}), "release": alone(pwsue.Release{}),
	"handover": readHandover, "reestablish": readReestablish,
	"coverage-lost": alone(pwsue.CoverageLost{}), "coverage-back": alone(pwsue.CoverageBack{}),
	"set": readSet, "warn": readWarn, "send": readSend, "expect": readExpect,
}

var commandNames = slices.Sorted(maps.Keys(commands))

func (s *Statement) command(text string, legacy bool) error {
	words, err := splitWords(text)
	if err != nil {
		return err
	}
	for _, w := range words {
		if legacy && strings.ContainsFunc(w.Value, func(r rune) bool { return r > unicode.MaxASCII }) {
			return fmt.Errorf("the value of %s is not UTF-8, and its code page cannot be told; save the file as UTF-8", typed.Quote(w.Key))
		}
	}
	if err := commands[words[0].Key](s, words[1:]); err != nil {
		*s = Statement{Line: s.Line, When: s.When}
		return fmt.Errorf("%s: %w", words[0].Key, err)
	}
	return nil
}

func alone(in pwsue.Input) func(*Statement, []Word) error {
	return func(s *Statement, words []Word) error {
		if s.Input = in; len(words) > 0 {
			return fmt.Errorf("nothing may follow it, but %s does", typed.Quote(words[0].Key))
		}
		return nil
	}
}

func readPaging(s *Statement, words []Word) error {
	if len(words) == 1 && words[0] == (Word{Key: "nr"}) {
		s.Input = pwsue.ShortMessage{}
		return nil
	}
	var on [2]bool
	for _, w := range words {
		i, err := typed.Index("indication", w.Key, []string{"etws", "cmas"})
		if err != nil {
			return err
		}
		on[i] = true
	}
	if s.Input = (pwsue.Paging{ETWS: on[0], CMAS: on[1]}); len(words) == 0 || slices.ContainsFunc(words, hasValue) {
		return errors.New("name the indication: etws, cmas or both; or nr, for the short message on NR alone")
	}
	return nil
}

func hasValue(w Word) bool { return w.HasValue }

func readPosition(s *Statement, words []Word) error {
	var text string
	for _, w := range words {
		text += " " + w.Key
	}
	if text = plain.Trim(text); text == "unknown" {
		s.Input = pwsue.PositionUnknown{}
		return nil
	}
	p, err := parsePoint(text)
	s.Input = pwsue.Position(p)
	return err
}

func readSet(s *Statement, words []Word) error {
	if len(words) == 0 {
		return errors.New("name a setting, as in validity-policy=last-received")
	}
	s.Set = settings.Values{}
	names := append(settings.Names(), KindKey, PERKey)
	for _, w := range words {
		i, err := typed.Index("setting", strings.TrimLeft(w.Key, "-"), names)
		if err != nil {
			return err
		}
		switch {
		case IsReadingKey(names[i]):
			err = new(Reading).Apply(settings.Values{names[i]: w.Value})
		case !w.HasValue && settings.Table[i].IsSwitch():
			w.Value = "true"
		case !w.HasValue:
			err = fmt.Errorf("it needs a value; write %s=VALUE", names[i])
		default:
			err = settings.Table[i].CheckUnder(s.Set["profile"], w.Value)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", names[i], err)
		}
		s.Set[names[i]] = w.Value
	}
	return nil
}

// readExpect leaves the words to the test runner, which knows the events.
func readExpect(s *Statement, words []Word) error {
	if s.Expect = words; len(words) == 0 {
		return errors.New("name an event, as in: expect alert id=4352")
	}
	return nil
}
