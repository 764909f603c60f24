package pwsue_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/dev/testkit/corpus"
	"github.com/pwsue/pwsue/internal/dev/testkit/pdus"
	_ "github.com/pwsue/pwsue/internal/dev/testkit/seeded"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

var variants = []asn1.Variant{asn1.Unaligned, asn1.Aligned}

func allVectors(tb testing.TB) (all []corpus.Vector) {
	for _, per := range variants {
		vectors, err := corpus.Vectors("vectors/pdus.jsonl", per)
		require.NoError(tb, err)
		all = append(all, vectors...)
	}
	return all
}

// What the vectors decode to is checked beside each codec.
func TestVectorsEncodeBack(t *testing.T) {
	sameBytes := 0
	for _, v := range allVectors(t) {
		m := pdus.Decode(t, v.PDU)
		m.Blocks = slices.DeleteFunc(m.Blocks, func(b sib.Block) bool { return b.Type.Class() == radio.NoWarning })
		if len(m.Blocks) == 0 && !m.IsPaging {
			continue
		}
		again, err := pwsue.Encode(v.Kind, v.PER, m)
		require.NoError(t, err)
		require.Equal(t, m, pdus.Decode(t, again))
		// Only a late extension, which is not kept, makes a bare SIB longer than ours.
		if v.Kind.Bare() != 0 && len(again.Octets) == len(v.Octets) {
			sameBytes++
			assert.Equal(t, v.Octets, again.Octets)
		}
	}
	assert.Greater(t, sameBytes, 100)
}

func TestCutPDUIsAnErrorOrTheSame(t *testing.T) {
	var m sib.Message
	for _, v := range allVectors(t) {
		whole := pdus.Decode(t, v.PDU)
		for _, size := range []int{0, len(v.Octets) / 3, len(v.Octets) - 1} {
			cut := pwsue.PDU{Kind: v.Kind, PER: v.PER, Octets: v.Octets[:size]}
			var fault *asn1.Error
			if err := cut.Decode(&m); err != nil {
				require.ErrorAs(t, err, &fault)
				require.NotEmpty(t, fault.Field)
			} else if one := whole.SIB1(); one != nil { // the cut was in a tail that no warning depends on
				require.Equal(t, [2]any{one.Cells, one.Scheduled}, [2]any{m.SIB1().Cells, m.Clone().SIB1().Scheduled})
			} else {
				require.Equal(t, whole, pdus.Decode(t, cut))
			}
		}
	}
}

// The vectors are of Release 18, so these were worked out from X.691: the extension
// bitmap, then an open type with one presence bit and the octets ab cd.
func TestRelease19Areas(t *testing.T) {
	for kind, aligned := range map[pwsue.Kind]string{
		pwsue.LTESIB10: "844010000000 00 a0 04 80 02 abcd",
		pwsue.LTESIB11: "8440100020 00 00 0280 04 80 02 abcd",
		pwsue.NRSIB6:   "844010000000 00 40 04 80 02 abcd",
		pwsue.NRSIB7:   "8220080010 00 00 01 04 80 02 abcd",
	} {
		pdu := pwsue.PDU{Kind: kind, PER: asn1.Aligned, Octets: testkit.Hex(aligned)}
		m := pdus.Decode(t, pdu)
		assert.Equal(t, cbs.Pair{ID: 4352, Serial: 0x4000}, m.Blocks[0].Pair(), kind)
		assert.Equal(t, []byte{0xab, 0xcd}, append(m.Blocks[0].Primary.Area, m.Blocks[0].Segment.Area...), kind)
		again, err := pwsue.Encode(kind, asn1.Aligned, m)
		require.NoError(t, err)
		assert.Equal(t, pdu, again)
	}
}

func TestWarningBehindAnUnknownSIB(t *testing.T) {
	w := asn1.NewWriter(nil, asn1.Unaligned)
	w.Bits(0, 4)
	w.Int("count", 2, 1, 32)
	w.Index("SIB of a later release", 90, 10)
	w.Octets([]byte("future"))
	w.Index("sib10", 8, 10)
	w.Bits(0x1100_4000_0180, 50)
	octets, err := w.Finish()
	require.NoError(t, err)
	m := pdus.Decode(t, pwsue.PDU{Kind: pwsue.LTEBCCH, Octets: octets})
	assert.Equal(t, "lte.unknown", m.Blocks[0].Type.String())
	assert.Equal(t, cbs.Pair{ID: 4352, Serial: 0x4000}, m.Blocks[1].Pair())
}

