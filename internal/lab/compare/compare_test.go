package compare_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/compare"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/radio"
)

const home = "cell plmn=440-10 tac=1 id=7\n"

// run returns a comparison's differences in words, and its causes.
func run(t *testing.T, vary, trace string) (differences, causes []string) {
	variants, err := settings.Variants([]string{vary})
	require.NoError(t, err)
	c := compare.New(nil, variants)
	c.Each = func(_ *read.Record, d *compare.Difference) error {
		if d != nil {
			differences = append(differences, fmt.Sprintf("%s, %s: %v", d.Place.Of(d.At), d.Subject, d.Sides))
		}
		return nil
	}
	var r read.Reader
	r.Each = func(rec *read.Record) error { return c.Take(rec, r.Place) }
	require.NoError(t, errors.Join(r.Stream("t", strings.NewReader(home+trace)), r.End(), c.Finish()))
	_, causes = c.Notes(&r.Stats)
	assert.Equal(t, len(differences), c.Differences)
	return differences, causes
}

func TestEachSideSaysWhatItDid(t *testing.T) {
	const quake, other = "warn lte.sib10 id=4352\n", "warn lte.sib10 id=4353\n"
	const half = "warn lte.sib11 id=4352 segment-size=50 "
	for _, c := range []struct{ vary, trace, want string }{
		{"validity=1h,3h", quake + other + "2h " + quake, "t: line 4, lte.sib10 4352/0x0000: [{true true forwards it, as its pair expired 1h after it was stored, then alerts the user} " +
			"{false false discards it: the pair was forwarded 2h ago (line 2) and is still stored, until 03:00:00}]"},
		{"max-pairs=1,2", quake + "1m " + other + quake, "{true false forwards it, as its pair gave way to a newer one at 00:01:00, then suppresses it (duplicate): this pair was shown 1m ago (line 2)"},
		{"stored-pairs=none,etws", quake + quake, "forwards it, as it stores no pairs for this SIB, then"},
		{"test-ue", "warn lte.sib10 id=4355", "forwards it, as its pair is not stored, then alerts"},
		{"opt-out=amber;etws", "position 9,9\nwarn lte.sib11 id=4352 circle=1,1,1km\nposition 1,1\nwarn lte.sib12 id=4400 lists=4352/0", "then alerts the user} {true false forwards it"},
		{"stored-pairs=none,etws", half + "\n" + half, "{true false forwards it, as it stores no pairs"},
		{"acquire=always,paging", "+1s send lte.sib10 id=4352 paged=no", "{false false is not listening for it}"},
		{"opt-out=amber;extreme", "cbs.page 400011130111c834", "message 4371/0x4000: [{false true alerts the user} {false false suppresses it (opt-out)"},
	} {
		differences, _ := run(t, c.vary, c.trace)
		assert.Contains(t, strings.Join(differences, "\n"), c.want)
	}
}

func TestNotes(t *testing.T) {
	const test = "warn lte.sib10 id=4355\n"
	for _, c := range []struct{ vary, trace, want string }{
		{"test-ue", test, "^$"},
		{"test-ue", test + "lte.bcch 00201100", "^Records that may hold a warning were not read[^|]*1 record could not be read.$"},
		{"scope", test, `^It is a test message[^|]*$`},
		{"stored-pairs=none,etws", test + test, `^stored-pairs=none: It is a test[^|]*\|stored-pairs=etws: Repeats[^|]*\|stored-pairs=etws: It is a test[^|]*$`},
		{"scope", "warn lte.sib12 id=4370 segment-size=50 segments=1", "^The UE did not receive every segment[^|]*$"},
		{"scope", "cbs.page 400011130112c834", "^Some pages[^|]*$"},
	} {
		_, causes := run(t, c.vary, c.trace)
		assert.Regexp(t, c.want, strings.Join(causes, "|"))
	}
}

func TestBadSettingsAreFoundWithNoInput(t *testing.T) {
	assert.ErrorContains(t, compare.New(settings.Values{"usim-pws": "1"}, []settings.Values{{}}).Finish(), "home-plmn")
}

func TestOnlyForwardsAndAlertsMakeADifference(t *testing.T) {
	events := func(letters string) (list []event.Event) {
		for _, letter := range letters {
			list = append(list, map[rune]event.Event{
				'f': {Kind: event.Forward}, 'a': {Kind: event.Alert}, '-': {Kind: event.Buffer},
				'p': {Kind: event.Alert, Pair: cbs.Pair{ID: 1}}, 's': {Kind: event.Alert, SIB: radio.NRSIB6},
			}[letter])
		}
		return list
	}
	for pair, want := range map[[2]string]bool{
		{"", "--"}: false, {"-f-a", "fa-"}: false, {"f", ""}: true, {"f", "fa"}: true, {"f", "a"}: true, {"a", "p"}: true, {"fa", "fs"}: true,
	} {
		assert.Equal(t, want, compare.Differ(events(pair[0]), events(pair[1])), pair)
		assert.Equal(t, want, compare.Differ(events(pair[1]), events(pair[0])), pair)
	}
}
