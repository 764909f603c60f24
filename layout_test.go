package pwsue_test

import (
	"go/build"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// stages lists the packages against the flow of imports: each may import only those
// of a later line. A name that ends in /... stands for a tree, which may import itself.
var stages = [][]string{
	{"cmd/...", "vectors"},
	{"internal/cli/..."},
	{"input", "report", "pwsuetest"},
	{"internal/render/..."},
	{"internal/lab/..."},
	{"internal/cell/encode"},
	{"internal/read/..."},
	{"internal/cell/..."},
	{"internal/settings"},
	{"."},
	{"rrc", "nr"},
	{"internal/ue/sibs"},
	{"rrc/sib10", "rrc/sib11", "rrc/sib12", "nr/sib6", "nr/sib7", "nr/sib8"},
	{"upper/..."},
	{"reception"},
	{"internal/ue/...", "internal/text/describe"},
	{"storage", "sib"},
	{"event", "internal/ue/bare"},
	{"cbs"},
	{"radio", "internal/text/..."},
	{"internal/limits", "internal/ue/queue", "asn1"},
}

// stageOf returns the line and the entry that name a package most closely.
func stageOf(dir string) (line int, entry string) {
	line = -1
	for i, stage := range stages {
		for _, name := range stage {
			tree, isTree := strings.CutSuffix(name, "/...")
			if dir == name {
				return i, name
			} else if isTree && strings.HasPrefix(dir+"/", tree+"/") {
				line, entry = i, name
			}
		}
	}
	return line, entry
}

// productPackages returns the product's packages by folder.
func productPackages(t *testing.T) map[string]*build.Package {
	all := map[string]*build.Package{}
	require.NoError(t, filepath.WalkDir(".", func(dir string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		if dir = filepath.ToSlash(dir); dir == "internal/dev" || dir == ".git" || entry.Name() == "testdata" {
			return fs.SkipDir
		}
		if pkg, err := build.ImportDir(dir, 0); err == nil {
			all[dir] = pkg
		}
		return nil
	}))
	return all
}

func TestImportsRunOneWay(t *testing.T) {
	for dir, pkg := range productPackages(t) {
		line, entry := stageOf(dir)
		assert.NotEqual(t, -1, line, "%s has no place in the stages", dir)
		for _, path := range pkg.Imports {
			own, isOurs := strings.CutPrefix(path+"/.", "github.com/pwsue/pwsue/")
			if own = strings.TrimSuffix(own, "/."); !isOurs || own == "vectors" {
				continue
			}
			to, toEntry := stageOf(own)
			assert.True(t, to > line || toEntry == entry, "%s must not import %s", dir, own)
		}
	}
}

func TestTheUEAndTheLabPrintNothing(t *testing.T) {
	for dir, pkg := range productPackages(t) {
		if dir == "." || dir == "upper" || dir == "reception" || strings.HasPrefix(dir, "internal/lab") || strings.HasPrefix(dir, "internal/ue") {
			for _, path := range []string{"os", "io", "bufio", "log", "text/tabwriter"} {
				assert.NotContains(t, pkg.Imports, path, dir)
			}
		}
	}
}

func TestInternalHasAtMostTenFolders(t *testing.T) {
	folders, err := os.ReadDir("internal")
	require.NoError(t, err)
	assert.LessOrEqual(t, len(folders), 10)
}
