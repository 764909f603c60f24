package bare_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/ue/bare"
	"github.com/pwsue/pwsue/radio"
)

func TestOnlyAMadeUpPairIsBare(t *testing.T) {
	page, made := radio.CMAS.WithoutSIB(), bare.Pair(0xffff)
	assert.Equal(t, cbs.Pair{Serial: 0x7fff}, made)
	assert.True(t, bare.Is(page, made))
	assert.False(t, bare.Is(radio.LTESIB12, made), "a SIB always has a pair")
	assert.False(t, bare.Is(0, made), "no message at all")
	assert.False(t, bare.Is(page, cbs.Pair{ID: 4370, Serial: made.Serial}))
	assert.False(t, bare.Is(page, cbs.Pair{Serial: 1}))
}
