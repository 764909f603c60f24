package safe_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue/internal/text/safe"
)

func TestOnlyWhatCanSteerATerminalIsEscaped(t *testing.T) {
	for text, want := range map[string]string{
		"地震 ü <b> ~\u00a0":                 "地震 ü <b> ~\u00a0",
		"\x1b[31m\x1f\x7f\u009b\t":         `\x1b[31m\x1f\x7f\u009b\t`,
		"\u2027\u2028\u202e\u202f":         "\u2027" + `\u2028\u202e` + "\u202f",
		"\u2065\u2066\u2069\u206a":         "\u2065" + `\u2066\u2069` + "\u206a",
		"\ufffd\ufffe\uffff" + "\xff" + "": "\ufffd" + `\ufffe\uffff` + "\ufffd",
	} {
		assert.Equal(t, want, safe.Escape(text))
	}
}

func TestLines(t *testing.T) {
	assert.Equal(t, []string{"a", `b\r`, "", `c\rd`}, safe.Lines("a\r\nb\r\r\n\nc\rd"))
}
