package capture

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/format"
)

// The tags of Wireshark's exported PDUs.
const (
	tagEnd       = 0
	tagDissector = 12
	tagHeuristic = 13
)

var dissectors = [...]string{pwsue.LTEBCCH: "lte-rrc.bcch.dl.sch", pwsue.LTEPCCH: "lte-rrc.pcch", pwsue.NRBCCH: "nr-rrc.bcch.dl.sch"}

func (f *Frame) exported(v view) {
	var name []byte
	for tag := -1; tag != tagEnd; {
		if len(v) < 4+v.be16(2) {
			f.short("exported PDU")
			return
		}
		if tag = v.be16(0); tag == tagDissector || tag == tagHeuristic {
			name = bytes.TrimRight(v.from(4).upTo(v.be16(2)), "\x00")
		}
		v = v.from(4 + v.be16(2))
	}
	switch string(name) {
	case dissectors[pwsue.LTEBCCH], "lte_rrc.bcch_dl_sch":
		f.Found(pwsue.LTEBCCH, v)
	case dissectors[pwsue.LTEPCCH], "lte_rrc.pcch":
		f.Found(pwsue.LTEPCCH, v)
	case dissectors[pwsue.NRBCCH]:
		f.Found(pwsue.NRBCCH, v)
	case "udp":
		f.udp(v)
	case "ip", "ipv6":
		f.ip(v)
	case "gsmtap", "mac_lte_udp", "mac_nr_udp":
		f.Datagram(v)
	case "mac-lte-framed":
		f.mac(&lteMAC, v)
	case "mac-nr-framed":
		f.mac(&nrMAC, v)
	default:
		if bytes.HasSuffix(name, []byte(".nb")) {
			f.Skip = format.NBIoT
		} else if bytes.Contains(name, []byte("rrc.ul.")) {
			f.Skip = format.Uplink
		}
	}
}

// AppendPcapHeader appends the header of a capture of exported PDUs: the one
// framing in which Wireshark decodes both LTE and NR with no set-up.
func AppendPcapHeader(dst []byte) []byte {
	for _, word := range []uint32{pcapNanoseconds, 4<<16 | 2, 0, 0, limits.Record, linkExported} {
		dst = binary.LittleEndian.AppendUint32(dst, word)
	}
	return dst
}

// WritePcapRecord writes a whole message in unaligned PER as a record of such a capture.
func WritePcapRecord(w io.Writer, t time.Time, pdu pwsue.PDU) error {
	if t.Unix() < 0 || t.Unix() > math.MaxUint32 {
		return fmt.Errorf("a pcap cannot hold a time in the year %d", t.Year())
	}
	name := dissectors[pdu.Kind]
	padded := (len(name) + 3) &^ 3
	size := uint32(4 + padded + 4 + len(pdu.Octets))
	var record []byte
	for _, word := range []uint32{uint32(t.Unix()), uint32(t.Nanosecond()), size, size} {
		record = binary.LittleEndian.AppendUint32(record, word)
	}
	record = append(binary.BigEndian.AppendUint32(record, tagDissector<<16|uint32(padded)), name...)
	record = append(record, make([]byte, padded-len(name)+4)...) // the padding, and the end tag
	_, err := w.Write(append(record, pdu.Octets...))
	return err
}
