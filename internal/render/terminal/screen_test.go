package terminal_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"

	_ "github.com/pwsue/pwsue/internal/dev/testkit/seeded"
	"github.com/pwsue/pwsue/internal/render/terminal"
)

func onScreen(width int, colour bool, write func(terminal.Screen)) string {
	var out strings.Builder
	write(terminal.For(terminal.Screen{Writer: &out, Width: width, Colour: colour}))
	return out.String()
}

func TestWrapping(t *testing.T) {
	for _, c := range []struct {
		width      int
		text, want string
	}{
		{0, "one two three four", "> one two three four"},
		{15, "one two three four", "> one two three/  four"},
		{14, "one two  three four", "> one two/  three four"},
		{12, "abcdefghijklm n", "> abcdefghij/  klm n"},
		{1, "abcdefghij", "> abcdefgh/  ij"},
		{12, "", "> "},
		{12, "地震速報です強い揺れ", "> 地震速報で/  す強い揺れ"},
		{12, "地震速報だ。強い「揺れ」", "> 地震速報/  だ。強い/  「揺れ」"},
		{12, "abcdefg地震速", "> abcdefg地/  震速"},
		{12, "地震速報abcd", "> 地震速報/  abcd"},
		{12, "ab 漢ｱｲｳｴｵｶｷ", "> ab 漢ｱｲｳｴｵ/  ｶｷ"},
		{12, "지진 발생입니다", "> 지진/  발생입니다"},
		{12, "e\u0301e\u0301e\u0301e\u0301 ⚠\ufe0fabc d", "> e\u0301e\u0301e\u0301e\u0301 ⚠\ufe0fabc/  d"},
		{12, "\x1b[1;31mone two\x1b[0m xy z", "> \x1b[1;31mone two\x1b[0m xy/  z"},
	} {
		got := onScreen(c.width, false, func(s terminal.Screen) { s.Item("> ", c.text) })
		assert.Equal(t, strings.ReplaceAll(c.want, "/", "\n")+"\n", got)
	}
}

func TestWrappingFitsAndLosesNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		width, text := rapid.IntRange(8, 30).Draw(t, "width"), rapid.StringOf(rapid.RuneFrom([]rune("ab  (.地。「한\u0301"))).Draw(t, "text")
		got := onScreen(width, false, func(s terminal.Screen) { s.Line(text) })
		for line := range strings.SplitSeq(got, "\n") {
			assert.LessOrEqual(t, terminal.Width(line), width)
		}
		assert.Equal(t, strings.Join(strings.Fields(text), ""), strings.Join(strings.Fields(got), ""))
	})
}

func TestColourIsOnlyWhereItIsWanted(t *testing.T) {
	coloured := terminal.Screen{Colour: true}
	assert.Equal(t, "\x1b[33mx\x1b[0m", coloured.Paint(terminal.Doubt, "x"))
	assert.Equal(t, "xy", coloured.Paint(terminal.Plain, "x")+coloured.Paint(terminal.Bad, "")+terminal.For(new(strings.Builder)).Paint(terminal.Bad, "y"))
}

func TestTables(t *testing.T) {
	head, rows := []string{"name", "n", "remark"}, [][]string{{"地震", "100", "a remark that is longer than thirty columns"}, {"b", "", "c"}}
	table := func(width int, head []string) string {
		return onScreen(width, false, func(s terminal.Screen) { s.Table(" ", head, rows) })
	}
	assert.Equal(t, " name  n    remark\n 地震  100  a remark that is longer than thirty columns\n b          c\n", table(0, head))
	assert.Equal(t, " 地震  100  a remark that is longer than\n            thirty columns\n b          c\n", table(42, nil))
	assert.Equal(t, " 地震\n   n       100\n   remark  a remark that is longer than\n           thirty columns\n b\n   remark  c\n", table(41, head))
	assert.Equal(t, " 地震\n   100\n   a remark that is longer than thirty\n   columns\n b\n   c\n", table(41, nil))
	assert.Equal(t, "\x1b[1ma  \x1b[0m\x1b[1mb\x1b[0m\nc  d\n", onScreen(4, true, func(s terminal.Screen) { s.Table("", []string{"a", "b"}, [][]string{{"c", "d"}}) }))
}
