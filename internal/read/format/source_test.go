package format

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestFilter(t *testing.T) {
	var source Source
	source.Set(LabelPCI, 7)
	source.Set(LabelARFCN, 0)
	for text, want := range map[string]bool{"7": true, "0": true, "pci=7,arfcn=0": true, "8": false, "arfcn=7": false, "cell=7": false} {
		filter, err := ParseFilter(text)
		assert.NoError(t, err)
		assert.Equal(t, want, filter.Picks(source), text)
		assert.True(t, filter.Picks(Source{}), text)
	}
}
