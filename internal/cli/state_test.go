package cli_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/pwsue/pwsue/internal/dev/testkit"
	_ "github.com/pwsue/pwsue/internal/dev/testkit/seeded"
	"github.com/pwsue/pwsue/internal/lab/scenario"
	"github.com/pwsue/pwsue/vectors"
)

// decisions leaves out line numbers, which start again in a second file.
func decisions(events []event) []event {
	events = only(events, "forward", "alert", "discard", "suppress", "drop", "hold", "expire")
	for i := range events {
		events[i].At = 0
	}
	return events
}

var statement = regexp.MustCompile(`(?m)^[^#\s]`)

func TestASplitTraceGivesWhatTheWholeGives(t *testing.T) {
	cases := replayCases(t)
	paths, err := scenario.Find(vectors.Scenarios())
	require.NoError(t, err)
	for _, path := range paths {
		if source := string(testkit.Read(t, "vectors/"+path)); !strings.Contains(source, "every=") && !strings.Contains(source, "send ") && !strings.Contains(source, "expect error") {
			cases = append(cases, replayCase{Trace: source})
		}
	}
	state, turn := scratch(t, "ue.json"), 0
	for range 4 {
		rapid.Check(t, func(t *rapid.T) {
			c := cases[turn%len(cases)] // every case comes in turn
			turn++
			args, lines := slices.Concat(c.Args, []string{"-"}), strings.SplitAfter(c.Trace, "\n")
			cut := rapid.IntRange(0, len(lines)).Draw(t, "line")
			require.NoError(t, os.RemoveAll(state))
			var halves []event
			for _, half := range [][]string{lines[:cut], lines[cut:]} {
				if !statement.MatchString(strings.Join(half, "")) { // such a file is refused
					continue
				}
				halves = append(halves, replay(t, strings.Join(half, ""), append(args, "--state", state)...)...)
			}
			require.Equal(t, decisions(replay(t, c.Trace, args...)), decisions(halves), c.Trace)
		})
	}
}

func TestAVersion1StateGoesOn(t *testing.T) {
	state := scratch(t, "ue.json")
	require.NoError(t, os.WriteFile(state, testkit.Read(t, "storage/testdata/v1.json"), 0o600))
	var got []string
	for _, e := range only(replay(t, string(testkit.Read(t, "storage/testdata/v1-after.pws")), "--state", state, "-"), "alert", "discard", "suppress", "hold") {
		got = append(got, e.Event+" "+e.Reason+e.Text)
	}
	assert.Equal(t, []string{
		"discard stored-pair", "suppress duplicate", "suppress old-update", "alert Halves", "hold Held", "alert Held", "suppress content-id", "suppress content-id",
	}, got)
}

func TestOnlyAStateFileIsToldThatItKeepsNoSend(t *testing.T) {
	const send, notice = "cell plmn=440-10 tac=1 id=7\nsend lte.sib10 id=4352", "the state keeps the UE, and neither sends"
	assert.Contains(t, run(send, "replay", "--state", scratch(t, "ue.json"), "-").stderr, notice)
	assert.Empty(t, run(send, "replay", "-").stderr)
	assert.Empty(t, run("warn lte.sib10 id=4352", "replay", "--state", scratch(t, "ue.json"), "-").stderr)
}
