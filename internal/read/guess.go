package read

import (
	"bytes"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/sib"
)

// sample is a PDU, with as much of its reading as the file and the flags give.
type sample struct {
	given  trace.Reading
	octets []byte
}

// candidate is a reading as RRC, and how the samples fare under it.
type candidate struct {
	trace.Reading
	// score is compared in order: PDUs that are clean; padded or better; decoded; holding a
	// public warning; holding none with another identifier, as other SIBs do by chance; ending exactly.
	score    [6]int
	evidence []evidence
	messages []*sib.Message
}

const (
	scoreClean = iota
	scoreFits
)

var (
	variants   = [...]asn1.Variant{asn1.Unaligned, asn1.Aligned}
	wholeKinds = []pwsue.Kind{pwsue.LTEBCCH, pwsue.LTEPCCH, pwsue.NRBCCH}
	bareKinds  = []pwsue.Kind{pwsue.LTESIB10, pwsue.LTESIB11, pwsue.LTESIB12, pwsue.NRSIB6, pwsue.NRSIB7, pwsue.NRSIB8}
)

// readings lists the ways to complete what is given, unaligned first.
func readings(given trace.Reading, kinds []pwsue.Kind) (all []trace.Reading) {
	for _, per := range variants {
		for _, kind := range kinds {
			if r := given.Or(trace.Reading{Kind: kind, PER: per, KnowsPER: true}); !slices.Contains(all, r) {
				all = append(all, r)
			}
		}
	}
	return all
}

func try(reading trace.Reading, samples []sample) candidate {
	c := candidate{Reading: reading, evidence: make([]evidence, len(samples)), messages: make([]*sib.Message, len(samples))}
	var m sib.Message
	for i, s := range samples {
		pdu := s.given.Or(reading).PDU(s.octets)
		e := weigh(pdu, &m)
		if e == fails || s.given.Kind == 0 && isNonsense(pdu, &m) {
			continue
		}
		c.evidence[i], c.messages[i] = e, m.Clone()
		c.messages[i].Tail = 0
		for rank, met := range [...]bool{e == clean, e >= padded, true, holdsPublicWarning(&m), !m.HasWarning() || holdsPublicWarning(&m), m.Tail == sib.TailNone} {
			if met {
				c.score[rank]++
			}
		}
	}
	return c
}

// rank returns the readings, the best first.
func rank(given trace.Reading, kinds []pwsue.Kind, samples []sample) (all []candidate) {
	for _, reading := range readings(given, kinds) {
		all = append(all, try(reading, samples))
	}
	slices.SortStableFunc(all, func(a, b candidate) int { return slices.Compare(b.score[:], a.score[:]) })
	return all
}

// guess works out what is not settled about a reading from the samples. Where both
// variants read them alike, it leaves the variant open for later PDUs to settle.
func guess(settled trace.Reading, samples []sample) (trace.Reading, error) {
	var named, unnamed []sample
	var octets [][]byte
	for _, s := range samples {
		if s.given.Kind != 0 || settled.Kind != 0 {
			named = append(named, s)
		} else {
			unnamed, octets = append(unnamed, s), append(octets, s.octets)
		}
	}
	if len(unnamed) == 0 {
		return best(rank(settled, []pwsue.Kind{0}, samples))
	}
	if settled.Kind = guessNetwork(octets); settled.Kind != 0 {
		return guess(settled, named)
	}
	whole, bare := rank(settled, wholeKinds, unnamed), rank(settled, bareKinds, unnamed)
	isRRC := isBorneOut(whole, unnamed) && whole[0].score[scoreFits] >= bare[0].score[scoreClean]
	// An ETWS primary from a modem can pass for paging, and would be lost as that.
	if !isRRC || whole[0].Kind == pwsue.LTEPCCH {
		if settled.Kind = guessPages(octets); settled.Kind != 0 {
			return guess(settled, named)
		}
	}
	switch {
	case isRRC:
		return best(rank(settled, wholeKinds, samples))
	case 2*bare[0].score[scoreClean] > len(unnamed):
		return settled, fmt.Errorf("the hex fits bare SIBs (%s) and not whole messages, and those are never guessed; say which with --kind", kindList(bare))
	}
	return settled, &unknownHex{octets}
}

