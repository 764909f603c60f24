package settings_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
	"github.com/pwsue/pwsue/upper"
)

func values(line string) settings.Values {
	v := settings.Values{}
	for word := range strings.FieldsSeq(line) {
		name, value, _ := strings.Cut(word, "=")
		v[name] = value
	}
	return v
}

func lookup(t *testing.T, name string) *settings.Setting {
	s, err := settings.Lookup(name)
	require.NoError(t, err)
	return s
}

func TestEachSettingReachesItsField(t *testing.T) {
	type ids = []cbs.MessageID
	up := func(c upper.Config) pwsue.Config { return pwsue.Config{Upper: c} }
	japan, hour := radio.PLMN(440, 10, 2), storage.For(time.Hour)
	cases := map[string]pwsue.Config{
		"profile=Published": {StoredPairs: pwsue.StoreNone},
		"profile=android":   {StoredPairs: pwsue.StoreNone, Upper: upper.Config{Android: true}},
		"stored-pairs=all validity-policy=last-received":        {StoredPairs: pwsue.StoreAll, ValidityPolicy: pwsue.LastReceived},
		"validity=infinite max-pairs=1 evict=least-recent":      {Validity: storage.Forever(), MaxPairs: 1, Eviction: pwsue.EvictLeastRecent},
		"acquire=paging plmn=440-10":                            {Acquisition: pwsue.AcquireOnPaging, Network: japan},
		"usim-pws=2 home-plmn=440-10 require-auth=true":         up(upper.Config{USIM: upper.IgnoreVisited, Home: japan, RequireAuth: true}),
		"accept-plmn=440-10 test-ue=true":                       up(upper.Config{Accept: []radio.Network{japan}, TestUE: true}),
		"opt-out=EU-Amber,0,9-10 opt-in=exercise":               up(upper.Config{OptOut: ids{4379, 4392, 0, 9, 10}, OptIn: ids{4381, 4394}}),
		"language=pt_BR second-language=true":                   up(upper.Config{Language: "pt", SecondLanguage: true}),
		"language=FIL":                                          up(upper.Config{Language: "fil"}),
		"window=1h window-primary=0":                            up(upper.Config{Window: hour, PrimaryWindow: storage.For(0)}),
		"window-secondary=1h update-window=true":                up(upper.Config{SecondaryWindow: hour, UpdateWindow: true}),
		"cross-plmn=true content-id=true":                       up(upper.Config{CrossPLMN: true, ContentID: true}),
		"compare-content=true scope=false keep-history=true":    up(upper.Config{CompareContent: true, NoScope: true, KeepHistory: true}),
		"compare-content=false scope=true keep-history=false":   up(upper.Config{NoCompareContent: true, Scope: true, NoKeepHistory: true}),
		"window=default validity= plmn=none accept-plmn=any":    {},
		"opt-out=none opt-in= language=none accept-plmn= plmn=": {},
	}
	given := settings.Values{}
	for line, want := range cases {
		got, err := settings.Resolve(values(line), nil)
		require.NoError(t, err, line)
		assert.Equal(t, want, got, line)
		given = given.With(values(line))
	}
	assert.Len(t, given, len(settings.Table))
}

func TestTheTable(t *testing.T) {
	var groups []settings.Group
	var lists []string
	for _, s := range settings.Table {
		for _, value := range append(slices.Clone(s.Examples), s.Default) {
			assert.NoError(t, s.Check(value), s.Name)
		}
		assert.Equal(t, s.Default == "false", s.IsSwitch(), s.Name)
		if groups = append(groups, s.Group); s.IsList() {
			lists = append(lists, s.Name)
		}
	}
	assert.Equal(t, []settings.Group{settings.ProfileGroup, settings.ReceptionGroup, settings.FilterGroup, settings.DuplicatesGroup}, slices.Compact(groups))
	assert.Equal(t, []string{"accept-plmn", "opt-out", "opt-in"}, lists)
	_, err := settings.Lookup("windw")
	assert.ErrorContains(t, err, `did you mean "window"`)
}

