package junit_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/lab/scenario"
	"github.com/pwsue/pwsue/internal/render/junit"
)

func TestAFaultInTheScenarioIsAnErrorAndAnUnmetLineAFailure(t *testing.T) {
	var out strings.Builder
	require.NoError(t, junit.Write(&out, []scenario.Result{
		{Name: "a/ok.pws"},
		{Name: "f.pws", Failures: []scenario.Failure{{Line: 2, Message: "<b>\x00"}}},
		{Name: "e.pws", Failures: []scenario.Failure{{Line: 1, Message: "bad", IsError: true}}},
		{Name: "both.pws", Failures: []scenario.Failure{{Line: 1, Message: "unmet"}, {Line: 2, Message: "bad", IsError: true}}},
	}))
	const nothing = "&#xA;  nothing happened since the previous expect lines&#xA;"
	assert.Equal(t, `<?xml version="1.0" encoding="UTF-8"?>
<testsuites tests="4" failures="1" errors="2">
  <testsuite name="pwsue" tests="4" failures="1" errors="2">
    <testcase name="ok.pws" classname="a" file="a/ok.pws"></testcase>
    <testcase name="f.pws" classname="." file="f.pws">
      <failure message="&lt;b&gt;\x00">f.pws:2: &lt;b&gt;\x00`+nothing+`</failure>
    </testcase>
    <testcase name="e.pws" classname="." file="e.pws">
      <error message="bad">e.pws:1: bad&#xA;</error>
    </testcase>
    <testcase name="both.pws" classname="." file="both.pws">
      <error message="bad">both.pws:1: unmet`+nothing+`both.pws:2: bad&#xA;</error>
    </testcase>
  </testsuite>
</testsuites>
`, out.String())
}
