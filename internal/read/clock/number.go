package clock

import (
	"strconv"
	"strings"

	"github.com/pwsue/pwsue/internal/read/plain"
)

// plainNumber rewrites a number as a spreadsheet formats it: with its thousands in
// groups, an exponent or full-width digits. Anything else comes back as it was.
func plainNumber(text string) string {
	const longest = 40
	if len(text) > longest {
		return text
	}
	number := strings.Map(func(r rune) rune {
		switch {
		case r >= '，' && r <= '９':
			return r - '０' + '0'
		case plain.IsSpace(r), r == '\'', r == '’':
			return ' '
		}
		return r
	}, text)
	if mantissa, exponent, found := strings.Cut(strings.ToUpper(number), "E"); found {
		// A time since 1970 that has been rounded to a few digits is no longer that time.
		value, err := strconv.ParseFloat(strings.Replace(number, ",", ".", 1), 64)
		if err != nil || !strings.ContainsAny(exponent, "+-") || value >= unixFrom && len(mantissa) <= secondsDigits {
			return text
		}
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	first := strings.IndexAny(number, ",. ")
	if first < 1 || first > 3 {
		return number
	}
	mark, digits, rest := number[first], number[:first], number[first:]
	for len(rest) > 3 && rest[0] == mark && strings.Trim(rest[1:4], "0123456789") == "" {
		digits, rest = digits+rest[1:4], rest[4:]
	}
	switch {
	case rest == "" && (mark == ' ' || len(digits) > first+3): // one point or comma alone is the decimal one
		return digits
	case rest != "" && rest[0] != mark && (rest[0] == '.' || rest[0] == ','):
		return digits + rest
	}
	return number
}
