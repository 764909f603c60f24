package audit_test

import (
	"testing"
	"time"

	"github.com/pwsue/pwsue/radio"
)

func TestNoPaging(t *testing.T) {
	next := sib1{id: 2, lists: []uint8{12}}.line()
	assertFindings(t, []findingCase{
		{"SIB1 takes the SIB up unannounced", trace{lists(), pagedOther, "+1s " + lists(12), flood}, "no-paging@4"},
		{"paged", trace{lists(), pagedCMAS, "+1s " + lists(12), flood}, ""},
		{"paged for the other kind", trace{lists(), pagedETWS, lists(12), flood}, "no-paging@4"},
		{"a primary, paged for CMAS", trace{lists(), pagedCMAS, lists(10), quake}, "no-paging@4"},
		{"a primary and its secondary share a paging", trace{lists(), pagedETWS, lists(10, 11), quake, "+9s warn lte.sib11 id=4352"}, ""},
		{"paged 30 s before", trace{lists(), pagedCMAS, "+30s " + lists(12), flood}, ""},
		{"paged longer before", trace{lists(), pagedCMAS, "+30.001s " + lists(12), flood}, "no-paging@4"},
		{"paged 2.56 s after", trace{lists(), lists(12), flood, "+2.56s " + pagedCMAS}, ""},
		{"paged later", trace{lists(), lists(12), flood, "+2.561s " + pagedCMAS}, "no-paging@3"},
		{"the input holds no paging", trace{lists(), lists(12), flood, "+1m " + flood}, ""},
		{"it shows only later that it holds paging", trace{lists(), lists(12), flood, "+1m " + pagedOther}, "no-paging@3"},
		{"the input starts mid-broadcast", trace{lists(12), pagedOther, flood, "+1m " + flood}, ""},
		{"with two messages in turn", trace{lists(12), pagedOther, flood, "+1m " + flood, "+1s " + fire}, ""},
		{"no SIB1", trace{pagedOther, "+1m " + flood}, ""},
		{"a new cell has it on the air already", trace{lists(), pagedOther, "+1m " + next, flood}, ""},
		{"the input leaves the cell before paging is due", trace{lists(), pagedOther, lists(12), flood, "+1s " + next, "+1m " + flood}, ""},
		{"a second cell fails to page", trace{pagedCMAS, lists(12), flood, "+1m " + sib1{id: 2}.line(), next, flood}, "no-paging@6"},
		{"it comes back unannounced", trace{pagedCMAS, lists(12), flood, "+1m " + lists(), "+1m " + lists(12), flood}, "no-paging@6"},
		{"a second message joins unannounced", trace{lists(), pagedCMAS, lists(12), flood, "+1m " + fire}, "no-paging@5"},
		{"one of two is too late for the paging", trace{lists(), pagedOther, lists(12), flood, "+2s " + fire, "+1s " + pagedCMAS}, "no-paging@4"},
		{"the phone was off", trace{lists(), pagedOther, "power-off", "+1m power-on", lists(12), flood}, ""},
		{"and has read a SIB1 since", trace{pagedOther, "power-off", "power-on", lists(), lists(12), flood}, "no-paging@6"},
		{"it was out of coverage", trace{lists(), pagedOther, "coverage-lost", "+1m coverage-back", lists(12), flood}, ""},
		{"it had no search space", trace{listsNR(), "paging cmas", "connect broadcast=no", "+1m release", listsNR(8), floodNR}, ""},
		{"it was connected", trace{lists(), pagedOther, "connect", "+1m " + lists(12), flood}, "no-paging@5"},
		{"it was away on NR", trace{lists(), pagedOther, "+1s " + listsNR(), "+5m " + lists(12), flood}, ""},
		{"both technologies are captured at once", trace{lists(), pagedOther, "+1s " + listsNR(), "+1s " + lists(12), flood}, "no-paging@5"},
		{"the barring ends", trace{lists(), sib1{barred: true}.line(), pagedOther, "+1m " + lists(12), flood}, ""},
		{"a damaged record may be the paging", trace{lists(), pagedOther, "+1m " + damaged, "+30s " + lists(12), flood}, ""},
		{"an older one cannot", trace{lists(), pagedOther, damaged, "+31s " + lists(12), flood}, "no-paging@5"},

		{"LTE's paging says nothing of NR", trace{listsNR(), pagedOther, "+1m " + listsNR(8), floodNR}, ""},
		{"a trace can show NR's short messages", trace{listsNR(), "paging cmas", "+1m " + listsNR(8), floodNR}, "no-paging@4"},
		{"which have one bit for ETWS and CMAS", trace{listsNR(), "paging etws", listsNR(8), floodNR}, ""},
		{"either way", trace{listsNR(), "paging cmas", listsNR(6), "warn nr.sib6 id=4352"}, ""},
		{"dedicated delivery needs none", trace{listsNR(), "paging cmas", "+1m " + dedicated}, ""},
		{"one warning on both", trace{lists(), listsNR(), pagedCMAS, lists(12), flood, "+1m " + sib1{rat: radio.NR, id: 9, lists: []uint8{8}}.line(), floodNR}, ""},

		{"an update replaces what has been on the air", trace{pagedOther, flood, "+6s " + flood, "+1s warn lte.sib12 id=4370 serial=0x4001"}, "no-paging@4"},
		{"or may be on it beside that", trace{pagedOther, flood, "+5s " + flood, "+1s warn lte.sib12 id=4370 serial=0x4001"}, ""},
		{"another identifier is no update", trace{pagedOther, flood, "+6s " + flood, "+1s warn lte.sib12 id=4371 serial=0x4001"}, ""},
		{"an ETWS SIB carries one message", trace{pagedOther, quake, "+6s " + quake, "+1s warn lte.sib10 id=4353"}, "no-paging@4"},
		{"unless the phone was off", trace{pagedOther, quake, "+6s " + quake, "power-off", "+1m power-on", "warn lte.sib10 id=4353"}, ""},

		{"a send", trace{"cell plmn=310-410 tac=1 id=1", "send lte.sib12 id=4370 for=5s"}, ""},
		{"an unpaged send", trace{"cell plmn=310-410 tac=1 id=1", "send lte.sib12 id=4370 for=5s paged=no"}, "no-paging@2"},
		{"on NR too", trace{"cell plmn=310-410 tac=1 id=1", "send nr.sib8 id=4370 for=5s paged=no"}, "no-paging@2"},
	})
}

