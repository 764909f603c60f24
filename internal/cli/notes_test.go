package cli

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
)

func TestNotesOfTooManyKindsAreCountedTogether(t *testing.T) {
	var c console
	kindOf := func(n int) string {
		return c.kindOfNote(&event.Event{Kind: event.Error, Message: strings.Repeat("z", n)}).pattern
	}
	for n := 1; n <= limits.KindsOfNote; n++ {
		assert.NotEqual(t, anyPattern, kindOf(n))
	}
	assert.Equal(t, anyPattern, kindOf(1000))
	assert.Equal(t, anyPattern, kindOf(1001))
	assert.Equal(t, "z", kindOf(1), "a kind that is known stays apart")
	assert.Len(t, c.notes, limits.KindsOfNote+1)
}
