package android_test

import (
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/ue/android"
	"github.com/pwsue/pwsue/radio"
)

func network(t *testing.T, text string) (n radio.Network) {
	require.NoError(t, n.UnmarshalText([]byte(text)))
	return n
}

func TestTheSIMPicksTheRow(t *testing.T) {
	for _, c := range [][3]string{
		{"310-410", "262-01", "United States (310-410)"}, {"310-16", "", "United States (310-016)"}, {"310-97", "", "United States (310)"},
		{"", "440-50", "Japan (440-50)"}, {"001-01", "", "Test network (001)"},
		{"216-01", "", "a country with no configuration of its own"}, {"", "", "a country with no configuration of its own"},
	} {
		assert.Equal(t, c[2], android.On(network(t, c[0]), network(t, c[1])).Home.String())
	}
}

func TestARowsColumns(t *testing.T) {
	for home, want := range map[string][]any{
		"310-260": {24 * time.Hour, true, true, 30 * time.Second, 80.0},
		"310-410": {24 * time.Hour, false, false, 30 * time.Second, 0.0},
		"311-480": {24 * time.Hour, false, true, 2 * time.Minute, 0.0},
		"440-50":  {6 * time.Minute, true, true, 30 * time.Second, 0.0},
	} {
		r := android.On(network(t, home), radio.Network{}).Home
		assert.Equal(t, want, []any{r.Window, r.CompareText, r.KeepsHistory, r.FenceWait, r.FenceMargin}, home)
	}
	assert.EqualValues(t, "Android rule 4 (duplicate), row 262 (Germany)", android.On(network(t, "262-01"), radio.Network{}).Home.Clause(android.Duplicate))
	assert.EqualValues(t, "Android rule 1 (unreadable), row default", android.On(radio.Network{}, radio.Network{}).Home.Clause(android.Readable))
}

// The parser trusts the table, so the table is checked here.
func TestTheTableIsWellFormed(t *testing.T) {
	table, err := os.ReadFile("countries.tsv")
	require.NoError(t, err)
	header, rows, _ := strings.Cut(string(table), "\n")
	assert.Equal(t, "network country on always_on opt_in test_mode never home_only filtered filter test_primary "+
		"window_s compare_text keeps_history fence_wait_s fence_margin_m asks_4400", strings.ReplaceAll(header, "\t", " "))
	for row := range strings.Lines(rows) {
		assert.Regexp(t, `^(default|\d{3}(-\d{2,3})?)\t[^\t]+(\t(-|\d+([-,]\d+)*)){7}\t(none|device|es)\t(yes|no)\t\d+(\t(yes|no)){2}(\t\d+){2}\t(yes|no)\n$`, row)
	}
}

