package sibcodec_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/dev/testkit/pdus"
	"github.com/pwsue/pwsue/internal/ue/sibcodec"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

func TestVectors(t *testing.T) {
	pdus.Fields(t, pwsue.LTEBCCH, pwsue.NRBCCH, pwsue.LTEPCCH, pwsue.LTESIB10, pwsue.LTESIB12)
}

func TestFinish(t *testing.T) {
	for _, c := range []struct {
		octets       string
		before, want sib.Tail
	}{{"80", 0, sib.TailNone}, {"8000", 0, sib.TailZeros}, {"81", 0, sib.TailOther}, {"81", sib.TailUnread, sib.TailUnread}} {
		r, m := asn1.NewReader(testkit.Hex(c.octets), asn1.Unaligned), sib.Message{Tail: c.before}
		r.Bool("all")
		require.NoError(t, sibcodec.Finish(&r, &m))
		assert.Equal(t, c.want, m.Tail, c.octets)
	}
	r := asn1.NewReader(nil, asn1.Unaligned)
	r.Bool("missing")
	assert.ErrorContains(t, sibcodec.Finish(&r, &sib.Message{Blocks: []sib.Block{{Type: radio.NRSIB8}}}), "nr.sib8: missing")
	assert.ErrorContains(t, sibcodec.Finish(&r, sibcodec.Emptied(nil)), "missing")
}

func TestPLMN(t *testing.T) {
	for _, n := range []radio.Network{radio.PLMN(1, 1, 2), radio.PLMN(999, 9, 3)} {
		w := asn1.NewWriter(nil, asn1.Unaligned)
		sibcodec.WritePLMN(&w, n)
		octets, err := w.Finish()
		require.NoError(t, err)
		r := asn1.NewReader(octets, asn1.Unaligned)
		assert.Equal(t, n, sibcodec.ReadPLMN(&r, radio.Network{}))
		assert.NoError(t, r.Err())
	}
	for octets, cause := range map[string]string{"0000": "no country code", "d0000000": "above 9"} {
		r := asn1.NewReader(testkit.Hex(octets), asn1.Unaligned)
		sibcodec.ReadPLMN(&r, radio.Network{})
		assert.ErrorContains(t, r.Err(), cause)
	}
}

func TestScheduledDecidesTheMessages(t *testing.T) {
	three := []radio.SIB{radio.NRSIB6, radio.NRSIB7, radio.NRSIB8}
	for _, c := range []struct {
		carried    []int
		mayBeEmpty bool
		want       []int
	}{
		{nil, false, []int{1, 1, 1}}, {nil, true, []int{0, 1, 1, 1}}, {[]int{2}, true, []int{2, 1}},
		{[]int{0, 9, 1}, true, []int{0, 3, 0}}, {[]int{0, 9, 1}, false, []int{3}},
	} {
		s := sib.SIB1{Scheduled: three}
		for _, n := range c.carried {
			s.Messages = append(s.Messages, sib.SIMessage{SIBs: n})
		}
		var got []int
		var all []radio.SIB
		sibcodec.WriteSchedule(new(asn1.Writer), &s, c.mayBeEmpty, func(_ sib.SIMessage, carried []radio.SIB) {
			got, all = append(got, len(carried)), append(all, carried...)
		})
		assert.Equal(t, c.want, got)
		assert.Equal(t, three, all)
	}
}

func TestSkipPresent(t *testing.T) {
	r := asn1.NewReader([]byte{0b000_0_1000}, asn1.Unaligned)
	sibcodec.SkipPresent(&r, sibcodec.Layouts("bits3", "bits2", "bool"), 0b101)
	assert.True(t, r.Bool("next"))
}
