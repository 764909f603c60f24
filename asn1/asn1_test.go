package asn1_test

import (
	"bytes"
	"encoding/hex"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/pwsue/pwsue/asn1"
	_ "github.com/pwsue/pwsue/internal/dev/testkit/seeded"
)

var variants = []asn1.Variant{asn1.Unaligned, asn1.Aligned}

func encode(t require.TestingT, v asn1.Variant, write func(*asn1.Writer)) []byte {
	w := asn1.NewWriter(nil, v)
	write(&w)
	data, err := w.Finish()
	require.NoError(t, err)
	return data
}

// Each number follows one set bit, which shows where padding goes.
func TestIntegerForms(t *testing.T) {
	for _, c := range []struct {
		v, lo, hi          int64
		unaligned, aligned string
	}{
		{5, 5, 5, "80", "80"},
		{-22, -70, -22, "e0", "e0"},
		{254, 0, 254, "ff00", "ff00"},
		{1, 0, 255, "8080", "8001"},
		{256, 0, 256, "c000", "800100"},
		{1, 0, 65535, "800080", "800001"},
		{0, 0, 3279165, "800000", "8000"},
		{0x12345, 0, 3279165, "82468a", "c0012345"},
	} {
		for i, want := range []string{c.unaligned, c.aligned} {
			data := encode(t, variants[i], func(w *asn1.Writer) { w.Bool(true); w.Int("n", c.v, c.lo, c.hi) })
			assert.Equal(t, want, hex.EncodeToString(data), "%v in %s", c, variants[i])
			r := asn1.NewReader(data, variants[i])
			r.Bool("lead")
			assert.Equal(t, c.v, r.Int("n", c.lo, c.hi))
		}
	}
}

func TestLengths(t *testing.T) {
	for size, head := range map[int]string{0: "00", 127: "7f", 128: "8080", 16383: "bfff", 16384: "c1", 70000: "c4"} {
		data := encode(t, asn1.Aligned, func(w *asn1.Writer) { w.Octets(make([]byte, size)) })
		assert.Equal(t, head, hex.EncodeToString(data[:len(head)/2]), size)
	}
}

func TestRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		v := rapid.SampledFrom(variants).Draw(t, "variant")
		lead := rapid.IntRange(0, 57).Draw(t, "lead")
		index := rapid.IntRange(0, 500).Draw(t, "index")
		octets := bytes.Repeat(rapid.SliceOfN(rapid.Byte(), 0, 40).Draw(t, "octets"), rapid.SampledFrom([]int{1, 9, 1024, 2000}).Draw(t, "times"))
		data := encode(t, v, func(w *asn1.Writer) {
			w.Bits(1<<lead-1, lead)
			w.Index("index", index, 10)
			w.Addition(2, func(w *asn1.Writer) { w.Bool(true); w.Octets(octets) })
			w.BitString("bits", 0xabcde, 20)
		})

		r := asn1.NewReader(data, v)
		assert.Equal(t, uint64(1<<lead-1), r.Bits("lead", lead))
		assert.Equal(t, index, r.Index("index", 10))
		var got []byte
		r.Additions("additions", 2, func() { r.Bool("present"); got = r.Octets("octets", nil) })
		assert.True(t, bytes.Equal(octets, got))
		assert.Equal(t, uint64(0xabcde), r.BitString("bits", 20))
		require.NoError(t, r.Err())
		left, zero := r.Rest()
		assert.True(t, left == 0 && zero)
	})
}

func TestFirstFailureStands(t *testing.T) {
	r := asn1.NewReader([]byte{0x70, 0xff}, asn1.Unaligned)
	r.Bool("flag")
	assert.Zero(t, r.Int("periodicity", 0, 6))
	assert.Zero(t, r.Bits("later", 4))
	require.EqualError(t, r.Err(), "periodicity at bit 1: the value is out of range")

	r = asn1.NewReader([]byte{0x01, 0xff, 0xff}, asn1.Unaligned)
	r.Open("outer", func() { r.Bits("inner", 9) })
	require.EqualError(t, r.Err(), "inner at bit 8: the data ends inside this field")

	w := asn1.NewWriter(nil, asn1.Unaligned)
	w.BitString("tac", 1<<16, 16)
	_, err := w.Finish()
	require.EqualError(t, err, "tac at bit 0: the value is out of range")
}

var sample = asn1.MustLayout(`top: { ?a: 0..300 list: [1..4] (bits20 octets1..3 e3+ ...) ?{bool null} ?octets ... }`)

func TestSkip(t *testing.T) {
	for _, v := range variants {
		data := encode(t, v, func(w *asn1.Writer) {
			w.Bool(true, true, false, false)
			w.Int("a", 299, 0, 300)
			w.Int("list", 2, 1, 4)
			w.Index("choice", 0, 3)
			w.BitString("bits", 1, 20)
			w.Index("choice", 7, 3)
			w.Octets([]byte("unknown"))
			w.Addition(0, func(w *asn1.Writer) { w.Bool(true) })
			w.Bits(0x5a, 8)
		})
		r := asn1.NewReader(data, v)
		r.Skip(sample)
		assert.Equal(t, uint64(0x5a), r.Bits("after", 8), v)

		r = asn1.NewReader(data[:4], v)
		r.Skip(sample)
		require.ErrorContains(t, r.Err(), "list at bit")
	}
}

func TestBadNotation(t *testing.T) {
	for _, notation := range []string{"", "{", "()", "3..1", "e0", "[1..2]", "bool bool", "name:", "word"} {
		_, err := asn1.ParseLayout(notation)
		assert.Error(t, err, notation)
	}
}

func FuzzReader(f *testing.F) {
	f.Add([]byte{0xe0, 0x12, 0x34, 0xc1, 0x00}, false)
	f.Add([]byte{0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff}, true)
	f.Fuzz(func(t *testing.T, data []byte, aligned bool) {
		r := asn1.NewReader(data, map[bool]asn1.Variant{true: asn1.Aligned}[aligned])
		r.Skip(sample)
		var got []byte
		r.Additions("additions", 0, func() { r.Index("index", 3); got = r.Octets("octets", nil) })
		r.Int("wide", 0, 1<<39)
		left, _ := r.Rest()
		assert.LessOrEqual(t, len(got)+left, len(data))
	})
}

func TestVariantsAreNamedAsOnTheCommandLine(t *testing.T) {
	assert.Equal(t, "uper aper", asn1.Unaligned.String()+" "+asn1.Aligned.String())
}
