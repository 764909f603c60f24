package storage_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/storage"
)

func TestHistoryIsSweptEachTimeItDoublesUpToItsLimit(t *testing.T) {
	var h storage.History
	var sizes, lost []int
	for at := range limits.History * 5 / 4 {
		if h.Add(storage.Shown{Stamp: event.Stamp{At: at}}); h.Crowded() {
			sizes, lost = append(sizes, len(h.Records)), append(lost, h.Sweep(nil))
		}
	}
	assert.Equal(t, []int{1024, 2048, 4096, 8192, 16384, 32768, 56250, 56250}, sizes)
	assert.Equal(t, []int{0, 0, 0, 0, 0, 0, 6250, 6250}, lost)
	assert.Equal(t, 12500, h.Records[0].At, "the oldest go")
	assert.Equal(t, 56250, cap(h.Records), "no room is spare")
}

func TestSweepRemovesTheDead(t *testing.T) {
	var h storage.History
	h.Load([]storage.Shown{{Unshown: true}, {Language: "de"}})
	assert.Less(t, cap(h.Records), 100)
	assert.Zero(t, h.Sweep(func(r *storage.Shown) bool { return r.Unshown }))
	assert.Equal(t, []storage.Shown{{Language: "de"}}, h.Records)
	h.Clear()
	assert.Empty(t, h.Records)
}

func TestDigestAsText(t *testing.T) {
	text, err := storage.DigestOf("abc").MarshalText()
	require.NoError(t, err)
	assert.Equal(t, "ba7816bf8f01cfea414140de5dae2223", string(text))
	var d storage.Digest
	require.NoError(t, d.UnmarshalText(text))
	assert.Equal(t, storage.DigestOf("abc"), d)
	assert.Error(t, d.UnmarshalText(text[2:]))
}
