// Package sibs is the one table of what each warning SIB is.
package sibs

import (
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/nr/sib6"
	"github.com/pwsue/pwsue/nr/sib7"
	"github.com/pwsue/pwsue/nr/sib8"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/reception"
	"github.com/pwsue/pwsue/rrc/sib10"
	"github.com/pwsue/pwsue/rrc/sib11"
	"github.com/pwsue/pwsue/rrc/sib12"
	"github.com/pwsue/pwsue/sib"
)

// Warning is a warning SIB.
type Warning struct {
	Type   radio.SIB // its technology, number and class
	Clause event.Clause
	decode func(reader, *block) reader // by value, or the reader would escape to the heap
	Encode func(*asn1.Writer, *block)
	Handle func(*reception.Receiver, *block)
}

type (
	reader = asn1.Reader
	block  = sib.Block
)

// Table lists the SIBs in the order of [radio.WarningSIBs].
var Table = [...]Warning{
	{radio.LTESIB10, sib10.Clause,
		func(r reader, b *block) reader { (*sib10.SIB)(&b.Primary).Decode(&r); return r },
		func(w *asn1.Writer, b *block) { (*sib10.SIB)(&b.Primary).Encode(w) },
		func(rx *reception.Receiver, b *block) { sib10.Handle(rx, (*sib10.SIB)(&b.Primary)) }},
	{radio.LTESIB11, sib11.Clause,
		func(r reader, b *block) reader { (*sib11.SIB)(&b.Segment).Decode(&r); return r },
		func(w *asn1.Writer, b *block) { (*sib11.SIB)(&b.Segment).Encode(w) },
		func(rx *reception.Receiver, b *block) { sib11.Handle(rx, (*sib11.SIB)(&b.Segment)) }},
	{radio.LTESIB12, sib12.Clause,
		func(r reader, b *block) reader { (*sib12.SIB)(&b.Segment).Decode(&r); return r },
		func(w *asn1.Writer, b *block) { (*sib12.SIB)(&b.Segment).Encode(w) },
		func(rx *reception.Receiver, b *block) { sib12.Handle(rx, (*sib12.SIB)(&b.Segment)) }},
	{radio.NRSIB6, sib6.Clause,
		func(r reader, b *block) reader { (*sib6.SIB)(&b.Primary).Decode(&r); return r },
		func(w *asn1.Writer, b *block) { (*sib6.SIB)(&b.Primary).Encode(w) },
		func(rx *reception.Receiver, b *block) { sib6.Handle(rx, (*sib6.SIB)(&b.Primary)) }},
	{radio.NRSIB7, sib7.Clause,
		func(r reader, b *block) reader { (*sib7.SIB)(&b.Segment).Decode(&r); return r },
		func(w *asn1.Writer, b *block) { (*sib7.SIB)(&b.Segment).Encode(w) },
		func(rx *reception.Receiver, b *block) { sib7.Handle(rx, (*sib7.SIB)(&b.Segment)) }},
	{radio.NRSIB8, sib8.Clause,
		func(r reader, b *block) reader { (*sib8.SIB)(&b.Segment).Decode(&r); return r },
		func(w *asn1.Writer, b *block) { (*sib8.SIB)(&b.Segment).Encode(w) },
		func(rx *reception.Receiver, b *block) { sib8.Handle(rx, (*sib8.SIB)(&b.Segment)) }},
}

// Of returns the row of a SIB, or nil if it carries no warning.
func Of(t radio.SIB) *Warning {
	for i := range Table {
		if Table[i].Type == t {
			return &Table[i]
		}
	}
	return nil
}

// Decode reads the SIB into b. Any failure is left in r.
func (w *Warning) Decode(r *asn1.Reader, b *sib.Block) { *r = w.decode(*r, b) }
