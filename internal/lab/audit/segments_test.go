package audit_test

import "testing"

func TestIncomplete(t *testing.T) {
	only := func(numbers string) string { return thirds + " segments=" + numbers }
	const one, two, three = "cell plmn=310-410 tac=1 id=1", "cell plmn=310-410 tac=1 id=2", "cell plmn=310-410 tac=1 id=3"
	assertFindings(t, []findingCase{
		{"whole", trace{thirds}, ""},
		{"whole, from its middle on", trace{only("1,2,0")}, ""},
		{"the input ends in a repeat", trace{thirds, only("0")}, ""},
		{"a gap", trace{only("0,2")}, "incomplete@1"},
		{"the same part again", trace{only("0,1"), only("0,1")}, "incomplete@1"},
		{"the input ends inside it", trace{only("0,1"), "+30s " + pagedOther}, "incomplete@1?"},
		{"the input goes on", trace{only("0,1"), "+31s " + pagedOther}, "incomplete@1"},
		{"another message follows", trace{only("0,1"), fire}, "incomplete@1"},
		{"the input starts inside it", trace{pagedOther, "+30s " + only("1,2"), "+1m " + fire}, "incomplete@2?"},
		{"the input started long before", trace{pagedOther, "+31s " + only("1,2")}, "incomplete@2"},
		{"or with another message", trace{fire, only("1,2")}, "incomplete@2"},
		{"a cell is entered inside it", trace{one, fire, "+1h " + two, only("1,2")}, "incomplete@4?"},
		{"and left", trace{one, only("0,1"), "+1s " + two, "+1h " + three}, "incomplete@2?"},
		{"each cell is left too soon", trace{one, only("0,1"), two, only("0,1")}, "incomplete@2?"},
		{"its halves are in two cells", trace{one, only("0"), two, only("1,2")}, "incomplete@2?"},
		{"the first cell has a gap", trace{one, only("0,2"), two, only("0")}, "incomplete@2"},
		{"its halves are 3 hours apart", trace{only("0"), "+4h " + only("1,2")}, "incomplete@1"},
		{"a damaged record is in the gap", trace{only("0"), damaged, only("2")}, "incomplete@1?"},
		{"or just before it", trace{damaged, "+30s " + only("0,2"), "+1m " + only("0,2")}, "incomplete@2?"},
		{"or follows", trace{only("0,1"), "+30s " + damaged, "+1m " + fire}, "incomplete@1?"},
		{"or is far off", trace{damaged, "+31s " + only("0,2"), "+31s " + damaged}, "incomplete@2"},
	})
}

func TestSegments(t *testing.T) {
	const other = "warn lte.sib12 id=4370 serial=0x4000 text=Fire segment-size=28"
	const halves = " segment-size=42 segments="
	assertFindings(t, []findingCase{
		{"a segment changes in an assembly", trace{thirds + " segments=0,1", other}, "segment-conflict@2"},
		{"the same text is cut anew", trace{thirds, flood + " segment-size=42"}, "segment-conflict@2"},
		{"a segment lies past the last", trace{flood, thirds + " segments=1"}, "segment-conflict@2"},
		{"the next cell may cut it anew", trace{"cell plmn=310-410 tac=1 id=1", flood, "cell plmn=310-410 tac=1 id=2", thirds + " segments=1,2,0"}, ""},
		{"new text is serial reuse alone", trace{thirds, other}, "serial-reuse@2"},

		{"the coding scheme in no segment", trace{thirds + " dcs-in=none"}, "dcs-placement@1"},
		{"in all", trace{thirds + " dcs-in=all"}, "dcs-placement@1"},

		{"two messages mixed", trace{flood + halves + "0", fire + halves + "0", flood + halves + "1", fire + halves + "1"}, "interleaved@3"},
		{"two in turn", trace{thirds, fire, thirds, fire}, ""},
		{"in turn, from the middle of one", trace{flood + halves + "1", fire, flood + halves + "0,1"}, ""},
		{"on two technologies", trace{flood + halves + "0", floodNR + halves + "0", flood + halves + "1", floodNR + halves + "1"}, ""},
	})
}
