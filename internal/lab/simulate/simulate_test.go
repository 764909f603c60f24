package simulate_test

import (
	"fmt"
	"math"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/lab/simulate"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/settings"
)

type hazards = simulate.Hazards

const (
	japan = "cell plmn=440-10 tac=1 id=7\n"
	// once is the chance of at least one event of a Poisson process in one mean interval.
	once = 1 - 1/math.E
	one  = "profile=draft"

	firstPage  = "cbs.page 40401112481203a003c103bf03c303bf03c703ae003a002003c003c503c103ba03b103b303b903ac002003ba03bf03bd03c403ac002003c303c403bf03bd002003bf03b903ba03b903c303bc03cc002e0020039103c003bf\n"
	secondPage = "cbs.page 40401112482203bc03b103ba03c103c503bd03b803b503af03c403b5002003c003c103bf03c2002003c403b703bd002003c003b103c103b103bb03af03b1002e000d00\n"
	request    = "sbcap 0000008091000008000500021113000b00024120000e000e00010000f11000010000f1100002000a0002000a000700020003000340010100104056005301c7f01cc42e87d7a0b71bd44cb3d9a0295d5e2ed35da0293d9c07a5dde4f75b3e0785dd64d098fd9e9741f9775d0ebaa7dde4f77dee6a341a8d46a3d168341a8d46a3d168341a8d46a3d168341a8d46a3d100360014000100\n"
)

func try(trace, vary string, ues int, h hazards) (*simulate.Result, error) {
	variants, err := settings.Variants([]string{vary})
	if err != nil {
		return nil, err
	}
	p := simulate.Plan{Script: new(simulate.Script), Variants: variants, Hazards: h, UEs: ues, Seed: 1}
	if err := (&read.Reader{Each: p.Script.Add}).Stream("trace", strings.NewReader(trace)); err != nil {
		return nil, err
	}
	return p.Run()
}

func run(tb testing.TB, trace, vary string, ues int, h hazards) *simulate.Result {
	tb.Helper()
	r, err := try(trace, vary, ues, h)
	require.NoError(tb, err)
	return r
}

func TestDelaysFollowTheModel(t *testing.T) {
	for _, c := range []struct {
		send                                            string
		cycle, period, window, best, mean, worst, lossy int
		late                                            float64
	}{
		{"lte.sib10", 320, 80, 10, 10, 220, 430, 229, 0},
		{"lte.sib10", 1280, 320, 20, 20, 830, 1640, 866, 0},
		{"nr.sib6", 2560, 1280, 20, 20, 1950, 3880, 2092, 0},
		{"lte.sib10", 2560, 2560, 20, 20, 2590, 5160, 2874, 0.101},
		{"lte.sib12 segment-size=28", 1280, 640, 10, 1290, 2260, 3230, 2680, 0},
		{"nr.sib7 segment-size=21", 1280, 320, 40, 1000, 1810, 2620, 2153, 0},
	} {
		trace := fmt.Sprintf("cell plmn=440-10 paging-cycle=%dms si-period=%dms si-window=%dms\n+1s send %s id=4352", c.cycle, c.period, c.window, c.send)
		m := run(t, trace, one, 4000, hazards{}).Variants[0]
		assert.InEpsilon(t, c.mean, 1000*m.Delay.Value, 0.02, trace)
		assert.InEpsilon(t, c.mean, m.Delays.Percentile(50).Milliseconds(), 0.03, trace)
		assert.GreaterOrEqual(t, m.Delays[0].Longest.Milliseconds(), int64(c.best), trace)
		assert.Less(t, m.Delays.Percentile(100).Milliseconds(), int64(c.worst), trace)
		assert.InDelta(t, c.late, m.PrimaryDelays.Late(), 0.012, trace)
		assert.InEpsilon(t, c.lossy, 1000*run(t, trace, one, 4000, hazards{Loss: 0.1}).Variants[0].Delay.Value, 0.02, trace)
	}
}

