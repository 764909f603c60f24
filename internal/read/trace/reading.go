package trace

import (
	"strings"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/internal/text/typed"
)

// The two settings that say how to read hex, and not what the UE does.
const (
	KindKey = "kind"
	PERKey  = "per"
)

// DCSKey names the coding scheme of bare CB data. It is a flag, and no setting.
const DCSKey = "dcs"

// IsReadingKey reports whether a setting is one of those two.
func IsReadingKey(name string) bool { return name == KindKey || name == PERKey }

// Kinds lists the kinds of PDU: whole broadcast messages, bare SIBs, and the rest.
var Kinds = []pwsue.Kind{
	pwsue.LTEBCCH, pwsue.LTEPCCH, pwsue.NRBCCH,
	pwsue.LTESIB10, pwsue.LTESIB11, pwsue.LTESIB12, pwsue.NRSIB6, pwsue.NRSIB7, pwsue.NRSIB8,
	pwsue.NRDCCH, pwsue.SBcAP, pwsue.S1AP, pwsue.NGAP, pwsue.CBSPage, pwsue.CBSData,
}

// PERNames lists the values of the per setting.
var PERNames = []string{asn1.Unaligned.String(), asn1.Aligned.String(), auto}

var kindNames = english.Names(Kinds)

const auto = "auto"

func kindNamed(word string) (pwsue.Kind, bool) {
	if word == "" || word[0] <= '9' {
		return 0, false
	}
	for i, name := range kindNames {
		if word == name {
			return Kinds[i], true
		}
	}
	for i, name := range kindNames {
		if len(word) == len(name) && strings.EqualFold(word, name) {
			return Kinds[i], true
		}
	}
	return 0, false
}

// cutKind takes a kind, and the one space or tab after it, off the head of a text.
func cutKind(text string) (pwsue.Kind, string) {
	const longest = len("lte.sib10")
	if text == "" || text[0] <= '9' {
		return 0, text
	}
	for i := range min(len(text), longest+1) {
		if text[i] == ' ' || text[i] == '\t' {
			if kind, named := kindNamed(text[:i]); named {
				return kind, text[i+1:]
			}
			break
		}
	}
	return 0, text
}

// Reading is how to read hex. What is not known has to be worked out.
type Reading struct {
	Kind     pwsue.Kind // zero if not known
	PER      asn1.Variant
	KnowsPER bool
	DCS      cbs.DCS // of bare CB data
	KnowsDCS bool
}

// Apply takes the kind, per and dcs among the values.
func (r *Reading) Apply(v settings.Values) (err error) {
	if kind, given := v[KindKey]; given && kind == auto {
		r.Kind = 0
	} else if given {
		if r.Kind, err = typed.Choice("kind", kind, Kinds); err != nil {
			return err
		}
	}
	if dcs, given := v[DCSKey]; given {
		if r.DCS, err = typed.Uint(dcs, cbs.DCS(0xff)); err != nil {
			return err
		}
		r.KnowsDCS = true
	}
	if per, given := v[PERKey]; given {
		i, err := typed.Index("PER variant", per, PERNames)
		r.PER, r.KnowsPER = asn1.Variant(i%2), PERNames[i] != auto
		return err
	}
	return nil
}

// Or returns r, with what it does not know taken from other.
func (r Reading) Or(other Reading) Reading {
	if r.Kind == 0 {
		r.Kind = other.Kind
	}
	if !r.KnowsPER {
		r.PER, r.KnowsPER = other.PER, other.KnowsPER
	}
	return r
}

// Known reports whether nothing is left to work out.
func (r Reading) Known() bool { return r.Kind != 0 && r.KnowsPER }

// PDU returns the octets read this way.
func (r Reading) PDU(octets []byte) pwsue.PDU {
	return pwsue.PDU{Kind: r.Kind, PER: r.PER, Octets: octets}
}
