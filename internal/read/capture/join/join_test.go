package join

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/limits"
)

// part is octets of a datagram that is six long.
func part(key uint64, start int64, data string) Fragment {
	end := start + int64(len(data))
	return Fragment{Key: key, Start: start, End: end, First: start == 0, Last: end == 6, Data: []byte(data)}
}

// chunk is a first one if it begins with <, and a last if it ends with >.
func chunk(tsn int64, data string) Fragment {
	return Fragment{Start: tsn, End: tsn + 1, First: data[0] == '<', Last: data[len(data)-1] == '>', Data: []byte(data)}
}

func at(frame int, f Fragment) Fragment {
	f.At = frame
	return f
}

func TestTable(t *testing.T) {
	const late = limits.FragmentAge + 1
	ab, cd, ef := part(1, 0, "ab"), part(1, 2, "cd"), part(1, 4, "ef")
	for name, c := range map[string]struct {
		shared      bool
		parts       []Fragment
		whole, lost []string
	}{
		"backwards":              {parts: []Fragment{ef, cd, ab}, whole: []string{"abcdef"}},
		"overlapping":            {parts: []Fragment{part(1, 0, "abcd"), part(1, 1, "b"), part(1, 3, "def")}, whole: []string{"abcdef"}},
		"each twice":             {parts: []Fragment{ab, ab, cd, cd, ef, ef}, whole: []string{"abcdef"}},
		"all twice":              {parts: []Fragment{ab, cd, ef, ab, cd, ef}, whole: []string{"abcdef", "abcdef"}},
		"two keys":               {parts: []Fragment{part(2, 0, "uvw"), ab, cd, part(2, 3, "xyz"), ef}, whole: []string{"uvwxyz", "abcdef"}},
		"a gap":                  {parts: []Fragment{ab, ef}, lost: []string{"ab"}},
		"no first":               {parts: []Fragment{cd, ef}, lost: []string{"cd"}},
		"lost in order of frame": {parts: []Fragment{at(1, part(2, 0, "u")), at(2, ab)}, lost: []string{"u", "ab"}},
		"a key used again":       {parts: []Fragment{part(1, 0, "XY"), ef, ab, cd, ef}, whole: []string{"abcdef"}, lost: []string{"XY"}},
		"a stale end":            {parts: []Fragment{part(1, 2, "WXYZ"), at(late, ab), at(late, part(1, 2, "cdef"))}, whole: []string{"abcdef"}, lost: []string{"WXYZ"}},
		"just in time":           {parts: []Fragment{ab, cd, at(late-1, ef)}, whole: []string{"abcdef"}},
		"messages in a row": {shared: true, whole: []string{"<cd>", "<ab>"},
			parts: []Fragment{chunk(1, "<a"), chunk(4, "d>"), chunk(3, "<c"), at(late, chunk(2, "b>"))}},
		"neighbours of a loss": {shared: true, whole: []string{"<cd>"}, lost: []string{"<a"},
			parts: []Fragment{chunk(1, "<a"), chunk(2, "<c"), chunk(3, "d>")}},
	} {
		t.Run(name, func(t *testing.T) {
			table := Table{Shared: c.shared}
			var whole, lost []string
			for _, f := range c.parts {
				if message, done := table.Add([]byte("+"), f); done {
					whole = append(whole, string(message[1:]))
				}
			}
			table.End()
			for _, loss := range table.Lost() {
				lost = append(lost, string(loss.Data))
				assert.ErrorContains(t, loss.Err("it", "try again"), "lacks the rest; try again")
			}
			assert.Equal(t, c.whole, whole)
			assert.Equal(t, c.lost, lost)
			assert.Zero(t, table.octets)
			assert.Empty(t, table.Lost())
		})
	}
}

func TestALossCountsItsFragments(t *testing.T) {
	var table Table
	for _, f := range []Fragment{part(0, 0, "a"), part(1, 4, "e"), part(1, 0, "a"), part(1, 2, "c")} {
		table.Add(nil, f)
	}
	assert.Equal(t, []bool{true, true, false}, []bool{table.Holds(0), table.Holds(1), table.Holds(2)})
	table.End()
	assert.ErrorContains(t, table.Lost()[1].Err("it", ""), "has 3 of its fragments")
}

func TestTheOldestMakesRoom(t *testing.T) {
	for size, fit := range map[int]int{1: limits.Fragments, 1 << 16: limits.FragmentOctets >> 16} {
		var table Table
		for i := range fit + 1 {
			require.Empty(t, table.Lost())
			table.Add(nil, Fragment{Key: uint64(fit - i), End: int64(size), Data: make([]byte, size), At: i + 1})
		}
		lost := table.Lost()
		require.Len(t, lost, 1)
		assert.Equal(t, 1, lost[0].At)
		assert.ErrorContains(t, lost[0].Err("it", ""), "limits")
	}
}

func TestAnyOrderGivesTheMessageAndAllocatesNothing(t *testing.T) {
	parts := []Fragment{part(1, 0, "a"), part(1, 1, "bc"), part(1, 3, "d"), part(1, 4, "ef")}
	random := rand.New(rand.NewPCG(1, 2))
	var table Table
	var message []byte
	right := 0
	assert.Zero(t, testing.AllocsPerRun(199, func() {
		random.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
		for _, f := range parts {
			message, _ = table.Add(message[:0], f)
		}
		if string(message) == "abcdef" {
			right++
		}
	}))
	assert.Equal(t, 200, right)
}

func TestKeysDiffer(t *testing.T) {
	keys := map[uint64]bool{}
	for number := range uint64(64) {
		for b := range byte(64) {
			keys[Key(number, []byte{0: b, 31: 0})], keys[Key(number, []byte{31: b})] = true, true
		}
	}
	assert.Len(t, keys, 64*127)
}

func FuzzTable(f *testing.F) {
	f.Add([]byte{0, 0x12, 2, 0x22}, false)
	f.Fuzz(func(t *testing.T, script []byte, shared bool) {
		table := Table{Shared: shared}
		for i := 0; i+1 < len(script); i += 2 {
			start, size := int64(script[i]&0x1f), int64(script[i+1]&0xf)
			table.Add(nil, Fragment{Key: uint64(script[i] >> 6), Start: start, End: start + size,
				First: script[i+1]&0x10 != 0, Last: script[i+1]&0x20 != 0, Data: make([]byte, size), At: i * 1000})
		}
		table.End()
		assert.Zero(t, table.octets)
	})
}
