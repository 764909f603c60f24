package scenario_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/lab/scenario"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/radio"
)

func run(source string) scenario.Result { return new(scenario.Runner).Run("s.pws", []byte(source)) }

// outcome words each failure as "LINE fails: MESSAGE" or "LINE is wrong: MESSAGE".
func outcome(source string) string {
	var lines []string
	for _, f := range run(source).Failures {
		lines = append(lines, fmt.Sprintf("%d %s: %s", f.Line, map[bool]string{false: "fails", true: "is wrong"}[f.IsError], f.Message))
	}
	return strings.Join(lines, "\n")
}

// broadcast makes events with every key. An expect line after it is line 12.
var broadcast = `cell plmn=262-01 tac=1 id=7
warn lte.sib10 id=4352 serial=0x4000 user-alert=yes security=` + strings.Repeat("ab", 50) + `
+1m warn lte.sib10 id=4352 serial=0x4000
+1m warn lte.sib12 id=4370 serial=0x10 text="Flood, flood" language=de circle=1,2,5km wait=30s expires=2026-01-22T08:00:00+01:00 content-id=000102030405060708090a0b0c0d0e0f segment-size=50
+1m warn nr.sib8 id=4371 dcs=0x64 data=01` + strings.Repeat("c0", 82) + `02
+1m warn nr.sib8 id=4400 lists=4371/0x4000
+1m warn nr.sib7 id=4353 segment-size=20 segments=0,2
connect
suspend
position 3,4
paging etws
`

func TestEveryFormOfExpectPassesAndFails(t *testing.T) {
	for _, c := range []struct{ passes, fails string }{
		{"alert", "drop"},
		{"no drop", "no alert"},
		{"no alert id=4372", "no alert id=4370"},
		{"alert count=3", "alert count=2"},
		{"alert count=3", "alert count=4"},
		{"drop count=0", "alert count=0"},
		{"alert count>=3", "alert count>=4"},
		{"alert count<=3", "alert count<=2"},
		{"drop count<=1", "drop count>=1 count<=1"},
		{"alert count<=3 count>=0", "alert count>=0 count<=2"},
		{"discard stored-pair", "discard barred"},
		{"discard reason=stored-pair", "discard reason~=cover"},
		{"alert time=2m", "alert time=1m"},
		{"alert time~=T00:02", "alert time~=T00:01"},
		{"alert at=4", "alert at=1"},
		{"no notice layer=rrc", "incomplete layer=input"},
		{"state from=idle to=connected", "state from=idle to=inactive"},
		{"state to=inactive", "state to=idle"},
		{"alert sib=nr.sib8", "alert sib=nr.sib7"},
		{"alert plmn=262-01", "alert network=262-001"},
		{"cell tac=1 cell=7", "cell tac=2"},
		{"alert cell=0x7", "alert cell=68719476735"},
		{"alert id=4370 serial=16", "alert id=4370 serial=0x4000"},
		{"alert message-id~=437 count=2", "alert id~=438"},
		{"buffer segment=2", "buffer segment_number=63"},
		{"incomplete held=2,0,2", "incomplete held=0"},
		{"incomplete missing=1,3", "incomplete missing=1,10"},
		{"no incomplete id=4352", "no incomplete"},
		{"incomplete count=1", "incomplete count=2"},
		{"forward segments=2", "forward segments=64"},
		{`alert category="EU-Alert level 1"`, `alert category="WEA Presidential"`},
		{`no alert category="cell broadcast 50"`, "alert category~=unassigned"},
		{"alert category~=ETWS", "alert category~=KPAS"},
		{"alert warning_type=0100", "alert warning_type=0180"},
		{"alert warning=earthquake sib=lte.sib10", `alert warning="reserved type 127"`},
		{"alert user_alert=yes popup=no", "alert popup=yes"},
		{"forward security=" + strings.Repeat("AB", 50), "alert security~=abc"},
		{"alert dcs=0x64", "alert dcs=255"},
		{"alert language=DE", "alert language=az"},
		{"alert language~=d", "alert language~=x"},
		{`alert text="Flood, flood"`, "alert text=Flood"},
		{"alert text~=lood count=1", "alert text~=FLOOD"},
		{`alert text~="Flood, flood"`, `alert text~="Flood, floods"`},
		{`alert text="" id=4352`, `alert text="" id=4370`},
		{"alert data=C0C0", "alert data=c0"},
		{"alert area~=Point", "alert area~=Polygon"},
		{"alert max_wait=30", "alert max_wait=254"},
		{"alert expires=2026-01-22T07:00:00Z", "alert expires=2026-01-22T08:00:00Z"},
		{"alert expires~=08:00:00+01", "alert expires~=07:00"},
		{"alert content_id=000102030405060708090A0B0C0D0E0F", "alert content_id~=ff"},
		{"trigger lists~=4371", "trigger lists~=4372"},
		{"alert doubts=phone-hides,phone-drops", "alert doubts=phone-drops,barred"},
		{"alert doubts~=hides", "alert doubts~=paging"},
		{`alert id=4370 doubts=""`, `alert id=4371 doubts=""`},
		{"discard earlier=2", "discard earlier=3"},
		{"discard until=3h", `discard until=""`},
		{`alert clause="TS 23.041 8.2"`, "alert clause~=36.331"},
		{"discard why~=stored", "discard why~=shown"},
		{"position message=3,4", "position message=unknown"},
	} {
		assert.Empty(t, outcome(broadcast+"expect "+c.passes), c.passes)
		assert.Regexp(t, `^12 fails: expected .*, but \d+ events? matched$`, outcome(broadcast+"expect "+c.fails), c.fails)
	}
}

