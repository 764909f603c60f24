package plain_test

import (
	"bufio"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/plain"
)

func lines(t *testing.T, from io.Reader) (all []plain.Line) {
	require.NoError(t, plain.Lines(bufio.NewReader(from), func(l plain.Line) error {
		assert.Equal(t, len(all)+1, l.Number)
		l.Number = 0
		all = append(all, l)
		return nil
	}))
	return all
}

func TestLines(t *testing.T) {
	long := strings.Repeat("x", 10_000)
	for text, want := range map[string][]plain.Line{
		"":                                   nil,
		"a\n":                                {{Text: "a"}},
		"a\nb\r\nc\rd":                       {{Text: "a"}, {Text: "b", Break: "\n"}, {Text: "c", Break: "\r\n"}, {Text: "d", Break: "\r"}},
		"\r\r\n\n\ra\nb":                     {{}, {Break: "\r"}, {Break: "\r\n"}, {Break: "\n"}, {Text: "a", Break: "\r"}, {Text: "b", Break: "\n"}},
		"\ufeffa\n\ufeffb\n":                 {{Text: "a"}, {Text: "b", Break: "\n"}},
		"a\x1a\n":                            {{Text: "a"}},
		"\xef\xbb\xbfK\xf6ln\nKöln\n":        {{Text: "Köln", Legacy: true}, {Text: "Köln", Break: "\n"}},
		"\x1b[1;32ma\x1b[K\x1b[0mb\x1b[2J\n": {{Text: "ab\x1b[2J"}},
		long + "\r\n" + long:                 {{Text: long}, {Text: long, Break: "\r\n"}},
	} {
		assert.Empty(t, cmp.Diff(want, lines(t, strings.NewReader(text))))
		assert.Empty(t, cmp.Diff(want, lines(t, iotest.OneByteReader(strings.NewReader(text)))), "octet by octet")
	}
}

func TestALongLineCostsOnlyItself(t *testing.T) {
	longest := strings.Repeat("x", limits.Line)
	want := []plain.Line{{Text: longest}, {Err: plain.ErrLong, Break: "\n"}, {Text: "a", Break: "\n"}}
	assert.Empty(t, cmp.Diff(want, lines(t, strings.NewReader(longest+"\n"+longest+"x\na")), cmpopts.EquateErrors()))
}

func TestErrorsEndTheReading(t *testing.T) {
	broken := errors.New("broken")
	got := lines(t, io.MultiReader(strings.NewReader("a\nb"), iotest.ErrReader(broken)))
	assert.Empty(t, cmp.Diff([]plain.Line{{Text: "a"}, {Err: broken, Break: "\n"}}, got, cmpopts.EquateErrors()))

	calls := 0
	require.ErrorIs(t, plain.Lines(bufio.NewReader(strings.NewReader("a\nb\n")), func(plain.Line) error { calls++; return broken }), broken)
	assert.Equal(t, 1, calls)
}

func TestWide(t *testing.T) {
	for raw, want := range map[string]string{
		"\xff\xfea\x00": "a", "\xfe\xff\x00a": "a", "a\x00b\x00\n\x00": "ab\n", "\x00a\x00b": "ab", "\xff\xfe\x00\x00a\x00\x00\x00": "a", "\x00\x00\xfe\xff\x00\x00\x00a": "a",
		"": "", "abcd": "", "a\x00bc": "", "\x01\x00\x02\x00": "", "\x80\x00\x80\x00": "",
	} {
		got := ""
		if wide := plain.Wide([]byte(raw)); wide != nil {
			got, _ = wide.NewDecoder().String(raw)
		}
		assert.Equal(t, want, got, "%q", raw)
	}
}

func TestIsBinary(t *testing.T) {
	for head, want := range map[string]bool{
		"": false, "a\x00": false, "\t\n\v\f\r": false, "a\x00\x00": true, "\x08\x0e": true, "\x1f\x1f": true, "abc\n\x00\x00": true, "abcd\n\x00\x00": false, "abc~\r\x00\x00": false, "abcé\n\x00\x00": true,
		"\x00\x00" + strings.Repeat(" ", 18): false, "\x00\x00" + strings.Repeat(" ", 17): true,
	} {
		assert.Equal(t, want, plain.IsBinary([]byte(head)), "%q", head)
	}
}

func TestWords(t *testing.T) {
	for text, want := range map[string][3]string{
		"":                         {"", "", ""},
		"  a b ":                   {"a", " b ", "a b"},
		"\t\u00a0aé\u200bb\u2060":  {"aé", "\u200bb\u2060", "aé\u200bb"},
		"\ufeffé\x01":              {"é\x01", "", "é\x01"},
		"a\tb\r":                   {"a", "\tb\r", "a\tb"},
		"\x08a\x0e\u3000b!\u3000 ": {"\x08a\x0e", "\u3000b!\u3000 ", "\x08a\x0e\u3000b!"},
	} {
		word, rest := plain.CutWord(text)
		assert.Equal(t, want, [3]string{word, rest, plain.Trim(text)})
	}
}

func FuzzLinesDoNotDependOnHowTheyArrive(f *testing.F) {
	f.Add("a\r\n\x1b[0mb\r\xf6\n\ufeff")
	f.Fuzz(func(t *testing.T, text string) {
		assert.Equal(t, lines(t, strings.NewReader(text)), lines(t, iotest.OneByteReader(strings.NewReader(text))))
	})
}
