package page

import (
	"math"
	"strconv"
	"time"

	"github.com/pwsue/pwsue/internal/text/times"
)

// axis labels a chart's range.
type axis struct {
	title string
	ticks []tick
	name  func(x int64) string
}

type tick struct {
	at   int64
	name string
}

const maxTicks = 9

func ticks(from, to, step int64, name func(int64) string) (all []tick) {
	for at := from + (step-from%step)%step; at <= to; at += step {
		all = append(all, tick{at, name(at)})
	}
	return all
}

// countAxis is for an input in which no time passes.
func countAxis(from, to int64) axis {
	step := int64(roundStep(max(1, float64(to-from)/maxTicks)))
	name := func(x int64) string { return strconv.FormatInt(x, 10) }
	return axis{"inputs, in order (no time passes)", ticks(from, to, step, name), func(x int64) string { return "input " + name(x) }}
}

// timeAxis runs in microseconds since 1970.
func timeAxis(from, to int64) axis {
	start := time.UnixMicro(from).UTC()
	step := timeStep(float64(to-from) / maxTicks / 1e6)
	layout := "15:04:05.999999"
	switch {
	case step >= 86400:
		layout = "2006-01-02"
	case to-from > 86400e6:
		layout = "01-02 15:04"
	case step >= 60:
		layout = "15:04"
	}
	a := axis{title: "time (UTC), from " + times.FormatTime(start), name: func(x int64) string { return times.FormatTime(time.UnixMicro(x)) }}
	name := func(x int64) string { return time.UnixMicro(x).UTC().Format(layout) }
	if time.UnixMicro(to).UTC().Year() == 1970 {
		a.title = "time since the start"
		name = func(x int64) string { return times.FormatDuration(time.Duration(x) * time.Microsecond) }
	}
	a.ticks = ticks(from, to, max(1, int64(math.Round(step*1e6))), name)
	return a
}

// timeStep returns a round number of seconds that is at least the one given.
func timeStep(least float64) float64 {
	const minute, hour, day = 60, 3600, 86400
	if least <= 10 {
		return roundStep(least)
	}
	for _, step := range []float64{15, 30, minute, 2 * minute, 5 * minute, 10 * minute, 15 * minute, 30 * minute, hour, 2 * hour, 3 * hour, 6 * hour, 12 * hour, day} {
		if step >= least {
			return step
		}
	}
	return day * roundStep(least/day)
}
