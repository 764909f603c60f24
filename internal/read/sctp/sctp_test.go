package sctp

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/dev/testkit/frames"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/format"
)

const (
	middle, last, first, whole = 0, 1, 2, 3
	sack                       = "03000010 00000001 00010000 00000000"
)

func data(flags int, tsn, ppid uint32, payload string) string {
	size := len(payload) / 2
	return fmt.Sprintf("00%02x%04x %08x 00000000 %08x %s%s", flags, 16+size, tsn, ppid, payload, strings.Repeat("00", -size&3))
}

func s1(flags int, tsn uint32, payload string) string { return data(flags, tsn, 18, payload) }

type sent struct {
	hosts               uint64
	source, destination int
	tag                 uint32
	chunks              string
	snapped             bool
}

func (s sent) octets() []byte {
	return testkit.Hex(fmt.Sprintf("%04x %04x %08x 00000000 %s", s.source, s.destination, s.tag, s.chunks))
}

func play(r *Reader, packets ...sent) (lines []string) {
	say := func(found []format.Frame) {
		for i := range found {
			lines = append(lines, fmt.Sprint(found[i].At, " ", frames.Held(&found[i])))
		}
	}
	for i, p := range packets {
		f := format.Frame{At: i + 1}
		if p.snapped {
			f.Cut = errors.New("snapped")
		}
		found := r.Packet(nil, &f, p.hosts, p.octets())
		if len(found) == 0 {
			found = append(found, f)
		}
		say(found)
	}
	say(r.End(nil))
	return lines
}

func each(chunks ...string) (packets []sent) {
	for _, c := range chunks {
		packets = append(packets, sent{chunks: c})
	}
	return packets
}

var cases = map[string]struct {
	packets []sent
	want    []string
}{
	"bundled, with padding": {each(sack + s1(whole, 1, "aa") + data(whole, 2, 60, "bbbbbbbb") + data(whole, 3, 24, "cc")), []string{"1 s1ap aa", "1 ngap bbbbbbbb", "1 sbcap cc"}},
	"no data":               {each(sack, ""), []string{"1 other", "2 other"}},
	"sent again":            {each(s1(whole, 1, "aa"), s1(whole, 1, "aa"), s1(whole, 1, "aa")+s1(whole, 2, "aa")), []string{"1 s1ap aa", "2 retransmitted", "3 s1ap aa"}},
	"a sender starts anew":  {each(s1(whole, 1, "aa"), s1(whole, 1, "bb")), []string{"1 s1ap aa", "2 s1ap bb"}},
	"fragments out of order, over the wrap, and again": {each(s1(last, 0, "cc"), s1(first, 1<<32-2, "aa"), s1(first, 1<<32-2, "aa"), s1(middle, 1<<32-1, "bb"), s1(last, 0, "cc")),
		[]string{"1 fragment", "2 fragment", "3 retransmitted", "4 s1ap aabbcc", "5 retransmitted"}},
	"numbers go round twice": {each(s1(whole, 0, "aa"), s1(whole, 1<<30, "aa"), s1(first, 1<<31-1, "bb"), s1(last, 1<<31, "cc")), []string{"1 s1ap aa", "2 s1ap aa", "3 fragment", "4 s1ap bbcc"}},
	"two end in one packet":  {each(s1(first, 1, "aa"), s1(last, 2, "bb")+s1(first, 3, "cc")+s1(last, 4, "dd")), []string{"1 fragment", "2 s1ap aabb", "2 s1ap ccdd"}},
	"a fragment is missing": {each(s1(first, 1, "aa"), s1(last, 3, "cc"), s1(whole, 4, "dd")),
		[]string{"1 fragment", "2 fragment", "3 s1ap dd", "1 an SCTP message of s1ap is unfinished: the capture has 2 *"}},
	"associations with the same numbers": {[]sent{
		{hosts: 1, chunks: s1(first, 1, "aa")}, {hosts: 2, chunks: s1(first, 1, "bb")}, {hosts: 1, tag: 7, chunks: s1(first, 1, "cc")},
		{hosts: 1, chunks: s1(last, 2, "01")}, {hosts: 2, chunks: s1(last, 2, "02")}, {hosts: 1, tag: 7, chunks: s1(last, 2, "03")},
	}, []string{"1 fragment", "2 fragment", "3 fragment", "4 s1ap aa01", "5 s1ap bb02", "6 s1ap cc03"}},
	"multi-homed": {[]sent{{hosts: 1, chunks: s1(first, 1, "aa")}, {hosts: 2, chunks: s1(last, 2, "bb")}, {hosts: 3, chunks: s1(last, 2, "bb")}},
		[]string{"1 fragment", "2 s1ap aabb", "3 retransmitted"}},
	"by port only without a PPID": {[]sent{
		{source: 29168, chunks: data(whole, 1, 0, "aa")}, {source: 36412, destination: 38412, chunks: data(whole, 1, 0, "bb")},
		{destination: 36412, chunks: data(whole, 1, 46, "cc")}, {chunks: data(whole, 1, 0, "dd")}, {chunks: data(whole, 2, 60<<24, "ee")},
	}, []string{"1 sbcap aa", "2 ngap bb", "3 other", "4 other", "5 ngap ee"}},
	"named and not read": {[]sent{{chunks: data(first, 1, 62, "aa")}, {chunks: data(whole, 1, 31, "aa")}, {destination: 38472, chunks: data(whole, 1, 0, "aa")}},
		[]string{"1 f1ap", "2 sabp", "3 f1ap"}},
	"damaged": {each(s1(whole, 1, "aa")+"03000000", s1(whole, 2, "aabbccddee")[:44], s1(whole, 3, "bb")+"00030008 00000004", data(whole, 1, 46, "aa")+"03000002"),
		[]string{"1 s1ap aa", "1 *does not fit*", "2 *does not fit*", "3 s1ap bb", "3 *does not fit*", "4 other"}},
	"snapped": {[]sent{
		{chunks: s1(whole, 1, "aabbccddee")[:44], snapped: true}, {chunks: "00030020 00000001", snapped: true},
		{destination: 36412, chunks: sack, snapped: true}, {chunks: sack, snapped: true}, {chunks: s1(whole, 1, "aabbccddee")},
	}, []string{"1 snapped", "2 snapped", "3 snapped", "4 other", "5 s1ap aabbccddee"}},
	"I-DATA": {[]sent{{destination: 38412, chunks: "40030004"}}, []string{"1 *I-DATA*"}},
}

