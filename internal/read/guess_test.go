package read_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/dev/testkit/corpus"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

const (
	sib1     = "405100210001000000781461908084e428214d00"
	sib3     = "00040160b82000"
	paged    = "40012345678900" // one phone, and no indication
	checksum = "a08e26bf824fd7f3f49a18188629f465"
	// modemPrimary also reads as paging for one phone, and then zeros.
	modemPrimary = "400011000180" + "0000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000"
	s1apKill     = "002b000f000002006f00021112007000023000"
)

func TestRandomHexIsNoQuietNetwork(t *testing.T) {
	chance := rand.NewChaCha8([32]byte{1})
	files, passed := 0, 0
	for _, shape := range []string{"%x\n", "% X\n", "+1s %x\n"} {
		for _, size := range []int{2, 4, 8, 16, 20, 32, 88, 300} {
			for _, lines := range []int{1, 1, 1, 2, 5} {
				for range 6 {
					var text strings.Builder
					for range lines {
						octets := make([]byte, size)
						_, _ = chance.Read(octets)
						fmt.Fprintf(&text, shape, octets)
					}
					if files++; readAll(text.String()).fatal == nil {
						passed++
					}
				}
			}
		}
	}
	assert.LessOrEqual(t, passed, files/100)
}

func assertEachLoadsAlone(t *testing.T, path string, every int) {
	vectors, err := corpus.Vectors(path, asn1.Unaligned)
	require.NoError(t, err)
	for i, v := range vectors {
		if v.Kind.Bare() != 0 || i%every != 0 {
			continue
		}
		r := readAll(fmt.Sprintf("%x", v.Octets))
		if r.fatal != nil {
			require.ErrorContains(t, r.fatal, "equally well", "%x", v.Octets)
		} else {
			require.Len(t, r.pdus, 1, "%x", v.Octets)
			var m sib.Message
			require.NoError(t, v.Decode(&m))
			require.Equal(t, m.HasWarning(), r.warnings > 0, "%x", v.Octets)
		}
	}
}

func TestOurPDUsLoadAlone(t *testing.T) {
	assertEachLoadsAlone(t, corpus.Path("vectors/pdus.jsonl"), 2)
}
func TestRealPDUsLoadAlone(t *testing.T) { assertEachLoadsAlone(t, testkit.Field(t, "ota.jsonl"), 1) }

func TestWhatHexIsTakenFor(t *testing.T) {
	for _, c := range []struct{ lines, kinds, fault string }{
		{lines: a + "ffff", kinds: "lte.bcch"},
		{lines: sib3 + "ffff", kinds: "lte.bcch"},
		{lines: "10 1b00 " + paged + "0000", kinds: "lte.pcch lte.pcch lte.pcch"},
		{lines: modemPrimary, kinds: "cbs.page"},
		{lines: s1apKill, kinds: "s1ap"},
		{lines: sib3 + " 2011", kinds: "lte.bcch lte.bcch"},

		// Lines that are unlike the others.
		{lines: sib1 + " " + a + " " + paged + " 10 " + s1apKill + " " + modemPrimary[:12] + " " + b, kinds: "lte.bcch lte.bcch lte.pcch lte.pcch s1ap cbs.page lte.bcch"},
		{lines: strings.Repeat(paged+" ", 5) + sib3 + " " + sib3 + " " + sib3 + "ff " + sib1, kinds: strings.Repeat("lte.pcch ", 5) + "lte.bcch lte.bcch lte.bcch lte.bcch"},
		{lines: s1apKill + " " + s1apKill + " " + a, kinds: "s1ap s1ap lte.bcch"},
		{lines: a + " 00201100 " + b, kinds: "lte.bcch lte.bcch", fault: "2: cannot decode lte.bcch as uper: lte.sib10: serialNumber"},
		{lines: a + " " + b + " " + paged + " 00", kinds: "lte.bcch lte.bcch lte.pcch", fault: "4: cannot decode"},
		{lines: "10 10 00201100", kinds: "lte.pcch lte.pcch", fault: "3: the hex is no PDU that pwsue knows (as lte.bcch: lte.sib10: serialNumber"},
		{lines: sib3 + " " + checksum, kinds: "lte.bcch", fault: "2: the hex is no PDU that pwsue knows; check"},
		{lines: "power-on " + checksum, fault: "2: the hex is no PDU"},
		{lines: strings.Repeat("2011 ", 9) + sib1, kinds: strings.Repeat("lte.bcch ", 9) + "lte.bcch"},

		{lines: "2011 2012 " + sib3, fault: "refused: file: the hex looks like other data: going by its first 3 lines"},
		{lines: checksum + " " + checksum, fault: "refused: file: the hex looks like keys or checksums of 16 octets"},
		{lines: "002011 004000 0180", fault: "refused: file: the hex looks like one PDU that is wrapped"},
		{lines: "00201100", fault: "refused: file: the hex is no broadcast RRC message (as lte.bcch: lte.sib10: serialNumber"},
		{lines: "0b00ff", fault: "refused"},
		{lines: "80", fault: "refused"},
		{lines: "000000000000000001", fault: "refused"},
		{lines: "0880200000c000 0880200800c000", fault: "refused: file: the hex fits bare SIBs"},
	} {
		r := readAll(strings.ReplaceAll(c.lines, " ", "\n"))
		var kinds []string
		for _, pdu := range r.pdus {
			kinds = append(kinds, strings.Fields(pdu)[0])
		}
		assert.Equal(t, c.kinds, strings.Join(kinds, " "), c.lines)
		fault := strings.Join(r.errors, "\n")
		if r.fatal != nil {
			fault += "refused: " + r.fatal.Error()
		}
		assert.True(t, strings.HasPrefix(fault, c.fault) && (fault == "") == (c.fault == ""), "%s: %s", c.lines, fault)
	}
}

