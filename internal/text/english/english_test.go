package english_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue/internal/text/english"
)

func TestWording(t *testing.T) {
	for _, c := range [][2]string{
		{english.Count(0, "alert"), "0 alerts"},
		{english.Count(1, "alert"), "1 alert"},
		{english.Count(2, "alert"), "2 alerts"},
		{english.Numbers(nil), ""},
		{english.Numbers([]int{4}), "4"},
		{english.Numbers([]int{0, 1, 2, 3, 5, 7, 8}), "0-3, 5, 7-8"},
		{english.List(nil), ""},
		{english.List([]string{"a"}), "a"},
		{english.List([]string{"a", "b"}), "a and b"},
		{english.List(english.Names([]time.Month{time.May, time.June, time.July})), "May, June and July"},
	} {
		assert.Equal(t, c[1], c[0])
	}
}
