package trace

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/hexdump"
)

// stamp gathers the time of a row, whose date and time of day may have a cell each.
type stamp struct {
	when      clock.When
	day, hour string
}

// take reports whether the cell is a time, or a part of one, in any form but a bare number.
func (s *stamp) take(cell string) bool {
	if cell == "" || len(cell) > longestTime || hexdump.AllDigits(cell) {
		return false
	}
	switch when, ok := clock.Parse(cell); {
	case ok && !when.IsTimeOfDay():
		s.add(when)
	case ok || isHourAndMinute(cell):
		s.hour = cmp.Or(s.hour, cell)
	case isDay(cell):
		s.day = cmp.Or(s.day, cell)
	default:
		return false
	}
	return true
}

const longestTime = 80

func (s *stamp) add(when clock.When) {
	if !s.when.Given() || when.IsDate() && !s.when.IsDate() {
		s.when = when
	}
}

func (s *stamp) empty() bool { return *s == stamp{} }

func (s *stamp) result() (when clock.When) {
	switch {
	case s.day != "" && !s.when.IsDate() && (s.hour != "" || !s.when.Given()):
		when, _ = clock.Parse(s.day + " " + cmp.Or(s.hour, midnight))
	case s.hour != "" && !s.when.Given():
		when, _ = clock.Parse(withSeconds(s.hour))
	}
	return cmp.Or(when, s.when)
}

const midnight = "00:00"

// isDay reports whether a cell is a date alone. A very short one may be a version.
func isDay(cell string) bool {
	if len(cell) < len("3/4/2026") && !strings.Contains(cell, "/") {
		return false
	}
	_, ok := clock.Parse(cell + " " + midnight)
	return ok
}

func isHourAndMinute(cell string) bool {
	when, _ := clock.Parse(withSeconds(cell))
	return when.IsTimeOfDay()
}

func withSeconds(hour string) string {
	if i := strings.IndexByte(hour, ':') + len(":00"); strings.Count(hour, ":") == 1 && i <= len(hour) {
		return hour[:i] + ":00" + hour[i:]
	}
	return hour
}

// joinDate puts a date together again that was split at its own commas, as tshark's
// frame.time is. With no spare cell, it has to begin with a word.
func joinDate(cells []string, spare bool) []string {
	const mostParts = 3
	for i, cell := range cells {
		if cell == "" || !spare && cell[0] <= '9' || len(cell) > longestTime/2 || strings.Contains(cell, ":") {
			continue
		}
		for end := i + 2; end <= min(i+mostParts, len(cells)); end++ {
			if !strings.Contains(cells[end-1], ":") {
				continue
			}
			joined := strings.Join(cells[i:end], ", ")
			if when, _ := clock.Parse(joined); when.IsDate() {
				return slices.Replace(cells, i, end, joined)
			}
		}
	}
	return cells
}

// timeColumn is what the name of a column says of the times in it.
type timeColumn struct {
	sure, likely bool
	unit         time.Duration // zero if none is named
	delta        bool
}

func timeColumnNamed(name string) timeColumn {
	words := nameWords(name)
	has := func(names ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(names, word) })
	}
	c := timeColumn{sure: has("time", "timestamp", "datetime", "date"), delta: has("delta")}
	switch {
	case has("ms", "msec", "millis", "milliseconds"):
		c.unit = time.Millisecond
	case has("us", "µs", "usec", "micros", "microseconds"):
		c.unit = time.Microsecond
	case has("ns", "nsec", "nanos", "nanoseconds"):
		c.unit = time.Nanosecond
	case has("min", "minutes"):
		c.unit = time.Minute
	case has("hours"):
		c.unit = time.Hour
	case has("s", "sec", "secs", "seconds"):
		c.unit = time.Second
	}
	const mostWords = 2
	c.likely = c.sure || len(words) == 1 && c.unit != 0 || len(words) <= mostWords && has("t", "ts", "epoch", "unix", "utc", "elapsed", "when", "stamp",
		"zeit", "zeitstempel", "uhrzeit", "datum", "tijd", "heure", "temps", "hora", "tiempo", "fecha", "時刻", "時間", "日時", "시간", "시각", "时间")
	return c
}

// take reports whether the cell of such a column is a time.
func (c timeColumn) take(s *stamp, cell string) bool {
	when, ok := clock.Count(cell, c.unit)
	switch {
	case c.delta && ok:
		when, ok = when.FromPrevious()
	case c.delta:
		when, ok = clock.Parse("+" + strings.TrimPrefix(cell, "+"))
	case !ok && hexdump.AllDigits(cell): // such as 2d
		when, ok = clock.Parse(cell)
	case !ok:
		return s.take(cell)
	}
	if ok {
		s.add(when)
	}
	return ok
}

// meantAsTime reports whether a cell that is no time must have been meant as one.
func meantAsTime(cell string) bool {
	return strings.HasPrefix(cell, "+") || isErrorCell(cell) || cell != "" && isDecimal(cell[:1]) && (strings.Contains(cell, "/") || strings.Contains(cell, ":") && strings.Contains(cell, "-"))
}

// mayBeTime reports whether a cell is a number, or holds something like 5:46.
func mayBeTime(cell string) bool {
	if cell == "" || len(cell) > longestTime {
		return false
	}
	if _, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64); err == nil {
		return true
	}
	before, after, _ := strings.Cut(cell+" ", ":")
	return before != "" && isDecimal(before[len(before)-1:]) && len(after) > 2 && isDecimal(after[:2]) && !isDecimal(after[2:3]) &&
		!hexdump.AllDigits(strings.ReplaceAll(cell, ":", ""))
}

// hasOneComma reports whether a cell is a number such as 3,600.
func hasOneComma(cell string) bool {
	before, after, _ := strings.Cut(cell, ",")
	return len(after) == 3 && len(before) <= 3 && isDecimal(before) && isDecimal(after) && before[0] != '0'
}

func isSpacedHex(cell string) bool { return hexdump.AllDigits(strings.ReplaceAll(cell, " ", "")) }
