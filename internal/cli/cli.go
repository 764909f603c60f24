// Package cli is the pwsue command: a file for each subcommand, and what they share.
package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/pwsue/pwsue/internal/text/safe"
	"github.com/pwsue/pwsue/internal/text/typed"
)

// The exit statuses.
const (
	exitDone   = 0
	exitFaults = 1 // done, but a record was unreadable, a test failed or the audit found an error
	exitUsage  = 2 // bad usage, or a file that cannot be read at all
)

// version is set by scripts/release; otherwise the module's own is used.
var version string

func versionName() string {
	if info, ok := debug.ReadBuildInfo(); version == "" && ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return cmp.Or(version, "(devel)")
}

func init() { cobra.EnableCommandSorting = false } // help lists commands in the order added

// app is one run of the program.
type app struct {
	console
	stdin   io.Reader
	stdout  io.Writer // under the console's buffer
	outputs []*output
	atExit  []func()
	faults  bool
}

// Main runs the command line and returns the exit status. Ending ctx is an interrupt.
func Main(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{console: newConsole(stdout, stderr), stdin: stdin, stdout: stdout}
	root := a.root(args)
	root.SetArgs(append([]string{}, args...))
	root.SetOut(a.out)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)
	a.endProgress()
	a.sayUnsaid()
	for _, f := range a.atExit {
		f()
	}
	if flushErr := a.out.Flush(); err == nil {
		err = flushErr
	}
	switch {
	case err != nil:
		for _, line := range safe.Lines("pwsue: " + strings.TrimSpace(strings.ReplaceAll(err.Error(), "\t", "  "))) {
			a.stderr.Wrap("", "    ", line)
		}
		return exitUsage
	case a.faults:
		return exitFaults
	}
	return exitDone
}

// commands are in the order of help.
var commands = []struct {
	name string
	make func(*app) *cobra.Command
}{
	{"demo", (*app).demoCommand}, {"replay", (*app).replayCommand}, {"listen", (*app).listenCommand}, {"decode", (*app).decodeCommand},
	{"audit", (*app).auditCommand}, {"test", (*app).testCommand}, {"encode", (*app).encodeCommand},
	{"compare", (*app).compareCommand}, {"diverge", (*app).divergeCommand}, {"simulate", (*app).simulateCommand},
}

func (a *app) root(args []string) *cobra.Command {
	root := &cobra.Command{
		Use:   "pwsue",
		Short: "What a phone would do with a public warning broadcast, and why",
		Long: "pwsue emulates how a phone receives public warnings (ETWS, CMAS/WEA, EU-Alert, KPAS) on LTE and NR. " +
			"It reads captures, logs of base stations and modems, core-network requests, decoded text and hex.\n\n" +
			"Exit status: 0 done; 1 done, but a record was unreadable, a test failed or the audit found an error; " +
			"2 bad usage, or a file that cannot be read at all.",
		Example:       "  pwsue demo\n  pwsue replay lab.pcap\n  pwsue audit --explain enb.log",
		Version:       versionName(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.PersistentPreRunE = func(_ *cobra.Command, inputs []string) error { return a.guardOutputs(inputs) }
	root.SetHelpFunc(a.help)
	root.SetFlagErrorFunc(explainFlagError)
	for _, c := range commands {
		if len(args) > 0 && args[0] == c.name { // making the others would only slow the start
			root.AddCommand(c.make(a))
			return root
		}
	}
	for _, c := range commands {
		root.AddCommand(c.make(a))
	}
	return root
}

// untilInterrupt returns a context that the first interrupt ends. The second ends the program.
func (a *app) untilInterrupt(cmd *cobra.Command) context.Context {
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	a.atExit = append(a.atExit, stop)
	return ctx
}

func explainFlagError(cmd *cobra.Command, err error) error {
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		var names []string
		cmd.Flags().VisitAll(func(f *pflag.Flag) { names = append(names, f.Name) })
		if nearest := typed.Nearest(unknown.GetSpecifiedName(), names); nearest != "" {
			return fmt.Errorf("%w; did you mean --%s?", err, nearest)
		}
		return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
	}
	return err
}

// needsFiles checks the number of file arguments; most is 0 for any number.
func needsFiles(most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) == 0:
			return fmt.Errorf("%s needs a file, or - for standard input; see %s --help", cmd.Name(), cmd.CommandPath())
		case most > 0 && len(args) > most:
			return fmt.Errorf("%s takes one file, not %d", cmd.Name(), len(args))
		}
		return nil
	}
}