func TestALineThatNoEventCanMatchIsWrong(t *testing.T) {
	for line, want := range map[string]string{
		"no":                                      "name the event first",
		"id=1":                                    "name the event first",
		"no alret":                                `did you mean "alert"`,
		"no alert seriall=1":                      `did you mean "serial"`,
		"no alert count=1":                        "no and count",
		"alert count=x":                           "count:",
		"alert count>=0":                          "holds whatever happens",
		"alert count>>=1":                         "count>=",
		"alert count>=3 count<=2":                 "at least 3 and at most 2",
		"alert count=3 count<=2":                  "at least 3 and at most 2",
		"no alert duplicate":                      "alert events have no reason",
		"no drop duplicate":                       "reason for drop",
		"no forward text=x":                       "forward events have no text",
		"no forward tac=1":                        "forward events have no tac",
		"no alert to=idle":                        "it is a field of: state",
		"no error id=1":                           "error events have no message_id",
		"no error clause~=TS":                     "error events have no clause",
		"no position why~=UE":                     "position events have no why",
		"no state to=asleep":                      "state for state",
		"no alert layer=rrc":                      "layer for alert",
		"no forward layer=input":                  "layer for forward",
		"no alert sib=lte.sib1":                   "SIB for alert",
		"no cell sib=lte.sib10":                   "SIB for cell",
		"no buffer sib=nr.sib6":                   "SIB for buffer",
		"no drop sib=nr.sib6":                     "SIB for drop",
		"no incomplete sib=lte.sib10":             "SIB for incomplete",
		"no alert sib~=sib9":                      "no value that it can have",
		"no alert id=65536":                       "from 0 to 65535",
		"no alert serial=0x10000":                 "from 0 to 65535",
		"no alert id~=0x11":                       "made of 0123456789",
		"no alert at=0":                           "from 1 to",
		"no alert tac=16777216":                   "from 0 to 16777215",
		"no alert cell=68719476736":               "from 0 to 68719476735",
		"no alert dcs=256":                        "from 0 to 255",
		"no alert max_wait=255":                   "from 0 to 254",
		"no buffer segment=64":                    "from 0 to 63",
		"no forward segments=65":                  "from 1 to 64",
		"no incomplete held=1,64":                 "from 0 to 63",
		"no alert network=26201x":                 "network:",
		"no alert category=earthquak":             "category for alert",
		`no alert category="cell broadcast 4370"`: "category for alert",
		"no alert category~=etws":                 "letter case",
		"no alert warning=flood":                  "warning for alert",
		"no alert warning_type=01":                "2 octets, not 1",
		"no alert security=0102":                  "50 octets, not 2",
		"no alert data=xyz":                       "data:",
		"no alert data~=xyz":                      "made of",
		"no alert popup=maybe":                    "popup:",
		"no alert popup~=yes":                     "no value",
		"no alert language=german":                "ISO 639",
		"no alert language=d":                     "ISO 639",
		"no alert language=d1":                    "ISO 639",
		"no alert time=soon":                      "not a time",
		"no alert area=x":                         "only in part",
		"no alert content_id=01":                  "content_id:",
		"no alert doubts=slow":                    "doubt",
		`no alert time=""`:                        "every alert event has a time",
		`alert text~=""`:                          "needs the text",
		"no alert id=1 id=2":                      "together",
		"no alert text=a text~=b":                 "together",
		"no alert text~=b text=a":                 "together",
		"no alert text=a popup=yes":               "together",
		"no alert sib=lte.sib10 text=a":           "together",
		"no alert category~=ETWS id=4370":         "together",
		"no alert" + strings.Repeat(" id=1", 65):  "limit of 64",
	} {
		got := outcome("warn lte.sib12 id=4370\nexpect " + line)
		assert.True(t, strings.HasPrefix(got, "2 is wrong: ") && strings.Contains(got, want), "%s: %s", line, got)
	}
}

