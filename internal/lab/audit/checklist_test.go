package audit_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/radio"
)

func firstChecklist(t *testing.T, lines trace) *audit.Checklist {
	t.Helper()
	all := slices.Collect(lines.audit(t, nil).Checklists())
	require.NotEmpty(t, all)
	return all[0]
}

func TestAnswers(t *testing.T) {
	onAir := func(lines ...string) trace { return append(trace{pagedCMAS, lists(12)}, lines...) }
	for _, c := range []struct {
		name    string
		trace   trace
		answers string // scheduled, paged, complete, readable, shown, and whether a phone alerts
		verdict string
	}{
		{"sound", onAir(thirds), "yyyyy y", "A new Android phone alerts."},
		{"the SIB alone", trace{flood}, "uuyyu u", "whether it is scheduled, paged or shown."},
		{"mid-broadcast", trace{lists(12), pagedOther, flood}, "yuyyy u", "whether it is paged."},
		{"paged while it is on the air", trace{lists(12), flood, "+1m " + pagedCMAS, flood}, "yyyyy y", ""},
		{"SIB1 comes after it", trace{pagedCMAS, flood, lists(12)}, "yyyyy y", ""},
		{"unscheduled and unpaged", trace{pagedOther, lists(), flood}, "nnyyy n", "silent: SIB1 does not schedule it, and the cell does not page for it."},
		{"barred", trace{pagedCMAS, sib1{lists: []uint8{12}, barred: true}.line(), flood}, "nyyyy n", "the cell is barred"},
		{"oversize", onAir(long(radio.LTESIB12, 264, "")), "yynyy n", "too large"},
		{"a gap", onAir(thirds + " segments=0,2"), "yynuu n", "never whole"},
		{"cut off", onAir(thirds + " segments=0"), "yyuuu u", "complete, readable or shown"},
		{"never whole for a conflict", onAir(thirds+" segments=0", "warn lte.sib12 id=4370 serial=0x4000 text=Fire segment-size=28 segments=0"), "yynuu n", "its segments change"},
		{"dropped", onAir("warn lte.sib12 id=4370 data=466c"), "yyynn n", "Android cannot read it"},
		{"garbled", onAir(data(0x0f, 0x48, "Flood warning for the river district. Leave low ground now", nil)), "yyyny y", "alerts. Its text may not read"},
		{"hidden", onAir("warn lte.sib12 id=4380"), "yyyyn n", "Android hides it"},
		{"sent once", onAir(flood, "+1s "+lists()), "yyyyy u", "No step stops it. Some phones may still miss it: it is on the air too briefly."},
		{"slow", trace{pagedETWS, sib1{lists: []uint8{10}, period: 5120 * ms}.line(), quake}, "yyyyy y", "alerts. Some phones get it late."},
		{"a trigger", onAir("warn lte.sib12 id=4400 lists=4370/0x4000"), "yyyyn n", "no alert itself"},
		{"dedicated", trace{listsNR(), dedicated}, "yyyyy y", ""},
		{"a request", trace{inUSA, request("Flood", nil)}, "uuyyy u", ""},
		{"that never goes out", trace{inUSA, request("Flood", withNoPeriod)}, "nuyyy n", "never goes on the air"},
		{"until it is mended", trace{inUSA, request("Flood", withNoPeriod), request("Flood", nil)}, "uuyyy u", ""},
		{"a request and its SIBs", trace{request("Flood", nil), pagedCMAS, lists(12), flood}, "yyyyy y", ""},
		{"a page", trace{inUSA, page(4370, 0x4000, 1, 1, "Flood")}, "uuyyy u", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			l, answers := firstChecklist(t, c.trace), ""
			for _, check := range l.Checks {
				answers += string(check.Answer[:1])
				assert.Regexp(t, `^[A-Z].*\.$`, check.Evidence)
			}
			assert.Equal(t, c.answers, answers+" "+string(l.Alerts[:1]))
			assert.Contains(t, l.Verdict, c.verdict)
		})
	}
}