// isBorneOut reports whether samples are RRC: half of them fit some reading, or one
// is plainly a SIB1 or a warning, as among the other channels of an export.
func isBorneOut(all []candidate, samples []sample) bool {
	fitting := 0
	for i, s := range samples {
		fits := false
		for _, c := range all {
			if m := c.messages[i]; c.evidence[i] == clean && (m.SIB1() != nil || holdsPublicWarning(m) || m.HasWarning() && c.score[scoreClean] > 1) {
				return true
			}
			fits = fits || c.evidence[i] >= padded && (c.Kind == pwsue.LTEBCCH && c.PER == asn1.Unaligned || !isCutWarning(s.octets))
		}
		if fits {
			fitting++
		}
	}
	return 2*fitting >= len(samples)
}

// best returns the first of the ranked readings, unless another kind ties with it.
func best(ranked []candidate) (trace.Reading, error) {
	winner := ranked[0]
	for _, rival := range tied(ranked)[1:] {
		alike := reflect.DeepEqual(rival.messages, winner.messages)
		if rival.Kind != winner.Kind && !alike {
			return winner.Reading, fmt.Errorf("the hex reads equally well, but differently, as %s; say which with --kind", kindList(ranked))
		}
		winner.KnowsPER = winner.KnowsPER && (!alike || rival.Kind != winner.Kind)
	}
	return winner.Reading, nil
}

func tied(ranked []candidate) []candidate {
	if end := slices.IndexFunc(ranked, func(c candidate) bool { return c.score != ranked[0].score }); end >= 0 {
		return ranked[:end]
	}
	return ranked
}

func kindList(ranked []candidate) string {
	var names []string
	for _, c := range tied(ranked) {
		if !slices.Contains(names, c.Kind.String()) {
			names = append(names, c.Kind.String())
		}
	}
	return strings.Join(names, " or ")
}

// describe names a reading for the user.
func describe(r trace.Reading) string {
	switch r.Kind {
	case 0:
		return r.PER.String()
	case pwsue.SBcAP, pwsue.S1AP, pwsue.NGAP:
		return "core-network PDUs"
	case pwsue.CBSPage, pwsue.CBSData:
		return r.Kind.String()
	default:
		return r.Kind.String() + ", " + r.PER.String()
	}
}

// unknownHex is the error for samples that bear out no reading.
type unknownHex struct{ samples [][]byte }

func (u *unknownHex) Error() string {
	const advice = "core-network request, modem page or CB data. If it is one of these, check that each line holds a whole PDU, or name its kind with --kind"
	if len(u.samples) == 1 {
		return "the hex is no broadcast RRC message" + asLTE(u.samples[0]) + ", " + advice
	}
	joined := bytes.Join(u.samples, nil)
	for _, kind := range []pwsue.Kind{pwsue.LTEBCCH, pwsue.NRBCCH} {
		if weigh(pwsue.PDU{Kind: kind, Octets: joined}, new(sib.Message)) == clean || guessNetwork([][]byte{joined}) != 0 {
			return "the hex looks like one PDU that is wrapped over several lines; join them, so that a line holds a whole PDU"
		}
	}
	size := len(u.samples[0])
	looks := "other data"
	if !slices.ContainsFunc(u.samples, func(s []byte) bool { return len(s) != size }) {
		looks = fmt.Sprintf("keys or checksums of %s", english.Count(size, "octet"))
	}
	return fmt.Sprintf("the hex looks like %s: going by its first %d lines, it is no broadcast RRC, %s", looks, len(u.samples), advice)
}

// asLTE says where octets fail as what they most often are, if they begin like it.
func asLTE(octets []byte) string {
	if err := (pwsue.PDU{Kind: pwsue.LTEBCCH, Octets: octets}).Decode(new(sib.Message)); err != nil {
		return fmt.Sprintf(" (as %s: %v)", pwsue.LTEBCCH, err)
	}
	return ""
}
