package capture

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/clock"
	"github.com/pwsue/pwsue/internal/plain"
	"github.com/pwsue/pwsue/internal/testkit"
)

var when = time.Date(2026, 3, 11, 5, 46, 0, 123456789, time.UTC)

// read returns a line for each frame.
func read(t testing.TB, format func(*bufio.Reader, Sink) error, data []byte) (lines []string) {
	require.NoError(t, format(bufio.NewReaderSize(bytes.NewReader(data), BufferSize), func(f *Frame) error {
		stamp, _ := new(clock.Clock).Resolve(f.When)
		line := fmt.Sprintf("%s %s %x %s", stamp.UTC().Format("01-02 15:04:05.999999999"), f.PDU.Kind, f.PDU.Octets, f.Source)
		if f.Err != nil {
			line = f.Err.Error()
		} else if f.Skip != 0 {
			line = f.Skip.Key()
		}
		lines = append(lines, strings.TrimSpace(fmt.Sprintf("%d %s", f.At, line)))
		return nil
	}))
	return lines
}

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
			assert.True(t, IsPcap(data))
			assert.Equal(t, []string{"1 03-11 05:46:00.25 nr.bcch " + pdu}, read(t, ReadPcap, data))
		}
	}
}

func TestAnOversizedRecordCostsOnlyItself(t *testing.T) {
	lines := read(t, ReadPcap, pcap(binary.LittleEndian, pcapMicroseconds, 0, make([]byte, 1<<20), testkit.Hex(nrContext)))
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
	lines := read(t, ReadPcapng, slices.Concat(twoInterfaces(t), twoInterfaces(t)))
	require.Len(t, lines, 4)
	assert.Equal(t, "3 03-11 05:46:00.123456789 lte.bcch "+pdu+" arfcn=1300", lines[2])
	assert.Equal(t, "4 03-11 05:46:00.123456789 nr.bcch "+pdu, lines[3])
}

func diagFrame(code uint16, body string) (framed []byte) {
	record := binary.LittleEndian.AppendUint16(testkit.Hex("1000 0000 0000"), code)
	record = append(binary.LittleEndian.AppendUint64(record, 800*86400<<16), testkit.Hex(body)...)
	for _, b := range binary.LittleEndian.AppendUint16(record, crc16(record)) {
		if b == hdlcFlag || b == hdlcEscape {
			framed, b = append(framed, hdlcEscape), b^0x20
		}
		framed = append(framed, b)
	}
	return append(framed, hdlcFlag)
}

var diagLog = slices.Concat(
	diagFrame(logLTE, "02 0000 00 7e00 1405 0000 02 0800"+pdu),
	diagFrame(logLTE, "1b 00000000 00 7d00 14050000 0000 07 00000000 0100 10"),
	diagFrame(logLTE, "1e 00000000 00 0100 14050000 0000 03 00000000 0800 000000"+pdu),
	diagFrame(logNR, "11000000 000000 0700"+zeros(8)+"01000000 000000 02 00000000 0800"+pdu),
	diagFrame(logUMTS, "00"), diagFrame(logLTE, "63"), []byte("damaged~"),
)

func TestDiag(t *testing.T) {
	assert.Equal(t, uint16(0x906e), crc16([]byte("123456789")))
	assert.True(t, IsDiag(diagLog[5:]))
	assert.False(t, IsDiag([]byte("a ~ b ~ c ~")))
	assert.Equal(t, []string{
		"1 01-07 00:00:00 lte.bcch " + pdu + " pci=126,arfcn=1300",
		"2 01-07 00:00:00 lte.pcch 10 pci=125,arfcn=1300",
		"3 01-07 00:00:00 lte.bcch " + pdu + " pci=1,arfcn=1300",
		"4 01-07 00:00:00 nr.bcch " + pdu + " pci=7,arfcn=1",
		"5 2g_3g", "6 unknown_format", "7 bad_crc",
	}, read(t, ReadDiag, diagLog))
}

func TestACutFileGivesAllBeforeAndOneError(t *testing.T) {
	record := testkit.Hex(nrContext)
	for _, c := range []struct {
		format func(*bufio.Reader, Sink) error
		data   []byte
	}{{ReadPcap, pcap(binary.BigEndian, pcapMicroseconds, 0, record, record)}, {ReadPcapng, twoInterfaces(t)}, {ReadDiag, diagLog[:len(diagLog)-8]}} {
		whole := read(t, c.format, c.data)
		for cut := 1; cut < 18; cut++ {
			lines := read(t, c.format, c.data[:len(c.data)-cut])
			require.Len(t, lines, len(whole))
			assert.Equal(t, whole[:len(whole)-1], lines[:len(whole)-1])
			assert.Contains(t, lines[len(whole)-1], "cut off")
		}
	}
}

func readLog(r *bufio.Reader, sink Sink) error {
	log := NewLog(sink)
	if err := plain.Lines(r, log.Feed); err != nil {
		return err
	}
	return log.Close()
}

const sampleLog = `Built in Release mode
2026-03-11T05:46:00.000100 [PHY0   ] [I] PDSCH: cc=0, rnti=0xffff
    0000: 00 20 11 00 40 00 01 80
2026-03-11T05:46:00.000200 [RRC    ] [D] BCCH-DLSCH message received (8 B)
   0000: 00 20 11 00 40 00 01 80
2026-03-11T05:46:00.000250 [RRC    ] [D] BCCH-DLSCH - Rx systemInformation-r8 (8 B)
   0000: 00 20 11 00 40 00 01 80
2026-03-11T05:46:01.000000 [RRC    ] [I] Tx Broadcast PDU - systemInformation-r8, cc=1, idx=1 sib_segment=0 (8 B)
    0000: 00 20 11 00 40 00 01 80
2026-03-11T05:46:02.000000 [RRC-NR ] [D] BCCH-DLSCH - Rx systemInformation (8 B)
    0000: 00 20 11 00 40 00 01 80
05:46:03.000 [RRC] DL 0001 0a PCCH: Paging
        0000:  61 62                                             ab
05:46:04.000 [RRC] DL    - 01 BCCH: SIB
        {
05:46:05.000 [RRC] DL    - 01 BCCH-BCH: Master Information Block
        0000:  61 62 63                                          abc
`

func TestLogs(t *testing.T) {
	assert.Equal(t, []string{
		"2 other_layer", "4 03-11 05:46:00.0002 lte.bcch " + pdu, "6 other_layer",
		"8 03-11 05:46:01 lte.bcch " + pdu + " carrier=1", "10 03-11 05:46:02 nr.bcch " + pdu,
		"12 01-01 05:46:03 lte.pcch 6162 cell=10", "14 no_hex", "16 other",
	}, read(t, readLog, []byte(sampleLog)))
}

func FuzzCaptureFiles(f *testing.F) {
	f.Add(pcap(binary.LittleEndian, pcapNanoseconds, 1, testkit.Hex(nrContext)))
	f.Add(twoInterfaces(f))
	f.Add(diagLog)
	f.Fuzz(func(t *testing.T, data []byte) {
		assert.LessOrEqual(t, len(read(t, ReadPcapng, data)), len(data))
		assert.LessOrEqual(t, len(read(t, ReadDiag, data)), len(data))
		if len(data) >= pcapHeader {
			assert.LessOrEqual(t, len(read(t, ReadPcap, data)), len(data))
		}
	})
}

func FuzzLogs(f *testing.F) {
	f.Add([]byte(sampleLog))
	f.Fuzz(func(t *testing.T, data []byte) {
		assert.LessOrEqual(t, len(read(t, readLog, data)), len(data))
	})
}
