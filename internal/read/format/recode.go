package format

import (
	"slices"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// Recode encodes a message that was read anew. It leaves out, and counts, the SIBs of
// which no field was kept; if nothing else remains, the PDU has no octets.
func Recode(m *sib.Message, kind pwsue.Kind, per asn1.Variant) (pdu pwsue.PDU, leftOut int, err error) {
	kept := *m
	kept.Blocks = slices.DeleteFunc(slices.Clone(m.Blocks), func(b sib.Block) bool {
		return b.Type.Class() == radio.NoWarning && b.Type.Number() != 1 && (b.Type != radio.LTE.SIB(2) || b.SIB2.PagingCycle == 0)
	})
	if len(kept.Blocks) > 0 || kept.IsPaging {
		pdu, err = pwsue.Encode(kind, per, &kept)
	}
	return pdu, len(m.Blocks) - len(kept.Blocks), err
}
