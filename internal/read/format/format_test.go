package format

import (
	"bufio"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

func TestEverySkipHasItsWords(t *testing.T) {
	words := map[string]string{}
	var harmless []Skip
	for s := Skip(1); s < Skips; s++ {
		assert.Regexp(t, `^[a-z0-9_]+$`, s.Key())
		assert.NotEmpty(t, s.String())
		if earlier, shared := words[s.Key()]; shared {
			assert.Equal(t, earlier, s.String(), "one key has one wording")
		}
		if words[s.Key()] = s.String(); s.MayHideWarning() {
			assert.True(t, strings.HasSuffix(s.Hint(), "."), s)
		} else {
			harmless = append(harmless, s)
		}
	}
	assert.Equal(t, []Skip{OtherTraffic, Uplink, Dedicated, OtherSignalling, Fragment, Retransmitted, OtherLayer}, harmless)
}

func TestAHintNamesOnlyItsOwnTool(t *testing.T) {
	settings := map[Skip]string{NoHexSrsRAN4G: "all_hex_limit", NoHexSrsRANProject: "hex_max_size", NoHexAmarisoft: "rrc.max_size"}
	for s := Skip(1); s < Skips; s++ {
		for owner, setting := range settings {
			assert.Equal(t, s == owner, strings.Contains(s.Hint(), setting), s.Hint())
		}
	}
	assert.Contains(t, SrsRAN4G.NoSIBs(), "WRITE_SIB_PCAP")
	assert.Contains(t, SrsUE.NoWarningSIB(), "never acquires")
	assert.Contains(t, SrsRANProject.OneSegment(), "only once")
	assert.NotContains(t, Modem.NoSIBs()+Modem.NoWarningSIB()+Modem.OneSegment(), "srs")
	assert.Empty(t, Recorder(0).NoSIBs())
}

func TestOnlyAReconfigurationIsWorthDecoding(t *testing.T) {
	for octets, want := range map[string]Skip{"": 0, "\x07": 0, "\x08": Dedicated, "\x28": Dedicated, "\x48": DCCHSegment, "\x80": Dedicated} {
		f := Frame{Skip: OtherTraffic}
		f.FoundDCCH([]byte(octets))
		assert.Equal(t, want, f.Skip, "%x", octets)
		assert.Equal(t, want == 0, f.PDU.Kind == pwsue.NRDCCH, "%x", octets)
	}
}

func TestABareSIB1GetsTheBitsOfItsMessage(t *testing.T) {
	assert.Equal(t, []byte{9, 0b01_111111, 0b11_100000, 0b01_000000}, AppendNRSIB1([]byte{9}, []byte{0xff, 0x81}))
}

func TestRecodeLeavesOutWhatWasNotKept(t *testing.T) {
	primary, sib3 := sib.Block{Type: radio.LTE.SIB(10)}, sib.Block{Type: radio.LTE.SIB(3)}
	bareSIB2 := sib.Block{Type: radio.LTE.SIB(2)}
	sib2 := bareSIB2
	sib2.SIB2.PagingCycle = 1280e6
	for _, c := range []struct {
		blocks        []sib.Block
		kept, leftOut int
	}{{[]sib.Block{sib3, primary}, 1, 1}, {[]sib.Block{sib2, primary}, 2, 0}, {[]sib.Block{bareSIB2, sib3}, 0, 2}} {
		m := sib.Message{Blocks: c.blocks}
		pdu, leftOut, err := Recode(&m, pwsue.LTEBCCH, asn1.Aligned)
		require.NoError(t, err)
		assert.Equal(t, c.leftOut, leftOut)
		var back sib.Message
		assert.Equal(t, c.kept > 0, pdu.Decode(&back) == nil)
		assert.Len(t, back.Blocks, c.kept)
		assert.NotZero(t, m.Blocks[1].Type, "the message is shared")
	}
	pdu, _, err := Recode(&sib.Message{IsPaging: true}, pwsue.LTEPCCH, asn1.Unaligned)
	require.NoError(t, err)
	assert.NotEmpty(t, pdu.Octets)
}

type framesOnly struct{ Stream }

func (framesOnly) Frames(in *bufio.Reader, read func(*bufio.Reader, Sink) error) error {
	return read(in, nil)
}

func TestKindsOfFormat(t *testing.T) {
	read := func(*bufio.Reader, Sink) error { return errors.New("said") }
	for _, f := range []Format{Binary{"name", Begins("ab"), read}, Refused("name", Begins("ab"), "said")} {
		assert.Equal(t, []any{"name", true, false}, []any{f.String(), f.Recognises([]byte("abc")), f.Recognises([]byte("a"))})
		assert.EqualError(t, f.Read(nil, framesOnly{}), "said")
	}
	assert.IsType(t, Refusal{}, Refused("", nil, ""))
}

func TestFilesWithoutDatesKeepTheirPlaces(t *testing.T) {
	began := func(name string) (time.Time, bool) { return time.Unix(int64(name[0]), 0), name[0] <= '9' }
	assert.Equal(t, []string{"1", "x", "2b", "2a"}, InOrder([]string{"2b", "x", "2a", "1"}, began))
	assert.Equal(t, []string{"1", "2"}, InOrder([]string{"2", "1"}, began))
	assert.Equal(t, []string{"alone"}, InOrder([]string{"alone"}, nil))
}