func drawBlock(t *rapid.T, typ radio.SIB) sib.Block {
	octets := rapid.SliceOfN(rapid.Byte(), 0, 300)
	pair := cbs.Pair{ID: cbs.MessageID(rapid.Uint16().Draw(t, "id")), Serial: cbs.Serial(rapid.Uint16().Draw(t, "serial"))}
	area := octets.Draw(t, "area")
	if typ.Class() == radio.Primary {
		return sib.Block{Type: typ, Primary: sib.Primary{Pair: pair, WarningType: cbs.WarningType(rapid.Uint16().Draw(t, "type")), Area: area, HasArea: len(area) > 0}}
	}
	dcs := rapid.Uint8().Draw(t, "dcs")
	return sib.Block{Type: typ, Segment: sib.Segment{
		Pair: pair, Number: rapid.Uint8Max(63).Draw(t, "number"), Last: rapid.Bool().Draw(t, "last"),
		Data: octets.Draw(t, "data"), DCS: cbs.DCS(dcs), HasDCS: dcs != 0, Area: area, HasArea: len(area) > 0,
	}}
}

func TestEncodeThenDecodeIsTheIdentity(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rat := rapid.SampledFrom([]radio.RAT{radio.LTE, radio.NR}).Draw(t, "rat")
		all := radio.WarningSIBs()
		types := rapid.SliceOfN(rapid.SampledFrom(all[3*(rat-1):3*rat]), 1, 4).Draw(t, "sibs")
		cell := radio.Cell{Network: radio.PLMN(rapid.Uint16Max(999).Draw(t, "mcc"), 7, rapid.IntRange(2, 3).Draw(t, "digits")), TAC: 9, ID: 1 << 27}
		one := sib.Block{Type: rat.SIB(1), SIB1: sib.SIB1{Cells: []sib.Listing{{Cell: cell}}, Scheduled: types}}
		one.SIB1.Messages, one.SIB1.Window = []sib.SIMessage{{Period: 80 * time.Millisecond, SIBs: len(types)}}, time.Millisecond
		if cell.Network = radio.SNPN(cell.Network, 1<<43); rat == radio.NR {
			one.SIB1.Window, one.SIB1.WindowSlots = 0, 5
			one.SIB1.Cells = append(one.SIB1.Cells, sib.Listing{Cell: cell})
		}
		var si sib.Message
		for _, typ := range types {
			si.Blocks = append(si.Blocks, drawBlock(t, typ))
		}
		for _, m := range []*sib.Message{&si, {Blocks: []sib.Block{one}}} {
			pdus.RoundTrip(t, pwsue.BCCH(rat), m)
		}
	})
}

func TestDecodingAllocatesNothing(t *testing.T) {
	vectors := allVectors(t)
	var m sib.Message
	decodeAll := func() {
		for i := range vectors {
			if vectors[i].Decode(&m) != nil {
				t.Fail()
			}
		}
	}
	assert.Zero(t, testing.AllocsPerRun(2, decodeAll))
}

func BenchmarkDecodeSIB8(b *testing.B) {
	segment := sib.Segment{Last: true, HasDCS: true, Data: make([]byte, 84)}
	pdu, err := pwsue.Encode(pwsue.NRSIB8, asn1.Unaligned, &sib.Message{Blocks: []sib.Block{{Type: radio.NRSIB8, Segment: segment}}})
	require.NoError(b, err)
	var m sib.Message
	b.ReportAllocs()
	for b.Loop() {
		if err := pdu.Decode(&m); err != nil {
			b.Fatal(err)
		}
	}
}

// FuzzMessages covers each kind of message, and the UE behind it.
func FuzzMessages(f *testing.F) {
	for i, v := range allVectors(f) {
		if i%20 == 0 {
			f.Add(uint8(v.Kind), uint8(v.PER), v.Octets)
		}
	}
	f.Fuzz(func(t *testing.T, kind, per uint8, octets []byte) {
		pdu := pwsue.PDU{Kind: pwsue.Kind(kind % 17), PER: variants[per%2], Octets: octets}
		ue := newUE(t, pwsue.Config{})
		ue.Feed(start, 1, pwsue.Position{Lat: 1, Lon: 1})
		ue.Feed(start, 2, pdu)
		var m sib.Message
		if pdu.Decode(&m) == nil && pdu.Kind.Bare() != 0 {
			again, err := pwsue.Encode(pdu.Kind, pdu.PER, &m)
			require.NoError(t, err)
			require.Equal(t, pdus.Decode(t, pdu), pdus.Decode(t, again))
		}
	})
}
