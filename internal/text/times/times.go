// Package times reads durations, and writes them and instants for a person.
package times

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/pwsue/pwsue/internal/text/typed"
)

const day = 24 * time.Hour

// Duration reads a duration that is not negative: Go's form, after any whole days.
func Duration(text string) (time.Duration, error) {
	var days uint64
	rest := text
	if count, after, found := strings.Cut(text, "d"); found {
		var err error
		if days, err = strconv.ParseUint(count, 10, 16); err == nil {
			rest = "0s" + after
		}
	}
	d, err := time.ParseDuration(rest)
	if total := d + time.Duration(days)*day; err == nil && d >= 0 && total >= 0 {
		return total, nil
	}
	return 0, fmt.Errorf("%s is not a duration; write one such as 80ms, 90m, 3h or 2d12h", typed.Quote(text))
}

// FormatDuration writes a duration as [Duration] reads it, with no zero parts.
func FormatDuration(d time.Duration) string {
	text := ""
	if d >= 2*day {
		if text = fmt.Sprintf("%dd", d/day); d%day == 0 {
			return text
		}
		d %= day
	}
	text += d.String()
	if strings.HasSuffix(text, "m0s") {
		text = strings.TrimSuffix(text, "0s")
	}
	return strings.Replace(text, "h0m", "h", 1)
}

// FormatTime writes a time for a person. An input with no dates runs from the Unix
// epoch, and its times are written as the time since then.
func FormatTime(t time.Time) string {
	const clock = "15:04:05.999"
	switch t = t.UTC(); {
	case t.Year() != 1970:
		return t.Format("2006-01-02 " + clock)
	case t.YearDay() > 1:
		return fmt.Sprintf("%dd %s", t.YearDay()-1, t.Format(clock))
	}
	return t.Format(clock)
}
