package terminal_test

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/compare"
	"github.com/pwsue/pwsue/internal/lab/replay"
	"github.com/pwsue/pwsue/internal/lab/scenario"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/render/terminal"
	"github.com/pwsue/pwsue/internal/settings"
)

const (
	floodTrace = "2026-03-11T05:46:00Z cell plmn=262-01 tac=1 id=7\nwarn lte.sib12 id=4371 text=\"Flood\\x1b\\nLeave low ground now, and go uphill\" circle=1,2,5km\n" +
		"warn nr.sib8 id=4370 segment-size=50 segments=1\n"
	quakeTrace = "cell plmn=440-10 tac=1 id=7\nwarn lte.sib10 id=4352 every=10m for=1h\n1h suspend\n"
)

func replayed(t *testing.T, p terminal.Replay, width int, colour bool, traces ...string) string {
	return onScreen(width, colour, func(s terminal.Screen) {
		var r read.Reader
		run := replay.New(&r, nil)
		p.Out, p.Note = s, func(place read.Place, e *event.Event) { fmt.Fprintln(s, "note on", place.Of(e.At)) }
		run.Each, run.Explain = p.Decision, p.Explain
		for i, trace := range traces {
			require.NoError(t, r.Stream(fmt.Sprint(i, ".pws"), strings.NewReader(trace)))
		}
		require.NoError(t, errors.Join(run.Finish(), p.Finish(run)))
	})
}

func TestAReplayOnAPipe(t *testing.T) {
	assert.Regexp(t, `^2026-03-11 05:46:00  262-01  EU-Alert level 2  \(lte.sib12 4371/0x0000, line 2\)
  \| Flood\\x1b
  \| Leave low ground now, and go uphill
  circle of 5 km round 1.000,2.000
  doubt \(phone-hides\): .*
2026-03-11 05:46:00  262-01  nr.sib8 4370/0x0000: the message is unfinished; segments held: 1; missing: 0

Read 2 PDUs: .*
1 alert \(1 forwarded, 1 incomplete\).
1 alert in doubt .*
$`, replayed(t, terminal.Replay{}, 0, false, floodTrace))
	assert.Regexp(t, `^Read 0 PDUs.\n0 alerts.\n  - The input holds statements.*\n$`, replayed(t, terminal.Replay{}, 0, false, "connect"))
	assert.Contains(t, replayed(t, terminal.Replay{NameFiles: true}, 0, false, quakeTrace), "(lte.sib10 4352/0x0000, 0.pws: line 2)")
}

func TestAnExplanationHasColumnsWhereThereIsRoom(t *testing.T) {
	assert.Regexp(t, `^0.pws:
  line  time             layer  sib        id/serial     decision                  why  \[rule\]
     1  00:00:00         rrc                             cell                      the serving cell .*
     2  00:00:00         rrc    lte.sib10  4352/0x0000   forward  .*
     2  00:00:00         upper  lte.sib10  4352/0x0000   alert                     ETWS earthquake on 440-10: .*  \[TS 23.041 8.2\]
     2  00:10:00 .* discard stored-pair       the pair was forwarded 10m ago \(line 2\) .*
   \.\.\.  3 repeats of the above, up to 00:40:00 \(line 2\): 3 discard stored-pair
     2  00:50:00 .*
note on 0.pws: line 3
1.pws:
     1  01:00:00         rrc                             state connected .*

Read`, replayed(t, terminal.Replay{Explain: true, NameFiles: true}, 0, false, quakeTrace, "connect"))
	assert.Contains(t, replayed(t, terminal.Replay{Explain: true}, 140, false, floodTrace), "  line  time                     layer")
	assert.Contains(t, replayed(t, terminal.Replay{Explain: true}, 139, false, quakeTrace), "\n... 3 repeats")
	assert.Contains(t, replayed(t, terminal.Replay{Explain: true}, 60, false, quakeTrace), `
line 2  00:10:00  discard stored-pair  lte.sib10 4352/0x0000
    the pair was forwarded 10m ago (line 2) and is still
    stored, until 03:00:00  [TS 36.331 5.2.2.17 (draft)]
`)
}

