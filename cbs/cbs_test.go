package cbs_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	_ "github.com/pwsue/pwsue/internal/dev/testkit/seeded"
	"github.com/pwsue/pwsue/radio"
)

// pages makes CB data of zero-filled pages.
func pages(user ...string) []byte {
	data := []byte{byte(len(user))}
	for _, text := range user {
		octets := testkit.Hex(text)
		data = slices.Concat(data, octets, make([]byte, 82-len(octets)), []byte{byte(len(octets))})
	}
	return data
}

func with(data []byte, at int, b byte) []byte {
	data[at] = b
	return data
}

const hello = "c8 32 9b fd 06" // in 7-bit

func TestDecodeBody(t *testing.T) {
	for _, c := range []struct {
		name           string
		dcs            cbs.DCS
		data           []byte
		text, language string
		flaw           string
		givesBytes     bool
	}{
		{"7-bit", 0x01, pages(hello), "Hello", "en", "", false},
		{"reserved scheme", 0x85, pages(hello), "Hello", "", "", false},
		{"reserved alphabet", 0x4c, pages(hello), "Hello", "", "", false},
		{"extension table", 0x0f, pages("9b 32"), "€", "", "", false},
		{"escape before a plain letter", 0x0f, pages("9b 20"), "A", "", "", false},
		{"two escapes", 0x0f, pages("9b 0d"), " ", "", "", false},
		{"escape at a page's end", 0x0f, pages("1b", "65"), "e", "", "", false},
		{"zero padding after the last page", 0x0f, append(pages(hello), 0, 0, 0), "Hello", "", "", false},
		{"UCS-2 padding", 0x48, pages("0041 000d 0042 000d 0000", "0043"), "A\rBC", "", "", false},
		{"surrogate pair across pages", 0x48, pages("d83c", "df0a"), "🌊", "", "", false},
		{"half a surrogate pair", 0x48, pages("d83c 0041"), "\ufffdA", "", "surrogate", false},
		{"odd UCS-2", 0x48, pages("0041 00"), "A", "", "odd length", false},
		{"UCS-2 prefix", 0x11, pages("ea30 0041", "ea30 0042"), "AB", "ja", "", false},
		{"prefix that is no language", 0x11, pages("0d0a 0041"), "A", "", "", false},
		{"Hebrew", 0x21, pages("05d0"), "א", "he", "", false},
		{"header before UCS-2", 0x98, pages("03 aa01ff 0041"), "A", "", "", false},
		{"header longer than its page", 0x94, pages("41 42"), "AB", "", "header", true},
		{"shift table", 0x90, pages("03 240101 08 02"), "A", "", "shift table", true},
		{"8-bit text", 0xf4, pages("c3a9"), "é", "", "", true},
		{"8-bit lines", 0x44, pages("41 0d0a 09 42"), "A\r\n\tB", "", "", true},
		{"8-bit binary", 0x44, pages("00ff"), "", "", "", true},
		{"compressed", 0x60, pages("4142"), "", "", "compressed", true},
		{"length over 82", 0x48, with(pages("0041"), 83, 200), "A", "", "length as 200", true},
		{"page missing", 0x0f, with(pages(hello), 0, 2), "Hello", "", "cut short", true},
		{"cut inside a page", 0x48, pages("0041 4e00")[:9], "A一", "", "cut short", true},
		{"no page count", 0x0f, with(pages(hello), 0, 0), "Hello", "", "page count is 0", true},
		{"surplus", 0x0f, append(pages(hello), 1), "Hello", "", "follow the last page", true},
		{"long bare text", 0x0f, bytes.Repeat([]byte("Flood"), 20), strings.Repeat("Flood", 20), "", "not CB data", true},
		{"bare text", 0x0f, []byte("Flood"), "Flood", "", "not CB data", true},
		{"nothing", 0x0f, nil, "", "", "no page", false},
	} {
		t.Run(c.name, func(t *testing.T) {
			body := cbs.DecodeBody(c.dcs, c.data)
			assert.Equal(t, c.text, body.Text)
			assert.Equal(t, c.language, body.Language)
			assert.Equal(t, c.givesBytes, len(body.Data) > 0)
			if c.flaw == "" {
				assert.Empty(t, body.Flaws)
			} else if assert.Len(t, body.Flaws, 1) {
				assert.Contains(t, body.Flaws[0].Message, c.flaw)
			}
		})
	}
}

func TestTextRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		letters := rapid.SampledFrom([]string{"ab@€{Δ \r\n", "aж津🌊\r"}).Draw(t, "alphabet")
		text := rapid.StringOfN(rapid.SampledFrom([]rune(letters)), 0, 250, -1).Draw(t, "text") + "."
		language := rapid.SampledFrom([]string{"", "en", "ja"}).Draw(t, "language")
		dcs := cbs.ChooseDCS(text, language)
		data, err := cbs.EncodeText(dcs, language, text)
		require.NoError(t, err)
		body := cbs.DecodeBody(dcs, data)
		assert.Equal(t, text, body.Text)
		assert.Equal(t, language, body.Language)
		assert.Empty(t, body.Flaws)
	})
}

