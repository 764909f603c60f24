package core

import (
	"cmp"
	"slices"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
)

// fit returns the envelope of octets whose lengths all fit exactly, and else nil.
func fit(octets []byte) *envelope {
	const shortest = 11 // with one empty IE
	if len(octets) < shortest || octets[0]&0x9f != 0 || octets[2]&0x3f != 0 {
		return nil
	}
	e, r := new(envelope), asn1.NewReader(octets, asn1.Aligned)
	if e.readHead(&r); e.readBody(&r, true) != nil || !e.exact || len(e.elements) == 0 {
		return nil
	}
	return e
}

// warningOf returns the protocol in which e is a warning procedure, or 0. Codes collide
// between the protocols, so it takes one of the pair's IEs to tell.
func (e *envelope) warningOf() pwsue.Kind {
	for i := range protocols {
		p := &protocols[i]
		id, _ := e.find(p, identifier)
		number, _ := e.find(p, serial)
		if p.procedure(e.code) != 0 && (len(id) == 2 || len(number) == 2) {
			return p.kind
		}
	}
	return 0
}

// Identify returns the protocol of a warning procedure's PDU whose lengths fit exactly, and else 0.
func Identify(octets []byte) pwsue.Kind {
	// Nearly all of a link's traffic is told by its code alone.
	if len(octets) < 2 || !slices.ContainsFunc(protocols[:], func(p protocol) bool { return p.procedure(octets[1]) != 0 }) {
		return 0
	}
	if e := fit(octets); e != nil {
		return e.warningOf()
	}
	return 0
}

// Guess returns the kind of samples of which at least half fit exactly, and else 0. The
// first warning PDU settles the protocol; with none it is S1AP for want of better.
func Guess(samples [][]byte) pwsue.Kind {
	var settled pwsue.Kind
	fitting := 0
	for _, octets := range samples {
		if e := fit(octets); e != nil {
			settled, fitting = cmp.Or(settled, e.warningOf()), fitting+1
		}
	}
	if fitting == 0 || 2*fitting < len(samples) {
		return 0
	}
	return cmp.Or(settled, pwsue.S1AP)
}