func TestRuleSeven(t *testing.T) {
	type user = android.User
	text := func(id cbs.MessageID, language string) android.Message {
		return android.Message{ID: id, Text: android.Text{Body: "Go", Language: language}}
	}
	primary := func(w cbs.WarningType) android.Message {
		return android.Message{ID: 4352, Primary: true, WarningType: w}
	}
	only := func(id cbs.MessageID) []cbs.MessageID { return []cbs.MessageID{id} }
	for _, c := range []struct {
		home, serving string
		user          user
		message       android.Message
		reason        event.Reason
		why, setting  string
	}{
		{"262-01", "262-02", user{}, text(4372, "en"), 0, "", ""},
		{"262-01", "", user{OptIn: only(4371), TestMode: true}, text(4371, ""), event.Hidden, "Android in Germany (262) does not show identifier 4371, and has no setting", ""},
		{"262-01", "", user{}, text(4398, ""), event.Hidden, "unless the user switches it on", "--opt-in 4398"},
		{"262-01", "", user{OptIn: only(4398)}, text(4398, ""), 0, "", ""},
		{"262-01", "", user{OptIn: only(4380)}, text(4380, ""), event.Hidden, "test mode", "--test-ue --opt-in 4380"},
		{"262-01", "", user{TestMode: true}, text(4380, ""), event.Hidden, "test mode", "--test-ue --opt-in 4380"},
		{"262-01", "", user{OptIn: only(4380), TestMode: true}, text(4380, ""), 0, "", ""},
		{"440-20", "", user{OptIn: only(4380), TestMode: true}, text(4380, ""), event.Hidden, "no setting", ""},
		{"262-01", "", user{OptOut: only(4372)}, text(4372, ""), event.OptOut, "switched it off", ""},
		{"242-01", "", user{OptOut: only(4371)}, text(4371, ""), 0, "", ""},

		{"440-10", "", user{}, primary(cbs.OtherEmergency | cbs.Popup), 0, "", ""},
		{"440-10", "", user{}, primary(cbs.Test), event.Hidden, "warning type is test", "--test-ue"},
		{"440-10", "", user{TestMode: true}, primary(cbs.Test), 0, "", ""},
		{"422-01", "", user{}, primary(cbs.Test), 0, "", ""},
		{"440-10", "", user{}, primary(5 << 9), event.Empty, "reserved type 5", ""},
		{"440-10", "", user{}, android.Message{ID: 4352}, event.Empty, "no text", ""},

		{"262-01", "", user{Language: "de"}, text(4383, "en"), event.Language, `"en" on a phone set to de`, ""},
		{"262-01", "", user{Language: "de"}, text(4383, "DE"), 0, "", ""},
		{"262-01", "", user{Language: "de"}, text(4383, ""), 0, "", ""},
		{"262-01", "", user{Language: "de"}, text(4370, "en"), 0, "", ""},
		{"262-01", "", user{}, text(4383, "en"), 0, "", ""},
		{"310-410", "", user{Language: "es"}, text(4383, "es"), event.Language, "second language (es) on", "--second-language"},
		{"310-410", "", user{Language: "en", SecondLanguage: true}, text(4383, "es"), 0, "", ""},
		{"310-410", "", user{Language: "en", SecondLanguage: true}, text(4383, "en"), event.Language, "the second language is es", ""},

		{"262-01", "440-10", user{}, text(4371, ""), 0, "", ""},
		{"262-01", "440-10", user{}, text(4396, ""), 0, "", ""},
		{"262-01", "440-10", user{}, text(4355, ""), event.Hidden, "Android roaming in Japan (440-00)", "--test-ue --opt-in 4355"},
		{"302-01", "310-410", user{}, text(4398, ""), event.Hidden, "roaming in United States (310)", "--opt-in 4398"},
		{"440-10", "440-20", user{}, text(40961, ""), 0, "", ""},
		{"440-10", "262-01", user{}, text(40961, ""), event.Hidden, "Android with a SIM from Japan (440-10) does not show identifier 40961 abroad", ""},
		{"440-50", "310-00", user{}, text(4356, ""), 0, "", ""},
		{"440-10", "262-01", user{Language: "ja"}, text(4383, "en"), event.Language, "set to ja", ""},
		{"310-410", "262-01", user{}, text(4383, "de"), event.Language, "second language", "--second-language"},
		{"310-410", "234-01", user{}, text(4383, "en"), 0, "", ""},
		{"440-10", "422-01", user{}, primary(cbs.Test), 0, "", ""},
	} {
		p := android.On(network(t, c.home), network(t, c.serving))
		_, cause := p.Hides(&c.user, &c.message)
		why := p.Why(&c.user, &c.message)
		assert.Equal(t, c.setting, cause.Switch(c.message.ID), c)
		if c.reason == 0 {
			assert.Empty(t, why, c)
			assert.Equal(t, android.Shown, cause, c)
		} else {
			assert.Contains(t, why, c.why, c)
			assert.Equal(t, c.reason, cause.Reason(), c)
		}
	}
}

func TestPrimariesThatShareASentence(t *testing.T) {
	sentences := func(language string) (types []cbs.WarningType) {
		for n := range cbs.WarningType(7) {
			types = append(types, android.Sentence(n<<9|cbs.Popup, language)>>9)
		}
		return types
	}
	assert.Equal(t, []cbs.WarningType{0, 1, 0, 3, 4, 5, 5}, sentences(""))
	assert.Equal(t, []cbs.WarningType{0, 1, 2, 3, 4, 5, 5}, sentences("ja"))
}

