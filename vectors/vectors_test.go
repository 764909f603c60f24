package vectors_test

import (
	"io/fs"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/scenario"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/pwsuetest"
	"github.com/pwsue/pwsue/vectors"
)

func TestScenarios(t *testing.T) { pwsuetest.RunFS(t, vectors.Scenarios()) }

func TestEveryEventReasonAndSettingHasAScenario(t *testing.T) {
	paths, err := scenario.Find(vectors.Scenarios())
	require.NoError(t, err)
	assert.GreaterOrEqual(t, len(paths), 80)
	var all []byte
	for _, path := range paths {
		source, err := fs.ReadFile(vectors.Scenarios(), path)
		require.NoError(t, err)
		assert.Regexp(t, `^# \w`, string(source), "%s must open with the sentence that it tests", path)
		all = append(all, source...)
	}
	has := func(pattern string) {
		t.Helper()
		assert.True(t, regexp.MustCompile(`(?m)`+pattern).Match(all), "no scenario has a line like %s", pattern)
	}
	for _, kind := range event.Kinds() {
		has(`^[^#]*expect ` + kind.String() + `\b`)
	}
	for _, reason := range event.Reasons() {
		has(`^[^#]*expect ` + reason.Kind().String() + ` (reason=)?` + reason.String() + `\b`)
	}
	for _, name := range settings.Names() {
		has(`^set (\S+ )*` + name + `=`)
	}
}
