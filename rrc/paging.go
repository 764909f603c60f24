package rrc

import (
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/ue/sibcodec"
	"github.com/pwsue/pwsue/sib"
)

// DecodePCCH reads a PCCH-Message into m.
func DecodePCCH(m *sib.Message, data []byte, v asn1.Variant) error {
	m = sibcodec.Emptied(m)
	m.IsPaging = true
	r := asn1.NewReader(data, v)
	if classExtension := r.Bool("message"); !classExtension {
		readPaging(&r, m, v)
	}
	return sibcodec.Finish(&r, m)
}

// readPaging follows the chain of non-critical extensions as far as a UE needs.
// Each indication has one value, so its presence bit is all there is.
func readPaging(r *asn1.Reader, m *sib.Message, v asn1.Variant) {
	const next = "nonCriticalExtension"
	const hasRecords, etws, v890 = 0b1000, 0b0010, 0b0001
	present := r.Bits("paging", 4)
	m.Paging.ETWS = present&etws != 0
	if present&hasRecords != 0 {
		skipRecords(r, v)
	}
	if present&v890 == 0 {
		return
	}
	hasLate, v920 := r.Bool(sibcodec.Late), r.Bool(next)
	if hasLate {
		r.SkipOctets(sibcodec.Late)
	}
	if !v920 {
		return
	}
	m.Paging.CMAS = r.Bool("cmas-Indication")
	if v1130 := r.Bool(next); v1130 {
		m.Tail = sib.TailUnread
	}
}

// skipRecords steps over pagingRecordList. Most of a cell's frames are paging, so the
// usual record is taken in one read.
func skipRecords(r *asn1.Reader, v asn1.Variant) {
	const (
		field                   = "pagingRecordList"
		extended, laterID, imsi = 0b100, 0b010, 0b001
	)
	for n := r.Bits(field, 4) + 1; n > 0; n-- {
		head := r.Bits(field, 3)
		switch {
		case head == 0 && v == asn1.Unaligned:
			r.Bits("s-TMSI", 8+32+1)
			continue
		case head&laterID != 0: // the bit that would mean an IMSI says that the index is above 63
			if r.Bits("ue-Identity", 6); head&imsi != 0 {
				r.Fail("ue-Identity", "the value is out of range")
			}
			r.SkipOctets("ue-Identity")
		case head&imsi != 0:
			r.Skip(imsiLayout())
		default:
			r.Bits("mmec", 8)
			r.BitString("m-TMSI", 32)
		}
		if r.Bool("cn-Domain"); head&extended != 0 {
			r.SkipAdditions(field)
		}
	}
}

// AppendPCCH appends a PCCH-Message that holds the indications and no record.
func AppendPCCH(dst []byte, p sib.Paging, v asn1.Variant) ([]byte, error) {
	w := asn1.NewWriter(dst, v)
	w.Bool(false, false, false, p.ETWS, p.CMAS)
	if p.CMAS {
		w.Bool(false, true, true, false) // on to v920, its indication, and no further
	}
	return w.Finish()
}
