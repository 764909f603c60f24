package audit_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/settings"
)

const (
	inUSA     = "cell plmn=310-410 tac=1 id=1"
	inGermany = "cell plmn=262-01 tac=1 id=1"
	inJapan   = "cell plmn=440-10 tac=1 id=1"
	inKorea   = "cell plmn=450-05 tac=1 id=1"
)

func TestPairs(t *testing.T) {
	update := func(n int) string { return fmt.Sprintf("warn lte.sib12 id=4370 serial=0x400%x", n) }
	const reused = "warn lte.sib12 id=4370 serial=0x4000 text=Fire"
	assertFindings(t, []findingCase{
		{"ETWS in SIB12", trace{"warn lte.sib12 id=4352"}, "wrong-sib@1"},
		{"CMAS in SIB7", trace{"warn nr.sib7 id=4370"}, "wrong-sib@1"},

		{"other text", trace{flood, "+23h " + reused}, "serial-reuse@2"},
		{"after the window", trace{flood, "+24h " + reused}, ""},
		{"which a repeat does not extend", trace{flood, "+23h " + flood, "+1h " + reused}, ""},
		{"after Japan's", trace{inJapan, flood, "+1h " + reused}, ""},
		{"after that of a set line", trace{"set window=1m", flood, "+1m " + reused}, ""},
		{"on another network", trace{inUSA, flood, inJapan, reused}, ""},
		{"on the first, before it was known", trace{flood, inUSA, reused}, "serial-reuse@3"},
		{"another warning type", trace{quake, quake + " type=tsunami"}, "serial-reuse@2"},

		{"updates in order, which wrap", trace{update(14), update(15), update(0)}, ""},
		{"a jump", trace{update(0), update(2)}, "update-jump@2"},
		{"a step back", trace{update(1), update(0)}, "update-jump@2"},
		{"the old stays on the air", trace{update(0), update(1), update(0), update(2)}, ""},
		{"both were on the air at the start", trace{lists(12), update(1), update(0), "+1m " + update(2)}, ""},
		{"a jump soon after the start", trace{lists(12), update(0), update(8)}, "update-jump@3"},
		{"one was missed in another cell", trace{inUSA, update(0), "cell plmn=310-410 tac=1 id=2", update(2)}, ""},
		{"the network becomes known", trace{update(0), inUSA, update(2)}, "update-jump@3"},
	})
}

// data is a warn line for CB data that was made under one coding scheme and is sent under another.
func data(made, sent cbs.DCS, text string, change func(data []byte)) string {
	data := must(cbs.EncodeText(made, "", text))
	if change != nil {
		change(data)
	}
	return fmt.Sprintf("warn lte.sib12 id=4370 dcs=%d data=%x", sent, data)
}

func TestContents(t *testing.T) {
	const text = "Flood warning for the river district. Leave low ground now"
	countPadding := func(data []byte) {
		copy(data[1+data[83]:83], bytes.Repeat([]byte{0}, 82))
		data[83] = 82
	}
	const circle = flood + " circle=40,-100,5km"
	assertFindings(t, []findingCase{
		{"bare text", trace{"warn lte.sib12 id=4370 data=466c6f6f64"}, "bad-cb-data@1 phone-drops@1"},
		{"a compressed text", trace{data(0x0f, 0x60, text, nil)}, "phone-drops@1"},
		{"7-bit under UCS-2", trace{data(0x0f, 0x48, text, nil)}, "wrong-coding@1"},
		{"UCS-2 under UCS-2", trace{data(0x48, 0x48, "지진 발생. 대피하세요.", nil)}, ""},
		{"counted padding", trace{data(0x0f, 0x0f, text, countPadding)}, "padding@1"},
		{"no language before the text", trace{data(0x0f, 0x10, text, nil)}, "no-prefix@1"},
		{"a language", trace{"warn lte.sib12 id=4370 dcs=0x10 language=en text=Flood"}, ""},
		{"a repeat with a fault of its own", trace{flood, flood + " area=3028b536"}, "segment-conflict@2 bad-area@2 phone-ignores-area@2"},

		{"a circle", trace{circle}, ""},
		{"beside a tuple that Android does not know", trace{circle + " expires=2030-01-01T00:00:00Z"}, "phone-ignores-area@1"},
		{"before it expires", trace{"2029-12-31T23:59:59Z " + flood + " expires=2030-01-01T00:00:00Z"}, ""},
		{"and as it does", trace{"2029-12-31T23:59:59Z " + flood + " expires=2030-01-01T00:00:00Z", "+1s " + flood + " expires=2030-01-01T00:00:00Z"}, "expired@2"},
	})
}

