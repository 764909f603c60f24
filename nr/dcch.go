package nr

import (
	"cmp"

	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/ue/sibcodec"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

const (
	sib1Delivery = "dedicatedSIB1-Delivery"
	siDelivery   = "dedicatedSystemInformationDelivery"
)

// DecodeDCCH reads the SIBs of a DL-DCCH-Message into m, SIB1 first (TS 38.331
// 5.3.5.3). Only RRCReconfiguration can have any; the others are not looked into.
func DecodeDCCH(m *sib.Message, data []byte, v asn1.Variant) error {
	m = sibcodec.Emptied(m)
	m.Dedicated, m.Tail = true, sib.TailUnread
	r := asn1.NewReader(data, v)
	if isReconfiguration := r.Bits("message", 1+4) == 0; isReconfiguration {
		r.Bits("rrc-TransactionIdentifier", 2)
		if future := r.Bool("criticalExtensions"); !future {
			readReconfiguration(&r, m)
		}
	}
	return sibcodec.Finish(&r, m)
}

func readReconfiguration(r *asn1.Reader, m *sib.Message) {
	present := r.Bits("rrcReconfiguration", 5)
	if v1530 := present&1 != 0; !v1530 {
		return
	}
	sibcodec.SkipPresent(r, reconfiguration[:4], present>>1)
	const hasSIB1, hasSI = 1 << 3, 1 << 2
	if present = r.Bits("nonCriticalExtension", 8); present&(hasSIB1|hasSI) == 0 {
		return
	}
	sibcodec.SkipPresent(r, reconfiguration[4:], present>>4)
	if present&hasSIB1 != 0 {
		r.Open(sib1Delivery, func() { readSIB1(r, &m.Add(radio.NRSIB1).SIB1) })
	}
	if present&hasSI != 0 {
		r.Open(siDelivery, func() {
			if positioning := r.Bool("criticalExtensions"); !positioning {
				readSI(r, m)
			}
		})
	}
}

// AppendDCCH appends an RRCReconfiguration that holds only the SIBs of m: a SIB1,
// warning SIBs, or the one and then the others.
func AppendDCCH(dst []byte, m *sib.Message, v asn1.Variant) ([]byte, error) {
	list := cmp.Or(m, new(sib.Message)).Blocks
	var one *sib.SIB1
	if len(list) > 0 && list[0].Type == radio.NRSIB1 {
		one, list = &list[0].SIB1, list[1:]
	}
	w := asn1.NewWriter(dst, v)
	w.Bits(0, 1+4+2+1)
	w.Bits(1, 5) // on to v1530
	w.Bool(false, false, false, false, one != nil, len(list) > 0, false, false)
	if one != nil {
		w.Open(func(w *asn1.Writer) { writeSIB1(w, one) })
	}
	if len(list) > 0 {
		w.Open(func(w *asn1.Writer) {
			w.Bool(false) // criticalExtensions
			writeSI(w, list)
		})
	}
	return w.Finish()
}
