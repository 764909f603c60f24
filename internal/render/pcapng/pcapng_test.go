package pcapng

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gopacket/gopacket/pcapgo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/dev/testkit/frames"
	"github.com/pwsue/pwsue/internal/lab/replay"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// annotate replays an input, and returns the capture, its notices and the pairs that alerted.
func annotate(t *testing.T, input []byte) (file []byte, notices, alerts []string) {
	var out bytes.Buffer
	var reader read.Reader
	w, run := NewWriter(&out), replay.New(&reader, nil)
	w.Place, run.Watch = &reader.Place, w.Add
	run.Each = func(d *replay.Decision) error {
		require.NotEqual(t, event.Error, d.Kind, d.Message)
		if d.Kind == event.Alert {
			alerts = append(alerts, fmt.Sprint(d.Time, d.SIB, d.Pair, d.Contents.Body.Text))
		}
		return nil
	}
	require.NoError(t, errors.Join(reader.Stream("in", bytes.NewReader(input)), reader.End(), run.Finish(), w.Close()))
	return out.Bytes(), w.Notices(), alerts
}

// comments reads a capture with another's reader.
func comments(t *testing.T, file []byte) (all []string) {
	r, err := pcapgo.NewNgReader(bytes.NewReader(file), pcapgo.DefaultNgReaderOptions)
	require.NoError(t, err)
	for {
		_, info, options, err := r.ReadPacketDataWithOptions()
		if errors.Is(err, io.EOF) {
			return all
		}
		require.NoError(t, err)
		all = append(all, info.Timestamp.UTC().Format("2006 05.999999999 ")+strings.Join(options.Comments, "|"))
	}
}

const (
	primary = "0020110040000180"
	// A Write-Replace request of SBc-AP with a Warning Type alone.
	request = "00000021000005 000500021101 000b00023020 000a00020000 000700020000 001240020380"
)

func encoded(t *testing.T, kind pwsue.Kind, per asn1.Variant, serial uint16) string {
	b := sib.Block{Type: radio.NR.SIB(6)}
	b.Primary.Pair.ID = 4352
	for range serial {
		b.Primary.Pair.Serial += 16
	}
	pdu, err := pwsue.Encode(kind, per, &sib.Message{Blocks: []sib.Block{b}})
	require.NoError(t, err)
	return fmt.Sprintf("%s %x\n", kind, pdu.Octets)
}

func everyKind(t *testing.T) []byte {
	return []byte("2026-03-11T05:46:01.000000007Z lte.bcch " + primary + "\n" +
		"+1s lte.pcch 00\n" +
		"+1s " + encoded(t, pwsue.NRSIB6, asn1.Unaligned, 1) +
		"+1s " + encoded(t, pwsue.NRDCCH, asn1.Unaligned, 2) +
		"+1s warn lte.sib12 id=4370 serial=0x4000 text=\"Stay in\"\n" +
		"+1s sbcap " + strings.ReplaceAll(request, " ", "") + "\n" +
		"set per=aper\n" +
		"+1s " + encoded(t, pwsue.NRBCCH, asn1.Aligned, 3))
}

func TestEachPDUHasItsDecisions(t *testing.T) {
	file, notices, alerts := annotate(t, everyKind(t))
	assert.Empty(t, notices)
	frames.Match(t, []string{
		"2026 01.000000007 forward lte.sib10 4352/0x4000: *[TS 36.331*]\nalert lte.sib10 4352/0x4000: *primary notification*\n(in: line 1)",
		"2026 02.000000007 no decision\n(in: line 2)",
		"*alert nr.sib6 4352/0x0010*(in: line 3; a bare SIB, put in an SI message)",
		"*alert nr.sib6 4352/0x0020*(in: line 4)",
		"*alert lte.sib12 4370/0x4000: *: Stay in*(in: line 5*",
		"*(in: line 6; a UE hears only*",
		"*alert lte.sib10 4353/0x3020*(in: line 6; made from the core network's request*",
		"*alert nr.sib6 4352/0x0030*(in: line 8; encoded anew*",
	}, comments(t, file))

	_, _, again := annotate(t, file)
	assert.Equal(t, alerts, again, "the capture replays as its input did")
	assert.True(t, Wrote(file))
}