func TestPhoneHides(t *testing.T) {
	const extreme = "warn lte.sib12 id=4371 segment-size=28"
	assertFindings(t, []findingCase{
		{"in Germany", trace{inGermany, extreme}, "phone-hides@2"},
		{"in the USA", trace{inUSA, extreme}, ""},
		{"in no known country", trace{extreme}, ""},
		{"in one that is known later", trace{extreme, inGermany}, "phone-hides@1"},
		{"unfinished", trace{inGermany, extreme + " segments=0"}, "incomplete@2? phone-hides@2"},
		{"by the SIM of a set line", trace{"set home-plmn=262-01", extreme}, "phone-hides@2"},
		{"which counts abroad too", trace{"set home-plmn=262-01", inUSA, extreme}, "phone-hides@3"},
		{"a visitor's SIM shows it", trace{"set home-plmn=310-410", inGermany, extreme}, ""},
		{"a trigger is not meant to be shown", trace{inUSA, "warn lte.sib12 id=4400 lists=4370/0x4000"}, ""},
	})
	r := trace{"set home-plmn=262-01", extreme}.audit(t, settings.Values{"home-plmn": "310-410", "opt-out": "4371"})
	assert.Empty(t, brief(r), "the command line wins")

	problem := func(home string, lines ...string) string {
		all := slices.Collect(trace(lines).audit(t, settings.Values{"home-plmn": home}).Findings())
		require.Len(t, all, 1)
		return all[0].Problem
	}
	assert.Regexp(t, `^Android in Germany .* roaming in United States \(310.*\) may show it`, problem("262-01", inUSA, extreme))
	assert.NotContains(t, problem("262-01", inGermany, extreme), "roaming")
	assert.NotContains(t, problem("262-01", inUSA, "warn lte.sib12 id=4380 text=Test"), "may show it", "it is hidden there too")
}

func TestKPAS(t *testing.T) {
	korean := func(t string, code int) string {
		return fmt.Sprintf("warn %s id=4371 serial=0x40%d0 dcs=0x58 text=경보%[2]d", t, code)
	}
	first, second := korean("lte.sib12", 1), korean("lte.sib12", 2)
	onAir, offAir := sib1{network: korea, lists: []uint8{12}}.line(), sib1{network: korea}.line()
	assertFindings(t, []findingCase{
		{"7-bit", trace{inKorea, flood}, "kpas@2"},
		{"the last class", trace{inKorea, "warn lte.sib12 id=4379"}, "kpas@2"},
		{"an additional language", trace{inKorea, "warn lte.sib12 id=4383"}, ""},
		{"90 characters", trace{inKorea, "warn lte.sib12 id=4371 dcs=0x58 text=" + strings.Repeat("경", 90)}, ""},
		{"91", trace{inKorea, "warn lte.sib12 id=4371 dcs=0x58 text=" + strings.Repeat("경", 91)}, "kpas@2"},
		{"a minute apart", trace{inKorea, first, "+1m " + second}, "kpas@3"},
		{"more", trace{inKorea, first, "+50s " + first, "+11s " + second}, ""},
		{"on two networks", trace{inKorea, first, "cell plmn=450-08 tac=1 id=1", "+40s " + second}, ""},
		{"one warning on both technologies", trace{inKorea, first, "+2m " + second, "+1s " + korean("nr.sib8", 1)}, ""},
		{"under two serial numbers", trace{inKorea, first, "+1s warn nr.sib8 id=4371 serial=0x4990 dcs=0x58 text=경보1"}, ""},
		{"two on two technologies", trace{inKorea, first, "+1s " + korean("nr.sib8", 2)}, "kpas@3"},
		{"both were on the air at the start", trace{onAir, first, "+1s " + second}, ""},
		{"the first was", trace{onAir, first, "+40s " + pagedCMAS, second}, ""},
		{"each is paged", trace{pagedCMAS, onAir, first, "+10s " + pagedCMAS, second}, "kpas@5"},
		{"one paging may be for either", trace{pagedCMAS, onAir, first, "+1s " + second}, ""},
		{"both began inside", trace{offAir, onAir, first, "+1s " + second}, "kpas@4"},
	})
}
