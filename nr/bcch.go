// Package nr reads and writes the NR BCCH-DL-SCH messages of TS 38.331: SIB1 and
// SystemInformation. NR announces warnings in a short message, which is no RRC PDU.
package nr

import (
	"slices"

	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/sibcodec"
	"github.com/pwsue/pwsue/nr/sib6"
	"github.com/pwsue/pwsue/nr/sib7"
	"github.com/pwsue/pwsue/nr/sib8"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// alternatives lists the choices of sib-TypeAndInfo. Those after the roots are open types.
var alternatives = append(sibcodec.Run(radio.NR, 2, 25), radio.NRSIB17bis)

const (
	roots      = 8
	blockField = "sib-TypeAndInfo"
)

// DecodeBCCH reads a BCCH-DL-SCH-Message into m.
func DecodeBCCH(m *sib.Message, data []byte, v asn1.Variant) error {
	m.Reset()
	r := asn1.NewReader(data, v)
	switch sibcodec.ReadBCCHType(&r) {
	case sibcodec.SIB1:
		m.Tail = readSIB1(&r, &m.Add(radio.NRSIB1).SIB1)
	case sibcodec.SystemInformation:
		hasLate := r.Bool(sibcodec.Late)
		r.Bool("nonCriticalExtension") // empty
		for n := r.Int(blockField, 1, sibcodec.MaxBlocks); n > 0 && !r.Failed(); n-- {
			readBlock(&r, m)
		}
		if hasLate {
			r.SkipOctets(sibcodec.Late)
		}
	}
	return sibcodec.Finish(&r, m)
}

func readBlock(r *asn1.Reader, m *sib.Message) {
	index := r.Index(blockField, roots)
	if r.Failed() {
		return
	}
	switch b := m.Add(sibcodec.Alternative(radio.NR, alternatives, index)); {
	case b.Type == radio.NRSIB6:
		(*sib6.SIB)(&b.Primary).Decode(r)
	case b.Type == radio.NRSIB7:
		(*sib7.SIB)(&b.Segment).Decode(r)
	case b.Type == radio.NRSIB8:
		(*sib8.SIB)(&b.Segment).Decode(r)
	case index < roots:
		r.Skip(steppedOver[b.Type.Number()])
	default:
		r.SkipOctets(blockField)
	}
}

// AppendBCCH appends m, which holds a SIB1 or warning SIBs, as a BCCH-DL-SCH-Message.
func AppendBCCH(dst []byte, m *sib.Message, v asn1.Variant) ([]byte, error) {
	w := asn1.NewWriter(dst, v)
	sibcodec.WriteBCCHType(&w, m)
	if s := m.SIB1(); s != nil {
		writeSIB1(&w, s)
		return w.Finish()
	}
	w.Bool(false, false) // neither extension
	w.Int(blockField, int64(len(m.Blocks)), 1, sibcodec.MaxBlocks)
	for i := range m.Blocks {
		b := &m.Blocks[i]
		w.Index(blockField, slices.Index(alternatives, b.Type), roots)
		switch b.Type {
		case radio.NRSIB6:
			(*sib6.SIB)(&b.Primary).Encode(&w)
		case radio.NRSIB7:
			(*sib7.SIB)(&b.Segment).Encode(&w)
		case radio.NRSIB8:
			(*sib8.SIB)(&b.Segment).Encode(&w)
		default:
			w.Fail(blockField, "only NR's warning SIBs can be written")
		}
	}
	return w.Finish()
}
