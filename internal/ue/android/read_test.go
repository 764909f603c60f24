package android_test

import (
	"bytes"
	"slices"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/text/coding"
	"github.com/pwsue/pwsue/internal/ue/android"
)

const circle = "3028b53640a4bf600063"

var octets = testkit.Hex

func seven(text string) string { return string(coding.Pack([]byte(text))) }

// pages makes CB data of zero-filled pages.
func pages(user ...string) []byte {
	data := []byte{byte(len(user))}
	for _, page := range user {
		data = slices.Concat(data, []byte(page), make([]byte, 82-len(page)), []byte{byte(len(page))})
	}
	return data
}

func with(data []byte, at int, b byte) []byte {
	data[at] = b
	return data
}

func TestEveryCodingScheme(t *testing.T) {
	// These octets read differently in each alphabet, with and without a prefix.
	const sevenBit, eightBit, ucs2, prefixed7, prefixedUCS2 = "AΔΘΞ", "AHFC", "䅈䙃", "Ξ", "䙃"
	for n := range 256 {
		dcs, want := cbs.DCS(n), sevenBit
		switch in := func(first, last int) bool { return first <= n && n <= last }; {
		case in(0x60, 0x7f), in(0x90, 0x9f), in(0xe0, 0xef):
			want = ""
		case n == 0x11:
			want = prefixedUCS2
		case in(0x10, 0x1f):
			want = prefixed7
		case in(0x21, 0x23), in(0x48, 0x4b), in(0x58, 0x5b):
			want = ucs2
		case in(0x44, 0x47), in(0x54, 0x57), in(0xf4, 0xf7), in(0xfc, 0xff):
			want = eightBit
		}
		text, drops := android.ReadText(dcs, pages("AHFC"))
		assert.Equal(t, want, text.Body, "%#x", n)
		assert.Equal(t, want == "", drops.Why != "", "%#x", n)
	}
}

func TestReadText(t *testing.T) {
	for name, c := range map[string]struct {
		dcs                   cbs.DCS
		data                  []byte
		body, language, drops string
	}{
		"83 octets":            {0x0f, pages("A")[:83], "", "", "fewer than 84"},
		"a page missing":       {0x0f, with(pages("A"), 0, 2), "", "", "needs 167"},
		"length over 82":       {0x0f, with(pages("A", "B"), 166, 83), "", "", "page 2 gives 83"},
		"length 82":            {0x44, with(pages("A\xff"), 83, 82), "A", "", ""},
		"pages not counted":    {0x0a, with(with(pages("A", "B"), 0, 1), 166, 200), "A", "nb", ""},
		"no pages":             {0x0f, with(pages("A"), 0, 0), "", "", ""},
		"sixteen pages":        {0x20, pages(slices.Repeat([]string{"A"}, 16)...), "AAAAAAAAAAAAAAAA", "cs", ""},
		"CRs":                  {0x0f, pages(seven("A\r\r"), seven("\r\r"), seven("B\x00\x00")), "A\r\rB@@", "", ""},
		"last prefix counts":   {0x10, pages(seven("en\rA"), seven("DE\rB")), "AB", "DE", ""},
		"prefix alone":         {0x10, pages(seven("en\r")), "", "en", ""},
		"too short for one":    {0x10, pages(seven("Go")), "Go", "", ""},
		"UCS-2 prefix":         {0x11, pages(seven("ja")+"\x00A\x00\x00\x00", "\r"), "A\x00", "\r@", ""},
		"marks, page by page":  {0x22, pages("\xff\xfeA\x00\r\x00", "\x00B", "\xfe\xff\xfe\xff\x00C"), "AB\ufeffC", "ar", ""},
		"pair across pages":    {0x48, pages("\xd8\x3c", "\xdf\x0a"), "\ufffd\ufffd", "", ""},
		"8-bit is not Latin-1": {0x44, pages("@\x1be\xe9\x7f\r"), "¡€ à", "", ""},
	} {
		text, drops := android.ReadText(c.dcs, c.data)
		assert.Equal(t, android.Text{Body: c.body, Language: c.language}, text, name)
		assert.Contains(t, drops.Why, c.drops, name)
		assert.Equal(t, c.drops == "", drops.Why == "", name)
	}
}

func TestReadTrigger(t *testing.T) {
	pair := []cbs.Pair{{ID: 4370, Serial: 1234}}
	for name, c := range map[string]struct {
		data  []byte
		want  cbs.Trigger
		drops bool
	}{
		"type 1":           {pages("\x10\xc0\x11\x12\x04\xd2"), cbs.Trigger{Pairs: pair}, false},
		"pages are spared": {with(with(pages("\x20\xc0\x11\x12\x04\xd2"), 0, 7), 83, 99), cbs.Trigger{Shared: true, Pairs: pair}, false},
		"length 0":         {pages("\x10\x00"), cbs.Trigger{}, false},
		"twenty pairs":     {pages("\x1a\x40"), cbs.Trigger{Pairs: make([]cbs.Pair, 20)}, false},
		"one more":         {pages("\x1a\xc0"), cbs.Trigger{}, true},
		"no page":          {[]byte("\x01\x10\xc0\x11\x12\x04\xd2"), cbs.Trigger{}, true},
	} {
		got, drops := android.ReadTrigger(cbs.DCS8Bit, c.data)
		assert.Equal(t, c.want, got, name)
		assert.Equal(t, c.drops, drops.Why != "", name)
	}
}

func TestReadArea(t *testing.T) {
	const polygon = "204c8fcd063f341af67167e683cf01215f1e40"
	for data, want := range map[string]struct {
		shapes  int
		wait    *time.Duration
		ignored string
	}{
		"":                          {},
		circle + polygon + "100c05": {2, new(5 * time.Second), ""},
		"100c00 100cff" + circle:    {1, nil, ""},
		"100c00" + circle:           {1, new(time.Duration(0)), "is 0"},
		"2020 8fcd063f3410":         {1, nil, ""},
		circle + "00":               {0, nil, "zeros"},
		circle + "4008":             {0, nil, "tag 4 (Expiration Time)"},
		circle + "30":               {0, nil, "cut short"},
		polygon[:20]:                {0, nil, "cut short"},
		"2008" + circle:             {0, nil, "tag 2"},
		"1008" + circle:             {0, nil, "tag 1"},
		"3008" + circle:             {0, nil, "tag 3"},
	} {
		a := android.ReadArea(octets(data))
		assert.Len(t, a.Shapes, want.shapes, data)
		assert.Equal(t, want.wait, a.Wait, data)
		assert.Contains(t, a.Ignored.Why, want.ignored, data)
		assert.Equal(t, want.ignored == "", a.Ignored.Why == "", data)
	}
	assert.Len(t, android.ReadArea(bytes.Repeat(octets(circle), 300)).Shapes, 300, "Android sets no limit")
}

func FuzzRead(f *testing.F) {
	f.Add(uint8(0x11), pages(seven("ja")+"\x00A"))
	f.Add(uint8(0x44), octets("100c05"+circle))
	f.Fuzz(func(t *testing.T, dcs uint8, data []byte) {
		text, _ := android.ReadText(cbs.DCS(dcs), data)
		assert.True(t, utf8.ValidString(text.Body))
		trigger, _ := android.ReadTrigger(cbs.DCS(dcs), data)
		assert.LessOrEqual(t, 4*len(trigger.Pairs), len(data))
		assert.LessOrEqual(t, 8*len(android.ReadArea(data).Shapes), len(data))
	})
}
