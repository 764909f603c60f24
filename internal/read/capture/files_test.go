package capture

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/dev/testkit/frames"
	"github.com/pwsue/pwsue/internal/read/format"
)

var when = time.Date(2026, 3, 11, 5, 46, 0, 123456789, time.UTC)

func pcap(order binary.AppendByteOrder, magic, fraction uint32, records ...[]byte) (data []byte) {
	for _, word := range []uint32{magic, 0, 0, 0, 0xffffffff, linkMACNR} {
		data = order.AppendUint32(data, word)
	}
	for _, record := range records {
		for _, word := range []uint32{uint32(when.Unix()), fraction, uint32(len(record)), uint32(len(record))} {
			data = order.AppendUint32(data, word)
		}
		data = append(data, record...)
	}
	return data
}

func TestPcapByteOrdersAndResolutions(t *testing.T) {
	for _, order := range []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian} {
		for magic, fraction := range map[uint32]uint32{pcapMicroseconds: 250_000, pcapNanoseconds: 250_000_000} {
			data := pcap(order, magic, fraction, testkit.Hex(nrContext))
			assert.True(t, isPcap(data))
			assert.Equal(t, []string{"1 03-11 05:46:00.25 nr.bcch " + pdu}, frames.Lines(t, readPcap, data))
		}
	}
}

func TestAnOversizedRecordCostsOnlyItself(t *testing.T) {
	lines := frames.Lines(t, readPcap, pcap(binary.LittleEndian, pcapMicroseconds, 0, make([]byte, 1<<20), testkit.Hex(nrContext)))
	require.Len(t, lines, 2)
	assert.Contains(t, lines[0], "limit")
	assert.Contains(t, lines[1], pdu)
}

func twoInterfaces(t testing.TB) []byte {
	var file bytes.Buffer
	w, err := pcapgo.NewNgWriter(&file, layers.LinkTypeIPv4)
	require.NoError(t, err)
	_, err = w.AddInterface(pcapgo.NgInterface{LinkType: linkMACNR, SnapLength: 0xffffffff})
	require.NoError(t, err)
	for i, frame := range [][]byte{testkit.Hex(tapped(plainTap)), testkit.Hex(nrContext)} {
		require.NoError(t, w.WritePacket(gopacket.CaptureInfo{Timestamp: when, CaptureLength: len(frame), Length: len(frame), InterfaceIndex: i}, frame))
	}
	require.NoError(t, w.Flush())
	return file.Bytes()
}

func TestPcapngSectionsAndInterfaces(t *testing.T) {
	lines := frames.Lines(t, readPcapng, slices.Concat(twoInterfaces(t), twoInterfaces(t)))
	require.Len(t, lines, 4)
	assert.Equal(t, "3 03-11 05:46:00.123456789 lte.bcch "+pdu+" arfcn=1300", lines[2])
	assert.Equal(t, "4 03-11 05:46:00.123456789 nr.bcch "+pdu, lines[3])
}

func TestModifiedPcap(t *testing.T) {
	data := pcap(binary.BigEndian, pcapModified, 250_000, testkit.Hex(nrContext))
	data = slices.Insert(data, pcapHeader+pcapRecordHeader, make([]byte, 8)...)
	assert.Equal(t, "pcap", frames.Claim(Formats, data).String())
	assert.Equal(t, []string{"1 03-11 05:46:00.25 nr.bcch " + pdu}, frames.Lines(t, readPcap, data))
}

func TestARunOfZerosIsOneError(t *testing.T) {
	data := pcap(binary.LittleEndian, pcapMicroseconds, 0, testkit.Hex(nrContext))
	data = slices.Concat(data, make([]byte, 1<<20), data[pcapHeader:], make([]byte, 40))
	frames.Match(t, []string{"1 *" + pdu, "2 *zeros*", "3 *" + pdu, "4 *zeros*"}, frames.Lines(t, readPcap, data))
}

func TestASnappedRecordIsMarked(t *testing.T) {
	data := pcap(binary.LittleEndian, pcapMicroseconds, 0, testkit.Hex("0101"), testkit.Hex("0101"))
	data[pcapHeader+12]++
	frames.Match(t, []string{"1 *snap length*", "2 *so it is damaged"}, frames.Lines(t, readPcap, data))
	assert.ErrorContains(t, readPcap(frames.Buffered(data[:23]), nil), "inside its file header")
}

// block returns a big-endian pcapng block.
func block(kind int, body string) string {
	return fmt.Sprintf("%08x %08x %s %08[2]x", kind, 12+size(body), body)
}

