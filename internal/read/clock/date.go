package clock

import (
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// date is a date and time as it was written.
type date struct {
	year, month, day int // the day first, if either could be
	clock            time.Duration
	zone             int16 // minutes east
	marks            marks
}

func (d *date) eitherWay() bool { return d.marks&(dayFirst|monthFirst) == dayFirst|monthFirst }

func (d *date) utc() time.Time {
	return time.Date(d.year, time.Month(d.month), d.day, 0, 0, 0, 0, time.UTC).Add(d.clock - time.Duration(d.zone)*time.Minute)
}

func (d *date) time() time.Time {
	if d.zone == 0 {
		return d.utc()
	}
	return d.utc().In(time.FixedZone("", int(d.zone)*60))
}

func (d *date) when() When {
	w := At(d.utc())
	if w.form == absolute {
		if w.marks, w.zone = d.marks, d.zone; d.eitherWay() {
			w.form = eitherWay
		}
	}
	return w
}

// cutRFC3339 takes the commonest form, in UTC, in a fraction of the time that cutDate would.
func cutRFC3339(text string) (w When, rest string, ok bool) {
	const form = "2006-01-02T15:04:05"
	if len(text) <= len(form) || text[4] != '-' || text[7] != '-' || text[10] != 'T' || text[13] != ':' || text[16] != ':' {
		return w, "", false
	}
	var n [7]int
	for i, at := range [...]int{0, 2, 5, 8, 11, 14, 17} {
		high, low := text[at]-'0', text[at+1]-'0'
		if high > 9 || low > 9 {
			return w, "", false
		}
		n[i] = int(high)*10 + int(low)
	}
	d := date{year: n[0]*100 + n[1], month: n[2], day: n[3], clock: time.Duration((n[4]*60+n[5])*60+n[6]) * time.Second}
	s := scanner{rest: text[len(form):]}
	if s.take(".") {
		d.clock += s.fraction()
	}
	ok = s.take("Z") && s.atEnd() && d.exists() && n[4] < 24 && n[5] < 60 && n[6] < 60
	return At(d.utc()), s.rest, ok
}

// part is a year, a month or a day.
type part struct {
	value  int
	digits int  // zero for a month in words
	after  rune // the mark that follows it
}

// cutDate takes a date and its time of day off the head of a text.
func cutDate(text string) (d date, rest string, ok bool) {
	s := scanner{rest: text}
	if unicode.IsLetter(s.peek()) {
		if after := s; isWeekday(after.letters()) {
			after.mark()
			s = after
		}
	}
	var parts [3]part
	yearLast := false // as the date command writes it
	for i := range parts {
		before := s
		if parts[i], ok = s.part(); !ok {
			return d, "", false
		}
		if i == 2 && parts[i].digits <= 2 && s.peek() == ':' {
			s, yearLast = before, true
		} else if parts[i].after = s.mark(); i == 0 && parts[0].after == ':' {
			return d, "", false
		}
	}
	_ = s.take("T") || s.take("t") || s.take("at ") || s.take("- ")
	if d.clock, ok = s.timeOfDay(); !ok || !s.zone(&d) {
		return d, "", false
	}
	if yearLast {
		s.spaces()
		if parts[2], _ = s.part(); parts[2].digits != 4 || parts[0].digits != 0 && parts[1].digits != 0 {
			return d, "", false
		}
	}
	return d, s.rest, s.atEnd() && d.place(parts)
}

func (s *scanner) part() (p part, ok bool) {
	value, digits := s.number()
	if digits == 0 {
		p.value = monthNamed(s.letters())
		return p, p.value != 0
	}
	if s.peek() > '9' {
		_ = s.take("st") || s.take("nd") || s.take("rd") || s.take("th")
	}
	return part{value: int(value), digits: digits}, digits <= 2 || digits == 4
}

// mark takes what stands between the parts of a date.
func (s *scanner) mark() (mark rune) {
	switch mark = s.peek(); mark {
	case '-', '/', '.', ',', ':', '_', '年', '月', '日', '년', '월', '일':
		s.rest = s.rest[utf8.RuneLen(mark):]
	default:
		mark = ' '
	}
	s.spaces()
	return mark
}

// place works out which part is which.
func (d *date) place(p [3]part) bool {
	year, month, day := p[2], p[1], p[0]
	switch inWords := p[0].digits == 0 || p[1].digits == 0; {
	case !inWords && (p[0].after == ' ' || p[0].after == ',' || p[1].after == ' ' || p[1].after == ','):
		return false
	case p[0].digits == 4:
		year, day = p[0], p[2]
	case p[0].digits == 0:
		month, day = p[0], p[1]
	case inWords, day.value == month.value:
	case month.value > 12:
		month, day, d.marks = p[0], p[1], d.marks|monthFirst
	case day.value > 12:
		d.marks |= dayFirst
	default:
		d.marks |= dayFirst | monthFirst
	}
	if d.year, d.month, d.day = year.value, month.value, day.value; year.digits == 2 {
		if d.year += 2000; month.digits != 0 {
			d.marks |= shortYear
		}
	}
	return year.digits >= 2 && day.digits != 0 && d.exists()
}

func (d *date) exists() bool {
	const shortestMonth = 28
	return d.month >= 1 && d.month <= 12 && d.day >= 1 &&
		(d.day <= shortestMonth || d.day <= time.Date(d.year, time.Month(d.month)+1, 0, 0, 0, 0, 0, time.UTC).Day())
}

// months has their names in English, German, Dutch, French, Spanish and Italian.
var months = [12]string{
	"january januar januari janvier enero gennaio jänner", "february februar februari février febrero febbraio",
	"march märz mrz mär maart mrt mars marzo", "april avril abril aprile", "may mai mei mayo maggio",
	"june juni juin junio giugno", "july juli juillet julio luglio", "august augustus août agosto",
	"september septembre septiembre settembre", "october oktober octobre octubre ottobre",
	"november novembre noviembre", "december dezember décembre diciembre dicembre",
}

// monthNamed returns the month whose name alone begins with the word, or 0.
func monthNamed(word string) (month int) {
	const shortest = 3
	if len(word) < shortest {
		return 0
	}
	word = strings.ToLower(word)
	for i, names := range months {
		if strings.HasPrefix(names, word) { // English, and no other month's
			return i + 1
		}
	}
	for i, names := range months {
		if strings.Contains(names, " "+word) {
			if month != 0 {
				return 0
			}
			month = i + 1
		}
	}
	return month
}

func isWeekday(word string) bool {
	for day := time.Sunday; day <= time.Saturday; day++ {
		if name := day.String(); len(word) >= 3 && len(word) <= len(name) && strings.EqualFold(word, name[:len(word)]) {
			return true
		}
	}
	return false
}
