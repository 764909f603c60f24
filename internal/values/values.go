// Package values reads and writes the small values that flags, traces and reports
// share, so that each has one spelling and one error message.
package values

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/storage"
)

// Uint reads a decimal or 0x number from 0 to most. A leading zero is not octal.
func Uint[T ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~int](text string, most T) (T, error) {
	digits, base := text, 10
	if len(text) > 2 && strings.EqualFold(text[:2], "0x") {
		digits, base = text[2:], 16
	}
	n, err := strconv.ParseUint(digits, base, 64)
	if err != nil || n > uint64(most) {
		return 0, fmt.Errorf("%s is not a number from 0 to %d", Quote(text), most)
	}
	return T(n), nil
}

// Bool reads true or false, yes or no, on or off, 1 or 0.
func Bool(text string) (bool, error) {
	switch strings.ToLower(text) {
	case "true", "yes", "on", "1":
		return true, nil
	case "false", "no", "off", "0":
		return false, nil
	}
	return false, fmt.Errorf("%s is neither true nor false", Quote(text))
}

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
	return 0, fmt.Errorf("%s is not a duration; write one such as 80ms, 90m, 3h or 2d12h", Quote(text))
}

// Period reads a duration or "infinite".
func Period(text string) (storage.Period, error) {
	if strings.EqualFold(text, "infinite") {
		return storage.Forever(), nil
	}
	d, err := Duration(text)
	if err != nil {
		return storage.Period{}, fmt.Errorf("%w, or infinite", err)
	}
	return storage.For(d), nil
}

// Point reads "LAT,LON" in degrees.
func Point(text string) (cbs.Point, error) {
	lat, lon, _ := strings.Cut(text, ",")
	p := cbs.Point{Lat: Float(lat), Lon: Float(lon)}
	if !p.Valid() {
		return p, fmt.Errorf("%s is not a position; write latitude (-90 to 90), a comma and longitude (-180 to 180), as in 35.68,139.76", Quote(text))
	}
	return p, nil
}

// Float reads a number, or returns NaN, which fails any test of range.
func Float(text string) float64 {
	f, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil {
		return math.NaN()
	}
	return f
}

// List reads items that commas separate. The empty text is the empty list.
func List[T any](text string, read func(string) (T, error)) (list []T, err error) {
	for item := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' }) {
		v, err := read(strings.TrimSpace(item))
		if err != nil {
			return nil, err
		}
		list = append(list, v)
	}
	return list, nil
}