func TestPcapngBlocks(t *testing.T) {
	const record = "010104 01" + pdu // 12 octets
	section := block(blockSection, "1a2b3c4d 00010000 ffffffffffffffff")
	link := func(options string) string { return block(blockInterface, "009d0000 00000000"+options) }
	packet := func(lengths, record string) string {
		return block(blockPacket, "00000000 00000000 00000600"+lengths+record)
	}
	whole := packet("0000000c 0000000c", record)
	for name, c := range map[string]struct{ blocks, want string }{
		"microseconds":       {link("") + block(4, "00000000") + whole, "1 01-01 00:00:00.001536 nr.bcch " + pdu},
		"binary, and offset": {link("00090001 8a000000 000e0008 000000000000003c") + whole, "1 01-01 00:01:01.5 nr.bcch " + pdu},
		"decimal":            {link("00020005 6162636465000000 00090001 03000000") + whole, "1 01-01 00:00:01.536 nr.bcch " + pdu},
		"old":                {link("") + block(blockOldPacket, "00000009 00000000 00000000 0000000c 0000000c"+record), "1 *nr.bcch " + pdu},
		"simple":             {link("") + block(blockSimple, "0000000b"+record), "1 *nr.bcch " + pdu[:14]},
		"simple, snapped":    {link("") + block(blockSimple, "00000005 01010402"), "1 *snap length*"},
		"simple, short":      {link("") + block(blockSimple, "00000004 01010402"), "1 *so it is damaged"},
		"snapped":            {link("") + packet("00000002 00000003", record), "1 *snap length*"},
		"short":              {link("") + packet("00000002 00000002", record), "1 *so it is damaged"},
		"no interface":       {whole, "1 the packet block is damaged*"},
		"too long":           {link("") + packet("0000000d 0000000d", record), "1 the packet block is damaged*"},
		"empty":              {link("") + block(blockPacket, ""), "1 the packet block is damaged*"},
		"two lengths":        {link("") + whole[:len(whole)-2] + "00", "1 the packet block is damaged*"},
		"an odd length":      {"00000006 0000000d 00000000" + whole, "1 *length as 13*"},
		"a later version":    {block(blockSection, "1a2b3c4d 00020000 ffffffffffffffff") + whole, "1 *pcapng version 2*"},
	} {
		t.Run(name, func(t *testing.T) {
			frames.Match(t, []string{c.want}, frames.Lines(t, readPcapng, testkit.Hex(section+c.blocks)))
		})
	}
}

func TestPcapngOffsetInLittleEndian(t *testing.T) {
	var ng pcapng
	ng.addInterface(testkit.Hex("9d000000 00000000 0e000800 3c00000000000000 02000800 0100000000000000"))
	assert.Equal(t, []pcapngInterface{{linkMACNR, 1e6, 60}}, ng.interfaces)
}

func TestOtherCapturesAreNamed(t *testing.T) {
	for _, head := range []string{"snoop\x00\x00\x00", "GMBU\x00\x02", "TRSNIFF data    ", "XCP\x00", "\x00\x00\x02\x00\x12\x05\x00\x10"} {
		assert.ErrorContains(t, frames.Claim(Formats, []byte(head)).Read(nil, nil), "editcap")
	}
	assert.Nil(t, frames.Claim(Formats, []byte("\n\r\r\n0020110040000180\n")))
}

func TestWhatIsWrittenIsReadBack(t *testing.T) {
	file := bytes.NewBuffer(AppendPcapHeader(nil))
	var want []string
	for i, kind := range []pwsue.Kind{pwsue.LTEBCCH, pwsue.LTEPCCH, pwsue.NRBCCH, pwsue.NRDCCH, pwsue.SBcAP, pwsue.S1AP, pwsue.NGAP} {
		require.NoError(t, WritePcapRecord(file, when, pwsue.PDU{Kind: kind, Octets: testkit.Hex(pdu)}))
		want = append(want, fmt.Sprintf("%d 03-11 05:46:00.123456789 %s %s", i+1, kind, pdu))
	}
	assert.Equal(t, want, frames.Lines(t, readPcap, file.Bytes()))
	for seconds, fits := range map[int64]bool{-1: false, 0: true, 1<<32 - 1: true, 1 << 32: false} {
		assert.Equal(t, fits, WritePcapRecord(file, time.Unix(seconds, 0), pwsue.PDU{Kind: pwsue.LTEBCCH}) == nil, seconds)
	}
}

func TestWhatIsUnfinishedIsReportedAtTheEndOfAFile(t *testing.T) {
	data := pcap(binary.BigEndian, pcapMicroseconds, 0, testkit.Hex(association+chunk(2, 1, "aabbccdd")))
	data[pcapHeader-1] = linkSCTP
	frames.Match(t, []string{"1 fragment", "1 *unfinished*"}, frames.Lines(t, readPcap, data))
}

func BenchmarkPcap(b *testing.B) {
	records := slices.Repeat([][]byte{testkit.Hex(tapped(plainTap))}, 10_000)
	data := pcap(binary.LittleEndian, pcapMicroseconds, 0, records...)
	data[pcapHeader-4] = linkIPv4
	in := frames.Buffered(nil)
	for b.Loop() {
		in.Reset(bytes.NewReader(data))
		require.NoError(b, readPcap(in, func(*format.Frame) error { return nil }))
	}
}

func TestACutFileGivesAllBeforeAndOneError(t *testing.T) {
	record := testkit.Hex(nrContext)
	for _, c := range []struct {
		reader func(*bufio.Reader, format.Sink) error
		data   []byte
	}{{readPcap, pcap(binary.BigEndian, pcapMicroseconds, 0, record, record)}, {readPcapng, twoInterfaces(t)}} {
		whole := frames.Lines(t, c.reader, c.data)
		for cut := 1; cut < 18; cut++ {
			lines := frames.Lines(t, c.reader, c.data[:len(c.data)-cut])
			require.Len(t, lines, len(whole))
			assert.Equal(t, whole[:len(whole)-1], lines[:len(whole)-1])
			assert.Contains(t, lines[len(whole)-1], "cut off")
		}
	}
}

func FuzzCaptureFiles(f *testing.F) {
	f.Add(pcap(binary.LittleEndian, pcapNanoseconds, 1, testkit.Hex(nrContext)))
	f.Add(twoInterfaces(f))
	f.Fuzz(func(t *testing.T, data []byte) {
		assert.LessOrEqual(t, len(frames.Lines(t, readPcapng, data)), len(data))
		if len(data) >= pcapHeader {
			assert.LessOrEqual(t, len(frames.Lines(t, readPcap, data)), len(data))
		}
	})
}