func TestScenarios(t *testing.T) {
	const quake, paged = "warn lte.sib10 id=4352\n", "lte.pcch 0b20\n"
	for name, c := range map[string]struct{ source, want string }{
		"no expect line":          {quake, "^0 is wrong: .*no expect line"},
		"an empty file":           {"", "^0 is wrong: [^s]"},
		"bad settings":            {"set usim-pws=1\n" + quake + "expect alert", "^0 is wrong: .*home-plmn"},
		"nothing at all":          {"expect no alert", "^1 is wrong: .*sends nothing"},
		"only time":               {"set scope=true\n1h expect no state", "^2 is wrong: .*sends nothing"},
		"only a cell":             {"cell plmn=262-01 tac=1 id=7\nexpect alert count<=1", "^2 is wrong: .*sends nothing"},
		"states need no PDU":      {"connect\nexpect no error\nexpect no state to=idle", "^$"},
		"a later line sends":      {"expect no alert\n" + quake + "expect alert", "^$"},
		"paging is a PDU":         {paged + "expect no alert", "^$"},
		"a request sends":         {"cbs.page 4000111201" + "11c834\nexpect no hold", "^$"},
		"a send":                  {"cell plmn=440-10 tac=1 id=7\nsend lte.sib10 id=4352\nexpect alert count=1", "^$"},
		"a send that is unpaged":  {"cell plmn=440-10 tac=1 id=7\n+1s send lte.sib10 id=4352 paged=no\nexpect no alert", "^$"},
		"a group shares events":   {quake + "expect alert\nexpect alert count=1\nexpect forward", "^$"},
		"the next group does not": {quake + "expect alert\n+1s paging etws\nexpect alert", "^4 fails"},
		"repeats end no group":    {"warn lte.sib10 id=4352 every=1m for=5m\n1m expect alert\n3m expect alert\nexpect discard count=4", "^$"},
		"unfinished at each line": {"warn nr.sib8 id=4370 segment-size=9 segments=0\nexpect incomplete count=1\nexpect incomplete count=1", "^$"},
		"a missing page":          {"expect no incomplete\ncbs.page 400011120112c834\nexpect incomplete id=4370 count=1", "^$"},
		"an error":                {quake + "suspend\nexpect alert", "^2 is wrong: suspend"},
		"an error asked for":      {"lte.bcch 00201100\nexpect error at=1\nexpect no alert", "^$"},
		"an error not asked for":  {quake + "suspend\nexpect error count<=1", "^2 is wrong: suspend"},
		"an error after the last": {quake + "expect alert\nsuspend", "^3 is wrong: suspend"},
		"an error past its line":  {quake + "suspend\nexpect error\nsuspend\nexpect no drop", "^4 is wrong: suspend[^\n]*$"},
		"failures in order":       {quake + "expect drop\n+1s suspend\nexpect bogus", "^2 fails.*\n3 is wrong.*\n4 is wrong"},
	} {
		assert.Regexp(t, c.want, outcome(c.source), name)
	}
}

