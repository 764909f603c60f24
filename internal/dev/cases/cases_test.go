// Package cases_test runs the command on small inputs whose right answers are known.
// testdata/README.md has the form of a case.
package cases_test

import (
	"cmp"
	"encoding/json"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/cli"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/dev/testkit/corpus"
)

type object = map[string]any

type testCase struct {
	Case, About            string
	Run                    []string
	Exit                   []int
	Alerts                 *[]any
	Has, Lacks             []any
	Says, Never, Unchanged []string
	MaxLines               int `json:"max_lines"`
}

// holds reports whether got has all of want. It may have more keys.
func holds(want, got any) bool {
	switch want := want.(type) {
	case object:
		got, ok := got.(object)
		for key, value := range want {
			_, has := got[key]
			ok = ok && has && holds(value, got[key])
		}
		return ok
	case []any:
		got, ok := got.([]any)
		return ok && slices.EqualFunc(want, got, holds)
	case float64:
		got, ok := got.(float64)
		return ok && math.Abs(want-got) < 1e-6
	}
	return want == got
}

// output is what a run printed.
type output struct {
	status int
	text   string
	lines  []any // those that are JSON
}

func run(t *testing.T, stdin string, args ...string) (o output) {
	var stdout, stderr strings.Builder
	o.status = cli.Main(t.Context(), args, strings.NewReader(stdin), &stdout, &stderr)
	o.text = stdout.String() + stderr.String()
	for line := range strings.Lines(stdout.String()) {
		var parsed object
		if json.Unmarshal([]byte(line), &parsed) == nil {
			o.lines = append(o.lines, parsed)
		}
	}
	return o
}

func (o *output) holding(want any) []any {
	return slices.DeleteFunc(append([]any{}, o.lines...), func(line any) bool { return !holds(want, line) })
}

func (c *testCase) check(t *testing.T, folder string) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.CopyFS(".", os.DirFS(folder)))
	o := run(t, "", c.Run...)
	t.Logf("%s\n%s", c.About, o.text)
	assert.Contains(t, c.Exit, o.status)
	if c.Alerts != nil {
		assert.True(t, holds(*c.Alerts, o.holding(object{"event": "alert"})), "the alerts are not %v", *c.Alerts)
	}
	for _, want := range c.Has {
		assert.NotEmpty(t, o.holding(want), "no line has %v", want)
	}
	for _, unwanted := range c.Lacks {
		assert.Empty(t, o.holding(unwanted))
	}
	for _, pattern := range c.Says {
		assert.Regexp(t, "(?i)"+pattern, o.text)
	}
	for _, pattern := range append(c.Never, "unknown flag") {
		assert.NotRegexp(t, "(?i)"+pattern, o.text)
	}
	for _, name := range c.Unchanged {
		before, errBefore := os.ReadFile(filepath.Join(folder, name))
		after, errAfter := os.ReadFile(name)
		require.NoError(t, errors.Join(errBefore, errAfter))
		assert.Equal(t, before, after, name)
	}
	assert.LessOrEqual(t, strings.Count(o.text, "\n"), cmp.Or(c.MaxLines, math.MaxInt))
}

func checkFolders(t *testing.T, parent string) {
	indexes, err := filepath.Glob(filepath.Join(parent, "*", "index.jsonl"))
	require.NoError(t, err)
	require.NotEmpty(t, indexes)
	for _, index := range indexes {
		cases, err := corpus.Rows[testCase](index)
		require.NoError(t, err)
		folder := filepath.Dir(index)
		for _, c := range cases {
			t.Run(filepath.Base(folder)+"/"+c.Case, func(t *testing.T) { c.check(t, folder) })
		}
	}
}

func TestCases(t *testing.T) { checkFolders(t, corpus.Path("internal/dev/cases/testdata")) }

func TestFieldCases(t *testing.T) { checkFolders(t, testkit.Field(t, "")) }

func TestTracesWithStates(t *testing.T) {
	traces, err := corpus.Rows[struct {
		Args                     []string
		Trace                    string
		States, Forwards, Alerts []any
	}](corpus.Path("vectors/states.jsonl"))
	require.NoError(t, err)
	require.Len(t, traces, 40)
	for n, c := range traces {
		o := run(t, c.Trace, append([]string{"replay", "--json", "--explain", "-"}, c.Args...)...)
		forwards := []any{}
		for _, e := range o.holding(object{"event": "forward"}) {
			forwards = append(forwards, e.(object)["at"])
		}
		changes := slices.DeleteFunc(o.holding(object{"event": "state"}), func(e any) bool { return e.(object)["from"] == e.(object)["to"] })
		assert.Equal(t, c.Forwards, forwards, "trace %d", n+1)
		assert.True(t, holds(c.States, changes), "the states of trace %d", n+1)
		assert.True(t, holds(c.Alerts, o.holding(object{"event": "alert"})), "the alerts of trace %d", n+1)
	}
}