func TestEncodeText(t *testing.T) {
	data, err := cbs.EncodeText(0x01, "", "Emergency!!")
	require.NoError(t, err)
	assert.True(t, bytes.HasPrefix(data, testkit.Hex("01 c576597e2ebbc7f950a8d168")))
	assert.Equal(t, byte(10), data[83])

	_, err = cbs.EncodeText(0x0f, "", "津")
	require.ErrorContains(t, err, "use UCS-2")
	_, err = cbs.EncodeText(0x0f, "", strings.Repeat("a", 15*93+1))
	require.ErrorContains(t, err, "16 pages")
}

func TestDecodeArea(t *testing.T) {
	const id = "000102030405060708090a0b0c0d0e0f"
	for _, header := range []string{"5048", "5240"} {
		area, flaws := cbs.DecodeArea(testkit.Hex("100c1e f010abcd 3028b53640a4bf600063 4020cf7e0e932644" + header + id + "0000"))
		require.Empty(t, flaws)
		assert.Equal(t, 30*time.Second, *area.MaxWait)
		assert.Equal(t, "1983-01-15T18:25:12+01:00", area.Expires.Format(time.RFC3339))
		assert.Equal(t, id, area.ContentID.String())
		require.Len(t, area.Shapes, 1)
		assert.InDelta(t, 37.414627, area.Shapes[0].Points[0].Lat, 1e-6)
		assert.InDelta(t, -122.080936, area.Shapes[0].Points[0].Lon, 1e-6)
		assert.InDelta(t, 1546.875, area.Shapes[0].Radius, 0)

		encoded, err := area.Encode()
		require.NoError(t, err)
		assert.Equal(t, testkit.Hex("100c1e 3028b53640a4bf600063 4020cf7e0e932644 5048"+id), encoded)
	}
}

func TestFlawedArea(t *testing.T) {
	for data, unreadable := range map[string]bool{
		"30": true, "3028b536": true, "3004": true, "3010b536": true, "2008": true,
		strings.Repeat("3028b53640a4bf600063", 257): true,
		"4020ffffffffffff":                          false, "5010abcd": false, "1008": false,
	} {
		area, flaws := cbs.DecodeArea(testkit.Hex(data))
		assert.Len(t, flaws, 1, data)
		assert.Equal(t, unreadable, area.Unreadable, data)
	}
}

func TestTrigger(t *testing.T) {
	want := cbs.Trigger{Pairs: []cbs.Pair{{ID: 4370, Serial: 1234}}}
	got, flaws := cbs.DecodeTrigger(pages("10c0 1112 04d2"))
	assert.Empty(t, flaws)
	assert.Equal(t, want, got)
	encoded, err := want.Encode()
	require.NoError(t, err)
	assert.Equal(t, pages("10c0 1112 04d2"), encoded)

	got, flaws = cbs.DecodeTrigger(pages("2140 1112 04d2"))
	assert.Len(t, flaws, 1)
	assert.Equal(t, cbs.Trigger{Shared: true, Pairs: want.Pairs}, got)
}

func TestSecurityTime(t *testing.T) {
	for data, want := range map[string]string{
		"11301141648163": "2011-03-11T14:46:18+09:00", "6221133295950a": "2026-12-31T23:59:59-05:00", "11311141648163": "", "1a301141648163": "",
	} {
		got, ok := cbs.SecurityTime(testkit.Hex(data))
		if assert.Equal(t, want != "", ok, data); ok {
			assert.Equal(t, want, got.Format(time.RFC3339))
		}
	}
}

func TestCategory(t *testing.T) {
	us, germany, korea := radio.PLMN(310, 260, 3), radio.PLMN(262, 1, 2), radio.PLMN(450, 5, 2)
	assert.Equal(t, "ETWS earthquake and tsunami", cbs.MessageID(4354).Category(us))
	assert.Equal(t, "WEA Amber", cbs.MessageID(4392).Category(us))
	assert.Equal(t, "EU-Alert level 3", cbs.MessageID(4378).Category(germany))
	assert.Equal(t, "KPAS class 1 (public safety)", cbs.MessageID(4372).Category(korea))
	assert.Equal(t, "cell broadcast 50", cbs.MessageID(50).Category(us))
}

func FuzzBody(f *testing.F) {
	f.Add(uint8(0x11), pages("ea30 0041"))
	f.Add(uint8(0x90), pages("03 240101 08 02"))
	f.Fuzz(func(t *testing.T, dcs uint8, data []byte) {
		body := cbs.DecodeBody(cbs.DCS(dcs), data)
		assert.True(t, utf8.ValidString(body.Text))
		trigger, _ := cbs.DecodeTrigger(data)
		assert.LessOrEqual(t, 4*len(trigger.Pairs), len(data))
	})
}

func FuzzArea(f *testing.F) {
	f.Add(testkit.Hex("100c1e 204c8fcd063f341af67167e683cf01215f1e40 4020cf7e0e932644"))
	f.Fuzz(func(t *testing.T, data []byte) {
		area, flaws := cbs.DecodeArea(data)
		assert.True(t, !area.Unreadable || len(flaws) > 0)
		for _, s := range area.Shapes {
			assert.False(t, slices.ContainsFunc(s.Points, func(p cbs.Point) bool { return !p.Valid() }))
		}
	})
}
