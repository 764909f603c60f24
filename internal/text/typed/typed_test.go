package typed_test

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue/internal/text/typed"
)

func octet(text string) (uint8, error) { return typed.Uint(text, uint8(200)) }

func TestNumbers(t *testing.T) {
	list, err := typed.List("0, 010,0XC8,,", octet)
	assert.NoError(t, err)
	assert.Equal(t, []uint8{0, 10, 200}, list)
	for _, text := range []string{"201", "0x", "-1", "1,ff"} {
		_, err := typed.List(text, octet)
		assert.ErrorContains(t, err, "is not a number from 0 to 200", text)
	}
	assert.InDelta(t, -1.5, typed.Float(" -1.5 "), 0)
	assert.True(t, math.IsNaN(typed.Float("1,5")))
}

func TestBool(t *testing.T) {
	for text, want := range map[string]bool{"true": true, "Yes": true, "on": true, "1": true, "FALSE": false, "no": false, "off": false, "0": false, "maybe": false} {
		got, err := typed.Bool(text)
		assert.Equal(t, want, got, text)
		assert.Equal(t, text == "maybe", err != nil, text)
	}
}

func TestQuoteIsSafeAndShort(t *testing.T) {
	forty := strings.Repeat("津", 40)
	for text, want := range map[string]string{"a\x1b": `"a\x1b"`, forty: `"` + forty + `"`, forty + forty: `"` + forty + `"...`} {
		assert.Equal(t, want, typed.Quote(text))
	}
}

func TestChoice(t *testing.T) {
	days := []time.Weekday{time.Monday, time.Friday}
	day, err := typed.Choice("day", "FRIDAY", days)
	assert.NoError(t, err)
	assert.Equal(t, time.Friday, day)
	for word, want := range map[string]string{"Wrn": `did you mean "warn"?`, "sex": `did you mean "set"?`, "wa": "use one of: warn, set", strings.Repeat("w", 65): "use one of"} {
		_, err := typed.Index("word", word, []string{"warn", "set"})
		assert.ErrorContains(t, err, want, word)
	}
}
