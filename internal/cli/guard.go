package cli

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/pwsue/pwsue/internal/lab/scenario"
)

// guardOutputs refuses, before any work, an output that cannot be written or would
// replace an input, another output, or a user's file of another kind.
func (a *app) guardOutputs(inputs []string) error {
	var earlier []*output
	for _, o := range a.outputs {
		if !o.wanted() {
			continue
		}
		if err := o.guard(inputs); err != nil {
			return err
		}
		for _, other := range earlier {
			if o.clashesWith(other) {
				return fmt.Errorf("%s and %s both name %s; give each its own file", other.flag, o.flag, o.path)
			}
		}
		earlier = append(earlier, o)
	}
	return nil
}

func (o *output) guard(inputs []string) error {
	info, err := os.Stat(o.path)
	isResults := err == nil && isOpenOn(o.app.stdout, info)
	o.toResults = o.path == "-" || isResults && isDescriptor(o.path)
	isStream := o.toResults || err == nil && (!info.Mode().IsRegular() || isDescriptor(o.path))
	switch {
	case o.path != "-" && err == nil && info.IsDir():
		return fmt.Errorf("%s is a folder; give %s the name of a file", o.path, o.flag)
	case isStream && o.kind == stateFile:
		return fmt.Errorf("%s cannot hold the state, which is read and then replaced; give %s the name of a file", o.path, o.flag)
	case o.path != "-" && err == nil && info.Mode().IsRegular() && o.app.reads(inputs, info):
		return fmt.Errorf("%s is both read and written; name another file for %s", o.path, o.flag)
	case isStream:
		return nil
	case isResults:
		return fmt.Errorf("%s is standard output too; name another file for %s", o.path, o.flag)
	case err == nil:
		if err := o.mayReplace(); err != nil {
			return err
		}
	case !os.IsNotExist(err):
		return unwritable(o.path, err)
	}
	return canCreate(o.path)
}

func (o *output) mayReplace() error {
	f, err := os.OpenFile(o.path, os.O_RDWR, 0) // a file that was made read-only is meant to stay
	if err != nil {
		return unwritable(o.path, err)
	}
	defer f.Close() //nolint:errcheck // only read
	if found := kindOf(o.path, f); !o.ownKind().replaces(found) {
		return fmt.Errorf("%s holds %s, which %s would replace. The word after %[3]s names the file to write; give another, or remove this one first", o.path, found, o.flag)
	}
	return nil
}

func canCreate(path string) error {
	target := resolve(path)
	if folder, err := os.Stat(filepath.Dir(target)); err != nil || !folder.IsDir() {
		return fmt.Errorf("%s cannot be written: there is no folder %s", path, filepath.Dir(target))
	}
	f, err := createBeside(target)
	if err == nil {
		discard(f)
	}
	return err
}

// reads reports whether the file is an input: by any name, in a folder, or as standard input.
func (a *app) reads(inputs []string, file fs.FileInfo) bool {
	for _, name := range inputs {
		if name == "-" && isOpenOn(a.stdin, file) || names(name, file) {
			return true
		}
		inside, _ := scenario.Find(os.DirFS(name))
		for _, path := range inside {
			if names(filepath.Join(name, path), file) {
				return true
			}
		}
	}
	return false
}

func names(path string, file fs.FileInfo) bool {
	info, err := os.Stat(path)
	return err == nil && os.SameFile(info, file)
}

func isOpenOn[Stream any](stream Stream, file fs.FileInfo) bool {
	f, isFile := any(stream).(*os.File)
	if !isFile {
		return false
	}
	info, err := f.Stat()
	return err == nil && os.SameFile(info, file)
}

// clashesWith reports whether two outputs are one file. They may share a device such as /dev/null.
func (o *output) clashesWith(other *output) bool {
	if o.toResults || other.toResults {
		return o.toResults && other.toResults
	}
	if info, err := os.Stat(o.path); err == nil {
		return info.Mode()&fs.ModeDevice == 0 && names(other.path, info)
	}
	mine, theirs := resolve(o.path), resolve(other.path)
	folder, err := os.Stat(filepath.Dir(mine))
	return err == nil && filepath.Base(mine) == filepath.Base(theirs) && names(filepath.Dir(theirs), folder)
}
