// Package typed reads the words and numbers that a user types in a flag or a trace,
// so that each has one spelling and one error message.
package typed

import (
	"fmt"
	"math"
	"strconv"
	"strings"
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
