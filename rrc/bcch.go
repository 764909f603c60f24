// Package rrc reads and writes the LTE messages of TS 36.331 that a UE needs to
// receive warnings: BCCH-DL-SCH (SIB1 and SystemInformation) and paging.
package rrc

import (
	"cmp"
	"slices"

	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/ue/sibcodec"
	"github.com/pwsue/pwsue/internal/ue/sibs"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// alternatives lists the choices of sib-TypeAndInfo.
var alternatives = slices.Concat(sibcodec.Run(radio.LTE, 2, 21), sibcodec.Run(radio.LTE, 24, 26),
	[]radio.SIB{radio.LTESIB26a}, sibcodec.Run(radio.LTE, 27, 33))

var blocks = sibs.List{RAT: radio.LTE, Choices: alternatives, Roots: 10, SteppedOver: steppedOver[:], Peek: peekSIB2, WriteOther: writeSIB2}

// DecodeBCCH reads a BCCH-DL-SCH-Message into m.
func DecodeBCCH(m *sib.Message, data []byte, v asn1.Variant) error {
	m = sibcodec.Emptied(m)
	r := asn1.NewReader(data, v)
	switch sibcodec.ReadBCCHType(&r) {
	case sibcodec.SIB1:
		m.Tail = readSIB1(&r, &m.Add(radio.LTESIB1).SIB1)
	case sibcodec.SystemInformation:
		extended := r.Bool("nonCriticalExtension")
		blocks.Read(&r, m)
		if extended {
			r.Skip(siExtension())
		}
	}
	return sibcodec.Finish(&r, m)
}

// AppendBCCH appends m, which holds a SIB1, or SIB2 and warning SIBs, as a BCCH-DL-SCH-Message.
func AppendBCCH(dst []byte, m *sib.Message, v asn1.Variant) ([]byte, error) {
	m = cmp.Or(m, new(sib.Message))
	w := asn1.NewWriter(dst, v)
	sibcodec.WriteBCCHType(&w, m)
	if s := m.SIB1(); s != nil {
		writeSIB1(&w, s)
		return w.Finish()
	}
	w.Bool(false) // nonCriticalExtension
	blocks.Write(&w, m.Blocks)
	return w.Finish()
}
