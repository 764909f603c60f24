package scenario

import (
	"errors"
	"io/fs"
	"path"
	"strings"
)

// Find returns the paths of the scenario files in a folder and those below it, in order.
func Find(folder fs.FS) (paths []string, err error) {
	err = fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && strings.EqualFold(path.Ext(name), ".pws") {
			paths = append(paths, name)
		}
		return err
	})
	if err == nil && len(paths) == 0 {
		err = errors.New("the folder holds no scenario (*.pws)")
	}
	return paths, err
}