func TestSentOnce(t *testing.T) {
	assertFindings(t, []findingCase{
		{"one round", trace{pagedCMAS, lists(12), "+80ms " + thirds, "+1s " + lists()}, "sent-once@4"},
		{"for a cycle", trace{pagedCMAS, lists(12), flood, "+1.28s " + flood, "+10s " + lists()}, "sent-once@5"},
		{"for longer", trace{pagedCMAS, lists(12), flood, "+1.281s " + flood, "+1s " + lists()}, ""},
		{"for less than the cell's longer cycle", trace{pagedCMAS, lists(12), sib2Slow, flood, "+2s " + flood, "+1s " + lists()}, "sent-once@6"},
		{"the next SIB1 is too late to tell", trace{pagedCMAS, lists(12), flood, "+10.001s " + lists()}, ""},
		{"a phone's log merely stops reading", trace{pagedETWS, lists(10), quake, "+1s " + lists(10), "+1m " + lists()}, ""},
		{"the next SIB1 is another cell's", trace{pagedCMAS, lists(12), flood, "+1s " + sib1{id: 2}.line()}, ""},
		{"the cell pages all along", trace{pagedCMAS, lists(12), flood, "+2s " + pagedCMAS, flood, "+1s " + lists()}, ""},
		{"it pages for a cycle first", trace{pagedCMAS, "+1s " + pagedCMAS, "+1s " + pagedCMAS, lists(12), flood, "+1s " + lists()}, ""},
		{"an older paging is not its own", trace{pagedCMAS, "+3s " + pagedCMAS, lists(12), flood, "+1s " + lists()}, "sent-once@5"},
		{"nor is that of the warning before", trace{pagedCMAS, lists(12), fire, "+1.5s " + fire, lists(), "+0.5s " + pagedCMAS, lists(12), flood, "+1s " + lists()}, "sent-once@9"},
		{"paged after its SIB", trace{lists(12), flood, "+1s " + pagedCMAS, "+1s " + lists()}, "sent-once@4"},
		{"paged again near its end", trace{lists(12), flood, "+1m " + pagedCMAS, flood, "+1s " + lists()}, ""},
		{"and in another cell", trace{lists(12), flood, "+1m " + pagedCMAS, sib1{id: 2, lists: []uint8{12}}.line(), flood, "+1s " + sib1{id: 2}.line()}, ""},
		{"sent again, for longer", trace{pagedCMAS, lists(12), flood, "+1s " + lists(), "+1s " + pagedCMAS, lists(12), flood, "+5s " + flood}, ""},
		{"the first SIB1 comes after it", trace{pagedCMAS, flood, "+1s " + lists()}, "sent-once@3"},
		{"no paging", trace{lists(12), flood, "+1s " + lists()}, ""},
		{"a short send", trace{inUSA, "send lte.sib12 id=4370 for=1s", "+5s " + pagedOther}, "sent-once@2"},
		{"one of more than a cycle", trace{inUSA + " paging-cycle=640ms", "send lte.sib12 id=4370 for=1s", "+5s " + pagedOther}, ""},
		{"an input with no times", trace{pagedCMAS, lists(12), flood, flood, lists()}, ""},
	})
}

func TestSlow(t *testing.T) {
	every := func(period time.Duration, numbers ...uint8) string {
		return sib1{lists: numbers, period: period * ms}.line()
	}
	assertFindings(t, []findingCase{
		{"both at 2560 ms", trace{every(2560, 10), sib2Slow, quake}, "slow@3"},
		{"the period at 1280 ms", trace{every(1280, 10), sib2Slow, quake}, ""},
		{"the cycle at 1280 ms", trace{every(2560, 10), sib2, quake}, ""},
		{"the cycle unknown", trace{every(2560, 10), quake}, ""},
		{"5120 ms is enough alone", trace{every(5120, 10), quake}, "slow@2"},
		{"SIB2 comes after it", trace{every(2560, 10), quake, sib2Slow}, "slow@3"},
		{"SIB1 comes after it", trace{quake, every(5120, 10)}, "slow@2"},
		{"the cycle was another cell's", trace{sib1{id: 2}.line(), sib2Slow, every(2560, 10), quake}, ""},
		{"a secondary has no deadline", trace{every(5120, 11), "warn lte.sib11 id=4352"}, ""},
		{"NR", trace{sib1{rat: radio.NR, lists: []uint8{6}, period: 5120 * ms}.line(), "warn nr.sib6 id=4352"}, "slow@2"},
	})
}
