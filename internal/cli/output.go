package cli

import (
	"bufio"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/natefinch/atomic"
	"github.com/spf13/cobra"
)

// output is a file that a flag names. It is guarded before its command runs.
type output struct {
	app        *app
	flag, path string
	kind       fileKind
	toResults  bool // it is standard output
}

// addOutput adds a flag that names a file to write.
func (a *app) addOutput(cmd *cobra.Command, name, shorthand string, kind fileKind, help string) *output {
	o := &output{app: a, flag: "--" + name, kind: kind}
	cmd.Flags().StringVarP(&o.path, name, shorthand, "", help)
	a.outputs = append(a.outputs, o)
	return o
}

func (o *output) wanted() bool { return o != nil && o.path != "" }

// write gives fill the file, if one is wanted. A file on disk is replaced in one step,
// and only if fill succeeds.
func (o *output) write(fill func(io.Writer) error) error {
	if !o.wanted() {
		return nil
	} else if o.toResults {
		return fill(o.app.out.Writer)
	}
	buffered := func(f *os.File) error {
		out := bufio.NewWriterSize(f, 64<<10)
		return cmp.Or(fill(out), out.Flush())
	}
	if info, err := os.Stat(o.path); err != nil || info.Mode().IsRegular() && !isDescriptor(o.path) {
		return replace(resolve(o.path), buffered)
	}
	stream, err := os.OpenFile(o.path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	return cmp.Or(buffered(stream), stream.Close())
}

// replace fills a spool that has no name, so that a run which is killed leaves nothing
// behind, and then puts a copy in the file's place.
func replace(path string, fill func(*os.File) error) error {
	spool, err := createBeside(path)
	if err != nil {
		return err
	}
	_ = os.Remove(spool.Name()) // Windows refuses until it is closed
	defer discard(spool)
	if err := fill(spool); err != nil {
		return err
	}
	fresh, err := createBeside(path)
	if err != nil {
		return err
	}
	defer discard(fresh)
	if old, err := os.Stat(path); err == nil {
		_ = fresh.Chmod(old.Mode().Perm()) // not every file system has modes
	}
	_, err = spool.Seek(0, io.SeekStart)
	if err == nil {
		_, err = io.Copy(fresh, spool)
	}
	if err = cmp.Or(err, fresh.Sync(), fresh.Close()); err == nil {
		err = atomic.ReplaceFile(fresh.Name(), path)
	}
	return unwritable(path, err)
}

func createBeside(path string) (*os.File, error) {
	f, err := os.OpenFile(filepath.Join(filepath.Dir(path), ".pwsue-"+rand.Text()), os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o666)
	return f, unwritable(path, err)
}

func discard(f *os.File) { _, _ = f.Close(), os.Remove(f.Name()) }

// unwritable words an error in terms of the user's file, not of the one beside it.
func unwritable(path string, err error) error {
	if inner, ok := errors.AsType[*fs.PathError](err); ok {
		err = inner.Err
	}
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s cannot be written: %w", path, err)
}

// links returns the path and each that it leads to, with their folders resolved. The
// last need not exist.
func links(path string) (chain []string) {
	const most = 40
	for range most {
		folder, name := filepath.Split(path)
		if resolved, err := filepath.EvalSymlinks(cmp.Or(folder, ".")); err == nil {
			path = filepath.Join(resolved, name)
		}
		chain = append(chain, path)
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			target = filepath.Dir(path) + string(filepath.Separator) + target
		}
		path = target
	}
	return chain
}

// resolve returns the file that writing to path makes or changes.
func resolve(path string) string {
	chain := links(path)
	return chain[len(chain)-1]
}

// isDescriptor reports whether path stands for a file that is open already, as /dev/stdout does.
func isDescriptor(path string) bool {
	for _, link := range links(path) {
		if inProc, _ := filepath.Match("/proc/*/fd/*", link); inProc || filepath.Dir(link) == "/dev/fd" {
			return true
		}
	}
	return false
}
