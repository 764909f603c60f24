package web_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/cli/web"
)

func report(text, options string) (string, error) {
	return web.Report(web.File{Name: "pasted", Reader: strings.NewReader(text)}, options)
}

func TestReport(t *testing.T) {
	const hidden = "cell plmn=262-01\nwarn lte.sib12 id=4371 text=<Storm>"
	for _, c := range []struct {
		text, options string
		has, lacks    []string
	}{
		{hidden, "", []string{"<h2>Alerts", "&lt;Storm&gt;", "might not show", "Findings", "Time line"}, []string{"<Storm>", "Not shown"}},
		{hidden, "--profile android", []string{"Not shown", "suppress hidden"}, []string{"<h2>Alerts"}},
		{hidden, "profile=android --test-ue home-plmn=310-99", []string{"<h2>Alerts"}, []string{"might not show", "Findings"}},
		{"0440100000 6000", "--kind lte.sib10 --source=1", []string{"ETWS"}, nil},
		{"warn lte.sib12 id=4370 segment-size=50 segments=0", "", []string{"line 1: incomplete: lte.sib12 4370"}, []string{"<h2>Alerts"}},
		{"cell plmn=262-01\n" + strings.Repeat("cell plmn=x\n", 12), "", []string{"line 11: error", "and 2 more"}, []string{"line 12: error", "Time line"}},
	} {
		got, err := report(c.text, c.options)
		require.NoError(t, err)
		for _, want := range c.has {
			assert.Contains(t, got, want, c.options)
		}
		for _, unwanted := range c.lacks {
			assert.NotContains(t, got, unwanted, c.options)
		}
	}
}

func TestRefusals(t *testing.T) {
	for options, want := range map[string]string{
		"windw=1h": `did you mean "window"`, "windw": `did you mean "window"`, "window": "needs a value", "kind": "needs a value", "source": "needs a value",
		"window=soon": "not a duration", "kind=x": "kind", "usim-pws=1": "needs home-plmn",
	} {
		_, err := report("warn lte.sib10 id=4352", options)
		assert.ErrorContains(t, err, want, options)
	}
	_, err := report("PK\x03\x04", "")
	assert.ErrorContains(t, err, "pasted: ")
}
