package audit

import (
	"bytes"
	"fmt"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/nr"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/rrc"
	"github.com/pwsue/pwsue/sib"
)

// The largest transport blocks for system information, in octets: 2216 bits with
// LTE's DCI format 1A, and 2976 on NR.
const (
	largestLTE = 277
	largestNR  = 372
	// wrapping is more than an SI message adds to a bare SIB.
	wrapping = 8
)

func largestSI(rat radio.RAT) int {
	if rat == radio.NR {
		return largestNR
	}
	return largestLTE
}

// oversize returns the octets of an SI message that no transport block can carry, or else 0.
func (w *watcher) oversize(pdu pwsue.PDU, m *sib.Message) int {
	if len(pdu.Octets)+wrapping <= largestLTE || m.Dedicated || len(m.Blocks) == 0 {
		return 0
	}
	if size := w.measure(pdu, m); size > largestSI(m.Blocks[0].Type.RAT()) {
		return size
	}
	return 0
}

// measure returns no more octets than the message takes on the air. Padding, a bare
// SIB and aligned PER all give a PDU another length than that.
func (w *watcher) measure(pdu pwsue.PDU, m *sib.Message) (size int) {
	if pdu.PER == asn1.Unaligned && pdu.Kind.Bare() == 0 {
		switch m.Tail {
		case sib.TailNone:
			return len(pdu.Octets)
		case sib.TailZeros:
			size = len(bytes.TrimRight(pdu.Octets, "\x00"))
		default:
		}
	}
	for i := range m.Blocks {
		if m.Blocks[i].Type.Class() == radio.NoWarning { // it was stepped over, and cannot be written
			return size
		}
	}
	var err error
	if m.Blocks[0].Type.RAT() == radio.NR {
		w.scratch, err = nr.AppendBCCH(w.scratch[:0], m, asn1.Unaligned)
	} else {
		w.scratch, err = rrc.AppendBCCH(w.scratch[:0], m, asn1.Unaligned)
	}
	if err != nil {
		return size
	}
	return max(size, len(w.scratch))
}

func (w *watcher) raiseOversize(m *message, size int) {
	if !m.anew(Oversize) {
		return
	}
	most, remedy := largestSI(m.SIB.RAT()), "Spread its SIBs over more SI messages."
	if m.isWarning() {
		remedy = fmt.Sprintf("Make it at least %s shorter, by cutting the warning into smaller segments.", english.Count(size-most, "octet"))
	}
	w.raise(m, Oversize, w.now, fmt.Sprintf("an SI message has %d octets, but a transport block carries at most %d, so no phone can receive it.", size, most), remedy)
}