func TestHazardsAgainstClosedForms(t *testing.T) {
	const (
		primary = "warn lte.sib10 id=4352 "
		halves  = "warn nr.sib8 id=4371 segment-size=42 segments=0\n+1h warn nr.sib8 id=4371 segment-size=42 segments=1"
		unpaged = "send lte.sib10 id=4352 paged=no for=1h\n"
		sib1    = "lte.bcch 4051002100010000007800009010a280\n"
	)
	gaps, hops, cycles := hazards{GapEvery: time.Hour, GapLength: time.Hour}, hazards{CellChangeEvery: time.Hour}, hazards{PowerCycleEvery: time.Hour}
	for name, c := range map[string]struct {
		trace            string
		hazards          hazards
		missed, repeated float64
	}{
		"loss of segments":              {japan + "warn lte.sib12 id=4371 segment-size=42 every=1m for=3m", hazards{Loss: 0.5}, 1 - 49.0/64, 0},
		"loss of a modem's message":     {firstPage + secondPage, hazards{Loss: 0.25}, 0.25, 0},
		"loss of a request's SIBs":      {request, hazards{Loss: 0.25}, 0.25, 0},
		"a gap":                         {japan + primary, gaps, once, 0},
		"two chances in gaps":           {"set window=24h\n" + japan + primary + "every=1h for=2h", gaps, once * once, 0},
		"a power cycle":                 {japan + primary + "every=1h for=2h", cycles, 0, once},
		"none while switched off":       {japan + "power-off\n1h " + primary, cycles, 1, 0},
		"a cell change":                 {halves, hops, once, 0},
		"a change from a SIB1's cell":   {sib1 + strings.ReplaceAll(halves, "nr.sib8", "lte.sib12"), hops, once, 0},
		"no second change by its SIB1":  {sib1 + "1h warn lte.sib12 id=4371 segment-size=42 segments=0\n" + sib1 + "warn lte.sib12 id=4371 segment-size=42 segments=1", hops, 0, 0},
		"nor by its cell line":          {japan + "1h warn nr.sib8 id=4371 segment-size=42 segments=0\n" + japan + "warn nr.sib8 id=4371 segment-size=42 segments=1", hops, 0, 0},
		"a send found in a new cell":    {japan + unpaged, hops, 1 - once, 0},
		"a send found at power-on":      {japan + unpaged, cycles, 1 - once, 1 - once},
		"a send found after a gap":      {japan + unpaged, hazards{GapEvery: time.Hour, GapLength: time.Second}, 1 - once, 0},
		"a short send in a gap":         {japan + "send lte.sib10 id=4352 for=2s", gaps, once, 0},
		"a later one":                   {japan + "send nr.sib8 id=4400 for=30m\n5h send lte.sib10 id=4352 for=2s", gaps, once, 0},
		"gaps that overlap for a send":  {japan + "send lte.sib10 id=4352 for=1h", gaps, 1 - 2/math.E, 0},
		"no coverage, whatever befalls": {japan + "coverage-lost\n" + unpaged, hazards{GapEvery: time.Hour, GapLength: time.Second, PowerCycleEvery: time.Hour}, 1, 0},
		"a gap outlasts the script's":   {japan + "send lte.sib10 id=4352 for=2s\ncoverage-lost\ncoverage-back\npower-off\npower-on", gaps, once, 0},
	} {
		t.Run(name, func(t *testing.T) {
			m := run(t, c.trace, one, 3000, c.hazards).Variants[0]
			assert.InDelta(t, c.missed, m.Missed.Value, 0.03)
			assert.InDelta(t, c.repeated, m.Repeated.Value, 0.03)
		})
	}
}

func TestWhyEachWarningWasMissed(t *testing.T) {
	r := run(t, `set opt-out=4379 validity-policy=last-received
`+japan+`position 0,0
warn lte.sib12 id=4370 serial=1 segment-size=10
warn lte.sib12 id=4370 serial=1 segment-size=42 segments=1,0
warn lte.sib12 id=4379
warn lte.sib12 id=4371 circle=35,139,1km
warn lte.sib12 id=4372 segment-size=42 segments=1
warn lte.sib12 id=4400 lists=4370/1
warn lte.sib10 id=4352
warn lte.sib11 id=4352 text=First
+1s warn lte.sib11 id=4352 text=Second
warn lte.sib11 id=4352 text=First
warn lte.sib10 id=4352 type=tsunami
`+firstPage+"send nr.sib8 id=4373 paged=no\n", one, 3, hazards{})
	assert.Equal(t, [][]string{
		{one, "4379/0x0000", "100.00%", "opt-out 100.00%"},
		{one, "4371/0x0000", "100.00%", "held 100.00%"},
		{one, "4372/0x0000", "100.00%", "incomplete 100.00%"},
		{one, "4352/0x0000 of 00:00:01", "100.00%", "stored-pair 100.00%"},
		{one, "4352/0x0000 primary of 00:00:01", "100.00%", "stored-pair 100.00%"},
		{one, "4370/0x4040", "100.00%", "incomplete 100.00%"},
		{one, "4373/0x0000", "100.00%", "never-heard 100.00%"},
	}, r.Misses().Rows)
	assert.Equal(t, 10, r.Plan.Script.Warnings())
	assert.InDelta(t, 0.7, r.Variants[0].Missed.Value, 1e-9)
}