func TestTheCommandLineWinsAndEachWinsOverItsProfile(t *testing.T) {
	for _, c := range []struct {
		file, command string
		want          pwsue.StoredPairs
		android       bool
	}{
		{"profile=android", "", pwsue.StoreNone, true},
		{"profile=android stored-pairs=all", "", pwsue.StoreAll, true},
		{"profile=android", "stored-pairs=all", pwsue.StoreAll, true},
		{"profile=android", "profile=draft", pwsue.StoreETWS, false},
		{"stored-pairs=all", "profile=android", pwsue.StoreNone, true},
		{"stored-pairs=none", "profile=published stored-pairs=all", pwsue.StoreAll, false},
	} {
		cfg, err := settings.Resolve(values(c.file), values(c.command))
		require.NoError(t, err)
		assert.Equal(t, []any{c.want, c.android}, []any{cfg.StoredPairs, cfg.Upper.Android}, c)
	}
}

func TestBadValuesSayWhatToWrite(t *testing.T) {
	for line, want := range map[string]string{
		"profile=ios": "use one of", "max-pairs=0": "at least 1", "max-pairs=x": "from 1 to", "window=soon": "or infinite", "scope=maybe": "maybe",
		"language=e": "ISO 639", "language=german": "ISO 639", "language=d3": "ISO 639", "usim-pws=1": "needs home-plmn",
		"opt-in=ambre": `did you mean "amber"`, "opt-in=5-4": "range", "opt-in=70000": "range", "opt-in=1-x": "range", "opt-in=1x-5": "range",
		"opt-out=presidential": "cannot be opted out", "opt-out=" + strings.Repeat("1,", 256) + "1": "use ranges",
	} {
		_, err := settings.Resolve(nil, values(line))
		assert.ErrorContains(t, err, want, line)
	}
}

func TestOnlyAndroidMayBeAskedToHide4370(t *testing.T) {
	s := lookup(t, "opt-out")
	require.ErrorContains(t, s.Check("4370"), "cannot be opted out")
	require.NoError(t, s.CheckUnder("android", "4370"))
	require.NoError(t, s.CheckForm("4370"))
	require.Error(t, s.CheckForm("x"))
	require.Error(t, s.CheckUnder("android", "x"))
}

func TestGivesAcquire(t *testing.T) {
	assert.False(t, settings.GivesAcquire(nil, values("profile=android")))
	assert.True(t, settings.GivesAcquire(values("acquire=always"), nil))
	assert.True(t, settings.GivesAcquire(nil, values("acquire=paging")))
}

func TestVariants(t *testing.T) {
	for specs, want := range map[string][]string{
		"":                    {"validity-policy=last-stored", "validity-policy=last-received"},
		"--scope window=1h,0": {"scope=false window=1h", "scope=false window=0", "scope=true window=1h", "scope=true window=0"},
		"opt-out=1,2;3":       {"opt-out=1,2", "opt-out=3"},
		"scope=true":          {"scope=true"},
	} {
		variants, err := settings.Variants(strings.Fields(specs))
		require.NoError(t, err)
		var got []string
		for _, v := range variants {
			got = append(got, v.String())
		}
		assert.Equal(t, want, got)
	}
	const five = "scope test-ue cross-plmn content-id keep-history"
	_, err := settings.Variants(strings.Fields(five))
	require.NoError(t, err)
	for specs, want := range map[string]string{"window": "no values", "scope scope": "twice", "window=x": "infinite", "x=1": "unknown", five + " require-auth": "limit of 32"} {
		_, err := settings.Variants(strings.Fields(specs))
		assert.ErrorContains(t, err, want)
	}
}

func BenchmarkResolve(b *testing.B) {
	file, command := values("scope=true window=1h"), values("profile=android")
	for b.Loop() {
		_, _ = settings.Resolve(file, command)
	}
}
