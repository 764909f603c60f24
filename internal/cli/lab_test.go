package cli_test

import (
	"fmt"
	"io"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue/internal/cli"
	"github.com/pwsue/pwsue/internal/dev/testkit/corpus"
	"github.com/pwsue/pwsue/internal/settings"
)

func TestDivergeFindsTheShortestTraceForEverySetting(t *testing.T) {
	sizes := map[string]int{
		"profile=published,android": 1, "stored-pairs=etws,none": 2, "validity-policy=last-stored,last-received": 3,
		"validity=10ms,infinite": 2, "max-pairs=2,3": 4, "acquire=always,paging": 1, "plmn=208-01,208-02": 3,
		"usim-pws=0,1 --home-plmn=310-260": 1, "home-plmn=310-260,310-410 --usim-pws=2": 1, "accept-plmn=208-01;208-01,208-02": 1,
		"require-auth": 1, "test-ue": 1, "opt-out=severe;severe,amber": 1, "window=90m,24h": 2, "window-primary=30m,1h": 2,
		"window-secondary=0,1h": 2, "compare-content": 2, "scope": 2, "cross-plmn=false,true": 2, "content-id": 2,
		"update-window": 2, "keep-history": 2, "evict=first-forwarded,least-recent --validity-policy=last-received": 5,
		"opt-in=4398;4380 --profile=android": 1, "language=en,de --profile=android": 1, "second-language --profile=android": 1,
	}
	var varied []string
	for spec, want := range sizes {
		args := append([]string{"--vary"}, strings.Fields(spec)...)
		trace := ok(t, "", append([]string{"diverge"}, args...)...)
		assert.Len(t, rows[event](t, ok(t, trace, "decode", "--json", "-")), want, spec)
		compared := rows[struct{ Differences []event }](t, ok(t, trace, "compare", "--json", "--vary", args[1], "-"))
		assert.Len(t, compared[0].Differences, 1, spec)
		varied = append(varied, strings.Split(args[1], "=")[0])
	}
	assert.ElementsMatch(t, settings.Names(), varied)
}

type measures struct {
	Missed, Repeated, Forwards, Delay float64
	MissedCI                          [2]float64 `json:"missed_ci"`
}

func simulate(t *testing.T, scenario string, args ...string) []measures {
	return rows[struct{ Variants []measures }](t, ok(t, scenario, append([]string{"simulate", "--json", "--ues", "20000", "-"}, args...)...))[0].Variants
}

const twoSegmentsThreeTimes = "warn lte.sib12 id=4371 segment-size=42 every=1m for=3m"

func TestSimulateAgainstClosedForms(t *testing.T) {
	const primary = "cell plmn=262-01\nwarn lte.sib10 id=4352 "
	lossy := simulate(t, twoSegmentsThreeTimes, "--loss", "0.5")
	assert.InDelta(t, 1-(7.0/8)*(7.0/8), lossy[0].Missed, 0.01)
	assert.Less(t, lossy[0].MissedCI[0], 0.234375)
	assert.Greater(t, lossy[0].MissedCI[1], 0.234375)
	assert.Equal(t, lossy[0], lossy[1], "the variants must see the same draws")

	sound := simulate(t, twoSegmentsThreeTimes)[0]
	assert.Equal(t, measures{Forwards: 3, MissedCI: sound.MissedCI}, sound)

	// Each is the chance of at least one event of a Poisson process in one mean interval.
	const once = 0.6321
	assert.InDelta(t, once, simulate(t, primary, "--gap-every", "1h", "--gap-length", "1h")[0].Missed, 0.01)
	assert.InDelta(t, once, simulate(t, primary+"every=1h for=2h", "--power-cycle-every", "1h")[0].Repeated, 0.01)
	const halves = "warn nr.sib8 id=4371 segment-size=42 segments=0\n+1h warn nr.sib8 id=4371 segment-size=42 segments=1"
	assert.InDelta(t, once, simulate(t, halves, "--cell-change-every", "1h")[0].Missed, 0.01)
}

func TestASeedGivesTheSameBytesOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	with := func(cores, seed int) string {
		runtime.GOMAXPROCS(cores)
		return ok(t, twoSegmentsThreeTimes, "simulate", "--json", "--ues=5000", "--loss=0.3", "--cell-change-every=5m", fmt.Sprint("--seed=", seed), "-")
	}
	assert.Equal(t, with(1, 7), with(5, 7))
	assert.NotEqual(t, rows[struct{ Variants []measures }](t, with(1, 7)), rows[struct{ Variants []measures }](t, with(1, 8)))
}

func BenchmarkSimulate10000UEs(b *testing.B) {
	args := []string{"simulate", "--ues=10000", "--loss=0.3", corpus.Path("docs/examples/population.pws")}
	for b.Loop() {
		assert.Zero(b, cli.Main(b.Context(), args, nil, io.Discard, io.Discard))
	}
}
