package station

import (
	"bytes"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/radio"
)

func TestCatalogueListsEachWarningOnce(t *testing.T) {
	germany := radio.PLMN(262, 1, 2)
	long := cell.Warning{SIB: radio.LTESIB12, Pair: cbs.Pair{ID: 4371, Serial: 1}, DCS: 1, Data: bytes.Repeat([]byte{5}, 500), Area: []byte{1, 2, 3}}
	reused := long
	reused.Data = []byte{6}
	test := cell.Warning{SIB: radio.LTESIB10, Pair: cbs.Pair{ID: cbs.ETWSTest}, WarningType: cbs.Test, Security: bytes.Repeat([]byte{9}, 50)}
	trigger := cell.Warning{SIB: radio.NRSIB8, Pair: cbs.Pair{ID: cbs.GeoFenceTrigger}, DCS: cbs.DCS8Bit, Data: []byte{1}}
	half := long
	half.Pair.ID, half.Segments = 4372, []uint8{0}

	c, err := NewCatalogue()
	require.NoError(t, err)
	require.NoError(t, c.Hear(0, pwsue.Cell{Cell: radio.Cell{Network: germany}}))
	require.NoError(t, c.Hear(0, pwsue.PowerOff{}))
	for at, w := range []cell.Warning{long, long, reused, test, trigger, half} {
		all, err := encode(&w)
		require.NoError(t, err)
		for _, si := range all {
			require.NoError(t, c.Hear(at, pwsue.Decoded{Message: si.Message}))
		}
	}
	want := []Entry{{long, 0, germany}, {reused, 2, germany}, {test, 3, germany}, {trigger, 4, germany}}
	assert.Empty(t, cmp.Diff(want, c.Entries, cmpopts.EquateComparable(radio.Network{}), cmpopts.EquateEmpty()))
}

func TestCatalogueHasALimit(t *testing.T) {
	c, err := NewCatalogue()
	require.NoError(t, err)
	for i := range limits.Catalogued {
		require.NoError(t, c.Add(i, cell.Warning{Pair: cbs.Pair{Serial: cbs.Serial(i)}}))
	}
	assert.NoError(t, c.Add(0, cell.Warning{}), "it is listed")
	assert.ErrorContains(t, c.Hear(0, pwsue.Notification{SIB: radio.CMAS.WithoutSIB()}), "limit")
}
