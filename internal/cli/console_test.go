package cli_test

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/cli"
)

func TestHelpHasExamplesFirstAndFitsEightyColumns(t *testing.T) {
	root := ok(t, "", "--help")
	commands := regexp.MustCompile(`(?m)^  ([a-z]+)  +[A-Z]`).FindAllStringSubmatch(root, -1)
	require.Len(t, commands, 11)
	for _, command := range append(commands, []string{"", ""}, []string{"", "completion bash"}) {
		help := ok(t, "", strings.Fields(command[1]+" --help")...)
		assert.NotRegexp(t, "(?m)^.{81}|\t|\x1b", help)
		if !strings.HasPrefix(command[1], "completion") {
			assert.Regexp(t, `^.*\.\n\nExamples:\n  pwsue `+command[1], help)
		}
	}
	assert.Regexp(t, `(?s)\nOutput:\n  --explain .*\nReading the input:\n  --kind KIND .*--dcs .*\nProfile:\n  --profile draft\|published\|android\n +a named.*\(default draft\).*\nDuplicates:\n  --window `,
		ok(t, "", "help", "replay"))
	assert.Regexp(t, `(?s)\nOutput:\n.*-o, --output FILE .*--per .*\nReading the input:.*--input-per`, ok(t, "", "encode", "-h"))
}

func TestErrorsOfOneKindAreCountedAfterTen(t *testing.T) {
	trace := "lte.bcch 0020110040000180\n"
	for i := range 12 {
		trace += fmt.Sprintf("warn lte.sib10 id=x%c\nsuspend\n", 'a'+i)
	}
	trace += strings.Repeat("coverage-back\n", 10)
	for _, command := range []string{"replay", "compare"} {
		o := run(trace, command, "-")
		assert.Equal(t, 1, o.status)
		assert.Equal(t, 32, strings.Count(o.stderr, ": error: "), o.stderr)
		assert.Contains(t, o.stderr, "standard input: error: 2 more like the one on line 20, up to line 24 (12 in all)")
	}
	assert.Len(t, only(rows[event](t, run(trace, "replay", "--json", "-").stdout), "error"), 34)
	assert.Equal(t, 1, run("suspend\nwarn lte.sib10 id=4352", "compare", "-").status)
}

// live is a run that goes on until it is interrupted.
type live struct {
	*bufio.Reader // of all that it prints
	stdin         io.Writer
	interrupt     func()
	status        chan int
}

func start(t *testing.T, args ...string) *live {
	ctx, interrupt := context.WithCancel(t.Context())
	printed, out := io.Pipe()
	in, stdin := io.Pipe()
	t.Cleanup(func() { _, _ = printed.Close(), stdin.Close() })
	l := &live{bufio.NewReader(printed), stdin, interrupt, make(chan int, 1)}
	go func() {
		l.status <- cli.Main(ctx, args, in, out, out)
		_ = out.Close()
	}()
	return l
}

func (l *live) line(t *testing.T) string {
	line, err := l.ReadString('\n')
	require.NoError(t, err)
	return line
}

func (l *live) end(t *testing.T) (rest string, status int) {
	l.interrupt()
	all, err := io.ReadAll(l)
	require.NoError(t, err)
	return string(all), <-l.status
}

func TestAnInterruptEndsAReplayWithItsSummaryAndItsStateWhichWasLocked(t *testing.T) {
	const quake = "warn lte.sib10 id=4352\n"
	state := scratch(t, "ue.json")
	first := start(t, "replay", "--state", state, "-")
	fmt.Fprint(first.stdin, quake)
	assert.Contains(t, first.line(t), "ETWS earthquake")

	second := run(quake, "replay", "--state", state, "-")
	assert.Equal(t, outcome{"", "pwsue: " + state + " is locked: another run of pwsue is using it; wait for that to end, or give --state another file\n", 2}, second)

	rest, status := first.end(t)
	assert.Zero(t, status)
	assert.Contains(t, rest, "Interrupted before the end of the input.\n1 alert")
	assert.Len(t, only(replay(t, quake, "--state", state, "-"), "discard"), 1)
}
