package modem

import (
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/limits"
)

var epoch = time.Unix(0, 0)

func TestJoiner(t *testing.T) {
	type step struct {
		hour   int
		octets []byte
	}
	page := func(parameter, text string) step { return step{0, gsm("4001 1112 01"+parameter, text)} }
	at := func(hour int, s step) step { return step{hour, s.octets} }
	a, b := page("12", "a"), page("22", "b")
	unpadded := step{0, b.octets[:7]}
	lacks := func(from int, have, cause, missing string) string {
		return fmt.Sprintf("%d: the modem gave %s pages before %s; missing: %s (decode shows the text of the others)", from, have, cause, missing)
	}
	for name, c := range map[string]struct {
		steps []step
		want  []string
	}{
		"one page":              {[]step{page("11", "a")}, []string{"a"}},
		"any order, repeated":   {[]step{b, b, a}, []string{"ab"}},
		"twice":                 {[]step{a, b, a, b}, []string{"ab", "ab"}},
		"a repeat is cut short": {[]step{a, b, unpadded}, []string{"ab"}},
		"padding is no change":  {[]step{b, unpadded, a}, []string{"ab"}},
		"other text is cut":     {[]step{a, b, page("22", "x")}, []string{"ab", lacks(2, "1 of 2", "the input ended", "1")}},
		"pages are missing":     {[]step{page("45", "d"), page("15", "a")}, []string{lacks(0, "2 of 5", "the input ended", "2-3, 5")}},
		"another total":         {[]step{a, page("23", "x"), b}, []string{"ab", lacks(1, "1 of 3", "the input ended", "1, 3")}},
		"another pair":          {[]step{a, {0, gsm("4002 1112 01 22", "x")}, b}, []string{"ab", lacks(1, "1 of 2", "the input ended", "1")}},
		"a page changes":        {[]step{a, page("12", "x"), b}, []string{lacks(0, "1 of 2", "page 1 came again with other text", "2"), "xb"}},
		"slow":                  {[]step{a, at(2, a), at(4, b)}, []string{"ab"}},
		"too slow":              {[]step{a, at(3, b), at(3, a)}, []string{lacks(0, "1 of 2", "no more came for 3 hours", "2"), "ab"}},
	} {
		var j Joiner[int]
		var got []string
		note := func(lost []Unfinished[int]) {
			for _, u := range lost {
				got = append(got, fmt.Sprintf("%d: %s", u.From, u.String()))
			}
		}
		for i, s := range c.steps {
			whole, lost := j.Add(epoch.Add(time.Duration(s.hour)*time.Hour), must(ParsePage(s.octets)), i)
			if note(lost); whole != nil {
				got = append(got, textOf(whole))
			}
		}
		note(j.End())
		assert.Equal(t, c.want, got, name)
	}
}

func TestJoinerIsBounded(t *testing.T) {
	var j Joiner[int]
	add := func(serial int, parameter string) []Unfinished[int] {
		_, lost := j.Add(epoch, must(ParsePage(gsm(fmt.Sprintf("%04x 1112 01", serial)+parameter, "a"))), serial)
		return lost
	}
	for serial := range limits.Unfinished {
		require.Empty(t, add(serial, "12"))
	}
	require.Empty(t, add(0, "12"), "it is there already")
	lost := add(limits.Unfinished, "12")
	require.Len(t, lost, 1)
	assert.Equal(t, 1, lost[0].From, "the one that has waited longest")
	assert.Contains(t, lost[0].String(), "limit")
	assert.Len(t, j.End(), limits.Unfinished)

	for serial := range 2 * limits.Unfinished {
		add(serial, "12")
		add(serial, "22")
	}
	assert.Equal(t, limits.Unfinished, j.whole.Len())
}
