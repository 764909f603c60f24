package capture

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"slices"
	"testing"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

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
	assert.True(t, isDiag(diagLog[5:]))
	assert.False(t, isDiag([]byte("a ~ b ~ c ~")))
	assert.Equal(t, []string{
		"1 01-07 00:00:00 lte.bcch " + pdu + " pci=126,arfcn=1300",
		"2 01-07 00:00:00 lte.pcch 10 pci=125,arfcn=1300",
		"3 01-07 00:00:00 lte.bcch " + pdu + " pci=1,arfcn=1300",
		"4 01-07 00:00:00 nr.bcch " + pdu + " pci=7,arfcn=1",
		"5 2g_3g", "6 unknown_format", "7 bad_crc",
	}, frames.Lines(t, readDiag, diagLog))
}

func TestACutFileGivesAllBeforeAndOneError(t *testing.T) {
	record := testkit.Hex(nrContext)
	for _, c := range []struct {
		reader func(*bufio.Reader, format.Sink) error
		data   []byte
	}{{readPcap, pcap(binary.BigEndian, pcapMicroseconds, 0, record, record)}, {readPcapng, twoInterfaces(t)}, {readDiag, diagLog[:len(diagLog)-8]}} {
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
	f.Add(diagLog)
	f.Fuzz(func(t *testing.T, data []byte) {
		assert.LessOrEqual(t, len(frames.Lines(t, readPcapng, data)), len(data))
		assert.LessOrEqual(t, len(frames.Lines(t, readDiag, data)), len(data))
		if len(data) >= pcapHeader {
			assert.LessOrEqual(t, len(frames.Lines(t, readPcap, data)), len(data))
		}
	})
}
