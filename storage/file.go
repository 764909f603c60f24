package storage

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/natefinch/atomic"
)

// Version is the format version of the state files that this package writes.
const Version = 1

const formatName = "pwsue-state"

// File is the content of a state file: the UE, and what the rest of a trace needs
// to be read as its first part was.
type File struct {
	UE State `json:"ue"`
	// Origin is the start that durations such as "3h" count from.
	Origin time.Time `json:"origin,omitzero"`
	// Set holds the values of the set lines so far, by name.
	Set map[string]string `json:"set,omitempty"`
}

// envelope is the part of the format that no version changes.
type envelope struct {
	Format   string          `json:"format"`
	Version  int             `json:"version"`
	Checksum string          `json:"checksum"`
	State    json.RawMessage `json:"state"`
}

// checksum ignores white space, so that a file survives a pretty-printer.
func checksum(body []byte) (string, error) {
	var compact bytes.Buffer
	if err := json.Compact(&compact, body); err != nil {
		return "", err
	}
	return fmt.Sprintf("%x", DigestOf(compact.String())), nil
}

// Encode returns the bytes of a state file.
func (f *File) Encode() ([]byte, error) {
	body, err := json.Marshal(f)
	if err != nil {
		return nil, err
	}
	sum, err := checksum(body)
	if err != nil {
		return nil, err
	}
	data, err := json.Marshal(envelope{formatName, Version, sum, body})
	return append(data, '\n'), err
}

// Decode reads a state file, and refuses one that is damaged or of a later version.
func Decode(data []byte) (*File, error) {
	var outer envelope
	err := json.Unmarshal(data, &outer)
	if err == nil && outer.Format == formatName && outer.Version > Version {
		return nil, fmt.Errorf("the state file has format version %d, newer than the version %d that this pwsue reads; use a newer pwsue", outer.Version, Version)
	}
	var f File
	if err == nil {
		err = f.open(outer)
	}
	if err != nil {
		return nil, fmt.Errorf("the state file is damaged, or is not a state file (%w); restore a copy, or remove it to start afresh", err)
	}
	return &f, nil
}

func (f *File) open(outer envelope) error {
	if outer.Format != formatName || outer.Version < 1 {
		return errors.New("it does not name its format and version")
	}
	if sum, err := checksum(outer.State); err != nil || sum != outer.Checksum {
		return errors.New("its checksum is wrong")
	}
	if err := json.Unmarshal(outer.State, f); err != nil {
		return err
	}
	return f.UE.Check()
}

// Load reads the state file at path.
func Load(path string) (*File, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	f, err := Decode(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return f, nil
}

// Save replaces the file at path in one step: a crash leaves the old file or the new.
func (f *File) Save(path string) error {
	data, err := f.Encode()
	if err != nil {
		return err
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target // replace the file, not a link to it
	}
	return atomic.WriteFile(path, bytes.NewReader(data))
}
