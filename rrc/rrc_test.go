package rrc_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/dev/testkit/corpus"
	"github.com/pwsue/pwsue/internal/dev/testkit/pdus"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/rrc"
	"github.com/pwsue/pwsue/sib"
)

const ms = time.Millisecond

var first = radio.Cell{Network: radio.PLMN(262, 1, 2), TAC: 100, ID: 4097}

func message(b ...sib.Block) *sib.Message { return &sib.Message{Blocks: b} }

func TestVectors(t *testing.T) { pdus.Fields(t, pwsue.LTEBCCH, pwsue.LTEPCCH) }

func TestTiming(t *testing.T) { pdus.Timing(t, corpus.Path("vectors/timing.jsonl"), pwsue.LTEBCCH) }

func TestFieldTiming(t *testing.T) { pdus.Timing(t, testkit.Field(t, "timing.jsonl"), pwsue.LTEBCCH) }

func TestTimingIsWritten(t *testing.T) {
	pdus.RoundTrip(t, pwsue.LTEBCCH, message(sib.Block{Type: radio.LTESIB1, SIB1: sib.SIB1{
		Cells: []sib.Listing{{Cell: first}}, Scheduled: []radio.SIB{radio.LTESIB10, radio.LTESIB12}, Barred: true, Window: 15 * ms,
		Messages: []sib.SIMessage{{Period: 80 * ms}, {Period: 5120 * ms, SIBs: 2}},
	}}))
	// The warning behind it shows that SIB2 has the right length.
	pdus.RoundTrip(t, pwsue.LTEBCCH, message(
		sib.Block{Type: radio.LTE.SIB(2), SIB2: sib.SIB2{PagingCycle: 2560 * ms}},
		sib.Block{Type: radio.LTESIB10, Primary: sib.Primary{Pair: cbs.Pair{ID: 4352, Serial: 0xffff}}}))
}

func TestWhatCannotBeWritten(t *testing.T) {
	listed := []sib.Listing{{Cell: first}}
	for field, b := range map[string]sib.Block{
		"si-WindowLength":    {Type: radio.LTESIB1, SIB1: sib.SIB1{Cells: listed, Window: 3 * ms}},
		"plmn-IdentityList":  {Type: radio.LTESIB1, SIB1: sib.SIB1{Cells: []sib.Listing{{Cell: radio.Cell{Network: radio.SNPN(first.Network, 1)}}}}},
		"defaultPagingCycle": {Type: radio.LTE.SIB(2)},
		"sib-TypeAndInfo":    {Type: radio.LTE.SIB(3)},
	} {
		_, err := rrc.AppendBCCH(nil, message(b), asn1.Unaligned)
		assert.ErrorContains(t, err, field)
	}
}

func TestTails(t *testing.T) {
	for octets, want := range map[string]sib.Tail{"10": sib.TailNone, "1000": sib.TailZeros, "1001": sib.TailOther, "0b80": sib.TailUnread} {
		var m sib.Message
		require.NoError(t, rrc.DecodePCCH(&m, testkit.Hex(octets), asn1.Unaligned))
		assert.Equal(t, want, m.Tail, octets)
	}
}

func moreCells(t *testing.T, octets []byte) (cells []radio.Cell) {
	for _, listed := range pdus.Decode(t, pwsue.PDU{Kind: pwsue.LTEBCCH, Octets: octets}).SIB1().MoreCells {
		cells = append(cells, listed.Cell)
	}
	return cells
}

func TestRelease14Networks(t *testing.T) {
	octets := testkit.Hex("484988030064000100182020908185348f409644d548093100e02580006002")
	assert.Equal(t, []radio.Cell{{Network: radio.PLMN(262, 3, 2), TAC: 300, ID: 12289}}, moreCells(t, octets))
	assert.Empty(t, moreCells(t, octets[:len(octets)-2]), "a cut costs only the list")
}

func TestNetworksOfA5GCore(t *testing.T) {
	w := asn1.NewWriter(nil, asn1.Unaligned)
	bits := func(text string) {
		for _, bit := range strings.ReplaceAll(text, " ", "") {
			w.Bool(bit == '1')
		}
	}
	bits("01 001 0 000 1 0010 0110 0010 0 0000 0001 1") // SIB1 of 262-01
	w.Bits(100, 16)
	w.Bits(4097, 28)
	bits("100 0 000000 000000 00000 000 00000 000 00000")
	bits("01 001 001 001 0 00001 01 01 01") // on to v1430
	bits("0011 000 000 0 0 0000 0011 1")    // 262-03
	w.Bits(300, 16)
	w.Bits(12289, 28)
	bits("01 000001000 1 11 001")             // on to v1530, with two entries for the 5G core
	bits("0 001 1 000 11 0 0 0 0000 0100 11") // 262-01 again, and 262-04
	w.Bits(70000, 24)
	bits("1 001")                             // the second identity above
	bits("1 000 0 0 0 0000 0101 11 00000001") // 262-05
	w.Bits(5, 24)
	w.Bits(6, 1+28)
	octets, err := w.Finish()
	require.NoError(t, err)
	assert.Equal(t, []radio.Cell{
		{Network: radio.PLMN(262, 3, 2), TAC: 300, ID: 12289}, {Network: radio.PLMN(262, 4, 2), TAC: 70000, ID: 12289}, {Network: radio.PLMN(262, 5, 2), TAC: 5, ID: 6},
	}, moreCells(t, octets), "%x", octets)
}
