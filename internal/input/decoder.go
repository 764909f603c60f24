package input

import (
	"bytes"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/sib"
)

// decoded is a PDU and what came of decoding it. It is never changed.
type decoded struct {
	pdu     pwsue.PDU
	message *sib.Message // nil if err is set
	err     error
}

// decoder decodes PDUs. A broadcast is the same few over and over, so it keeps
// recent ones and spares their repeats the work.
type decoder struct {
	recent  [pwsue.NRSIB8 + 1][asn1.Aligned + 1]map[string]*decoded
	cost    int
	scratch sib.Message
}

// What the kept PDUs may take, in rough octets of memory.
const (
	decoderBudget = 2 << 20
	blockCost     = 256
)

func (d *decoder) decode(pdu pwsue.PDU) *decoded {
	if kept := d.recent[pdu.Kind][pdu.PER][string(pdu.Octets)]; kept != nil {
		return kept
	}
	pdu.Octets = bytes.Clone(pdu.Octets)
	fresh := &decoded{pdu: pdu, err: pdu.Decode(&d.scratch)}
	if fresh.err == nil {
		fresh.message = d.scratch.Clone()
	}
	if d.cost > decoderBudget {
		*d = decoder{scratch: d.scratch}
	}
	recent := &d.recent[pdu.Kind][pdu.PER]
	if *recent == nil {
		*recent = map[string]*decoded{}
	}
	(*recent)[string(pdu.Octets)] = fresh
	d.cost += 3*len(pdu.Octets) + blockCost*(1+len(d.scratch.Blocks))
	return fresh
}
