package cli

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/internal/lab/scenario"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/render/junit"
	"github.com/pwsue/pwsue/internal/render/terminal"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/vectors"
)

// scenarioFile is a scenario to run, by the name that reports give it.
type scenarioFile struct {
	name string
	open func() (io.ReadCloser, error)
}

func (a *app) testCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "test [PATH...]",
		Short:   "Run scenario files (*.pws), by default the built-in ones",
		Long:    "Run the scenario files, and those in the folders, that are named; - is standard input.",
		Example: "  pwsue test quake.pws\n  pwsue test --junit report.xml scenarios/\n  pwsue test -v",
	}
	report := a.addOutput(cmd, "junit", "", reportFile, "write a JUnit report to this `FILE`")
	verbose := cmd.Flags().BoolP("verbose", "v", false, "list the scenarios that pass too")
	var runner scenario.Runner
	addReading(cmd, &runner.Reading, "per")
	runner.Settings = addSettings(cmd)
	cmd.RunE = func(_ *cobra.Command, paths []string) error {
		files, err := a.scenarioFiles(paths)
		if err != nil {
			return err
		}
		results, err := a.runScenarios(&runner, files, *verbose)
		if err != nil {
			return err
		}
		return report.write(func(w io.Writer) error { return junit.Write(w, results) })
	}
	return cmd
}

func (a *app) runScenarios(runner *scenario.Runner, files []scenarioFile, verbose bool) (results []scenario.Result, err error) {
	failed, checks := 0, 0
	for _, file := range files {
		source, err := file.read()
		if err != nil {
			return nil, err
		}
		result := runner.Run(file.name, source)
		results, checks = append(results, result), checks+result.Checks
		if len(result.Failures) > 0 {
			failed, a.faults = failed+1, true
		}
		if verbose || len(result.Failures) > 0 {
			terminal.Scenario(a.out, &result)
		}
	}
	fmt.Fprintf(a.out, "%s with %s: %d passed, %d failed\n", english.Count(len(files), "scenario"), english.Count(checks, "expectation"), len(files)-failed, failed)
	return results, nil
}

func (f scenarioFile) read() ([]byte, error) {
	in, err := f.open()
	if err != nil {
		return nil, err
	}
	defer in.Close() //nolint:errcheck // only read
	source, err := io.ReadAll(io.LimitReader(in, limits.Scenario+1))
	if len(source) > limits.Scenario {
		err = fmt.Errorf("%s is larger than the limit of %d MiB for a scenario; split it, or use warn with every and for", f.name, limits.Scenario>>20)
	}
	return source, err
}

func (a *app) scenarioFiles(paths []string) (files []scenarioFile, err error) {
	if len(paths) == 0 {
		return folderFiles(vectors.Scenarios(), "")
	}
	for _, path := range paths {
		switch info, err := os.Stat(path); {
		case path == "-":
			files = append(files, scenarioFile{"standard input", func() (io.ReadCloser, error) { return io.NopCloser(a.stdin), nil }})
		case err != nil:
			return nil, fmt.Errorf("%w; name scenario files or folders of them", err)
		case info.IsDir():
			found, err := folderFiles(os.DirFS(path), path)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", path, err)
			}
			files = append(files, found...)
		default:
			files = append(files, scenarioFile{path, func() (io.ReadCloser, error) { return os.Open(path) }})
		}
	}
	return files, nil
}

func folderFiles(folder fs.FS, prefix string) (files []scenarioFile, err error) {
	paths, err := scenario.Find(folder)
	for _, path := range paths {
		files = append(files, scenarioFile{filepath.Join(prefix, path), func() (io.ReadCloser, error) { return folder.Open(path) }})
	}
	return files, err
}