func TestJudge(t *testing.T) {
	sent := func(dcs cbs.DCS, data []byte, area string) *event.Contents {
		c := &event.Contents{DCS: dcs, Data: data, Coordinates: octets(area), Body: cbs.DecodeBody(dcs, data)}
		c.Area, _ = cbs.DecodeArea(c.Coordinates)
		return c
	}
	flood := pages(seven("Flood"))
	for name, c := range map[string]struct {
		serving  string
		id       cbs.MessageID
		contents *event.Contents
		want     map[string]string // part of each field that is set
	}{
		"sound":           {"262-01", 4370, sent(0x01, flood, circle), nil},
		"no contents":     {"262-01", 4371, nil, map[string]string{"hides": "4371, and has no setting that would. Use an identifier that it shows: 4370, 4372, 4378, 4396."}},
		"opt-in":          {"310-00", 4398, nil, map[string]string{"hides": "shows: 4370-4379, 4396.", "switchable": "true"}},
		"no ETWS there":   {"262-01", 4352, nil, map[string]string{"hides": "no ETWS warning there; use SIB12"}},
		"other ETWS":      {"440-50", 4354, nil, map[string]string{"hides": "shows: 4352-4353, 4356."}},
		"nothing there":   {"655-10", 4370, nil, map[string]string{"hides": "another SIM"}},
		"shown somewhere": {"", 4371, nil, nil},
		"shown nowhere":   {"", 5000, nil, map[string]string{"hides": "in any country"}},
		"both":            {"262-01", 4371, sent(0x0f, []byte("Flood"), ""), map[string]string{"hides": "4371", "drops": "this has 5"}},
		"empty":           {"262-01", 4370, sent(0x0f, pages(""), ""), map[string]string{"drops": "no text"}},
		"one language":    {"262-01", 4383, sent(0x01, flood, ""), map[string]string{"language": "en"}},
		"false language":  {"262-01", 4383, sent(0x10, flood, ""), map[string]string{"hides": `takes "Fl"`}},
		"no language":     {"262-01", 4383, sent(0x0f, flood, ""), nil},
		"unknown tag":     {"262-01", 4370, sent(0x0f, flood, circle+"6008"), map[string]string{"area": "tag 6"}},
		"cut short":       {"262-01", 4370, sent(0x0f, flood, circle[:8]), map[string]string{"area": "cut short"}},
		"no shapes":       {"262-01", 4370, sent(0x0f, flood, "6008"), nil},
		"trigger":         {"262-01", 4400, nil, nil},
		"bad trigger":     {"262-01", 4400, sent(0x60, flood, ""), map[string]string{"drops": "0x60"}},
		"test primary":    {"440-10", 4352, &event.Contents{WarningType: cbs.Test}, map[string]string{"hides": "Use warning type 0", "switchable": "true"}},
		"other emergency": {"440-10", 4352, &event.Contents{WarningType: cbs.OtherEmergency}, nil},
		"reserved type":   {"440-10", 4352, &event.Contents{WarningType: 9 << 9}, map[string]string{"drops": "type 9"}},
	} {
		sib := radio.LTESIB12
		if c.id.IsETWS() {
			sib = radio.LTESIB10
		}
		v := android.Judge(radio.Network{}, network(t, c.serving), sib, cbs.Pair{ID: c.id}, c.contents)
		words := func(o android.Objection) string { return strings.Join(slices.Compact([]string{o.Why, o.Remedy}), ". ") }
		for field, got := range map[string]string{
			"drops": words(v.Drops), "hides": words(v.Hides), "area": words(v.IgnoresArea), "language": v.Language, "switchable": map[bool]string{true: "true"}[v.Switchable],
		} {
			assert.Equal(t, c.want[field] == "", got == "", "%s: %s is %q", name, field, got)
			assert.Contains(t, got, c.want[field], name)
		}
		assert.Equal(t, c.serving == "" || c.id == cbs.GeoFenceTrigger, v.Row == "", name)
	}
}

func TestBareCBDataHasNoIdentifierToJudge(t *testing.T) {
	germany, bare := network(t, "262-01"), cbs.Pair{Serial: 0x4000}
	assert.Zero(t, android.Judge(germany, germany, radio.CMAS.WithoutSIB(), bare, nil))
	assert.NotZero(t, android.Judge(germany, germany, radio.LTESIB12, bare, nil).Hides)
	assert.NotZero(t, android.Judge(germany, germany, radio.CMAS.WithoutSIB(), cbs.Pair{}, nil).Hides)
	assert.NotZero(t, android.Judge(germany, germany, radio.CMAS.WithoutSIB(), cbs.Pair{ID: 1, Serial: 0x4000}, nil).Hides)
}
