package modem

import (
	"fmt"
	"regexp"
	"strings"
	"sync"
	"time"

	"github.com/pwsue/pwsue/internal/read/clock"
)

// stampSyntax matches a log's time: ModemManager's seconds, wherever they stand, or at the
// head of a line a full date, a date with no year (logcat, syslog) or a time of day.
var stampSyntax = sync.OnceValue(func() *regexp.Regexp {
	const day = `\d\d:\d\d:\d\d(?:\.\d+)?`
	return regexp.MustCompile(`^(?:.*?\[(\d{9,10}\.\d+)\]|\W*(?:(\d{4}-\d\d-\d\d[T ]` + day + `(?:Z|[+-]\d\d:?\d\d)?|\d{9,10}\.\d+)|(?:(\d\d-\d\d|[A-Z][a-z]{2} +\d\d?) )?(` + day + `)))`)
})

// times reads the times of a log's lines.
type times struct {
	previous time.Time // the last date that had no year
}

// of returns the time of a line, if it has one.
func (t *times) of(line string) clock.When {
	m := stampSyntax().FindStringSubmatch(line)
	if m == nil {
		return clock.When{}
	}
	text := m[1] + m[2] + m[4]
	if m[3] != "" {
		text = t.withoutYear(m[3], m[4])
	}
	if when, ok := clock.Parse(text); ok {
		return when
	}
	return clock.When{}
}

// withoutYear gives the first such time as a time of day and the others as steps from it,
// which keeps the days between them and claims no year.
func (t *times) withoutYear(date, timeOfDay string) string {
	layout := "01-02 15:04:05"
	if !strings.Contains(date, "-") {
		layout = "Jan _2 15:04:05"
	}
	now, err := time.Parse(layout, date+" "+timeOfDay)
	previous := t.previous
	if err != nil {
		return timeOfDay
	}
	if t.previous = now; previous.IsZero() {
		return timeOfDay
	}
	const day = 24 * time.Hour
	step := now.Sub(previous)
	switch {
	case step < -180*day: // New Year
		step += 366 * day
	case step < 0:
		t.previous, step = previous, 0
	case previous.YearDay() < leapDay && now.YearDay() > leapDay: // Parse takes a leap year, and most are not
		step -= day
	}
	return fmt.Sprintf("+%.6f", step.Seconds())
}

const leapDay = 31 + 29
