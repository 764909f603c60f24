package audit_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue/radio"
)

func TestSchedule(t *testing.T) {
	onAsked := sib1{rat: radio.NR, lists: []uint8{8}, onAsked: true}.line()
	assertFindings(t, []findingCase{
		{"unlisted, and said once", trace{lists(10, 11), flood, flood}, "unscheduled@2"},
		{"listed", trace{lists(12), flood}, ""},
		{"no SIB1", trace{flood}, ""},
		{"the SIB1 was another cell's", trace{lists(), "cell plmn=310-410 tac=1 id=2", flood}, ""},
		{"or left by a handover", trace{lists(), "connect", "handover plmn=310-410 tac=1 id=2", flood}, ""},
		{"or by a re-establishment", trace{lists(), "connect", "reestablish plmn=310-410 tac=1 id=2", flood}, ""},
		{"a re-establishment in the same cell", trace{lists(), "connect", "reestablish", flood}, "unscheduled@4"},
		{"the SIB1 was the other technology's", trace{lists(), floodNR}, ""},
		{"each has its own", trace{lists(12), listsNR(), flood, floodNR}, "unscheduled@4"},
		{"a phone that is off changes nothing", trace{lists(), "power-off", flood}, "unscheduled@3"},
		{"dedicated delivery needs no schedule", trace{listsNR(), dedicated}, ""},

		{"notBroadcasting", trace{onAsked, floodNR}, "not-broadcasting@2"},
		{"and then broadcasting", trace{onAsked, listsNR(8), floodNR}, ""},
		{"notBroadcasting, and delivered", trace{onAsked, dedicated}, ""},
	})
}

func TestBarred(t *testing.T) {
	barred := sib1{lists: []uint8{12}, barred: true}.line()
	assertFindings(t, []findingCase{
		{"by SIB1", trace{barred, flood}, "barred@2"},
		{"no longer", trace{barred, lists(12), flood}, ""},
		{"only after the warning", trace{lists(12), flood, barred}, ""},
		{"another cell", trace{barred, "cell plmn=310-410 tac=1 id=2", flood}, ""},
		{"the other technology", trace{barred, floodNR}, ""},
		{"by a cell line, which NR's SIB1 does not undo", trace{"cell plmn=310-410 tac=1 id=1 barred=yes", listsNR(8), floodNR}, "barred@3"},
		{"a connected phone is not kept out", trace{"cell plmn=310-410 tac=1 id=1 barred=yes", dedicated}, ""},
	})
}

func TestNoSIB2(t *testing.T) {
	const alone = sib3Alone
	assertFindings(t, []findingCase{
		{"before the warning", trace{lists(12), alone, alone, alone, flood}, "no-sib2@5"},
		{"after it", trace{lists(12), flood, alone, alone, alone}, "no-sib2@5"},
		{"with none, it is the cell's", trace{lists(), alone, alone, alone, alone}, "no-sib2@4"},
		{"also if the input moves on", trace{lists(), alone, alone, alone, sib1{id: 2, lists: []uint8{12}}.line(), flood}, "no-sib2@4"},
		{"twice is too few", trace{lists(12), alone, alone, flood}, ""},
		{"not running", trace{lists(12), alone, alone, sib2, alone, alone, flood}, ""},
		{"not in one cell", trace{sib1{id: 2}.line(), alone, alone, lists(12), alone, flood}, ""},
		{"with no SIB1 to say which is first", trace{alone, alone, alone, flood}, ""},
		{"the first is filtered out", trace{lists(12), long(radio.LTESIB12, 100, "")}, ""},
	})
	for gap, want := range map[string]radio.Class{"+1s ": radio.CMAS, "+1m ": radio.NoWarning} {
		var about []radio.Class
		for f := range (trace{lists(12), flood, gap + alone, alone, alone}).audit(t, nil).Findings() {
			about = append(about, f.Subject.SIB.Class())
		}
		assert.Equal(t, []radio.Class{want}, about, "it is held against a warning only if that was sent lately")
	}
}

func TestOversize(t *testing.T) {
	zeros := strings.Repeat("00", 40)
	assertFindings(t, []findingCase{
		{"LTE at the limit", trace{long(radio.LTESIB12, 263, "")}, ""},
		{"and over it", trace{long(radio.LTESIB12, 264, "")}, "oversize@1"},
		{"NR at the limit", trace{long(radio.NRSIB8, 361, "")}, ""},
		{"and over that", trace{long(radio.NRSIB8, 362, "")}, "oversize@1"},
		{"padding does not count", trace{long(radio.LTESIB12, 263, zeros), long(radio.NRSIB8, 361, zeros)}, ""},
		{"nor hide it", trace{long(radio.LTESIB12, 264, zeros)}, "oversize@1"},
		{"a bare SIB counts as its SI message", trace{"warn lte.sib12 id=4370 segment-size=264 text=" + strings.Repeat("a", 400)}, "oversize@1"},
		{"which fits", trace{"warn lte.sib12 id=4370 segment-size=263 text=" + strings.Repeat("a", 400)}, ""},
		{"dedicated delivery has no limit", trace{dedicated}, ""},
	})
}
