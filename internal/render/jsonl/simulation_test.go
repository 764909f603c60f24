package jsonl_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/lab/simulate"
	"github.com/pwsue/pwsue/internal/render/jsonl"
)

func TestASimulationAsJSON(t *testing.T) {
	delays := simulate.Distribution{{Longest: time.Second, Count: 50}, {Longest: 2 * time.Second, Count: 45}, {Longest: 3 * time.Second, Count: 4}, {Longest: 5 * time.Second, Count: 1}}
	quake := &simulate.Warning{Key: simulate.Key{Pair: cbs.Pair{ID: 4352, Serial: 16}, Primary: true}, Began: time.Unix(0, 0)}
	r := simulate.Result{Plan: &simulate.Plan{Script: new(simulate.Script), UEs: 100, Seed: 7}, Variants: []simulate.Measures{
		{Delay: &simulate.Estimate{Value: 2, Low: 1, High: 3}, Delays: delays, PrimaryDelays: delays, ByWarning: []simulate.Fate{{Warning: quake}}},
		{Missed: simulate.Estimate{Value: 1, Low: 0.9, High: 1}, ByWarning: []simulate.Fate{{Warning: quake, Missed: 1, Causes: map[simulate.Cause]float64{simulate.Held: 1}}}},
	}}
	var out strings.Builder
	require.NoError(t, jsonl.Simulation(&out, &r))
	const (
		same    = `"settings":null, "repeated":0, "repeated_ci":[0,0], "forwards":0, "forwards_ci":[0,0]`
		warning = `"message_id":4352, "serial":16, "primary":true, "time":"1970-01-01T00:00:00Z"`
	)
	assert.JSONEq(t, `{"ues":100, "warnings":0, "seed":7, "loss":0, "variants":[
		{`+same+`, "missed":0, "missed_ci":[0,0], "delay":2, "delay_ci":[1,3], "delay_p50":1, "delay_p95":2, "delay_p99":3, "delay_max":5,
			"primary_over_4s":0.01, "by_warning":[{`+warning+`, "missed":0, "causes":{}}]},
		{`+same+`, "missed":1, "missed_ci":[0.9,1], "by_warning":[{`+warning+`, "missed":1, "causes":{"held":1}}]}]}`, out.String())
}
