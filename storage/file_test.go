package storage_test

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/storage"
)

const fixture = "storage/testdata/v1.json"

// What a UE then does with the file is checked in package cli.
func TestVersion1OpensWhole(t *testing.T) {
	original := testkit.Read(t, fixture)
	f, err := storage.Decode(original)
	require.NoError(t, err)
	again, err := f.Encode()
	require.NoError(t, err)
	assert.JSONEq(t, string(original), string(again))

	var pretty bytes.Buffer
	require.NoError(t, json.Indent(&pretty, original, "", "  "))
	_, err = storage.Decode(pretty.Bytes())
	require.NoError(t, err)
}

func TestDamagedAndNewerFilesAreRefused(t *testing.T) {
	original := testkit.Read(t, fixture)
	for _, damaged := range [][]byte{nil, []byte("{}"), []byte("null"), original[:len(original)/2], bytes.Replace(original, []byte("4371"), []byte("4379"), 1)} {
		_, err := storage.Decode(damaged)
		require.ErrorContains(t, err, "damaged")
	}
	_, err := storage.Decode([]byte(`{"format":"pwsue-state","version":2,"state":[]}`))
	require.ErrorContains(t, err, "newer")
}

func TestSaveReplacesTheFileAndLeavesNothingBeside(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "ue.json")
	require.NoError(t, new(storage.File).Save(path))
	want := &storage.File{UE: storage.State{PoweredOff: true}}
	require.NoError(t, want.Save(path))
	got, err := storage.Load(path)
	require.NoError(t, err)
	assert.Equal(t, want, got)
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Len(t, entries, 1)
}

// FuzzStateFile also gets behind the checksum, by sealing whatever parses as a body.
func FuzzStateFile(f *testing.F) {
	original := testkit.Read(f, fixture)
	saved, err := storage.Decode(original)
	require.NoError(f, err)
	body, err := json.Marshal(saved)
	require.NoError(f, err)
	f.Add(original)
	f.Add(body)
	f.Fuzz(func(t *testing.T, data []byte) {
		var unsealed storage.File
		if json.Unmarshal(data, &unsealed) == nil {
			if sealed, err := unsealed.Encode(); err == nil && unsealed.UE.Upper.History != nil {
				data = sealed
			}
		}
		file, err := storage.Decode(data)
		if err != nil {
			return
		}
		ue, err := pwsue.New(pwsue.Config{})
		require.NoError(t, err)
		require.NoError(t, ue.Restore(file.UE))
		ue.Feed(file.UE.Now, 1, pwsue.PDU{Kind: pwsue.NRSIB8, Octets: testkit.Hex("0111640008200000")})
		ue.Feed(file.UE.Now.AddDate(0, 0, 2), 2, pwsue.PowerOff{})
		state := ue.State()
		require.NoError(t, state.Check())
	})
}
