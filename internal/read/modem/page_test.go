package modem

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/radio"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

var unhex = testkit.Hex

func data(dcs cbs.DCS, text string) []byte { return must(cbs.EncodeText(dcs, "sv", text)) }

// gsm returns a page of 88 octets. The header is in hex, and ends in the coding scheme and the page parameter.
func gsm(header, text string) []byte {
	octets := unhex(header)
	return append(octets, data(cbs.DCS(octets[4]), text)[1:1+textOctets]...)
}

func textOf(p *Page) string { return cbs.DecodeBody(p.DCS, p.Data).Text }

const sentence = "Flood warning for the river valley. Move to higher ground now."

func TestParsePage(t *testing.T) {
	cmas, etws := cbs.Pair{ID: 4370, Serial: 0x4001}, cbs.Pair{ID: 4352, Serial: 0x4001}
	umts := slices.Concat(unhex("01 1112 4001 01"), data(1, sentence))
	for name, c := range map[string]struct {
		octets []byte
		want   Page
		text   string
		class  radio.Class
	}{
		"GSM":                  {gsm("4001 1112 01 23", sentence), Page{Layout: GSM, Pair: cmas, Number: 2, Total: 3, DCS: 1}, sentence, radio.CMAS},
		"a serial like UMTS":   {gsm("0111 1112 01 11", "a"), Page{Layout: GSM, Pair: cbs.Pair{ID: 4370, Serial: 0x0111}, Number: 1, Total: 1, DCS: 1}, "a", radio.CMAS},
		"page 0":               {gsm("4001 1112 01 03", "a"), Page{Layout: GSM, Pair: cmas, Number: 1, Total: 1, DCS: 1}, "a", radio.CMAS},
		"of 0":                 {gsm("4001 1100 01 30", "a"), Page{Layout: GSM, Pair: etws, Number: 1, Total: 1, DCS: 1}, "a", radio.Secondary},
		"without padding":      {gsm("4001 1112 01 11", "abcdefgh")[:13], Page{Layout: GSM, Pair: cmas, Number: 1, Total: 1, DCS: 1}, "abcdefgh", radio.CMAS},
		"UCS-2, odd":           {gsm("4001 1112 48 11", "яд")[:11], Page{Layout: GSM, Pair: cmas, Number: 1, Total: 1, DCS: 0x48}, "яд", radio.CMAS},
		"a short secondary":    {gsm("4001 1100 11 22", "逃げて")[:14], Page{Layout: GSM, Pair: etws, Number: 2, Total: 2, DCS: 0x11}, "逃げて", radio.Secondary},
		"short, and not ETWS":  {unhex("4001 1112 0100 61"), Page{Layout: GSM, Pair: cmas, Number: 1, Total: 1, DCS: 1}, "a", radio.CMAS},
		"the shortest primary": {unhex("4001 1100 0380"), Page{Layout: ETWSPrimary, Pair: etws, Number: 1, Total: 1, WarningType: 0x0380}, "", radio.Primary},
		"the longest primary": {unhex("4001 1100 0380" + strings.Repeat("07", 50)),
			Page{Layout: ETWSPrimary, Pair: etws, Number: 1, Total: 1, WarningType: 0x0380, Security: bytes.Repeat([]byte{7}, 50)}, "", radio.Primary},
		"UMTS":             {umts, Page{Layout: UMTS, Pair: cmas, Number: 1, Total: 1, DCS: 1}, sentence, radio.CMAS},
		"with no area":     {slices.Concat(umts, unhex("0000")), Page{Layout: UMTS, Pair: cmas, Number: 1, Total: 1, DCS: 1}, sentence, radio.CMAS},
		"with an area":     {slices.Concat(umts, unhex("0200 aabb 00")), Page{Layout: UMTS, Pair: cmas, Number: 1, Total: 1, DCS: 1, Area: unhex("aabb")}, sentence, radio.CMAS},
		"with part of one": {slices.Concat(umts, unhex("0900 aa")), Page{Layout: UMTS, Pair: cmas, Number: 1, Total: 1, DCS: 1, Area: unhex("aa")}, sentence, radio.CMAS},
	} {
		t.Run(name, func(t *testing.T) {
			got, err := ParsePage(c.octets)
			require.NoError(t, err)
			assert.Empty(t, cmp.Diff(&c.want, got, cmpopts.IgnoreFields(Page{}, "Data"), cmpopts.EquateEmpty()))
			assert.Equal(t, c.class, got.Class())
			if body := cbs.DecodeBody(got.DCS, got.Data); c.class != radio.Primary {
				assert.Equal(t, c.text, body.Text)
				assert.Empty(t, body.Flaws, "what a modem leaves out is no fault of the network")
			}
		})
	}
}

func TestBadPages(t *testing.T) {
	for want, octets := range map[string][]byte{
		"5 of the 6 octets": unhex("4001111201"),
		"page 3 of 2":       gsm("4001 1112 01 32", "a"),
		"begins with 01":    append(gsm("4001 1112 01 11", "a"), 0, 0),
		"cut short at 7":    unhex("01 1112 4001 01 0f"),
		"cut short at 89":   append(gsm("0111 1240 01 01", "a"), 0),
	} {
		_, err := ParsePage(octets)
		assert.ErrorContains(t, err, want)
	}
}

