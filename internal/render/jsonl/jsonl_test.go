package jsonl_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/lab/compare"
	"github.com/pwsue/pwsue/internal/lab/replay"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/render/jsonl"
	"github.com/pwsue/pwsue/internal/settings"
)

func TestJSONIsSafeOnATerminalAndOtherwiseAsItIs(t *testing.T) {
	for text, want := range map[string]string{
		"<b>~ 地震": `"<b>~ 地震"`, "a\x7fb\u009b\u202e地\x1b": `"a\u007fb\u009b\u202e地\u001b"`,
	} {
		got, err := jsonl.Marshal(text)
		require.NoError(t, err)
		assert.Equal(t, want, string(got))
	}
}

func TestAReplayEndsWithItsCausesAndSummary(t *testing.T) {
	printed := func(nameFiles bool, trace string) string {
		var out strings.Builder
		var r read.Reader
		run, p := replay.New(&r, nil), jsonl.Replay{Out: &out, NameFiles: nameFiles}
		run.Each = p.Decision
		require.NoError(t, errors.Join(r.Stream("t.pws", strings.NewReader(trace)), run.Finish(), p.Finish(run)))
		return out.String()
	}
	assert.Regexp(t, `^\{"time":"[^"]+","at":2,"layer":"upper","event":"alert",.*"doubts":\["phone-hides"\].*\n.*"event":"summary".*"alerts":1,"doubted":1,"errors":0\}\n$`,
		printed(false, "cell plmn=262-01 tac=1 id=7\nwarn lte.sib12 id=4371 text=Flood"))
	assert.Regexp(t, `^.*"file":"t.pws","layer":"input","event":"notice","message":"It is a test.*\n.*"event":"summary".*"alerts":0,"errors":0\}\n$`,
		printed(true, "warn lte.sib10 id=4355"))
}

func TestAComparisonIsOneObject(t *testing.T) {
	const side = `"time":"","subject":"s","variants":[{"forwarded":true,"alerted":false,"why":"w"}]}`
	const variants = `],"variants":[{"settings":{"scope":"true"},"forwarded":0,"alerts":0,"discarded":0,"suppressed":0}]}` + "\n"
	for want, c := range map[string]struct {
		differences int
		nameFiles   bool
	}{"": {}, `{"at":0,` + side + `,{"at":0,` + side: {2, false}, `{"at":0,"file":"f",` + side: {1, true}} {
		var out strings.Builder
		p := jsonl.Comparison{Out: &out, NameFiles: c.nameFiles}
		for range c.differences {
			require.NoError(t, p.Difference(&compare.Difference{Place: read.Place{File: "f"}, Subject: "s", Sides: []compare.Side{{Forwarded: true, Why: "w"}}}))
		}
		require.NoError(t, p.Finish(compare.New(nil, []settings.Values{{"scope": "true"}})))
		assert.Equal(t, `{"differences":[`+want+variants, out.String())
	}
}
