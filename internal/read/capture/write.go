package capture

import (
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/sctp"
)

// LinkExported is the link type of exported PDUs: the one framing in which Wireshark
// decodes both LTE and NR with no set-up.
const LinkExported = linkExported

// AppendExported appends a PDU with the tags that tell Wireshark what it is. It must be
// a whole RRC message in unaligned PER, or one of the core network.
func AppendExported(dst []byte, pdu pwsue.PDU) []byte {
	switch pdu.Kind {
	case pwsue.LTEBCCH:
		dst = appendName(dst, tagDissector, nameLTEBCCH)
	case pwsue.LTEPCCH:
		dst = appendName(dst, tagDissector, nameLTEPCCH)
	case pwsue.NRBCCH:
		dst = appendName(dst, tagDissector, nameNRBCCH)
	case pwsue.NRDCCH:
		dst = appendName(dst, tagDissector, nameNRDCCH)
	default: // Wireshark has no name for SBc-AP
		dst = binary.BigEndian.AppendUint32(appendName(dst, tagTable, "sctp.ppi"), tagTableValue<<16|4)
		dst = binary.BigEndian.AppendUint32(dst, sctp.PPID(pdu.Kind))
	}
	return append(binary.BigEndian.AppendUint32(dst, tagEnd), pdu.Octets...)
}

func appendName(dst []byte, tag uint32, name string) []byte {
	padding := -len(name) & 3
	dst = append(binary.BigEndian.AppendUint32(dst, tag<<16|uint32(len(name)+padding)), name...)
	return append(dst, make([]byte, padding)...)
}

// AppendPcapHeader appends the header of a pcap of exported PDUs.
func AppendPcapHeader(dst []byte) []byte {
	for _, word := range []uint32{pcapNanoseconds, 4<<16 | 2, 0, 0, limits.Record, linkExported} {
		dst = binary.LittleEndian.AppendUint32(dst, word)
	}
	return dst
}

// WritePcapRecord writes a PDU that [AppendExported] takes as a record of such a pcap.
func WritePcapRecord(w io.Writer, t time.Time, pdu pwsue.PDU) error {
	if t.Unix() < 0 || t.Unix() > math.MaxUint32 {
		return fmt.Errorf("a pcap cannot hold a time in the year %d", t.Year())
	}
	const tags = 32
	record := AppendExported(make([]byte, pcapRecordHeader, pcapRecordHeader+tags+len(pdu.Octets)), pdu)
	size := uint32(len(record) - pcapRecordHeader)
	for i, word := range [...]uint32{uint32(t.Unix()), uint32(t.Nanosecond()), size, size} {
		binary.LittleEndian.PutUint32(record[4*i:], word)
	}
	_, err := w.Write(record)
	return err
}
