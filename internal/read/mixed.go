package read

import (
	"errors"
	"fmt"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/sib"
)

// hex decodes a line as it is given or guessed, or else as it plainly is.
func (t *hexReader) hex(s *heldLine) *decoded {
	pdu := withVariant(s.given.Or(t.guessed).PDU(s.Octets))
	var d *decoded
	if pdu.Kind != 0 {
		if d = t.decodeOwn(pdu); d.message != nil && convinces(d.message) || s.given.Known() || isUpstream(s.given.Kind) {
			return explained(d)
		}
	}
	if t.second.Kind != 0 && s.given.Kind == 0 && d != nil && (d.err != nil || isNonsense(pdu, d.message)) {
		if other := t.decodeOwn(t.second.PDU(s.Octets)); other.message != nil && convinces(other.message) && (!other.message.IsPaging || s.Octets[0] != 0) {
			return other
		} else if isOtherSI(other.message) {
			d = other
		}
	}
	if d != nil && d.message != nil && t.unrivalled.has(s.given, d.pdu) {
		return d
	}
	other, found := rescue(sample{s.given, s.Octets}, d, &t.scratch)
	switch {
	case found:
		if d != nil && pdu.Kind <= pwsue.LTEPCCH && other.Kind <= pwsue.LTEPCCH && other.Kind != pdu.Kind {
			t.second = trace.Reading{Kind: other.Kind, PER: other.PER}
		}
		if !t.saidMixed && (!isUpstream(pdu.Kind) || !isUpstream(other.Kind)) {
			t.saidMixed = true
			return t.decode(other).noting(fmt.Sprintf("this line, unlike the others, reads as %s; each such line is read as it fits. To be sure, name the kind on each line of a mixed file",
				describe(trace.Reading{Kind: other.Kind, PER: other.PER})))
		}
		return t.decode(other)
	case d == nil, s.given.Kind == 0 && isNonsense(pdu, d.message):
		return &decoded{err: errors.New("the hex is no PDU that pwsue knows" + asLTE(s.Octets) + "; check that it is whole, or name its kind")}
	case caching && isOtherSI(d.message):
		t.unrivalled.add(s.given, d.pdu)
	}
	return explained(d)
}

// unrivalled is the SI messages with odd padding for which no other reading was found.
// They repeat, and the search costs several decodings.
type unrivalled map[attempt]bool

// attempt is a line's hex, with what was given about it and what it was read as.
type attempt struct {
	octets string
	given  trace.Reading
	kind   pwsue.Kind
	per    asn1.Variant
}

func (u unrivalled) has(given trace.Reading, pdu pwsue.PDU) bool {
	return u[attempt{string(pdu.Octets), given, pdu.Kind, pdu.PER}]
}

func (u *unrivalled) add(given trace.Reading, pdu pwsue.PDU) {
	const most, longest = 2048, 512
	if *u == nil || len(*u) == most {
		*u = unrivalled{}
	}
	if len(pdu.Octets) <= longest {
		(*u)[attempt{string(pdu.Octets), given, pdu.Kind, pdu.PER}] = true
	}
}

// explained words the error of a line that did not decode.
func explained(d *decoded) *decoded {
	if d.err == nil {
		return d
	}
	return &decoded{err: fmt.Errorf("cannot decode %s as %s: %w; check that the hex is whole, and its kind and --per", d.pdu.Kind, d.pdu.PER, d.err)}
}

// withVariant gives a PDU that is not RRC the only variant that it has.
func withVariant(pdu pwsue.PDU) pwsue.PDU {
	switch pdu.Kind {
	case pwsue.SBcAP, pwsue.S1AP, pwsue.NGAP:
		pdu.PER = asn1.Aligned
	case pwsue.CBSPage, pwsue.CBSData:
		pdu.PER = asn1.Unaligned
	default:
	}
	return pdu
}

// rescue looks for another reading of a line that does not bear out the guess, as
// when a file mixes paging, LTE, NR and requests. The guess made it as, if anything.
func rescue(s sample, as *decoded, m *sib.Message) (pwsue.PDU, bool) {
	var tried pwsue.PDU
	if as != nil {
		tried = as.pdu
	}
	unnamed := s.given.Kind == 0
	if other := guessNetwork([][]byte{s.octets}); other != 0 && unnamed {
		return withVariant(pwsue.PDU{Kind: other, Octets: s.octets}), !isUpstream(tried.Kind) || tried.PER != asn1.Aligned
	}
	// What already makes some sense gives way only to a warning.
	wanting := as == nil || as.err != nil || as.message != nil && weigh(tried, m) < padded
	sure, likely := otherRRC(s, tried, wanting, as != nil && isOtherSI(as.message), m)
	if sure.Kind != 0 || !unnamed {
		return sure, sure.Kind != 0
	}
	if wanting || isUpstream(tried.Kind) {
		if other := guessPages([][]byte{s.octets}); other != 0 {
			return pwsue.PDU{Kind: other, Octets: s.octets}, true
		}
	}
	return likely, wanting && likely.Kind != 0
}

// otherRRC returns a reading as a warning, or as its indication if that will do; or
// else the first as paging or a SIB1. Other SI counts only among paging, where it is
// to be expected: elsewhere a warning that is cut short may well pass for it.
//
// A line that is other SI with padding does pass for a warning in the other variant now
// and then, so there it takes a plain one.
func otherRRC(s sample, tried pwsue.PDU, orIndication, isSI bool, m *sib.Message) (sure, likely pwsue.PDU) {
	for _, reading := range readings(s.given, wholeKinds) {
		pdu := reading.PDU(s.octets)
		if pdu.Kind.Bare() != 0 || pdu.Kind == tried.Kind && pdu.PER == tried.PER {
			continue
		}
		expected := tried.Kind == pwsue.LTEPCCH && pdu.Kind == pwsue.LTEBCCH && pdu.PER == tried.PER
		switch e := weigh(pdu, m); {
		case e < padded, e == padded && !expected:
		case holdsPlainWarning(m), holdsPublicWarning(m) && (!isSI || pdu.PER == tried.PER), m.Paging != sib.Paging{} && orIndication:
			return pdu, likely
		case likely.Kind == 0 && (expected || m.IsPaging && s.octets[0] != 0 || m.SIB1() != nil):
			likely, isSI = pdu, isSI || expected
		}
	}
	return sure, likely
}
