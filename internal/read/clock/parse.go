package clock

import (
	"strings"
	"time"
	"unicode/utf8"

	"github.com/pwsue/pwsue/internal/read/plain"
	"github.com/pwsue/pwsue/internal/text/times"
)

// Parse reads one time in any of the forms of a trace, or as Wireshark or a
// spreadsheet shows it. A date has its time of day.
func Parse(text string) (w When, ok bool) {
	w, rest, ok := Cut(text)
	if rest = plain.Trim(rest); w.IsDate() && isZoneInWords(rest) {
		w.marks |= unknownZone
		return w, true
	}
	if !ok || rest != "" {
		return When{}, false
	}
	return w, true
}

// Cut takes a time off the head of a line.
func Cut(line string) (w When, rest string, ok bool) {
	line = plain.Trim(line)
	if w, rest, ok := cutRFC3339(line); ok {
		return w, rest, true
	}
	word, rest := plain.CutWord(line)
	if s := (scanner{rest: line}); strings.Count(word, ":") == 2 && strings.IndexByte(word, ':') <= len("23") {
		w.form = timeOfDay
		w.offset, ok = s.timeOfDay()
		ok, rest = ok && s.atEnd(), s.rest
	} else if w, ok = parseWord(word); !ok || strings.HasSuffix(word, ".") { // as in 21. März
		if d, rest, isDate := cutDate(line); isDate {
			return d.when(), rest, true
		}
	}
	if !ok {
		return When{}, line, false
	}
	if strings.HasPrefix(plain.Trim(rest), "UTC") {
		if zone, after := plain.CutWord(rest); zone == "UTC" {
			rest = after
		}
	}
	return w, rest, true
}

func parseWord(text string) (w When, ok bool) {
	if text == "" {
		return w, false
	}
	text, relative := strings.CutPrefix(text, "+")
	if w, ok = seconds(text); !ok && text != "" && (strings.IndexByte("smhd", text[len(text)-1]) >= 0 || text == "0") {
		d, err := times.Duration(text)
		w, ok = When{form: fromStart, offset: d}, err == nil
	}
	if relative && ok {
		return w.FromPrevious()
	}
	return w, ok
}

// ParseDate reads a full date and time, and keeps its zone.
func ParseDate(text string) (t time.Time, ok bool) {
	if d, rest, ok := cutDate(text); ok {
		return d.time(), rest == "" && !d.eitherWay()
	}
	w, ok := seconds(text)
	return Epoch.Add(w.offset), ok && w.form == absolute
}

const (
	unixFrom      = 100_000_000
	secondsDigits = 10 // of a time since 1970, in this century
)

// seconds reads a number with a decimal point. tshark prints both the seconds
// since the first frame and those since 1970; three years and more are the latter.
func seconds(text string) (When, bool) {
	s := scanner{rest: text}
	whole, digits := s.number()
	if digits == 0 || !s.take(".") {
		return When{}, false
	}
	return ofSeconds(whole, s.fraction()), s.rest == ""
}

func ofSeconds(whole int64, fraction time.Duration) When {
	const day2000, day2100 = 36526, 73051
	if whole >= unixFrom {
		return At(time.Unix(whole, int64(fraction)))
	}
	w := When{form: fromStart, offset: time.Duration(whole)*time.Second + fraction}
	if whole >= day2000 && whole < day2100 {
		w.marks = dayNumber
	}
	return w
}

// Count reads a bare number of some unit, with a decimal point or comma or neither.
// If the unit is zero it is seconds, or whichever makes a [Unix] time of it.
func Count(text string, unit time.Duration) (When, bool) {
	if w, ok := count(text, unit); ok || text == "" || text[0] > '9' && text[0] < utf8.RuneSelf {
		return w, ok
	}
	return count(plainNumber(text), unit)
}

func count(text string, unit time.Duration) (When, bool) {
	if w, ok := Unix(text); ok && unit == 0 {
		return w, true
	}
	s := scanner{rest: text}
	whole, digits := s.number()
	var fraction time.Duration
	if s.take(".") || s.take(",") {
		fraction = s.fraction()
	}
	switch {
	case digits == 0 || s.rest != "":
		return When{}, false
	case unit == 0:
		return ofSeconds(whole, fraction), true
	}
	var w When
	if perSecond := int64(time.Second / unit); perSecond > 0 {
		w = ofSeconds(whole/perSecond, time.Duration(whole%perSecond)*unit+fraction/time.Duration(perSecond))
	} else {
		part := fraction * (unit / time.Second)
		w = ofSeconds(min(whole, 1<<40)*int64(unit/time.Second)+int64(part/time.Second), part%time.Second)
	}
	w.marks = 0 // the unit is named
	return w, true
}

// Unix reads whole seconds, or milli-, micro- or nanoseconds, since 1970. It takes
// only the years 2001 to 2064, so that a count of something else is not taken for one.
func Unix(text string) (When, bool) {
	if len(text) < secondsDigits || len(text) > 19 || (len(text)-secondsDigits)%3 != 0 || text[0] != '1' && text[0] != '2' {
		return When{}, false
	}
	return seconds(text[:secondsDigits] + "." + text[secondsDigits:])
}