func TestCausesAddUpToWhatWasMissed(t *testing.T) {
	fate := run(t, "warn nr.sib8 id=4371 segment-size=42", one, 4000, hazards{Loss: 0.5}).Variants[0].ByWarning[0]
	assert.InDelta(t, 0.25, fate.Causes[simulate.NeverHeard], 0.03)
	assert.InDelta(t, 0.5, fate.Causes[simulate.Incomplete], 0.03)
	assert.InDelta(t, fate.Missed, fate.Causes[simulate.NeverHeard]+fate.Causes[simulate.Incomplete], 1e-9)
}

func TestAHeldWarningThatATriggerShowsIsLate(t *testing.T) {
	m := run(t, japan+"position 0,0\nwarn nr.sib8 id=4371 circle=35,139,1km\n90s position 35,139\nwarn nr.sib8 id=4400 lists=4371/0", one, 2, hazards{}).Variants[0]
	assert.Equal(t, simulate.Distribution{{Longest: 90 * time.Second, Count: 2}}, m.OtherDelays)
	assert.Zero(t, m.Missed.Value)
}

func TestAVariantDoesNotDependOnTheOthers(t *testing.T) {
	const shared = "lte.bcch 40d100219310060002000000f0000120214500\n" // SIB11, for two networks
	h := hazards{Loss: 0.2, CellChangeEvery: 30 * time.Minute, GapEvery: 2 * time.Hour, GapLength: time.Minute, PowerCycleEvery: 9 * time.Hour}
	for _, c := range []struct{ trace, key, a, b string }{
		{shared + "warn lte.sib11 id=4352 every=10m for=7h", "plmn", "440-10", "262-01"},
		{japan + "send lte.sib11 id=4352 for=20m page-every=5m segment-size=30", "acquire", "always", "paging"},
	} {
		both, swapped := run(t, c.trace, c.key+"="+c.a+","+c.b, 100, h).Variants, run(t, c.trace, c.key+"="+c.b+","+c.a, 100, h).Variants
		assert.Equal(t, both, []simulate.Measures{swapped[1], swapped[0]})
		assert.Equal(t, both[0], run(t, c.trace, c.key+"="+c.a, 100, h).Variants[0])
		assert.NotEqual(t, both[0].Delay.Value+both[0].Repeated.Value, both[1].Delay.Value+both[1].Repeated.Value)
	}
}

func TestTheNumberOfCoresChangesNothing(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	with := func(cores int) []simulate.Measures {
		runtime.GOMAXPROCS(cores)
		return run(t, japan+"send nr.sib8 id=4371 segment-size=30 for=3s", one, 2049, hazards{Loss: 0.3}).Variants
	}
	m := with(1)
	assert.Equal(t, m, with(5))
	assert.InDelta(t, 2049*(1-m[0].Missed.Value), m[0].Delays.Count(), 1e-6)
}

func TestTheFoundingQuestion(t *testing.T) {
	for paging, want := range map[string][2]float64{"": {0, 0}, "page-every=10m": {2, 0}, "page-every=200m": {2, 2}} {
		v := run(t, japan+"send lte.sib10 id=4352 for=7h "+paging, settings.DefaultVary, 50, hazards{}).Variants
		assert.Equal(t, want, [2]float64{v[0].Repeated.Value, v[1].Repeated.Value}, paging)
	}
	cmas := run(t, japan+"send lte.sib12 id=4371 for=7h", one, 50, hazards{}).Variants[0]
	assert.InDelta(t, 6, cmas.Repeated.Value, 0)
	assert.InDelta(t, 7*3600/0.32-2, cmas.Forwards.Value, 1)
}

func TestOnlyAcquireChangesOnTheWay(t *testing.T) {
	m := run(t, japan+"warn nr.sib6 id=4352\nsend nr.sib8 id=4371 paged=no\nset per=uper\n10s set acquire=always", one, 500, hazards{}).Variants[0]
	assert.Zero(t, m.Missed.Value)
	assert.InDelta(t, 10.19, m.OtherDelays.Percentile(50).Seconds(), 0.03)
}

