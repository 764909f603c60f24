package vectors_test

import (
	"bytes"
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/cli"
	"github.com/pwsue/pwsue/internal/dev/testkit/corpus"
)

// android.jsonl holds what Android's own code showed on each trace, as line, identifier and serial number.
func TestTheAndroidProfileShowsWhatAndroidShowed(t *testing.T) {
	traces, err := corpus.Rows[struct {
		About, Trace string
		Args         []string
		Shown        [][3]int
	}]("android.jsonl")
	require.NoError(t, err)
	require.Len(t, traces, 80)
	for n, c := range traces {
		var out, diagnostics bytes.Buffer
		status := cli.Main(t.Context(), slices.Concat([]string{"replay", "--json"}, c.Args, []string{"-"}), strings.NewReader(c.Trace), &out, &diagnostics)
		require.Zero(t, status, diagnostics.String())
		shown := [][3]int{}
		for line := range bytes.Lines(out.Bytes()) {
			var e struct {
				Event      string
				At, Serial int
				ID         int `json:"message_id"`
			}
			if require.NoError(t, json.Unmarshal(line, &e)); e.Event == "alert" {
				shown = append(shown, [3]int{e.At, e.ID, e.Serial})
			}
		}
		assert.Equal(t, c.Shown, shown, "trace %d, about %s", n+1, c.About)
	}
}
