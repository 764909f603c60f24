package sibcodec

import (
	"fmt"

	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// BCCHType is what a BCCH-DL-SCH message holds.
type BCCHType uint8

// The types of BCCH-DL-SCH message.
const (
	SystemInformation BCCHType = iota
	SIB1
	Foreign // positioning SI, or an extension that no release defines
)

// ReadBCCHType reads the choices that open a BCCH-DL-SCH message.
func ReadBCCHType(r *asn1.Reader) BCCHType {
	switch {
	case r.Bool("message"):
		return Foreign
	case r.Bool("c1"):
		return SIB1
	case r.Bool("criticalExtensions"):
		return Foreign
	}
	return SystemInformation
}

// WriteBCCHType writes the choices that open the BCCH-DL-SCH message for m.
func WriteBCCHType(w *asn1.Writer, m *sib.Message) {
	if m.SIB1() != nil {
		w.Bool(false, true)
	} else {
		w.Bool(false, false, false)
	}
}

// Emptied returns the message to decode into. With none, a PDU is only checked.
func Emptied(m *sib.Message) *sib.Message {
	if m == nil {
		return new(sib.Message)
	}
	m.Reset()
	return m
}

// Finish notes what follows the message, or returns the error with the SIB that it is in.
func Finish(r *asn1.Reader, m *sib.Message) error {
	if r.Failed() {
		if n := len(m.Blocks); n > 0 {
			return fmt.Errorf("%s: %w", m.Blocks[n-1].Type, r.Err())
		}
		return r.Err()
	}
	if m.Tail == sib.TailUnread {
		return nil
	}
	switch octets, zero := r.Rest(); {
	case !zero:
		m.Tail = sib.TailOther
	case octets > 0:
		m.Tail = sib.TailZeros
	}
	return nil
}

// Run returns the SIBs numbered first to last.
func Run(rat radio.RAT, first, last uint8) (run []radio.SIB) {
	for n := first; n <= last; n++ {
		run = append(run, rat.SIB(n))
	}
	return run
}