func TestPaddingThatIsNotZeroMakesNoWarning(t *testing.T) {
	// SIB6 and SIB8. In aligned PER these are SIB6, and a SIB10 with identifier 4383.
	const padded = "0090c90003000ed30000902f008001feabc042311d0088feb445cf70"
	// A SIB12 that reads in one variant only.
	const unaligned = "004004a1112000080020288000"
	for _, most := range []string{sib1, paged} {
		for _, kind := range []string{"", "lte.bcch "} {
			r := readAll(unaligned + "\n" + strings.Repeat(most+"\n", limits.Samples) + strings.Repeat(kind+padded+"\n", 3))
			require.NoError(t, r.fatal)
			assert.Empty(t, r.errors)
			assert.Equal(t, 1, r.warnings, "%s, then %s", most, kind)
		}
	}
	// With 4352 in place of 4383 it is plainly a warning.
	plain := strings.Replace(padded, "88feb4", "8806b4", 1)
	assert.Equal(t, 3, readAll(unaligned+"\n"+strings.Repeat(sib1+"\n", limits.Samples)+padded+"\n"+plain+"\n"+plain).warnings)
}

func TestAGuessIsToldOnce(t *testing.T) {
	vectors, err := corpus.Vectors(corpus.Path("vectors/pdus.jsonl"), asn1.Aligned)
	require.NoError(t, err)
	var aligned string
	for _, v := range vectors[:60] {
		if v.Kind == pwsue.LTEBCCH {
			aligned += fmt.Sprintf("lte.bcch %x\n", v.Octets)
		}
	}
	for text, want := range map[string][]string{
		strings.Repeat("<A>\n", 200):                 {"lte.bcch, uper", "reading the hex as lte.bcch, uper"},
		"lte.bcch <A>":                               {"uper"},
		"set per=uper\nlte.bcch <A>":                 {""},
		"set kind=lte.bcch\n<A>":                     {"uper"},
		"s1ap " + s1apKill:                           {""},
		strings.Repeat(aligned, 20):                  {"aper", "reading the hex as aper"},
		s1apKill + "\n" + s1apKill:                   {"core-network PDUs", "reading the hex as core-network PDUs"},
		"<A>\n<B>\n" + sib1 + "\n10\n10\n":           {"lte.bcch, uper", "reading the hex", "this line, unlike the others, reads as lte.pcch, uper"},
		"lte.bcch 2011\nlte.bcch 2012\nlte.bcch <A>": {"uper", "this PDU is positioning SI"},
	} {
		r := readAll(text)
		require.NoError(t, r.fatal)
		assert.Empty(t, r.errors)
		assert.Equal(t, want[0], r.stats.Reading, "%.60s", text)
		if assert.Len(t, r.notices, len(want)-1, "%.60s", text) {
			for i, notice := range r.notices {
				assert.Contains(t, notice, want[i+1])
			}
		}
	}
}

func TestDedicatedMessagesWithoutSIBsAreOnlyCounted(t *testing.T) {
	r := readAll(strings.Repeat("nr.dcch 1000\n", 100))
	require.NoError(t, r.fatal)
	assert.Empty(t, append(append(r.errors, r.notices...), r.pdus...))
	assert.Equal(t, 100, r.stats.Skipped[format.Dedicated])
	assert.False(t, r.stats.Unread())
}

func TestLinesAfterTheFirstAreReadAsCarefully(t *testing.T) {
	encoded := func(per asn1.Variant) string {
		m := &sib.Message{Blocks: []sib.Block{{Type: radio.LTESIB12, Segment: sib.Segment{Pair: cbs.Pair{ID: 4371}, Last: true, Data: []byte("flood")}}}}
		pdu, err := pwsue.Encode(pwsue.LTEBCCH, per, m)
		require.NoError(t, err)
		return fmt.Sprintf("%x", pdu.Octets)
	}
	unaligned, aligned := encoded(asn1.Unaligned), encoded(asn1.Aligned)
	many := strings.Repeat("1s lte.bcch "+unaligned+"\n", 70)
	for text, want := range map[string]string{
		"1s power-on\n2s lte.bcch " + aligned:                                     "lte.bcch aper " + aligned,
		many + "2s lte.bcch " + aligned:                                           "lte.bcch aper " + aligned,
		many + "2s lte.bcch " + aligned + strings.Repeat("00", 40):                "lte.bcch aper " + aligned,
		"1s set kind=lte.pcch per=uper\n2s " + strings.Fields(tap)[0] + "0000<A>": "lte.bcch uper " + a,
		"1s set per=uper\n2s <A>\n3s lte.bcch <B>":                                "lte.bcch uper " + b,
		strings.Repeat("2011\n", 9) + a:                                           "lte.bcch uper " + a,
		strings.Repeat("2011\n", 9) + "0020000140000180\n0020000140100180":        "lte.bcch uper 0020000140100180",
	} {
		r := readAll(text)
		require.NoError(t, r.fatal, want)
		require.Empty(t, r.errors, want)
		assert.Contains(t, r.pdus[len(r.pdus)-1], want)
	}
}
