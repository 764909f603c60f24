package radio_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/radio"
)

func TestSIBs(t *testing.T) {
	for _, c := range []struct {
		sib    radio.SIB
		name   string
		rat    radio.RAT
		number uint8
		class  radio.Class
	}{
		{0, "", 0, 0, radio.NoWarning},
		{radio.LTESIB1, "lte.sib1", radio.LTE, 1, radio.NoWarning},
		{radio.LTE.SIB(6), "lte.sib6", radio.LTE, 6, radio.NoWarning},
		{radio.LTESIB10, "lte.sib10", radio.LTE, 10, radio.Primary},
		{radio.LTESIB11, "lte.sib11", radio.LTE, 11, radio.Secondary},
		{radio.LTESIB12, "lte.sib12", radio.LTE, 12, radio.CMAS},
		{radio.LTESIB26a, "lte.sib26a", radio.LTE, 26, radio.NoWarning},
		{radio.NRSIB1, "nr.sib1", radio.NR, 1, radio.NoWarning},
		{radio.NRSIB6, "nr.sib6", radio.NR, 6, radio.Primary},
		{radio.NRSIB7, "nr.sib7", radio.NR, 7, radio.Secondary},
		{radio.NRSIB8, "nr.sib8", radio.NR, 8, radio.CMAS},
		{radio.NRSIB17bis, "nr.sib17bis", radio.NR, 17, radio.NoWarning},
		{radio.NR.SIB(0), "nr.unknown", radio.NR, 0, radio.NoWarning},
		{radio.Primary.WithoutSIB(), "primary", 0, 0, radio.Primary},
		{radio.Secondary.WithoutSIB(), "secondary", 0, 0, radio.Secondary},
		{radio.CMAS.WithoutSIB(), "message", 0, 0, radio.CMAS},
	} {
		assert.Equal(t, c.name, c.sib.String())
		assert.Equal(t, c.rat, c.sib.RAT(), c.name)
		assert.Equal(t, c.number, c.sib.Number(), c.name)
		assert.Equal(t, c.class, c.sib.Class(), c.name)
		assert.Equal(t, c.rat == 0, c.sib.IsZero(), c.name)

		text, err := c.sib.MarshalText()
		require.NoError(t, err)
		var back radio.SIB
		if err := back.UnmarshalText(text); c.class == radio.NoWarning {
			assert.ErrorContains(t, err, "not a warning SIB", c.name)
		} else {
			assert.Equal(t, c.sib, back)
		}
	}
	assert.Zero(t, radio.NoWarning.WithoutSIB())
	assert.Zero(t, (radio.CMAS + 1).WithoutSIB())
}

func TestAClassAloneClaimsNoSIBInJSON(t *testing.T) {
	text, err := json.Marshal(struct {
		Output radio.SIB `json:"output,omitzero"`
		State  radio.SIB `json:"state"`
	}{radio.CMAS.WithoutSIB(), radio.CMAS.WithoutSIB()})
	require.NoError(t, err)
	assert.JSONEq(t, `{"state": "message"}`, string(text))
}

func TestNetworks(t *testing.T) {
	for text, want := range map[string]radio.Network{
		"440-10":             radio.PLMN(440, 10, 2),
		"001-01":             radio.PLMN(1, 1, 2),
		"001-001":            radio.PLMN(1, 1, 3),
		"999-99:0000000002a": radio.SNPN(radio.PLMN(999, 99, 2), 0x2a),
		"":                   {},
	} {
		got := radio.PLMN(2, 2, 2)
		require.NoError(t, got.UnmarshalText([]byte(text)))
		assert.Equal(t, want, got)
		assert.Equal(t, text != "", radio.Cell{Network: got}.Known())
		back, err := got.MarshalText()
		require.NoError(t, err)
		assert.Equal(t, text, string(back))
	}
	for _, text := range []string{"", "44010", "44-10", "4400-10", "440-1", "440-1000", "44a-10", "440-1a", "+40-10", "440-10:", "440-10:g", "440-10:000000000001", " 440-10"} {
		_, err := radio.ParseNetwork(text)
		assert.ErrorContains(t, err, "MCC-MNC", text)
	}
}

func TestPartsOfANetwork(t *testing.T) {
	n, err := radio.ParseNetwork("310-026:F")
	require.NoError(t, err)
	mnc, digits := n.MNC()
	nid, isSNPN := n.NID()
	assert.Equal(t, []int{310, 26, 3, 15}, []int{int(n.MCC()), int(mnc), digits, int(nid)})
	assert.True(t, isSNPN)
	_, isSNPN = radio.PLMN(310, 26, 3).NID()
	assert.False(t, isSNPN)
}

func TestCountries(t *testing.T) {
	for mcc, want := range map[uint16][3]bool{ // Japan, Korea, Europe
		199: {}, 200: {2: true}, 299: {2: true}, 300: {}, 439: {}, 440: {0: true}, 441: {0: true}, 442: {}, 450: {1: true},
	} {
		n := radio.PLMN(mcc, 1, 2)
		assert.Equal(t, want, [3]bool{n.InJapan(), n.InKorea(), n.InEurope()}, mcc)
	}
	assert.False(t, radio.SNPN(radio.PLMN(440, 1, 2), 1).InJapan(), "the hour of TS 23.041 8.2 is for PLMNs")
}
