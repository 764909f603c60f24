package cli_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/lab/scenario"
	"github.com/pwsue/pwsue/internal/text/safe"
	"github.com/pwsue/pwsue/vectors"
)

var repeating = regexp.MustCompile(`(?i)\bfor=`)

// FuzzCommands covers expect lines and all that comes after the readers: no input
// may make a command panic, or put a control character on the terminal.
func FuzzCommands(f *testing.F) {
	paths, err := scenario.Find(vectors.Scenarios())
	require.NoError(f, err)
	for i := 0; i < len(paths); i += 7 {
		f.Add(uint8(i), string(testkit.Read(f, "vectors/"+paths[i])))
	}
	f.Fuzz(func(t *testing.T, which uint8, input string) {
		if repeating.MatchString(input) {
			t.Skip("a warn line may take minutes")
		}
		commands := [][]string{
			{"test"}, {"audit"}, {"decode"}, {"replay", "--explain"}, {"replay", "--json", "--state", scratch(t, "ue.json")},
			{"compare", "--html", scratch(t, "page.html")}, {"encode", "-o", scratch(t, "out.pcap")}, {"simulate", "--ues=2", "--cell-change-every=1s"},
		}
		o := run(input, append(commands[int(which)%len(commands)], "-")...)
		assert.False(t, strings.ContainsFunc(o.stdout+o.stderr, func(r rune) bool { return r != '\n' && safe.Unsafe(r) }), "%q", o)
	})
}
