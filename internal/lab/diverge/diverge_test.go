package diverge

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell/encode"
	"github.com/pwsue/pwsue/internal/lab/compare"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/radio"
)

func configsOf(t *testing.T, given settings.Values, vary string) ([]pwsue.Config, []settings.Values) {
	t.Helper()
	variants, err := settings.Variants([]string{vary})
	require.NoError(t, err)
	configs := make([]pwsue.Config, len(variants))
	for i, v := range variants {
		configs[i], err = settings.Resolve(nil, given.With(v))
		require.NoError(t, err)
	}
	return configs, variants
}

func TestTheShortestTraceTellsTheVariantsApart(t *testing.T) {
	android := settings.Values{"profile": "android"}
	for _, c := range []struct {
		vary  string
		given settings.Values
		pdus  int
		has   string
	}{
		{"validity-policy=last-stored,last-received", nil, 3, "+1h30m lte.bcch"},
		{"validity=10ms,infinite", nil, 2, "+10ms"},
		{"max-pairs=2,3", nil, 4, "4352/0x0020"},
		{"acquire=always,paging", nil, 1, "earthquake"},
		{"stored-pairs=etws,none", settings.Values{"acquire": "paging"}, 4, "paging etws cmas"},
		{"plmn=208-01,208-02", nil, 3, "several networks"},
		{"accept-plmn=208-01;208-01,208-02", nil, 1, "plmn=208-02"},
		{"require-auth", nil, 1, "authenticated=no"},
		{"test-ue", nil, 1, "lte.sib11 4355"},
		{"opt-out=severe;severe,amber", nil, 1, "lte.sib12 4379"},
		{"compare-content", nil, 2, "tsunami"},
		{"content-id", nil, 2, "Content Identifier"},
		{"update-window", nil, 2, "old-update"},
		{"keep-history", nil, 2, "power-off"},
		{"scope", nil, 2, "id=2"},
		{"language=de,en", android, 1, " in de"},
		{"opt-in=4371,4372", android, 1, "--opt-in"},
		{"second-language", android.With(settings.Values{"language": "en"}), 1, "plmn=310-"},
	} {
		t.Run(c.vary, func(t *testing.T) {
			configs, variants := configsOf(t, c.given, c.vary)
			result, err := Search(configs)
			require.NoError(t, err)
			require.True(t, result.Found())
			assert.Equal(t, c.pdus, result.PDUs())
			trace, err := result.Trace(c.given, variants)
			require.NoError(t, err)
			assert.Contains(t, trace, c.has)
			assert.Equal(t, 2, strings.Count(trace, "\n#   "), "each variant's side")

			replayed := compare.New(nil, variants)
			r := read.Reader{Each: func(rec *read.Record) error { return replayed.Take(rec, read.Place{}) }}
			require.NoError(t, r.Stream("trace", strings.NewReader(trace)))
			assert.Equal(t, [2]int{0, 1}, [2]int{r.Stats.Errors, replayed.Differences})
		})
	}
}

func searchOf(t *testing.T, given settings.Values, vary string) *search {
	t.Helper()
	configs, _ := configsOf(t, given, vary)
	s, err := newSearch(configs)
	require.NoError(t, err)
	return s
}

func TestOverfillReachesLargeStores(t *testing.T) {
	for vary, want := range map[string]int{"max-pairs=20,21": 22, "evict=first-forwarded,least-recent": 23} {
		s := searchOf(t, settings.Values{"max-pairs": "20", "validity-policy": "last-received"}, vary)
		assert.Equal(t, want, (&Result{steps: s.shrink(s.overfill())}).PDUs(), vary)
		assert.GreaterOrEqual(t, s.bound.MaxPDUs, want)
	}
}

func TestTheBoundNamesWhatWasSearched(t *testing.T) {
	s := searchOf(t, settings.Values{"home-plmn": "208-01"}, "window=10s,0")
	s.try(nil)
	assert.Equal(t, "1 traces of up to 0 PDUs, on the networks 262-01, 440-10, 208-01, with cell changes, RRC states, power cycles "+
		"and delays of 500ms, 5s, 10s, 30m, 1h, 1h30m, 3h, 12h, 24h", s.bound.String())
	f := family{make([]action, 2), make([][]action, 3), make([]time.Duration, 5), 0}
	assert.Equal(t, []int{2, 60, 100}, []int{f.size(1, 100), f.size(2, 100), f.size(3, 100)})
}

func TestEveryMoveMayFollowEveryOther(t *testing.T) {
	s := searchOf(t, nil, "scope")
	reached := map[event.RRCState]bool{}
	for _, first := range s.moves() {
		for _, second := range s.moves() {
			var ue pwsue.UE
			for _, a := range append(append(s.cells()[0], first...), second...) {
				for _, e := range ue.Feed(start, 1, a.input) {
					require.NotEqual(t, event.Error, e.Kind, e.Message)
				}
				reached[ue.RRCState()] = true
			}
		}
	}
	assert.Len(t, reached, 4)
}

func TestADifferenceKeepsTheStatesThatItNeeds(t *testing.T) {
	s := searchOf(t, settings.Values{"stored-pairs": "none"}, "scope")
	f := family{s.build(numbered(radio.NRSIB8, 0)), s.moves(), []time.Duration{s.moment}, 2}
	var words []string
	for _, st := range s.shrink(s.extend(nil, s.cells()[0], &f, 2)) {
		words = append(words, encode.Line(st.input))
	}
	assert.Equal(t, []string{"cell plmn=262-01 tac=1 id=1", "", "connect", "handover plmn=262-01 tac=2 id=2", ""}, words)
}
