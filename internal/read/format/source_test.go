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

func TestASourceIsWrittenAsAFilterReadsIt(t *testing.T) {
	var source Source
	assert.False(t, source.Named())
	source.Set(LabelCell, 0)
	source.Set(LabelARFCN, 1850)
	assert.Equal(t, "cell=0,arfcn=1850", source.String())
	for text, active := range map[string]bool{source.String(): true, "0": true, "": false} {
		filter, err := ParseFilter(text)
		assert.NoError(t, err)
		assert.Equal(t, active, filter.Active(), text)
		assert.True(t, filter.Picks(source), text)
	}
	for text, want := range map[string]string{"pci=x": "write a number", "band=3": "band"} {
		_, err := ParseFilter(text)
		assert.ErrorContains(t, err, want)
	}
}