// began is a cell that pages, and whose SIB1 comes to list SIB12.
var began = func() string {
	home := radio.Cell{Network: radio.PLMN(310, 260, 3), TAC: 1, ID: 7}
	line := func(scheduled ...radio.SIB) string {
		pdu, _ := pwsue.Encode(pwsue.LTEBCCH, asn1.Unaligned, cell.SIB1(radio.LTE, home, scheduled...))
		return fmt.Sprintf("+40s lte.bcch %x\n", pdu.Octets)
	}
	return "lte.pcch 00\n" + line() + line(radio.LTESIB12)
}()

func TestAnAlertThatWaitsForPagingIsJudgedAtTheExpectLine(t *testing.T) {
	source := began + "warn lte.sib12 id=4370\n"
	assert.Empty(t, outcome(source+"expect alert doubts=no-paging"))
	assert.Empty(t, outcome(source+"+1s paging cmas\nexpect alert doubts=\"\""))
}

func TestTheCommandLineWinsOverSetLines(t *testing.T) {
	runner := scenario.Runner{Settings: settings.Values{"opt-out": "etws"}}
	result := runner.Run("s.pws", []byte("set opt-out=amber\nwarn lte.sib10 id=4352\nexpect suppress opt-out\nexpect no alert"))
	assert.Empty(t, cmp.Diff(scenario.Result{Name: "s.pws", Checks: 2}, result))
}

func TestAFailureKeepsTheStartOfWhatHappened(t *testing.T) {
	result := run("warn lte.sib12 id=4370 codes=30 every=1s for=30s\nexpect drop text=\"a b\"\nexpect drop why~=\"a b\" clause=\"\"")
	require.Len(t, result.Failures, 2)
	f := result.Failures[1]
	assert.Equal(t, `expected drop why~="a b" clause="", but 0 events matched`, f.Message)
	assert.Len(t, f.Happened, 39)
	assert.Equal(t, 21, f.More)
	assert.Len(t, run(strings.Repeat("suspend\n", 60)).Failures, 50)
}

func TestFind(t *testing.T) {
	paths, err := scenario.Find(fstest.MapFS{"b.pws": {}, "a/c.PWS": {}, "d.txt": {}, "e.pws/f": {}})
	require.NoError(t, err)
	assert.Equal(t, []string{"a/c.PWS", "b.pws"}, paths)
	_, err = scenario.Find(fstest.MapFS{"d.txt": {}})
	assert.ErrorContains(t, err, "no scenario")
}

// BenchmarkExpectLines should take ten times as long for ten times the lines.
func BenchmarkExpectLines(b *testing.B) {
	for _, n := range []int{4_000, 40_000} {
		var warns, expects, turns strings.Builder
		for i := range n {
			warn, expect := fmt.Sprintf("+1s warn lte.sib12 id=4370 serial=%d text=m%d.\n", i, i), fmt.Sprintf("expect alert text~=m%d. count=1\n", i)
			warns.WriteString(warn)
			expects.WriteString(expect)
			turns.WriteString(warn + "set scope=true\n" + expect)
		}
		for name, source := range map[string]string{"one-group": warns.String() + expects.String(), "in-turn": turns.String()} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				for b.Loop() {
					require.Empty(b, outcome(source))
				}
			})
		}
	}
}

func FuzzExpect(f *testing.F) {
	for _, seed := range []string{"alert count>=1 text~=a", "no incomplete held=1,2", `state to=idle`, `alert doubts=barred category="cell broadcast 5"`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, line string) {
		if !strings.ContainsAny(line, "\r\n") {
			result := run(broadcast + "expect " + line)
			assert.True(t, result.Checks == 1 || len(result.Failures) > 0)
		}
	})
}