func TestPackets(t *testing.T) {
	for name, c := range cases {
		t.Run(name, func(t *testing.T) { frames.Match(t, c.want, play(new(Reader), c.packets...)) })
	}
}

func TestAMessageHasALimit(t *testing.T) {
	quarter := strings.Repeat("00", limits.Record/8)
	for end, want := range map[string]string{"": "9 s1ap 0000", "00": "9 the SCTP message has 262145 octets"} {
		packets := each(s1(first, 0, quarter), s1(last, 8, end))
		for tsn := range uint32(7) {
			packets = append(packets, sent{chunks: s1(middle, tsn+1, quarter)})
		}
		assert.True(t, strings.HasPrefix(play(new(Reader), packets...)[8], want))
	}
}

func TestOnlyAssociationsLongUnusedAreForgotten(t *testing.T) {
	busy := sent{chunks: s1(whole, 1, "aa")}
	var packets []sent
	for tag := range uint32(3 * limits.Associations) {
		packets = append(packets, busy, sent{tag: tag + 1, chunks: busy.chunks})
	}
	var r Reader
	lines := strings.Join(play(&r, append(packets, packets[1])...), "\n")
	assert.Equal(t, 3*limits.Associations-1, strings.Count(lines, "retransmitted"))
	assert.LessOrEqual(t, len(r.flows.newer)+len(r.flows.older), 2*limits.Associations)
}

func TestAPacketAllocatesNothing(t *testing.T) {
	var r Reader
	var found []format.Frame
	packet, f := sent{chunks: s1(first, 0, "aa") + s1(last, 1, "bb")}.octets(), new(format.Frame)
	assert.Zero(t, testing.AllocsPerRun(100, func() {
		packet[19], packet[39] = packet[19]+2, packet[39]+2
		found = r.Packet(found[:0], f, 0, packet)
	}))
	require.Len(t, found, 1)
	assert.Equal(t, pwsue.PDU{Kind: pwsue.S1AP, PER: asn1.Aligned, Octets: []byte{0xaa, 0xbb}}, found[0].PDU)
	assert.Equal(t, format.CoreNetwork, found[0].Recorder)
}

func TestProtocolsByNameAndNumber(t *testing.T) {
	assert.Equal(t, []uint32{24, 18, 60, 0, 0}, []uint32{PPID(pwsue.SBcAP), PPID(pwsue.S1AP), PPID(pwsue.NGAP), PPID(pwsue.LTEBCCH), PPID(0)})
	assert.Same(t, Carried(60, 0, 0), Named("ngap"))
	assert.Nil(t, Named(""))
}

func FuzzPackets(f *testing.F) {
	for _, c := range cases {
		f.Add(c.packets[0].octets(), c.packets[len(c.packets)-1].octets())
	}
	f.Fuzz(func(t *testing.T, a, b []byte) {
		var r Reader
		for _, f := range r.End(r.Packet(r.Packet(nil, new(format.Frame), 0, a), new(format.Frame), 0, b)) {
			assert.True(t, f.Skip != 0 || f.Err != nil || f.PDU.Kind != 0, "a frame is neither read nor counted")
		}
	})
}
