package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/gofrs/flock"

	"github.com/pwsue/pwsue/storage"
)

// openState locks the state file for this run, and reads it. A missing file gives nil.
func openState(path string) (saved *storage.File, unlock func(), err error) {
	if unlock, err = lockBeside(path); err != nil {
		return nil, nil, err
	}
	if saved, err = storage.Load(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		unlock()
		return nil, nil, err
	}
	return saved, unlock, nil
}

// lockBeside locks a file beside the state, since each save replaces the state itself.
// The system lets the lock go if the run is killed.
func lockBeside(path string) (unlock func(), err error) {
	folder, name := filepath.Split(resolve(path))
	lock := flock.New(filepath.Join(folder, "."+name+".lock"), flock.SetPermissions(0o666))
	const tries = 3
	for range tries {
		if locked, err := lock.TryLock(); err != nil {
			return nil, unwritable(path, err)
		} else if !locked {
			break
		}
		if held, err := lock.Stat(); err == nil && names(lock.Path(), held) {
			return func() {
				removed := os.Remove(lock.Path()) == nil
				if _ = lock.Unlock(); !removed { // Windows removes no open file
					_ = os.Remove(lock.Path())
				}
			}, nil
		}
		_ = lock.Unlock() // a run that was ending removed it meanwhile
	}
	return nil, fmt.Errorf("%s is locked: another run of pwsue is using it; wait for that to end, or give --state another file", path)
}
