package page

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/lab/simulate"
	"github.com/pwsue/pwsue/internal/settings"
)

func TestTheScaleOfDelay(t *testing.T) {
	const s = time.Second
	linear, logarithmic := newDelayScale(4500*time.Millisecond), newDelayScale(time.Hour)
	assert.Equal(t, []time.Duration{0, s, 2 * s, 3 * s, 4 * s, 5 * s}, linear.ticks)
	assert.Equal(t, []time.Duration{s / 10, s, 10 * s, time.Minute, 10 * time.Minute, time.Hour}, logarithmic.ticks)
	assert.Equal(t, []string{"0.1 s", "1m"}, []string{linear.name(s / 10), linear.name(time.Minute)})

	delays := simulate.Distribution{{Longest: 0, Count: 1}, {Longest: 4 * s, Count: 2}, {Longest: 4*s + 1e6, Count: 5}}
	for limit, scale := range map[int]delayScale{40: linear, 32: logarithmic} {
		assert.InDelta(t, limit, scale.place(simulate.PrimaryLimit), 0, "the limit is at the edge of a column")
		shares := scale.shares(delays)
		assert.Equal(t, []float64{0.125, 0.25, 0.625}, []float64{shares[0], shares[limit-1], shares[limit]})
	}
	assert.Equal(t, [2]int{50, 72}, [2]int{linear.columns, logarithmic.columns})
	assert.Positive(t, newDelayScale(0).columns)
}

func TestASimulationsPage(t *testing.T) {
	delays := simulate.Distribution{{Longest: time.Second, Count: 3}, {Longest: 5 * time.Second, Count: 1}}
	write := func(m simulate.Measures) string {
		var out strings.Builder
		m.Settings, m.Delays = settings.Values{"scope": "true"}, delays
		silent := simulate.Measures{Settings: settings.Values{"scope": "false"}, ByWarning: []simulate.Fate{
			{Warning: new(simulate.Warning), Missed: 1, Causes: map[simulate.Cause]float64{simulate.Held: 1}},
		}}
		r := simulate.Result{Plan: &simulate.Plan{Script: new(simulate.Script)}, Variants: []simulate.Measures{m, silent}}
		require.NoError(t, WriteSimulation(&out, "<b>.pws", &r))
		return out.String()
	}
	primary := write(simulate.Measures{PrimaryDelays: delays})
	for _, want := range []string{"&lt;b&gt;.pws", "4 s limit", "25.00% over 4 s", "median 1.00 s", "no alert", "held 100.00%"} {
		assert.Contains(t, primary, want)
	}
	assert.Equal(t, [2]int{1, 1}, [2]int{strings.Count(primary, `class="column"`), strings.Count(primary, `class="column late"`)})
	assert.NotContains(t, primary, "warnings with text")

	other := write(simulate.Measures{OtherDelays: delays})
	assert.Equal(t, 2, strings.Count(other, `class="column"`))
	assert.NotContains(t, other, "4 s limit")
}
