// Package nr reads and writes the NR messages of TS 38.331 that carry SIB1 and
// SystemInformation: BCCH-DL-SCH, and RRCReconfiguration on DL-DCCH.
// NR announces warnings in a short message, which is no RRC PDU.
package nr

import (
	"cmp"

	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/ue/sibcodec"
	"github.com/pwsue/pwsue/internal/ue/sibs"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// alternatives lists the choices of sib-TypeAndInfo.
var alternatives = append(sibcodec.Run(radio.NR, 2, 25), radio.NRSIB17bis)

var blocks = sibs.List{RAT: radio.NR, Choices: alternatives, Roots: 8, SteppedOver: steppedOver[:]}

// DecodeBCCH reads a BCCH-DL-SCH-Message into m.
func DecodeBCCH(m *sib.Message, data []byte, v asn1.Variant) error {
	m = sibcodec.Emptied(m)
	r := asn1.NewReader(data, v)
	switch sibcodec.ReadBCCHType(&r) {
	case sibcodec.SIB1:
		m.Tail = readSIB1(&r, &m.Add(radio.NRSIB1).SIB1)
	case sibcodec.SystemInformation:
		readSI(&r, m)
	}
	return sibcodec.Finish(&r, m)
}

// readSI reads SystemInformation-IEs.
func readSI(r *asn1.Reader, m *sib.Message) {
	hasLate := r.Bool(sibcodec.Late)
	r.Bool("nonCriticalExtension") // empty
	blocks.Read(r, m)
	if hasLate {
		r.SkipOctets(sibcodec.Late)
	}
}

func writeSI(w *asn1.Writer, list []sib.Block) {
	w.Bool(false, false) // neither extension
	blocks.Write(w, list)
}

// AppendBCCH appends m, which holds a SIB1 or warning SIBs, as a BCCH-DL-SCH-Message.
func AppendBCCH(dst []byte, m *sib.Message, v asn1.Variant) ([]byte, error) {
	m = cmp.Or(m, new(sib.Message))
	w := asn1.NewWriter(dst, v)
	sibcodec.WriteBCCHType(&w, m)
	if s := m.SIB1(); s != nil {
		writeSIB1(&w, s)
		return w.Finish()
	}
	writeSI(&w, m.Blocks)
	return w.Finish()
}
