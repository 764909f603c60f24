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
		readPaging(&r, m)
	}
	return sibcodec.Finish(&r, m)
}

// readPaging follows the chain of non-critical extensions as far as a UE needs.
// Each indication has one value, so its presence bit is all there is.
func readPaging(r *asn1.Reader, m *sib.Message) {
	const next = "nonCriticalExtension"
	hasRecords := r.Bool("pagingRecordList")
	r.Bool("systemInfoModification")
	m.Paging.ETWS = r.Bool("etws-Indication")
	v890 := r.Bool(next)
	if hasRecords {
		r.Skip(pagingRecords())
	}
	if !v890 {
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

// AppendPCCH appends a PCCH-Message that holds the indications and no record.
func AppendPCCH(dst []byte, p sib.Paging, v asn1.Variant) ([]byte, error) {
	w := asn1.NewWriter(dst, v)
	w.Bool(false, false, false, p.ETWS, p.CMAS)
	if p.CMAS {
		w.Bool(false, true, true, false) // on to v920, its indication, and no further
	}
	return w.Finish()
}