func TestParseData(t *testing.T) {
	for alphabet, octets := range map[string][]byte{"7-bit": data(0x0f, sentence), "UCS-2": data(0x48, sentence), "8-bit": data(0x44, sentence)} {
		p := must(ParseData(octets, nil))
		assert.Equal(t, []string{"cb-data", alphabet, sentence}, []string{p.Layout.String(), p.Alphabet(), textOf(p)})
		assert.True(t, p.DCSGuessed)
	}
	p := must(ParseData([]byte{9}, new(cbs.DCS(0x60))))
	assert.Equal(t, &Page{Layout: BareData, Number: 1, Total: 1, DCS: 0x60, Data: []byte{9}}, p)
	assert.Equal(t, "8-bit", p.Alphabet())

	tooLong := data(1, sentence)
	tooLong[pageStride] = textOctets + 1
	for _, octets := range [][]byte{nil, {0}, data(1, sentence)[:83], tooLong, append([]byte{16}, make([]byte, 16*pageStride)...)} {
		_, err := ParseData(octets, nil)
		assert.ErrorContains(t, err, "--dcs")
	}
	assert.Len(t, userOctets(data(1, strings.Repeat("a", 93*mostPages))), mostPages)
}

func TestNamerTellsDataApart(t *testing.T) {
	var n Namer
	seen := map[cbs.Pair]bool{}
	for i := range limits.BareData {
		pair := must(n.Pair([]byte{byte(i), byte(i >> 8)}))
		require.Equal(t, cbs.NetworkWide, pair.Serial.Scope())
		seen[pair] = true
	}
	assert.Len(t, seen, limits.BareData)
	assert.Equal(t, must(new(Namer).Pair([]byte{0, 0})), must(n.Pair([]byte{0, 0})), "the same in another run")
	assert.NotEqual(t, must(new(Namer).Pair([]byte{1})), must(new(Namer).Pair([]byte{2})), "and other data is not")
	_, err := n.Pair(nil)
	assert.ErrorContains(t, err, "limit")
}

func TestGuess(t *testing.T) {
	page, noise := gsm("4001 1112 01 12", sentence), unhex("0020110040000180")
	garbled := slices.Concat(unhex("4001 1112 01 22"), unhex(strings.Repeat("9b3e17c4", 20)))
	trigger := must((&cbs.Trigger{Pairs: []cbs.Pair{{ID: 4370}}}).Encode())
	umts := func(id string, count byte) []byte {
		return slices.Concat(unhex("01"+id+"4001 01"), []byte{count}, garbled, garbled)
	}
	for name, c := range map[string]struct {
		samples [][]byte
		want    pwsue.Kind
	}{
		"nothing":                     {nil, 0},
		"a page":                      {[][]byte{page}, pwsue.CBSPage},
		"half":                        {[][]byte{page, noise}, pwsue.CBSPage},
		"fewer":                       {[][]byte{page, noise, noise}, 0},
		"no text":                     {[][]byte{garbled}, 0},
		"no text, beside its message": {[][]byte{garbled, page, garbled}, pwsue.CBSPage},
		"another identifier":          {[][]byte{gsm("4001 0032 01 11", sentence)}, pwsue.CBSPage},
		"a few letters":               {[][]byte{gsm("4001 1112 01 11", "Test alert")[:15]}, pwsue.CBSPage},
		"under another identifier":    {[][]byte{gsm("4001 0032 01 11", "Test alert")[:15]}, 0},
		"a primary":                   {[][]byte{unhex("3000 1104 0980")}, pwsue.CBSPage},
		"of a reserved type":          {[][]byte{unhex("3000 1104 0a80")}, 0},
		"with padding set":            {[][]byte{unhex("3000 1104 0990")}, 0},
		"a trigger":                   {[][]byte{slices.Concat(unhex("4001 1130 44 11"), trigger[1:pageStride])}, pwsue.CBSPage},
		"no trigger":                  {[][]byte{slices.Concat(unhex("4001 1130 44 11"), make([]byte, textOctets))}, 0},
		"UMTS with faulty data":       {[][]byte{umts("1112", 1), umts("1100", 15), noise, noise}, pwsue.CBSPage},
		"UMTS with no count":          {[][]byte{umts("1112", 0), umts("1113", 16)}, 0},
		"UMTS of no warning":          {[][]byte{umts("0032", 1)}, 0},
		"data":                        {[][]byte{data(1, sentence)}, pwsue.CBSData},
		"data and a page":             {[][]byte{data(1, sentence), page}, pwsue.CBSPage},
	} {
		assert.Equal(t, c.want, Guess(c.samples), name)
	}
}

func TestNoiseIsSeldomTaken(t *testing.T) {
	const files = 10_000
	random, taken := rand.NewChaCha8([32]byte{}), 0
	for i := range files {
		octets := make([]byte, []int{88, 84, 56, 90, 6 + i%200}[i%5])
		if _, _ = random.Read(octets); Guess([][]byte{octets}) != 0 {
			taken++
		}
	}
	assert.LessOrEqual(t, taken, files/1000)
}

func FuzzPages(f *testing.F) {
	f.Add(gsm("4001 1112 01 12", sentence), gsm("4001 1112 01 22", "end")[:9])
	f.Add(unhex("3000 1100 0580"), data(0x48, sentence))
	f.Add(slices.Concat(unhex("01 1112 4001 01"), data(1, sentence), unhex("0200 aabb")), []byte{})
	f.Fuzz(func(t *testing.T, a, b []byte) {
		Guess([][]byte{a, b})
		var j Joiner[int]
		for _, octets := range [][]byte{a, b, a} {
			if p, err := ParseData(octets, nil); err == nil {
				require.Equal(t, octets, p.Data)
			}
			if p, err := ParsePage(octets); err == nil {
				if whole, _ := j.Add(epoch, p, 0); whole != nil && p.Layout == GSM {
					require.Len(t, userOctets(whole.Data), p.Total)
				}
			}
		}
		for _, u := range j.End() {
			require.False(t, u.Pages.Complete(), u.String())
		}
	})
}