func TestEvidence(t *testing.T) {
	const scheduled, paged, complete, readable, shown = 0, 1, 2, 3, 4
	for _, c := range []struct {
		trace trace
		step  int
		want  string
	}{
		{trace{lists(12), lists(12), flood, lists(12), flood}, scheduled, "SIB1 (line 2) lists SIB12, every 320ms."},
		{trace{request("Flood", nil)}, scheduled, "A core network's request does not show the cell's schedule."},
		{trace{page(4370, 0, 1, 1, "Flood")}, paged, "What a modem hands on does not show the cell's paging."},
		{trace{dedicated}, paged, "It came in an RRCReconfiguration, which needs no paging."},
		{trace{pagedCMAS, "+160ms " + flood, pagedCMAS, flood}, paged, "The paging that carries cmas-Indication (line 1) comes 160ms before its first SIB."},
		{trace{quake, "+1s " + pagedETWS}, paged, "The paging that carries etws-Indication (line 2) comes 1s after its first SIB."},
		{trace{"paging cmas", floodNR}, paged, "The short message that carries etwsAndCmasIndication (line 1) comes with its first SIB."},
		{trace{flood}, paged, "The input holds no paging."},
		{trace{pagedOther, floodNR}, paged, "NR pages with a short message, which is in no PDU."},
		{trace{pagedOther, flood}, paged, "The input has no paging that carries cmas-Indication for it, but the warning may have begun earlier."},
		{trace{lists(), pagedOther, damaged, lists(12), flood}, paged, "The input has no paging that carries cmas-Indication for it, but has a gap or a damaged record where that is due."},
		{trace{flood}, complete, "It is whole at line 1."},
		{trace{thirds + " segments=1,2", thirds, thirds}, complete, "It is whole at line 2, in 3 segments, and comes 2 times in all."},
		{trace{request("Flood", nil)}, complete, "The request holds all of it."},
		{trace{flood + " dcs=0x48"}, readable, "The CB data is well formed, and Android reads coding scheme 0x48."},
		{trace{quake}, readable, "A primary has no text; the phone has its own for this warning type."},
		{trace{inGermany, flood + " circle=50,10,5km"}, shown, "Android in Germany (262) shows identifier 4370, inside its area."},
		{trace{inGermany, flood + " circle=50,10,5km expires=2030-01-01T00:00:00Z"}, shown, "Android in Germany (262) shows identifier 4370."},
		{trace{inGermany, "warn lte.sib12 id=4383 language=en text=Flood"}, shown, "Android in Germany (262) shows identifier 4383, on phones set to its language (en)."},
		{trace{"warn lte.sib12 id=4383 language=en text=Flood", inGermany, "warn lte.sib12 id=4383 language=en text=Flood"}, shown, "Android in Germany (262) shows identifier 4383, on phones set to its language (en)."},
	} {
		assert.Equal(t, c.want, firstChecklist(t, c.trace).Checks[c.step].Evidence)
	}
}

func TestAFailedStepHasItsFindings(t *testing.T) {
	l := firstChecklist(t, trace{sib1{barred: true}.line(), thirds + " dcs-in=all"})
	c := l.Checks[0]
	assert.Regexp(t, `^SIB12 is sent, .*\. The warning is sent on a barred cell\.`, c.Evidence)
	assert.Equal(t, "Add SIB12 to the scheduling list of SIB1. Set cellBarred to notBarred.", c.Remedy)
	var codes []audit.Code
	for _, f := range l.Findings() {
		codes = append(codes, f.Code)
	}
	assert.Equal(t, []audit.Code{audit.Unscheduled, audit.Barred, audit.DCSPlacement}, codes)
	assert.Len(t, l.Others, 1)
}

func TestDelay(t *testing.T) {
	timing := func(cycle, period, window time.Duration) cell.Timing {
		return cell.Timing{PagingCycle: cycle * ms, Period: period * ms, Window: window * ms}
	}
	for _, c := range []struct {
		name  string
		trace trace
		want  *audit.Delay
	}{
		{"a primary", trace{lists(10), sib2, quake}, &audit.Delay{Best: 20 * ms, Mean: 830 * ms, Worst: 1640 * ms, Timing: timing(1280, 320, 20), Segments: 1}},
		{"SIB2 comes after", trace{lists(10), quake, sib2}, &audit.Delay{Best: 20 * ms, Mean: 830 * ms, Worst: 1640 * ms, Timing: timing(1280, 320, 20), Segments: 1}},
		{"three segments on NR", trace{listsNR(8), floodNR + " segment-size=28"}, &audit.Delay{Best: 680 * ms, Mean: 1170 * ms, Worst: 1660 * ms, Timing: timing(640, 320, 40), Segments: 3}},
		{"in turn with another", trace{lists(12), sib2Slow, flood, fire, flood}, &audit.Delay{Best: 20 * ms, Mean: 1470 * ms, Worst: 2920 * ms, Timing: timing(2560, 320, 20), Segments: 1, Shared: true}},
		{"not paged", trace{inJapan, "send lte.sib10 id=4352 paged=no"}, &audit.Delay{Best: 20 * ms, Mean: 830 * ms, Worst: 1640 * ms, Timing: timing(1280, 320, 20), Segments: 1, Unpaged: true}},
		{"no paging cycle", trace{lists(10), quake}, nil},
		{"no last segment", trace{lists(12), sib2, thirds + " segments=0"}, nil},
		{"unscheduled", trace{lists(), sib2, flood}, nil},
		{"dedicated", trace{listsNR(8), dedicated}, nil},
	} {
		got := firstChecklist(t, c.trace).Delay
		assert.Empty(t, cmp.Diff(c.want, got), c.name)
		if got != nil {
			assert.Equal(t, got.Unpaged, strings.Contains(got.Basis(), "once the cell pages"), c.name)
			assert.Equal(t, got.Shared, strings.Contains(got.Basis(), "takes turns"), c.name)
			assert.Contains(t, got.Basis(), fmt.Sprintf("a window of %v and %d segment", got.Timing.Window, got.Segments))
		}
	}
}

func TestChecklistsAreInTheOrderOfTheInput(t *testing.T) {
	long := "warn lte.sib12 id=4370 serial=0x4020 text=" + strings.Repeat("水", 150)
	var texts []string
	for l := range (trace{flood, fire, long, `warn nr.sib8 id=4370 text="a\nb"`, flood}).audit(t, nil).Checklists() {
		texts = append(texts, l.Text)
	}
	assert.Equal(t, []string{"Flood", "Fire", strings.Repeat("水", 120) + "...", "a b"}, texts)
}
