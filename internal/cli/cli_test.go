package cli_test

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/cli"
	"github.com/pwsue/pwsue/internal/dev/testkit/corpus"
)

func TestMain(m *testing.M) {
	// Thousands of short runs share this heap, which the limit of one would keep collecting.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(1 << 30)
	testscript.Main(m, map[string]func(){
		"pwsue": func() { os.Exit(cli.Main(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) },
	})
}

// TestScripts runs the program as a user does. "exits N pwsue ..." checks its exit status too.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script",
		Setup: func(env *testscript.Env) error {
			env.Setenv("VECTORS", corpus.Path("vectors"))
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"exits": func(ts *testscript.TestScript, _ bool, args []string) {
			if err := ts.Exec(args[1], args[2:]...); err == nil || err.Error() != "exit status "+args[0] {
				ts.Fatalf("want exit status %s, got %v", args[0], err)
			}
		}},
	})
}

type outcome struct {
	stdout, stderr string
	status         int
}

func run(stdin string, args ...string) outcome {
	var stdout, stderr bytes.Buffer
	status := cli.Main(context.Background(), args, strings.NewReader(stdin), &stdout, &stderr)
	return outcome{stdout.String(), stderr.String(), status}
}

// ok returns the output of a run that must succeed.
func ok(t require.TestingT, stdin string, args ...string) string {
	o := run(stdin, args...)
	require.Zero(t, o.status, "%v: %s%s", args, o.stdout, o.stderr)
	return o.stdout
}

func rows[T any](t require.TestingT, output string) []T {
	all, err := corpus.ReadRows[T](strings.NewReader(output))
	require.NoError(t, err)
	return all
}

// event is as much of an event's JSON as these tests compare.
type event struct {
	Event, Reason, Time, Text, Language string
	At                                  int
	cbs.Pair
}

func replay(t require.TestingT, stdin string, args ...string) []event {
	return rows[event](t, ok(t, stdin, append([]string{"replay", "--json", "--explain"}, args...)...))
}

func only(events []event, kinds ...string) (found []event) {
	for _, e := range events {
		if slices.Contains(kinds, e.Event) {
			found = append(found, e)
		}
	}
	return found
}

func scratch(t *testing.T, name string) string { return filepath.Join(t.TempDir(), name) }
