package cli_test

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/dev/testkit/corpus"
	"github.com/pwsue/pwsue/internal/settings"
)

var update = flag.Bool("update", false, "rewrite the generated parts of the docs")

var (
	scenarioBlock = regexp.MustCompile("(?s)```pws\n(.*?)```")
	consoleBlock  = regexp.MustCompile("(?s)```console\n\\$ pwsue (.*?)\n(.*?)```")
	settingsBlock = regexp.MustCompile(`(?s)<!-- settings -->.*?<!-- end -->`)
	localLink     = regexp.MustCompile(`\]\(([^)#:]+)[#)]`)
)

// TestDocs runs the scenarios and commands in the docs, and checks their links and generated parts.
func TestDocs(t *testing.T) {
	t.Chdir(corpus.Path("."))
	pages, err := filepath.Glob("docs/*.md")
	require.NoError(t, err)
	for _, page := range append(pages, "README.md") {
		t.Run(page, func(t *testing.T) {
			text, err := os.ReadFile(page)
			require.NoError(t, err)
			for _, block := range scenarioBlock.FindAllSubmatch(text, -1) {
				ok(t, string(block[1]), "test", "-")
			}
			fresh := settingsBlock.ReplaceAllLiteralString(string(text), settingsTable())
			assertCurrent(t, page, consoleBlock.ReplaceAllStringFunc(fresh, func(block string) string { return rerun(t, block) }))
			for _, link := range localLink.FindAllSubmatch(text, -1) {
				_, err := os.Stat(filepath.Join(filepath.Dir(page), string(link[1])))
				assert.NoError(t, err)
			}
		})
	}
}

func assertCurrent(t *testing.T, path, want string) {
	if *update {
		require.NoError(t, os.WriteFile(path, []byte(want), 0o644))
	}
	got, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, want, string(got), "%s is out of date; run this test with -update", path)
}

// rerun returns a console block with today's output. One that ends in "..." keeps its length.
func rerun(t *testing.T, block string) string {
	parts := consoleBlock.FindStringSubmatch(block)
	args := strings.Fields(parts[1])
	if i := slices.Index(args, "--svg") + 1; i > 0 {
		kept, made := args[i], scratch(t, "made.svg")
		args[i] = made
		defer func() {
			picture, err := os.ReadFile(made)
			require.NoError(t, err)
			assertCurrent(t, kept, string(picture))
		}()
	}
	output := ok(t, "", args...)
	if strings.HasSuffix(parts[2], "...\n") {
		output = strings.Join(strings.SplitAfter(output, "\n")[:strings.Count(parts[2], "\n")-1], "") + "...\n"
	}
	return fmt.Sprintf("```console\n$ pwsue %s\n%s```", parts[1], output)
}

func settingsTable() string {
	table := "<!-- settings -->\n| Flag | Default | Meaning | Source | Standing |\n|---|---|---|---|---|\n"
	for _, s := range settings.Table {
		usage := s.Name + " " + strings.ReplaceAll(s.Type, "|", `\|`)
		if s.IsSwitch() {
			usage = s.Name
		}
		table += fmt.Sprintf("| `--%s` | %s | %s | %s | %s |\n", usage, cmp.Or(s.Default, "unset"), s.Help, s.Source, s.Status)
	}
	return table + "<!-- end -->"
}
