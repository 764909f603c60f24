package pwsue_test

import (
	"go/build"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// stages lists packages in the order in which data flows through them, and then
// those that hold only values.
var stages = [][]string{
	{"internal/input"},
	{"internal/capture", "internal/trace"},
	{"."},
	{"rrc", "nr"},
	{"rrc/sib10", "rrc/sib11", "rrc/sib12", "nr/sib6", "nr/sib7", "nr/sib8"},
	{"internal/reception", "internal/sibcodec"},
	{"asn1", "sib"},
	{"upper"},
	{"storage"},
	{"event"},
	{"cbs"},
	{"radio"},
}

func TestNoPackageImportsAnEarlierStage(t *testing.T) {
	for i, stage := range stages {
		for _, dir := range stage {
			pkg, err := build.ImportDir(dir, 0)
			require.NoError(t, err)
			for _, path := range pkg.Imports {
				own, isOurs := strings.CutPrefix(path+"/.", "github.com/pwsue/pwsue/")
				if isOurs {
					assert.NotContains(t, slices.Concat(stages[:i+1]...), strings.TrimSuffix(own, "/."), "imported by %s", dir)
				}
				assert.False(t, isOurs && dir == "asn1", "asn1 must know nothing of 3GPP")
			}
		}
	}
}
