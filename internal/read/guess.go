package read

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// sample is a PDU, with as much of its reading as the file and the flags give.
type sample struct {
	given  trace.Reading
	octets []byte
}

// candidate is a reading, and how the samples fare under it.
type candidate struct {
	trace.Reading
	// score is compared in order: PDUs followed by nothing or zeros; decoded; whole
	// messages that hold a warning; ending exactly.
	score    [4]int
	messages []*sib.Message
}

const scoreClean = 0

var (
	wholeKinds = trace.Kinds[:3]
	bareKinds  = trace.Kinds[3:9]
)

// readings lists the ways to complete what is given, unaligned first.
func readings(given trace.Reading, kinds []pwsue.Kind) (all []trace.Reading) {
	for _, per := range []asn1.Variant{asn1.Unaligned, asn1.Aligned} {
		for _, kind := range kinds {
			if r := given.Or(trace.Reading{Kind: kind, PER: per, KnowsPER: true}); !slices.Contains(all, r) {
				all = append(all, r)
			}
		}
	}
	return all
}

func isClean(m *sib.Message) bool { return m.Tail != sib.TailOther }

func try(reading trace.Reading, samples []sample) candidate {
	c := candidate{Reading: reading, messages: make([]*sib.Message, len(samples))}
	var m sib.Message
	for i, s := range samples {
		pdu := s.given.Or(reading).PDU(s.octets)
		// Paging with nothing in it is five bits that any SI message begins with.
		if pdu.Decode(&m) != nil || m.IsPaging && m.Paging == (sib.Paging{}) && !isClean(&m) && s.given.Kind == 0 {
			continue
		}
		c.messages[i] = m.Clone()
		c.messages[i].Tail = 0
		for rank, met := range [...]bool{isClean(&m), true, m.HasWarning() && pdu.Kind.Bare() == 0, m.Tail == sib.TailNone} {
			if met {
				c.score[rank]++
			}
		}
	}
	return c
}

// rank returns the best readings: one, or those that tie.
func rank(given trace.Reading, kinds []pwsue.Kind, samples []sample) (best []candidate) {
	for _, reading := range readings(given, kinds) {
		c := try(reading, samples)
		if len(best) == 0 || slices.Compare(c.score[:], best[0].score[:]) > 0 {
			best = []candidate{c}
		} else if c.score == best[0].score {
			best = append(best, c)
		}
	}
	return best
}

// guess works out what is not settled about a reading from the samples. Where both
// variants read them alike, it leaves the variant open for later PDUs to settle.
func guess(settled trace.Reading, samples []sample) (reading trace.Reading, perOpen bool, err error) {
	needsKind := settled.Kind == 0 && slices.ContainsFunc(samples, func(s sample) bool { return s.given.Kind == 0 })
	if needsKind {
		var octets [][]byte
		for _, s := range samples {
			if s.given.Kind == 0 {
				octets = append(octets, s.octets)
			}
		}
		if kind := cmp.Or(guessNetwork(octets), guessPages(octets)); kind != 0 {
			return trace.Reading{Kind: kind, KnowsPER: true}, true, nil
		}
	}
	kinds := wholeKinds
	if !needsKind {
		kinds = []pwsue.Kind{0}
	}
	best := rank(settled, kinds, samples)
	winner := best[0]
	if needsKind {
		if bare := rank(settled, bareKinds, samples); bare[0].score[scoreClean] > winner.score[scoreClean] {
			return reading, false, fmt.Errorf("the hex fits bare SIBs (%s) and not whole messages, and those are never guessed; say which with --kind", kindList(bare))
		}
	}
	for _, rival := range best[1:] {
		alike := reflect.DeepEqual(rival.messages, winner.messages)
		if rival.Kind != winner.Kind && !alike {
			return reading, false, fmt.Errorf("the hex reads equally well, but differently, as %s; say which with --kind", kindList(best))
		}
		perOpen = perOpen || alike && rival.Kind == winner.Kind
	}
	return winner.Reading, perOpen, nil
}

func kindList(candidates []candidate) string {
	var names []string
	for _, c := range candidates {
		if !slices.Contains(names, c.Kind.String()) {
			names = append(names, c.Kind.String())
		}
	}
	return strings.Join(names, " or ")
}

// rescue looks for a reading in which a PDU that does not fit the guess is plainly
// a warning or its indication, as when a file mixes paging, LTE and NR.
func rescue(s sample) (pwsue.PDU, bool) {
	var m sib.Message
	for _, reading := range readings(s.given, wholeKinds) {
		pdu := reading.PDU(s.octets)
		if pdu.Kind.Bare() != 0 || pdu.Decode(&m) != nil || !isClean(&m) {
			continue
		}
		isWarning := func(b sib.Block) bool { return b.Type.Class() != radio.NoWarning && b.Pair().ID.IsPWS() }
		if slices.ContainsFunc(m.Blocks, isWarning) || m.Paging != (sib.Paging{}) && m.Tail != sib.TailUnread {
			return pdu, true
		}
	}
	return pwsue.PDU{}, false
}