func TestWhatIsRefused(t *testing.T) {
	const send = "send nr.sib6 id=4352 for=2000s\n"
	for want, c := range map[string]struct {
		trace string
		ues   int
		hazards
	}{
		"no warning":              {japan + "warn nr.sib8 id=4400", 1, hazards{}},
		"line 2: simulate cannot": {send + "set window=1h", 1, hazards{}},
		"needs home-plmn":         {"set usim-pws=1\n" + send, 1, hazards{}},
		"--ues must be":           {send, 0, hazards{}},
		"--loss is":               {send, 1, hazards{Loss: math.NaN()}},
		"from 0 to 1":             {send, 1, hazards{Loss: 1.1}},
		"go together":             {send, 1, hazards{GapEvery: time.Hour}},
		"a hazard every 1ms":      {send, 1, hazards{PowerCycleEvery: time.Millisecond}},
	} {
		_, err := try(c.trace, one, c.ues, c.hazards)
		require.ErrorContains(t, err, want)
	}
	errs := run(t, "# A comment.\ncell plmn=440-10 tac=65536\nsuspend\nsend lte.sib10 id=4352", one, 5, hazards{Loss: 1}).Errors
	require.Len(t, errs, 2)
	assert.Equal(t, [2]int{3, 4}, [2]int{errs[0].At, errs[1].At})
}

func TestTables(t *testing.T) {
	h := hazards{GapEvery: 9999 * time.Hour, GapLength: time.Millisecond, CellChangeEvery: 9999 * time.Hour, PowerCycleEvery: 9999 * time.Hour}
	r := run(t, japan+"warn nr.sib8 id=4371 segment-size=42 segments=0\n150s warn nr.sib8 id=4371 segment-size=42 segments=1", "opt-out=4371,4372", 100, h)
	assert.Equal(t, "100 UEs, 1 warning, seed 1, loss 0, a gap of 1ms every 416d15h, a cell change every 416d15h, a power cycle every 416d15h.", r.Conditions())
	assert.Equal(t, [][]string{ // no interval is of zero width, though no UE differs
		{"opt-out=4371", "100.00% (96.30-100.00)", "0.000 (0.000-0.037)", "1.000 (0.963-1.037)", "no alert"},
		{"opt-out=4372", "0.00% (0.00-3.70)", "0.000 (0.000-0.037)", "1.000 (0.963-1.037)", "150.0 s (144.4-155.6)"},
	}, r.Means().Rows)
	assert.Equal(t, [][]string{{"opt-out=4372", "2m30s", "2m30s", "2m30s", "2m30s"}}, r.Percentiles().Rows)

	r = run(t, japan+"warn nr.sib6 id=4355 codes=12 every=1s for=12s\nwarn nr.sib6 id=4352", one, 1, hazards{})
	assert.Equal(t, "1 UE, 13 warnings, seed 1, loss 0.", r.Conditions())
	assert.Equal(t, [][]string{{one, "0.00 s", "0.00 s", "0.00 s", "0.00 s", "0.00%"}}, r.Percentiles().Rows)
	assert.Equal(t, [2]int{10, 2}, [2]int{len(r.Misses().Rows), r.Misses().More})
	assert.Equal(t, []string{"<0.01%", ">99.99%"}, []string{simulate.Percent(1e-6), simulate.Percent(1 - 1e-6)})
}

func TestIntervals(t *testing.T) {
	m := run(t, "warn nr.sib8 id=4371", one, 2500, hazards{Loss: 0.5}).Variants[0]
	for _, e := range []simulate.Estimate{m.Missed, m.Forwards} {
		assert.InDelta(t, 0.0196, e.High-e.Value, 0.0002)
		assert.InDelta(t, 0.0196, e.Value-e.Low, 0.0002)
	}
}

func TestPercentiles(t *testing.T) {
	d := simulate.Distribution{{Longest: time.Second, Count: 50}, {Longest: 4 * time.Second, Count: 45}, {Longest: 5 * time.Second, Count: 5}}
	for p, want := range map[int64]time.Duration{50: time.Second, 51: 4 * time.Second, 95: 4 * time.Second, 96: 5 * time.Second} {
		assert.Equal(t, want, d.Percentile(p), p)
	}
	assert.InDelta(t, 0.05, d.Late(), 0)
}

func BenchmarkSevenHoursPagedEveryTenMinutes(b *testing.B) {
	for b.Loop() {
		run(b, japan+"send lte.sib10 id=4352 for=7h page-every=10m", settings.DefaultVary, 10_000, hazards{})
	}
}

func TestAModemsWholeMessageIsLostWhole(t *testing.T) {
	fate := run(t, firstPage+secondPage, one, 2, hazards{Loss: 1}).Variants[0].ByWarning[0]
	assert.Equal(t, map[simulate.Cause]float64{simulate.NeverHeard: 1}, fate.Causes)
}
