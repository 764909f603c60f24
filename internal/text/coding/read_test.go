package coding_test

import (
	"encoding/binary"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue/internal/text/coding"
)

func TestReader(t *testing.T) {
	seven := func(text string) string { return string(coding.Pack([]byte(text))) }
	be := func(text string) string { return string(wide(text, binary.BigEndian)) }
	le := func(text string) string { return string(wide(text, binary.LittleEndian)) }
	gsm, ucs2, octets := coding.Reader{}, coding.Reader{Alphabet: coding.UCS2}, coding.Reader{Alphabet: coding.Octets}
	gsmPrefixed, ucs2Prefixed := coding.Reader{Prefixed: true}, coding.Reader{Alphabet: coding.UCS2, Prefixed: true}
	type slips = coding.Slips
	type result struct {
		Text, Unmended, Language string
		Slips                    slips
	}
	for name, c := range map[string]struct {
		reader coding.Reader
		pages  []string
		want   result
	}{
		"CRs are ordinary":      {gsm, []string{seven("Go\r\r"), seven("\rb")}, result{"Go\rb", "Go\rb", "", slips{}}},
		"one @ is text":         {gsm, []string{seven("a\x00\x00b\x00")}, result{"a@@b@", "a@@b@", "", slips{}}},
		"two are padding":       {gsm, []string{seven("a"), seven("bc\r\x00\x00\r"), seven("\x00\x00")}, result{"abc", "abc\r@@@@", "", slips{Padded: 2, TextOctets: 2}}},
		"prefix":                {gsmPrefixed, []string{seven("EN\rGo"), seven("de\r!"), ""}, result{"Go!", "Go!", "en", slips{}}},
		"two letters, no CR":    {gsmPrefixed, []string{seven("Go now")}, result{"Go now", "now", "", slips{NoPrefix: 1}}},
		"CR, no letters":        {gsmPrefixed, []string{seven("12\rGo")}, result{"12\rGo", "Go", "", slips{NoPrefix: 1}}},
		"prefix on page 1 only": {gsmPrefixed, []string{seven("en\rGo"), seven("!")}, result{"Go!", "Go", "en", slips{NoPrefix: 2}}},
		"blank page":            {gsmPrefixed, []string{seven("\r\r\r\r")}, result{}},
		"padding after prefix":  {gsmPrefixed, []string{seven("en\rGo\x00\x00\x00")}, result{"Go", "Go@@@", "en", slips{Padded: 1, TextOctets: 5}}},

		"NULs are ordinary":  {ucs2, []string{be("Go\r\x00")}, result{"Go", "Go", "", slips{}}},
		"one U+0D0D is text": {ucs2, []string{be("Go\u0d0d")}, result{"Go\u0d0d", "Go\u0d0d", "", slips{}}},
		"octets of CR":       {ucs2Prefixed, []string{seven("en") + be("Go\u0d0d\u0d0d")}, result{"Go", "Go\u0d0d\u0d0d", "en", slips{Padded: 1, TextOctets: 6}}},
		"mark":               {ucs2, []string{be("\ufeffG"), be("\ufeffo")}, result{"Go", "\ufeffG\ufeffo", "", slips{Marked: 1}}},
		"little-endian mark": {ucs2, []string{le("\ufeffG"), le("o\r")}, result{"Go", "\ufffe\u4700\u6f00\u0d00", "", slips{Marked: 1}}},
		"UTF-8 mark":         {octets, []string{"\ufeffGo"}, result{"Go", "\ufeffGo", "", slips{Marked: 1}}},

		"empty prefixes":           {ucs2Prefixed, []string{"\r\n" + be("G"), "\x00\x00" + be("o")}, result{"Go", "Go", "", slips{}}},
		"no prefix":                {ucs2Prefixed, []string{be("Go")}, result{"Go", "o", "", slips{NoPrefix: 1}}},
		"Han that spells lh":       {ucs2Prefixed, []string{be("水害")}, result{"水害", "害", "", slips{NoPrefix: 1}}},
		"Han that nearly spells":   {ucs2Prefixed, []string{be("海")}, result{"海", "", "", slips{NoPrefix: 1}}},
		"Hangul that spells FI":    {ucs2Prefixed, []string{be("오늘")}, result{"오늘", "늘", "", slips{NoPrefix: 1}}},
		"en before Han":            {ucs2Prefixed, []string{seven("en") + be("水"), seven("en") + be("害")}, result{"水害", "水害", "en", slips{}}},
		"KO before Hangul":         {ucs2Prefixed, []string{seven("KO") + be("비")}, result{"비", "비", "ko", slips{}}},
		"ZH before Han":            {ucs2Prefixed, []string{seven("ZH") + be("水")}, result{"水", "水", "zh", slips{}}},
		"Han opens a later page":   {ucs2Prefixed, []string{seven("zh") + be("大"), be("水害")}, result{"大水害", "大害", "zh", slips{NoPrefix: 2}}},
		"unknown code before text": {ucs2Prefixed, []string{seven("xx") + be("Go")}, result{"Go", "Go", "xx", slips{}}},
	} {
		r := c.reader
		for _, page := range c.pages {
			r.Page([]byte(page), 0)
		}
		assert.Empty(t, cmp.Diff(c.want, result{r.Text(), r.Unmended(), r.Language, r.Slips}), name)
		assert.False(t, r.Odd || r.HalfPair(), name)
	}
}

func TestBrokenUCS2(t *testing.T) {
	r := coding.Reader{Alphabet: coding.UCS2}
	r.Page([]byte{9, 0xd8, 0x3c, 0}, 1)
	assert.True(t, r.Odd && r.HalfPair())
	r.Page([]byte{0xdf, 0x0a}, 0)
	assert.Equal(t, []any{"🌊", true, false}, []any{r.Text(), r.Odd, r.HalfPair()})
}

func TestSevenBitAlphabet(t *testing.T) {
	assert.Equal(t, []byte{0xc8, 0x32, 0x9b, 0xfd, 0x06}, coding.Pack([]byte("Hello")))
	assert.Equal(t, []byte("12345678"), coding.Unpack(coding.Pack([]byte("12345678"))))
	assert.Equal(t, "@€A e", coding.GSMText([]byte("\x00\x1be\x1bA\x1b\x1be\x1b")))
	for r, want := range map[rune][]byte{'@': {0}, '€': {0x1b, 'e'}, 0: nil, 0x1b: nil, '水': nil} {
		assert.Equal(t, want, coding.SeptetsOf(r), r)
	}
}

func TestLanguages(t *testing.T) {
	for dcs, want := range map[uint8]string{0: "de", 0x0e: "pl", 0x0f: "", 0x1f: "", 0x20: "cs", 0x24: "is", 0x25: ""} {
		assert.Equal(t, want, coding.LanguageOf(dcs), dcs)
	}
	assert.Equal(t, []int{1, -1}, []int{coding.SchemeOf("en"), coding.SchemeOf("cs")})
	for code, want := range map[string]bool{"az": true, "a": false, "abc": false, "aZ": false, "a{": false} {
		assert.Equal(t, want, coding.IsLanguage(code), code)
	}
}
