package queue_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	_ "github.com/pwsue/pwsue/internal/dev/testkit/seeded"
	"github.com/pwsue/pwsue/internal/ue/queue"
)

func TestAQueueIsAListWithoutRepeats(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var q queue.Queue[int, int]
		order, puts := []int{}, map[int]int{}
		key := func(t *rapid.T) int {
			k := rapid.IntRange(0, 5).Draw(t, "key")
			order = slices.DeleteFunc(order, func(old int) bool { return old == k })
			return k
		}
		t.Repeat(map[string]func(*rapid.T){
			"put": func(t *rapid.T) {
				k := key(t)
				*q.Put(k)++
				puts[k]++
				order = append(order, k)
			},
			"delete": func(t *rapid.T) {
				k := key(t)
				q.Delete(k)
				delete(puts, k)
			},
			"": func(t *rapid.T) {
				got := []int{}
				for k := range q.All() {
					got = append(got, k)
				}
				require.Equal(t, order, got)
				require.Equal(t, len(order), q.Len())
				for k := range 6 {
					require.Equal(t, puts[k], *cmp.Or(q.Get(k), new(int)))
				}
				oldest, value := q.Oldest()
				require.True(t, value == nil && len(order) == 0 || oldest == order[0])
			},
		})
	})
}

func TestRekeyAndClear(t *testing.T) {
	var q queue.Queue[int, string]
	*q.Put(1), *q.Put(2) = "one", "two"
	q.Rekey(func(k int) int { return 10 * k })
	assert.Equal(t, "one", *q.Get(10))
	assert.Nil(t, q.Get(1))
	q.Clear()
	assert.Nil(t, q.Get(20))
}
