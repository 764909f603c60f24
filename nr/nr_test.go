package nr_test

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
	"github.com/pwsue/pwsue/nr"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

const ms = time.Millisecond

var (
	serving = radio.Cell{Network: radio.PLMN(440, 10, 2), TAC: 70000, ID: 1 << 35}
	one     = sib.Block{Type: radio.NRSIB1, SIB1: sib.SIB1{
		Cells: []sib.Listing{{Cell: serving}}, Scheduled: []radio.SIB{radio.NRSIB6, radio.NRSIB7, radio.NRSIB8},
		Messages:    []sib.SIMessage{{Period: 80 * ms, SIBs: 1}, {Period: 640 * ms, SIBs: 2, NotBroadcasting: true}},
		WindowSlots: 80, SCS: 30, PagingCycle: 320 * ms,
	}}
	primary = sib.Block{Type: radio.NRSIB6, Primary: sib.Primary{Pair: cbs.Pair{ID: 4352, Serial: 0x4000}}}
)

func TestVectors(t *testing.T) { pdus.Fields(t, pwsue.NRBCCH) }

func TestTiming(t *testing.T) { pdus.Timing(t, corpus.Path("vectors/timing.jsonl"), pwsue.NRBCCH) }

func TestFieldTiming(t *testing.T) { pdus.Timing(t, testkit.Field(t, "timing.jsonl"), pwsue.NRBCCH) }

func TestSIB1IsWritten(t *testing.T) {
	private := radio.Cell{Network: radio.SNPN(serving.Network, 42), TAC: 2, ID: 3}
	for _, s := range []sib.SIB1{
		one.SIB1,
		{Cells: []sib.Listing{{Cell: radio.Cell{Network: serving.Network}, NoTAC: true}, {Cell: private}}},
		{Cells: one.SIB1.Cells, SCS: 15, PagingCycle: 2560 * ms},
	} {
		pdus.RoundTrip(t, pwsue.NRBCCH, &sib.Message{Blocks: []sib.Block{{Type: radio.NRSIB1, SIB1: s}}})
	}
	pdu, err := pwsue.Encode(pwsue.NRBCCH, asn1.Unaligned, &sib.Message{Blocks: []sib.Block{{Type: radio.NRSIB1, SIB1: sib.SIB1{Cells: []sib.Listing{{Cell: private}}, SCS: 60}}}})
	require.NoError(t, err)
	got := pdus.Decode(t, pdu).SIB1()
	assert.Equal(t, []any{2, private, 1280 * ms}, []any{len(got.Cells), got.Serving(private.Network), got.PagingCycle}, "a private cell still lists a PLMN")
}

func TestACutBehindTheScheduleCostsOnlyTheTiming(t *testing.T) {
	octets, err := nr.AppendBCCH(nil, &sib.Message{Blocks: []sib.Block{one}}, asn1.Unaligned)
	require.NoError(t, err)
	var m sib.Message
	require.NoError(t, nr.DecodeBCCH(&m, octets[:len(octets)-6], asn1.Unaligned))
	assert.Equal(t, one.SIB1.Scheduled, m.SIB1().Scheduled)
	assert.Zero(t, m.SIB1().PagingCycle)
	assert.Equal(t, sib.TailUnread, m.Tail)
}

func TestDedicatedDelivery(t *testing.T) {
	for _, c := range []struct{ name, octets, want string }{
		{"behind radioBearerConfig", "008a80409a01a00205ebf075205240050e0190437e70801004df80a86cb0f501675105f832168edbc074b91f17401904451014202a00eb9a4db62765e5903b9c9603e8e8b2a81c9e53c1f234f95cf60118e5b0bd8c926741f47419640f3359e5bcc87e0e935d8d46a351e8b41a0d46a351e8b41a0d46a351e8b41a0d46a351e8b41a0d46a351e880188080", "nr.sib8"},
		{"behind measConfig", "0029540007800134e6850242002400a1340000811205012cc000000910011740190444d018202a00e3f80e621743ebd0180ea223cba0f4582e7e5765aed0149ece03d2eef27bad9f03c2eeb2684c7ecf4ba0b09b0dba27dde4f7fdee6ab41a0d46a351e8b41a0d46a351e8b41a0d46a351e8b41a0d46a351e8801a8080", "nr.sib8"},
		{"behind octet strings", "000d205240050e0190437e70801044df80a86cb0f501675105f832168edbc074b91f031f80a86cb0f501675105f8320cc01508803818002a0153bafced3e83e6e8f03aed3e83ca7878794c2f935da065b90c0785efe13cc82c7fb741f7b49bfcbecf0100", "nr.sib7"},
		{"a handover", "000ce09260050e0190437e708012120012d464601a0045d640080104988020001900000040030188200080108014c018c0109a03000004d28e19660e00000114805195dc450ba00c8222680810150071fc07310ba1f5e80c075111e5d07a2c173f2bb2d7680a4f6701e977793dd6cf81e1775934263f67a5d0584d86dd13eef27bfef7355a0d06a351a8f45a0d06a351a8f45a0d06a351a8f45a0d06a351a8f4400d4040", "nr.sib1 nr.sib8"},
		{"no SIB", "02aa80409a01a00205ebf071540007800134e6850242002400a1340000811205012cc0000009102002920028700c821bf3840080", ""},
		{"RRCRelease", "1600", ""},
		{"a later form of RRCReconfiguration", "01", ""},
	} {
		m := pdus.Decode(t, pwsue.PDU{Kind: pwsue.NRDCCH, Octets: testkit.Hex(c.octets)})
		var got []string
		for _, b := range m.Blocks {
			got = append(got, b.Type.String())
		}
		assert.Equal(t, c.want, strings.Join(got, " "), c.name)
		assert.True(t, m.Dedicated, c.name)
	}
	assert.ErrorContains(t, nr.DecodeDCCH(nil, testkit.Hex("000822e8032088a2048405401d7349b6c4ecbcb2077392c07d1d16550393ca783e469f2b9ec0231c"), asn1.Unaligned), "dedicatedSystemInformationDelivery")
}

func TestDedicatedDeliveryIsWritten(t *testing.T) {
	for _, blocks := range [][]sib.Block{{}, {one}, {primary}, {one, primary, primary}} {
		pdus.RoundTrip(t, pwsue.NRDCCH, &sib.Message{Blocks: blocks, Dedicated: true})
	}
}
