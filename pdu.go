package pwsue

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/ue/sibcodec"
	"github.com/pwsue/pwsue/internal/ue/sibs"
	"github.com/pwsue/pwsue/nr"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/rrc"
	"github.com/pwsue/pwsue/sib"
)

// Kind is the type of a PDU.
type Kind uint8

// The kinds that a UE reads: broadcast messages, bare SIBs, and NR's DL-DCCH-Message.
const (
	LTEBCCH Kind = iota + 1
	LTEPCCH
	NRBCCH
	LTESIB10
	LTESIB11
	LTESIB12
	NRSIB6
	NRSIB7
	NRSIB8
	NRDCCH
)

// The kinds from before and after the air. Package input makes a UE's inputs of them.
const (
	SBcAP Kind = iota + NRDCCH + 1
	S1AP
	NGAP
	CBSPage // one page, as a modem gives it
	CBSData // bare CB data
)

var kindNames = [...]string{
	LTEBCCH: "lte.bcch", LTEPCCH: "lte.pcch", NRBCCH: "nr.bcch", NRDCCH: "nr.dcch",
	SBcAP: "sbcap", S1AP: "s1ap", NGAP: "ngap", CBSPage: "cbs.page", CBSData: "cbs.data",
}

// BCCH returns the kind of a technology's BCCH-DL-SCH messages.
func BCCH(rat radio.RAT) Kind {
	if rat == radio.NR {
		return NRBCCH
	}
	return LTEBCCH
}

// Bare returns the SIB that a PDU of this kind is, or zero for a whole message.
func (k Kind) Bare() radio.SIB {
	if k < LTESIB10 || k > NRSIB8 {
		return 0
	}
	return sibs.Table[k-LTESIB10].Type
}

// String returns the kind's name in a trace, such as "lte.bcch".
func (k Kind) String() string {
	if int(k) < len(kindNames) && kindNames[k] != "" {
		return kindNames[k]
	}
	return k.Bare().String()
}

// PDU is an encoded message or bare SIB. Octets after its end are padding.
type PDU struct {
	Kind   Kind
	PER    asn1.Variant
	Octets []byte
}

var errNoKind = errors.New("the PDU has no kind, or one that is not RRC")

// Decode reads the PDU into m, reusing the memory of m. Afterwards m does not
// alias the PDU. The error wraps an [*asn1.Error].
func (p PDU) Decode(m *sib.Message) error {
	switch p.Kind {
	case LTEBCCH:
		return rrc.DecodeBCCH(m, p.Octets, p.PER)
	case LTEPCCH:
		return rrc.DecodePCCH(m, p.Octets, p.PER)
	case NRBCCH:
		return nr.DecodeBCCH(m, p.Octets, p.PER)
	case NRDCCH:
		return nr.DecodeDCCH(m, p.Octets, p.PER)
	}
	warning := sibs.Of(p.Kind.Bare())
	if m = sibcodec.Emptied(m); warning == nil {
		return errNoKind
	}
	r := asn1.NewReader(p.Octets, p.PER)
	warning.Decode(&r, m.Add(warning.Type))
	return sibcodec.Finish(&r, m)
}

// Encode makes a PDU of that kind from paging, a SIB1 or warning SIBs.
func Encode(kind Kind, per asn1.Variant, m *sib.Message) (p PDU, err error) {
	p, m = PDU{Kind: kind, PER: per}, cmp.Or(m, new(sib.Message))
	switch kind {
	case LTEBCCH:
		p.Octets, err = rrc.AppendBCCH(nil, m, per)
	case LTEPCCH:
		p.Octets, err = rrc.AppendPCCH(nil, m.Paging, per)
	case NRBCCH:
		p.Octets, err = nr.AppendBCCH(nil, m, per)
	case NRDCCH:
		p.Octets, err = nr.AppendDCCH(nil, m, per)
	default:
		p.Octets, err = encodeBare(kind, per, m)
	}
	return p, err
}

func encodeBare(kind Kind, per asn1.Variant, m *sib.Message) ([]byte, error) {
	if len(m.Blocks) != 1 || m.Blocks[0].Type != kind.Bare() {
		return nil, fmt.Errorf("a PDU of kind %q holds that one SIB", kind)
	}
	warning := sibs.Of(kind.Bare())
	if warning == nil {
		return nil, errNoKind
	}
	w := asn1.NewWriter(nil, per)
	warning.Encode(&w, &m.Blocks[0])
	return w.Finish()
}
