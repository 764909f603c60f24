package cbs_test

import (
	"encoding/hex"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/dev/testkit/corpus"
)

func encoded(t *testing.T, dcs cbs.DCS, text string) []byte {
	data, err := cbs.EncodeText(dcs, "en", text)
	require.NoError(t, err)
	return data
}

func TestSlipsAreMendedAndNameTheFieldToChange(t *testing.T) {
	for name, c := range map[string]struct {
		dcs                  cbs.DCS
		data                 []byte
		text, unmended, says string
		kind                 cbs.FlawKind
	}{
		"counted zeros":        {0x0f, with(pages(hello), 83, 7), "Hello", "Hello@@@", `"@" after the text; set that page's length octet to 5`, cbs.Padding},
		"counted octets of CR": {0x48, pages("0041", "0042 0d0d 0d0d"), "AB", "AB\u0d0d\u0d0d", "page 2 counts its padding, which phones show as a run of U+0D0D", cbs.Padding},
		"no 7-bit prefix":      {0x10, pages(hello), "Hello", "lo", "first three characters; send the prefix, or set the data coding scheme to 0x0f", cbs.NoPrefix},
		"no UCS-2 prefix":      {0x11, pages("0041 0042"), "AB", "B", "first character; send the prefix, or set the data coding scheme to 0x48", cbs.NoPrefix},
		"mark":                 {0x48, pages("feff 0041"), "A", "\ufeffA", "not text; leave it out", cbs.OtherFlaw},
		"little-endian mark":   {0x48, pages("fffe 4100"), "A", "\ufffe\u4100", "high octet", cbs.OtherFlaw},
		"UTF-8 mark":           {0x44, pages("efbbbf 41"), "A", "\ufeffA", "byte order mark", cbs.OtherFlaw},
		"nothing but padding":  {0x0f, pages("0000"), "", "@@", "length octet to 0", cbs.Padding},
	} {
		body := cbs.DecodeBody(c.dcs, c.data)
		assert.Equal(t, []string{c.text, c.unmended, ""}, []string{body.Text, body.Unmended, body.Language}, name)
		assert.Equal(t, c.text == "" || c.dcs == 0x44, body.Data != nil, name)
		if assert.Len(t, body.Flaws, 1, name) {
			assert.Equal(t, cbs.Flaw{Message: body.Flaws[0].Message, Kind: c.kind}, body.Flaws[0], name)
			assert.Contains(t, body.Flaws[0].Message, c.says, name)
		}
	}
}

func TestTheWrongAlphabetIsShownAsSentWithTheLikelyText(t *testing.T) {
	const latin, cyrillic = "Flood warning for the river district.", "Повітряна тривога"
	for _, c := range []struct {
		named      cbs.DCS
		data       []byte
		text, says string
	}{
		{0x48, encoded(t, 0x0f, latin), latin, "set the data coding scheme to 0x0f"},
		{0x11, encoded(t, 0x10, latin), latin, "set the data coding scheme to 0x10"},
		{0x01, encoded(t, 0x48, cyrillic), cyrillic, "set the data coding scheme to 0x48"},
		{0x44, encoded(t, 0x11, cyrillic), cyrillic, "set the data coding scheme to 0x11"},
		{0x0f, encoded(t, 0x44, latin), latin, "encode it as packed 7-bit, with data coding scheme 0x0f"},
		{0x48, encoded(t, 0x44, cyrillic), cyrillic, "encode it as UCS-2, with data coding scheme 0x48"},
		{0x48, pages("4600 6c00 6f00 6f00 6400"), "Flood", "high octet of each character first"},
	} {
		body := cbs.DecodeBody(c.named, c.data)
		assert.NotEqual(t, c.text, body.Text)
		assert.Empty(t, body.Unmended)
		if assert.Len(t, body.Flaws, 1, c.says) {
			assert.Equal(t, cbs.WrongCoding, body.Flaws[0].Kind)
			assert.Contains(t, body.Flaws[0].Message, `"`+c.text+`"; `)
			assert.Contains(t, body.Flaws[0].Message, c.says)
		}
	}
}

func TestManyBreachesDoNotCrowdOutASlip(t *testing.T) {
	data := pages(hello, hello, hello, hello, hello)
	for page := 1; page <= 5; page++ {
		data[83*page] = 90
	}
	flaws := cbs.DecodeBody(0x0f, data).Flaws
	require.Len(t, flaws, 5)
	assert.Equal(t, cbs.Padding, flaws[4].Kind)
}

func TestAPageIsNotEndedOnWhatLooksLikePadding(t *testing.T) {
	text := strings.Repeat("a", 91) + "@@b"
	assert.Equal(t, text, cbs.DecodeBody(0x0f, encoded(t, 0x0f, text)).Text)
}

func TestFieldWarningsHaveNoSlipUntilTheirSchemeIsChanged(t *testing.T) {
	warnings, err := corpus.Rows[struct {
		Name, Text, CBData string
		DCS                cbs.DCS
	}](testkit.Field(t, "warnings.jsonl"))
	require.NoError(t, err)
	for _, w := range warnings {
		data, err := hex.DecodeString(w.CBData)
		require.NoError(t, err)
		body := cbs.DecodeBody(w.DCS, data)
		assert.Equal(t, w.Text, body.Text, w.Name)
		assert.False(t, slices.ContainsFunc(body.Flaws, func(f cbs.Flaw) bool { return f.Kind != cbs.OtherFlaw }), w.Name)
		if w.Name == "ofono-alphabet" || len(w.Text) < 12 { // no sentence
			continue
		}
		found := 0
		for _, dcs := range []cbs.DCS{cbs.DCSDefault, cbs.DCS8Bit, cbs.DCSUCS2} {
			if slices.ContainsFunc(cbs.DecodeBody(dcs, data).Flaws, func(f cbs.Flaw) bool { return f.Kind == cbs.WrongCoding && strings.Contains(f.Message, w.Text[:9]) }) {
				found++
			}
		}
		assert.Equal(t, 2, found, w.Name)
	}
}