func TestWiresharkDecodesItWithNoSetUp(t *testing.T) {
	file, _, _ := annotate(t, everyKind(t))
	cmd := exec.Command(testkit.Tool(t, "tshark"), "-r", "-", "-T", "fields", "-e", "frame.protocols", "-e", "_ws.malformed",
		"-e", "lte-rrc.messageIdentifier", "-e", "lte-rrc.messageIdentifier_r9", "-e", "nr-rrc.messageIdentifier", "-e", "frame.comment")
	cmd.Stdin = bytes.NewReader(file)
	out, err := cmd.Output()
	require.NoError(t, err)
	frames.Match(t, []string{
		"*lte_rrc\t\t4352\t\t\tforward *", "*lte_rrc\t\t\t\t\tno decision*", "*nr-rrc\t\t\t\t4352\t*", "*nr-rrc\t\t\t\t4352\t*",
		"*lte_rrc\t\t\t4370\t\t*Stay in*", "*sbcap\t\t*", "*lte_rrc\t\t4353\t*", "*nr-rrc\t\t\t\t4352\t*",
	}, strings.Split(strings.TrimSpace(string(out)), "\n"))
}

func record(at int, when time.Time) *read.Record {
	return &read.Record{Stamp: event.Stamp{At: at, Time: when}, PDU: pwsue.PDU{Kind: pwsue.LTEBCCH, Octets: testkit.Hex(primary)}}
}

func TestWhatHappensBetweenPDUsIsToldWithTheOneBefore(t *testing.T) {
	var out bytes.Buffer
	w := NewWriter(&out)
	later := []event.Event{{Kind: event.PowerOff}, {Kind: event.Drop, Reason: event.PowerLoss, SIB: radio.LTE.SIB(12)}}
	require.NoError(t, errors.Join(w.Add(nil, later), w.Add(record(3, time.Unix(5, 0)), nil), w.Add(new(read.Record), later), w.Close()))
	frames.Match(t, []string{"1970 05 no decision\n(line or frame 3)\nlater: drop * lte.sib12 0/0x0000: the UE was switched off, so*"}, comments(t, out.Bytes()))
}

func TestWhatACaptureCannotHoldIsSaid(t *testing.T) {
	var out bytes.Buffer
	w := NewWriter(&out)
	sib3 := &read.Record{PDU: pwsue.PDU{Kind: pwsue.LTEBCCH}, Message: &sib.Message{Blocks: []sib.Block{{Type: radio.LTE.SIB(3)}}}}
	flood := slices.Repeat([]event.Event{{Kind: event.PowerOn}}, 5000)
	require.NoError(t, errors.Join(w.Add(sib3, nil), w.Add(sib3, nil), w.Add(record(1, time.Unix(-1, 0)), flood), w.Close()))
	frames.Match(t, []string{"*leaves out 2 PDUs*", "*before 1970*1 PDU"}, w.Notices())
	all := comments(t, out.Bytes())
	frames.Match(t, []string{"1970 00 power-on*... and more, which replay --explain prints"}, all)
	assert.Equal(t, 1, strings.Count(all[0], "and more"))

	_, notices, alerts := annotate(t, []byte("cbs.page 300011000180\n"))
	assert.Len(t, alerts, 1)
	frames.Match(t, []string{"*leaves out 1 modem page*"}, notices)
}

func TestARecordingIsNotOurs(t *testing.T) {
	var file bytes.Buffer
	w, err := pcapgo.NewNgWriterInterface(&file, pcapgo.NgInterface{Name: application}, pcapgo.DefaultNgWriterOptions)
	require.NoError(t, errors.Join(err, w.Flush()))
	assert.False(t, Wrote(file.Bytes()))
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestAFailedWriteIsReturned(t *testing.T) {
	w := NewWriter(fullDisk{})
	var err error
	for i := 0; i < 10_000 && err == nil; i++ {
		err = w.Add(record(i, time.Unix(1, 0)), nil)
	}
	assert.ErrorIs(t, err, io.ErrShortWrite)
	assert.ErrorIs(t, NewWriter(fullDisk{}).Close(), io.ErrShortWrite)
}
