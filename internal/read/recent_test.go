package read

import (
	"encoding/binary"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/sib"
)

func TestAPDUIsKeptOnceItRepeats(t *testing.T) {
	if !caching {
		t.Skip("built without the cache")
	}
	var d decoder
	primary := pwsue.PDU{Kind: pwsue.LTEBCCH, Octets: testkit.Hex("0020110040000180")}
	first, second := d.decode(primary), d.decode(primary)
	assert.NotSame(t, first, second)
	assert.Equal(t, first, second)
	assert.Same(t, second, d.decode(primary))

	for _, other := range []pwsue.PDU{
		{Kind: pwsue.NRBCCH, Octets: primary.Octets}, {Kind: primary.Kind, PER: asn1.Aligned, Octets: primary.Octets}, {Kind: primary.Kind},
	} {
		assert.False(t, (&sighting{hash: 1, kept: second}).is(1, &other), "equal hashes are not enough")
	}
	for _, seldom := range []pwsue.PDU{{Kind: pwsue.LTEPCCH, Octets: testkit.Hex("40000000000000")}, {Kind: pwsue.NRDCCH, Octets: []byte{0x16}}} {
		d.decode(seldom)
		assert.NotSame(t, d.decode(seldom), d.decode(seldom))
	}
}

func TestWhatIsKeptStaysWithinItsBudget(t *testing.T) {
	var r recent
	most := 0
	for n := range uint32(4 * recentSets) {
		pdu := pwsue.PDU{Octets: binary.BigEndian.AppendUint32(make([]byte, 1000), n)}
		e, _ := r.find(&pdu)
		r.keep(e, &decoded{pdu: pdu, message: &sib.Message{Blocks: make([]sib.Block, 1)}})
		most = max(most, r.cost)
	}
	assert.InDelta(t, recentBudget-2000, most, 2000)
}
