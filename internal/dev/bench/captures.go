package main

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/dev/testkit/corpus"
	"github.com/pwsue/pwsue/internal/read/capture"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

const framesPerWarning = 3000

func frameTime(n int) time.Time {
	return time.Date(2026, 3, 11, 5, 46, 0, 0, time.UTC).Add(time.Duration(n) * 40 * time.Millisecond)
}

func writeCapture(path string, frames int, write func(io.Writer, int) error) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(f)
	return cmp.Or(write(out, frames), out.Flush(), f.Close())
}

// oneCell is GSMTAP: SIB1, paging and SIB12 segments in turn, with a new
// three-segment warning every 3,000 frames.
func oneCell(out io.Writer, frames int) error {
	serving := radio.Cell{Network: radio.PLMN(262, 1, 2), TAC: 1, ID: 7}
	sib1, errSIB1 := pwsue.Encode(pwsue.LTEBCCH, asn1.Unaligned, cell.SIB1(radio.LTE, serving, radio.LTE.SIB(3), radio.LTESIB12))
	paging, errPaging := pwsue.Encode(pwsue.LTEPCCH, asn1.Unaligned, &sib.Message{Paging: sib.Paging{CMAS: true}})
	w := pcapgo.NewWriter(out)
	err := cmp.Or(errSIB1, errPaging, w.WriteFileHeader(65535, layers.LinkTypeIPv4))
	var segments []pwsue.PDU
	for n := 0; n < frames && err == nil; n++ {
		if n%framesPerWarning == 0 {
			if segments, err = warning(n / framesPerWarning); err != nil {
				return err
			}
		}
		packet := gsmtap([...]pwsue.PDU{sib1, paging, segments[n/3%len(segments)]}[n%3])
		err = w.WritePacket(gopacket.CaptureInfo{Timestamp: frameTime(n), CaptureLength: len(packet), Length: len(packet)}, packet)
	}
	return err
}

func warning(number int) ([]pwsue.PDU, error) {
	text := fmt.Sprintf("Flood warning %d. ", number) + strings.Repeat("Move to higher ground now. ", 8)
	data, err := cbs.EncodeText(cbs.DCSDefault, "", text)
	if err != nil {
		return nil, err
	}
	w := cell.Warning{
		SIB: radio.LTESIB12, Pair: cbs.Pair{ID: 4371, Serial: cbs.NewSerial(cbs.NetworkWide, uint16(number), 0)},
		Data: data, DCS: cbs.DCSDefault, SegmentSize: 84,
	}
	return w.PDUs(pwsue.LTEBCCH, asn1.Unaligned)
}

func gsmtap(pdu pwsue.PDU) []byte {
	const ip, udp, header = 20, 8, 16
	packet := append(make([]byte, ip+udp+header), pdu.Octets...)
	copy(packet, []byte{0x45, 0, 0, 0, 0, 0, 0, 0, 64, 17, 0, 0, 127, 0, 0, 1, 127, 0, 0, 1})
	binary.BigEndian.PutUint16(packet[2:], uint16(len(packet)))
	binary.BigEndian.PutUint32(packet[ip:], capture.GSMTAPPort<<16|capture.GSMTAPPort)
	binary.BigEndian.PutUint16(packet[ip+4:], uint16(len(packet)-ip))
	copy(packet[ip+udp:], []byte{2, header / 4, 0x0d})
	packet[ip+udp+12] = map[pwsue.Kind]byte{pwsue.LTEBCCH: 5, pwsue.LTEPCCH: 6}[pdu.Kind]
	return packet
}

// varied is the whole messages of the PDU vectors in turn, as exported PDUs so
// that tshark decodes NR too.
func varied(out io.Writer, frames int) error {
	vectors, err := corpus.Vectors(corpus.Path("vectors/pdus.jsonl"), asn1.Unaligned)
	if err != nil {
		return err
	}
	vectors = slices.DeleteFunc(vectors, func(v corpus.Vector) bool { return v.Kind.Bare() != 0 })
	_, err = out.Write(capture.AppendPcapHeader(nil))
	for n := 0; n < frames && err == nil; n++ {
		err = capture.WritePcapRecord(out, frameTime(n), vectors[n%len(vectors)].PDU)
	}
	return err
}
