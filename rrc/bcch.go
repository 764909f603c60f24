// Package rrc reads and writes the LTE messages of TS 36.331 that a UE needs to
// receive warnings: BCCH-DL-SCH (SIB1 and SystemInformation) and paging.
package rrc

import (
	"slices"

	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/sibcodec"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/rrc/sib10"
	"github.com/pwsue/pwsue/rrc/sib11"
	"github.com/pwsue/pwsue/rrc/sib12"
	"github.com/pwsue/pwsue/sib"
)

// alternatives lists the choices of sib-TypeAndInfo. Those after the roots are open types.
var alternatives = slices.Concat(sibcodec.Run(radio.LTE, 2, 21), sibcodec.Run(radio.LTE, 24, 26),
	[]radio.SIB{radio.LTESIB26a}, sibcodec.Run(radio.LTE, 27, 33))

const (
	roots      = 10
	blockField = "sib-TypeAndInfo"
)

// DecodeBCCH reads a BCCH-DL-SCH-Message into m.
func DecodeBCCH(m *sib.Message, data []byte, v asn1.Variant) error {
	m.Reset()
	r := asn1.NewReader(data, v)
	switch sibcodec.ReadBCCHType(&r) {
	case sibcodec.SIB1:
		m.Tail = readSIB1(&r, &m.Add(radio.LTESIB1).SIB1)
	case sibcodec.SystemInformation:
		extended := r.Bool("nonCriticalExtension")
		for n := r.Int(blockField, 1, sibcodec.MaxBlocks); n > 0 && !r.Failed(); n-- {
			readBlock(&r, m)
		}
		if extended {
			r.Skip(siExtension)
		}
	}
	return sibcodec.Finish(&r, m)
}

func readBlock(r *asn1.Reader, m *sib.Message) {
	index := r.Index(blockField, roots)
	if r.Failed() {
		return
	}
	switch b := m.Add(sibcodec.Alternative(radio.LTE, alternatives, index)); {
	case b.Type == radio.LTESIB10:
		(*sib10.SIB)(&b.Primary).Decode(r)
	case b.Type == radio.LTESIB11:
		(*sib11.SIB)(&b.Segment).Decode(r)
	case b.Type == radio.LTESIB12:
		r.Open(blockField, func() { (*sib12.SIB)(&b.Segment).Decode(r) })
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
	w.Bool(false) // nonCriticalExtension
	w.Int(blockField, int64(len(m.Blocks)), 1, sibcodec.MaxBlocks)
	for i := range m.Blocks {
		b := &m.Blocks[i]
		w.Index(blockField, slices.Index(alternatives, b.Type), roots)
		switch b.Type {
		case radio.LTESIB10:
			(*sib10.SIB)(&b.Primary).Encode(&w)
		case radio.LTESIB11:
			(*sib11.SIB)(&b.Segment).Encode(&w)
		case radio.LTESIB12:
			w.Open((*sib12.SIB)(&b.Segment).Encode)
		default:
			w.Fail(blockField, "only LTE's warning SIBs can be written")
		}
	}
	return w.Finish()
}
