package read

import (
	"slices"
	"sync"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// evidence is how far a PDU bears out a reading as RRC. That it decodes shows
// nothing: over half of all random octets do, as a message of a later release.
type evidence uint8

const (
	fails evidence = iota
	decodes
	padded // it holds SIBs that we know, and what follows them is not zero, as in some real PDUs
	clean  // it holds such SIBs, or paging, and then nothing or zeros
)

// weigh decodes the PDU into m.
func weigh(pdu pwsue.PDU, m *sib.Message) evidence {
	switch {
	case pdu.Decode(m) != nil:
		return fails
	case m.IsPaging && endsAsPaging(pdu, m):
		return clean
	case !slices.ContainsFunc(m.Blocks, isKnown):
		return decodes
	case m.Tail != sib.TailOther:
		return clean
	case holdsPublicWarning(m) || pdu.PER == asn1.Unaligned && isSubstantial(pdu):
		return padded
	}
	return decodes
}

func isKnown(b sib.Block) bool { return b.Type.Number() != 0 }

func holdsWarning(m *sib.Message, such func(radio.Class, cbs.MessageID) bool) bool {
	for i := range m.Blocks {
		if b := &m.Blocks[i]; b.Type.Class() != radio.NoWarning && such(b.Type.Class(), b.Pair().ID) {
			return true
		}
	}
	return false
}

func holdsPublicWarning(m *sib.Message) bool {
	return holdsWarning(m, func(_ radio.Class, id cbs.MessageID) bool { return id.IsPWS() })
}

// holdsPlainWarning reports whether m holds an assigned identifier in the SIB that is meant for it.
// One pair of random octets in 32 passes for a public warning, and one in a thousand for this.
func holdsPlainWarning(m *sib.Message) bool {
	return holdsWarning(m, func(class radio.Class, id cbs.MessageID) bool {
		if class == radio.CMAS {
			return id.IsCMAS()
		}
		return id.IsETWS()
	})
}

// isOtherSI reports whether m begins with a SIB that we know, and holds no warning.
func isOtherSI(m *sib.Message) bool {
	return m != nil && len(m.Blocks) > 0 && isKnown(m.Blocks[0]) && !m.HasWarning()
}

// isSubstantial reports whether a message is long enough not to come about by chance.
// Small numbers do not count: zeros pass for the fields of any SIB.
func isSubstantial(pdu pwsue.PDU) bool {
	const short = 3
	if len(pdu.Octets) <= short || pdu.Octets[0]|pdu.Octets[1]|pdu.Octets[2] == 0 {
		return false
	}
	pdu.Octets = pdu.Octets[:short]
	return pdu.Decode(new(sib.Message)) != nil
}

// wholePaging is a PCCH-Message to its very end, where the UE's decoder stops at the indications.
var wholePaging = sync.OnceValue(func() *asn1.Layout {
	return asn1.MustLayout(`PCCH-Message: { bool {
		?[1..16] { ( {bits8 bits32} [6..21] 0..9 ... ) e2 ... } ?e1 ?e1
		?v890: { ?octets ?v920: { ?e1 ?v1130: { ?e1 ?v1310: { ?e1 ?e1 ?v1530: { ?e1
		?v1610: { ?[1..16] {?e1 ?e1} ?e1 ?v1700: { ?[1..16] {?e1} ?{} } } } } } } } } }`)
})

func isOtherClass(message []byte) bool { return message[0]&0x80 != 0 }

func endsAsPaging(pdu pwsue.PDU, m *sib.Message) bool {
	if isOtherClass(pdu.Octets) || m.Tail != sib.TailUnread {
		return !isOtherClass(pdu.Octets) && m.Tail != sib.TailOther
	}
	r := asn1.NewReader(pdu.Octets, pdu.PER)
	r.Skip(wholePaging())
	_, zero := r.Rest()
	return zero && !r.Failed()
}

// isNonsense reports whether a PDU decodes only as a class of message that no release
// defines, or as paging in its first bits, which page nobody. Every SI message begins so.
func isNonsense(pdu pwsue.PDU, m *sib.Message) bool {
	if m == nil || pdu.Kind > pwsue.NRBCCH {
		return false
	}
	return isOtherClass(pdu.Octets) || m.IsPaging && m.Paging == sib.Paging{} && m.Tail == sib.TailOther && !pagesSomebody(pdu)
}

// convinces reports whether a message leaves no doubt that it was read the right way.
func convinces(m *sib.Message) bool {
	if m.IsPaging {
		return m.Tail == sib.TailNone || m.Tail == sib.TailZeros
	}
	return m.Tail != sib.TailOther && (len(m.Blocks) > 0 && m.Blocks[0].Type.Number() != 0 || m.Dedicated)
}

// holdsNoSIB reports whether octets are a DL-DCCH message without SIBs in either
// variant, and so show nothing about which it is.
func holdsNoSIB(kind pwsue.Kind, octets []byte, m *sib.Message) bool {
	return kind == pwsue.NRDCCH && !slices.ContainsFunc(variants[:], func(per asn1.Variant) bool {
		return pwsue.PDU{Kind: kind, PER: per, Octets: octets}.Decode(m) != nil || len(m.Blocks) > 0
	})
}

// isCutWarning reports whether octets fail inside a public warning. What is left of
// one may well pass for another SIB in another reading.
func isCutWarning(octets []byte) bool {
	return slices.ContainsFunc([]pwsue.Kind{pwsue.LTEBCCH, pwsue.NRBCCH}, func(kind pwsue.Kind) bool {
		var m sib.Message
		return pwsue.PDU{Kind: kind, Octets: octets}.Decode(&m) != nil && len(m.Blocks) == 1 && holdsPublicWarning(&m) &&
			(m.Blocks[0].Pair().ID.IsETWS() || m.Blocks[0].Pair().ID.IsCMAS())
	})
}
