package cli

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
)

// writeFile gives write the file at path, unless the path is empty.
func writeFile(path string, write func(io.Writer) error) error {
	if path == "" {
		return nil
	}
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(f)
	return cmp.Or(write(out), out.Flush(), f.Close())
}

// checkOutputs refuses, before any work, a file that cannot be written or is also an input.
func checkOutputs(inputs []string, outputs ...string) error {
	for _, output := range outputs {
		if output == "" {
			continue
		}
		if folder, err := os.Stat(filepath.Dir(output)); err != nil || !folder.IsDir() {
			return fmt.Errorf("%s cannot be written: there is no folder %s", output, filepath.Dir(output))
		}
		existing, err := os.Stat(output)
		for _, name := range inputs {
			if in, errIn := os.Stat(name); err == nil && errIn == nil && in.Mode().IsRegular() && os.SameFile(in, existing) {
				return fmt.Errorf("%s is both read and written; name another file for the output", output)
			}
		}
	}
	return nil
}
