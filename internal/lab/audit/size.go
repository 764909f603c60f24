package audit

import (
	"bytes"
	"fmt"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/radio"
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

// oversize returns the octets of an SI message that no transport block can carry, or
// else 0. Padding, a bare SIB and aligned PER all give a PDU another length than it
// has on the air; where that length is not known, it takes the least that it can be.
func (w *watcher) oversize(pdu *pwsue.PDU, m *sib.Message) (size int) {
	if m.Dedicated || len(m.Blocks) == 0 {
		return 0
	}
	most, asSent := largestSI(m.Blocks[0].Type.RAT()), pdu.PER == asn1.Unaligned && pdu.Kind.Bare() == 0
	switch {
	case asSent && len(pdu.Octets) <= most:
	case asSent && m.Tail == sib.TailNone:
		size = len(pdu.Octets)
	case asSent && m.Tail == sib.TailZeros:
		size = max(len(bytes.TrimRight(pdu.Octets, "\x00")), w.sizes.least(m))
	default:
		size = w.sizes.least(m)
	}
	if size <= most {
		return 0
	}
	return size
}

// shape is all that the size of a warning SIB depends on.
type shape struct {
	sib             radio.SIB
	hasDCS, hasArea bool
	data, area      int
}

// sizes keeps what the encoder gave for an SI message of one SIB.
type sizes map[shape]int

// least returns the size of an SI message of the first warning SIB, plus what the others carry.
func (known *sizes) least(m *sib.Message) (size int) {
	for i := range m.Blocks {
		b := &m.Blocks[i]
		s := shape{b.Type, b.Segment.HasDCS, b.Segment.HasArea, len(b.Segment.Data), len(b.Segment.Area)}
		if class := b.Type.Class(); class == radio.NoWarning {
			continue
		} else if class == radio.Primary {
			s = shape{b.Type, false, b.Primary.HasArea, len(b.Primary.Security), len(b.Primary.Area)}
		}
		if size == 0 {
			size = known.of(s, m.Blocks[i:i+1])
		} else {
			size += s.data + s.area
		}
	}
	return size
}

func (known *sizes) of(s shape, block []sib.Block) int {
	const most = 1024
	size, found := (*known)[s]
	if !found {
		if *known == nil || len(*known) >= most {
			*known = sizes{}
		}
		pdu, _ := pwsue.Encode(pwsue.BCCH(s.sib.RAT()), asn1.Unaligned, &sib.Message{Blocks: block}) // what fails has no octets
		size = len(pdu.Octets)
		(*known)[s] = size
	}
	return size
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
