package input

import (
	"bytes"
	"hash/maphash"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/sib"
)

// decoder decodes PDUs. A broadcast is the same few over and over, so it keeps
// recent ones and spares their repeats the work.
type decoder struct {
	recent [4096]*decoded
	large  sib.Message
}

type decoded struct {
	pdu     pwsue.PDU
	message sib.Message
}

// largestKept is above the size of any SI message on the air. It bounds the memory kept.
const largestKept = 400

var seed = maphash.MakeSeed()

// decode returns the message, which is valid until the next call.
func (d *decoder) decode(pdu pwsue.PDU) (*sib.Message, error) {
	if len(pdu.Octets) > largestKept {
		return &d.large, pdu.Decode(&d.large)
	}
	slot := &d.recent[maphash.Bytes(seed, pdu.Octets)%uint64(len(d.recent))]
	if *slot == nil {
		*slot = new(decoded)
	}
	kept := *slot
	if kept.pdu.Kind == pdu.Kind && kept.pdu.PER == pdu.PER && bytes.Equal(kept.pdu.Octets, pdu.Octets) && pdu.Kind != 0 {
		return &kept.message, nil
	}
	if err := pdu.Decode(&kept.message); err != nil {
		kept.pdu.Kind = 0
		return &kept.message, err
	}
	kept.pdu = pwsue.PDU{Kind: pdu.Kind, PER: pdu.PER, Octets: append(kept.pdu.Octets[:0], pdu.Octets...)}
	return &kept.message, nil
}