func TestAScreenIsNeverOverrunAndColourOnlyAdds(t *testing.T) {
	escapes := regexp.MustCompile("\x1b\\[[0-9;]*m")
	for _, width := range []int{30, 60, 80, 140} {
		for _, p := range []terminal.Replay{{}, {Explain: true}} {
			plain := replayed(t, p, width, false, quakeTrace, floodTrace)
			assert.NotRegexp(t, fmt.Sprintf(".{%d}|[\x1b\x1f]", width+1), plain)
			assert.Equal(t, plain, escapes.ReplaceAllString(replayed(t, p, width, true, quakeTrace, floodTrace), ""))
		}
	}
	coloured := replayed(t, terminal.Replay{Explain: true}, 80, true, quakeTrace, floodTrace)
	for _, want := range []string{"[1;35malert", "[2mdiscard", "[2mthe pair was forwarded", "[32mforward", "[33mincomplete", "[33mdoubt"} {
		assert.Contains(t, coloured, want)
	}
	assert.Contains(t, replayed(t, terminal.Replay{}, 36, false, floodTrace), "  | Leave low ground now, and go\n  | uphill\n")
	assert.Contains(t, replayed(t, terminal.Replay{}, 60, false, floodTrace), "level 2\n    (lte.sib12 4371/0x0000, line 2)\n")
}

func compared(t *testing.T, p terminal.Comparison, colour bool, vary, trace string) string {
	return onScreen(0, colour, func(s terminal.Screen) {
		variants, err := settings.Variants([]string{vary})
		require.NoError(t, err)
		c, r := compare.New(nil, variants), new(read.Reader)
		p.Out, r.Each = s, func(rec *read.Record) error { return c.Take(rec, r.Place) }
		c.Each = func(_ *read.Record, d *compare.Difference) error {
			if d == nil {
				return nil
			}
			return p.Difference(d)
		}
		require.NoError(t, errors.Join(r.Stream("t.pws", strings.NewReader(trace)), p.Finish(c)))
	})
}

func TestAComparison(t *testing.T) {
	const twice = "warn lte.sib10 id=4352\n2d warn lte.sib10 id=4352"
	assert.Regexp(t, `^variant      forwarded  alerts  discarded  suppressed
validity=1h          2       2          0           0
validity=3d          1       1          1           0

They part on 1 input:

2d 00:00:00  lte.sib10 4352/0x0000  \(line 2\)
  validity=1h  forwards it, .*\.
  validity=3d  discards it: .*\.
$`, compared(t, terminal.Comparison{}, false, "validity=1h,3d", twice))
	assert.Regexp(t, `(?s)\(t.pws: line 2\).*1;35mforwards.*\[2mdiscards`, compared(t, terminal.Comparison{NameFiles: true}, true, "validity=1h,3d", twice))
	assert.Contains(t, compared(t, terminal.Comparison{}, false, "scope", twice), "alike on all that was read")
	many := compared(t, terminal.Comparison{}, false, "stored-pairs=etws,none", "warn lte.sib10 id=4352 every=1s for=1002s")
	assert.Equal(t, 1000, strings.Count(many, "discards it"))
	assert.Contains(t, many, "and 1 more;")
}

func TestTheFailuresOfAScenario(t *testing.T) {
	failures := func(source string) string {
		result := new(scenario.Runner).Run("a\x1b.pws", []byte(source))
		return terminal.Failures(&result)
	}
	assert.Regexp(t, `^a\\x1b.pws: the scenario has no expect line.*\n$`, failures("connect"))
	assert.Equal(t, "a\\x1b.pws:1: expected alert, but 0 events matched\n  nothing happened since the previous expect lines\n", failures("expect alert"))
	assert.Regexp(t, `:2: expected alert, .*\n  what happened:\n  line  time.*\n     1 .* state connected .*\n$`, failures("connect\nexpect alert"))
	assert.Contains(t, failures("warn lte.sib12 id=4370 codes=20 every=1s for=20s\nexpect drop"), "and 1 more line;")
}
