package clock

import (
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/pwsue/pwsue/internal/read/plain"
)

// scanner takes the parts of a time off the head of a text.
type scanner struct{ rest string }

func (s *scanner) take(prefix string) (found bool) {
	s.rest, found = strings.CutPrefix(s.rest, prefix)
	return found
}

func (s *scanner) peek() rune {
	if s.rest != "" && s.rest[0] < utf8.RuneSelf {
		return rune(s.rest[0])
	}
	r, _ := utf8.DecodeRuneInString(s.rest)
	return r
}

// atEnd reports whether a word ends here.
func (s *scanner) atEnd() bool { return s.rest == "" || plain.IsSpace(s.peek()) }

func (s *scanner) spaces() {
	for s.rest != "" && s.atEnd() {
		s.rest = s.rest[utf8.RuneLen(s.peek()):]
	}
}

// number takes digits. The value of very many is only known to be great.
func (s *scanner) number() (value int64, digits int) {
	const great = 9e17
	for ; digits < len(s.rest) && s.rest[digits]-'0' <= 9; digits++ {
		value = min(value, great)*10 + int64(s.rest[digits]-'0')
	}
	s.rest = s.rest[digits:]
	return value, digits
}

// fraction takes the digits after a decimal point, as part of a second.
func (s *scanner) fraction() (d time.Duration) {
	n := 0
	for unit := int64(time.Second); n < len(s.rest) && s.rest[n]-'0' <= 9; n++ {
		unit /= 10
		d += time.Duration(unit * int64(s.rest[n]-'0'))
	}
	s.rest = s.rest[n:]
	return d
}

// letters takes a word.
func (s *scanner) letters() string {
	const longest = 16
	n := 0
	for _, r := range s.rest {
		if n > longest || !unicode.IsLetter(r) {
			break
		}
		n += utf8.RuneLen(r)
	}
	word := s.rest[:n]
	s.rest = s.rest[n:]
	return word
}

// timeOfDay takes H:MM, with any seconds, and on the 12-hour clock or not.
func (s *scanner) timeOfDay() (time.Duration, bool) {
	half := s.half()
	s.spaces()
	hour, hourDigits := s.number()
	if hourDigits == 0 || hourDigits > 2 || !s.take(":") {
		return 0, false
	}
	minute, minuteDigits := s.number()
	second, secondDigits, fraction := int64(0), 2, time.Duration(0)
	if s.take(":") {
		second, secondDigits = s.number()
		if len(s.rest) > 1 && s.rest[1]-'0' <= 9 && (s.take(".") || s.take(",")) {
			fraction = s.fraction()
		}
	}
	if half < 0 {
		half = s.half()
	}
	if half >= 0 && hour <= 12 {
		hour = hour%12 + half
	}
	return time.Duration((hour*60+minute)*60+second)*time.Second + fraction, hour < 24 && minute < 60 && second < 60 && minuteDigits == 2 && secondDigits == 2
}

// half takes AM or PM, and returns the hour at which that half of the day begins, or -1.
func (s *scanner) half() int64 {
	after := *s
	if after.spaces(); after.peek()|' ' != 'a' && after.peek()|' ' != 'p' && (after.rest == "" || after.rest[0] < utf8.RuneSelf) {
		return -1
	}
	for i, name := range [...]string{"am", "pm", "a.m.", "p.m.", "午前", "午後", "오전", "오후"} {
		if len(after.rest) >= len(name) && strings.EqualFold(after.rest[:len(name)], name) {
			if after.rest = after.rest[len(name):]; unicode.IsLetter(after.peek()) {
				return -1
			}
			*s = after
			return int64(i % 2 * 12)
		}
	}
	return -1
}
