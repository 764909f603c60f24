package storage

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"time"
)

// Version is the format version of the state files that this package writes.
// Version 2 added the RRC state, barring and Android's records; what a file of
// version 1 lacks of them is rightly zero.
const Version = 2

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
	Format   string `json:"format"`
	Version  int    `json:"version"`
	State    body   `json:"state"`
	Checksum string `json:"checksum"`
}

// body is the state's JSON, left where it is in the file's bytes: it may be large.
type body []byte

func (b *body) UnmarshalJSON(data []byte) error {
	*b = data
	return nil
}

func checksum(sum []byte) string { return hex.EncodeToString(sum[:len(Digest{})]) }

// matches ignores white space, so that a file survives a pretty-printer.
func (b body) matches(want string) bool {
	if sum := sha256.Sum256(b); checksum(sum[:]) == want {
		return true
	}
	var compact bytes.Buffer
	err := json.Compact(&compact, b)
	sum := sha256.Sum256(compact.Bytes())
	return err == nil && checksum(sum[:]) == want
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
	if !outer.State.matches(outer.Checksum) {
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
