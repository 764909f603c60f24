package main

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/gopacket/gopacket"
	"github.com/gopacket/gopacket/layers"
	"github.com/gopacket/gopacket/pcapgo"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read/capture"
)

// form is a way to write a load to a file. It writes any header, and returns what writes a PDU.
type form struct {
	extension string
	begin     func(io.Writer) (func(time.Time, pwsue.PDU) error, error)
}

func writeFile(path string, frames int, pdus load, as form) error {
	f, err := os.Create(path)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(f)
	write, err := as.begin(out)
	t := time.Date(2026, 3, 11, 5, 46, 0, 0, time.UTC)
	for pdu := range pdus {
		if frames--; frames < 0 || err != nil {
			break
		}
		err, t = write(t, pdu), t.Add(40*time.Millisecond)
	}
	return cmp.Or(err, out.Flush(), f.Close())
}

var asGSMTAP = form{"pcap", func(out io.Writer) (func(time.Time, pwsue.PDU) error, error) {
	w := pcapgo.NewWriter(out)
	return func(t time.Time, pdu pwsue.PDU) error {
		packet := gsmtap(pdu)
		return w.WritePacket(gopacket.CaptureInfo{Timestamp: t, CaptureLength: len(packet), Length: len(packet)}, packet)
	}, w.WriteFileHeader(65535, layers.LinkTypeIPv4)
}}

// asExported has tshark decode NR too.
var asExported = form{"pcap", func(out io.Writer) (func(time.Time, pwsue.PDU) error, error) {
	_, err := out.Write(capture.AppendPcapHeader(nil))
	return func(t time.Time, pdu pwsue.PDU) error { return capture.WritePcapRecord(out, t, pdu) }, err
}}

var asText = form{"txt", func(out io.Writer) (func(time.Time, pwsue.PDU) error, error) {
	return func(t time.Time, pdu pwsue.PDU) error {
		_, err := fmt.Fprintf(out, "%s %s %x\n", t.Format("2006-01-02T15:04:05.000Z"), pdu.Kind, pdu.Octets)
		return err
	}, nil
}}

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
