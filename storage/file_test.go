package storage_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/lab/replay"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
)

const fixture = "storage/testdata/v1.json"

func TestEachVersionOpensWhole(t *testing.T) {
	for version := 1; version <= storage.Version; version++ {
		original := testkit.Read(t, fmt.Sprintf("storage/testdata/v%d.json", version))
		f, err := storage.Decode(original)
		require.NoError(t, err)
		again, err := f.Encode()
		require.NoError(t, err)
		assert.JSONEq(t, strings.Replace(string(original), fmt.Sprint(`"version":`, version), fmt.Sprint(`"version":`, storage.Version), 1), string(again))

		var pretty bytes.Buffer
		require.NoError(t, json.Indent(&pretty, original, "", "  "))
		_, err = storage.Decode(pretty.Bytes())
		require.NoError(t, err)
	}
}

func TestDamagedAndNewerFilesAreRefused(t *testing.T) {
	original := testkit.Read(t, fixture)
	for _, damaged := range [][]byte{nil, []byte("{}"), []byte("null"), original[:len(original)/2], bytes.Replace(original, []byte("4371"), []byte("4379"), 1),
		bytes.Replace(original, []byte("pwsue-state"), []byte("other"), 1), bytes.Replace(original, []byte(`"version":1`), []byte(`"version":0`), 1)} {
		_, err := storage.Decode(damaged)
		require.ErrorContains(t, err, "damaged")
	}
	_, err := storage.Decode([]byte(`{"format":"pwsue-state","version":3,"state":[]}`))
	require.ErrorContains(t, err, "newer")
}

func TestAVersion2StateGoesOn(t *testing.T) {
	saved, err := storage.Decode(testkit.Read(t, "storage/testdata/v2.json"))
	require.NoError(t, err)
	reader := new(read.Reader)
	run := replay.New(reader, nil)
	run.Resume(saved)
	var got []string
	run.Explain, run.Each = true, func(d *replay.Decision) error {
		if d.Reason != 0 || d.Kind == event.Alert || d.Kind == event.Incomplete || d.Kind == event.Error {
			got = append(got, describe.Label(d.Event))
		}
		return nil
	}
	require.NoError(t, reader.Stream("after", bytes.NewReader(testkit.Read(t, "storage/testdata/v2-after.pws"))))
	require.NoError(t, run.Finish())
	assert.Equal(t, []string{"discard no-search-space", "suppress duplicate", "alert", "discard barred"}, got)
}

func TestLongListsAreWrittenAsJSONWouldWriteThem(t *testing.T) {
	for n := range 4 {
		f := &storage.File{Set: map[string]string{"history": `"history":[`}}
		for i := range cbs.Serial(n) {
			pair := cbs.Pair{Serial: i}
			f.UE.Pairs = append(f.UE.Pairs, storage.StoredPair{SIB: radio.NRSIB6, Pair: pair})
			f.UE.Upper.History = append(f.UE.Upper.History, storage.Shown{SIB: radio.NRSIB8, Pair: pair})
			f.UE.Upper.Updates = append(f.UE.Upper.Updates, storage.Update{Pair: pair})
		}
		want, err := json.Marshal(f)
		require.NoError(t, err)
		data, err := f.Encode()
		require.NoError(t, err)
		assert.Contains(t, string(data), string(want))
		got, err := storage.Decode(data)
		require.NoError(t, err)
		assert.Equal(t, f, got)
	}
}

func TestAFailedSaveLeavesTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "ue.json")
	require.NoError(t, new(storage.File).Save(path))
	unwritable := storage.File{Origin: time.Date(10000, 1, 1, 0, 0, 0, 0, time.UTC)}
	require.Error(t, unwritable.Save(path))
	_, err := storage.Load(path)
	require.NoError(t, err)
	require.Error(t, new(storage.File).Save(filepath.Join(path, "no folder")))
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
