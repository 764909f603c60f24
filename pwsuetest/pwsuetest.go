// Package pwsuetest runs scenario files from a Go test, and builds SIBs for tests
// that drive a [pwsue.UE] themselves.
package pwsuetest

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/pwsue/pwsue/internal/lab/scenario"
	"github.com/pwsue/pwsue/internal/render/terminal"
)

// Run runs each *.pws file in dir and the folders below it as a subtest named by
// its path. It fails if there is none.
func Run(t *testing.T, dir string) {
	t.Helper()
	run(t, os.DirFS(dir), dir)
}

// RunFS is [Run] for any file system, such as an embedded one.
func RunFS(t *testing.T, folder fs.FS) {
	t.Helper()
	run(t, folder, ".")
}

func run(t *testing.T, folder fs.FS, dir string) {
	t.Helper()
	paths, err := scenario.Find(folder)
	if err != nil {
		t.Fatalf("%s: %v", dir, err)
	}
	for _, path := range paths {
		t.Run(path, func(t *testing.T) {
			source, err := fs.ReadFile(folder, path)
			if err != nil {
				t.Fatal(err)
			}
			if result := new(scenario.Runner).Run(filepath.Join(dir, path), source); len(result.Failures) > 0 {
				t.Error("\n" + terminal.Failures(&result))
			}
		})
	}
}
