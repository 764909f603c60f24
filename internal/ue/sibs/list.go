package sibs

import (
	"slices"
	"strings"

	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/ue/sibcodec"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// List is one technology's sib-TypeAndInfo.
type List struct {
	RAT radio.RAT
	// Choices lists the alternatives. Those after the first Roots are open types.
	Choices []radio.SIB
	Roots   int
	// SteppedOver has, by number, the layouts of the roots that carry no warning.
	SteppedOver []sibcodec.Layout
	// Peek, if set, takes what is wanted of such a SIB before it is stepped over.
	Peek func(asn1.Reader, *sib.Block)
	// WriteOther, if set, writes such a SIB, or reports that it cannot.
	WriteOther func(*asn1.Writer, *sib.Block) bool
}

const (
	field     = "sib-TypeAndInfo"
	maxBlocks = 32
)

// Read adds the list's SIBs to m.
func (l *List) Read(r *asn1.Reader, m *sib.Message) {
	for n := r.Int(field, 1, maxBlocks); n > 0; n-- {
		index, t := r.Index(field, l.Roots), l.RAT.SIB(0)
		if r.Failed() {
			return
		} else if index < len(l.Choices) {
			t = l.Choices[index]
		}
		switch b, warning := m.Add(t), Of(t); {
		case warning != nil && index < l.Roots:
			warning.Decode(r, b)
		case warning != nil:
			r.Open(field, func() { warning.Decode(r, b) })
		case index < l.Roots:
			if l.Peek != nil {
				l.Peek(*r, b)
			}
			r.Skip(l.SteppedOver[t.Number()]())
		default:
			r.SkipOctets(field)
		}
	}
}

// Write writes warning SIBs as the list.
func (l *List) Write(w *asn1.Writer, blocks []sib.Block) {
	w.Int(field, int64(len(blocks)), 1, maxBlocks)
	for i := range blocks {
		b := &blocks[i]
		index, warning := slices.Index(l.Choices, b.Type), Of(b.Type)
		switch w.Index(field, index, l.Roots); {
		case warning == nil && l.WriteOther != nil && l.WriteOther(w, b):
		case warning == nil || index < 0:
			w.Fail(field, "only "+strings.ToUpper(l.RAT.String())+"'s warning SIBs can be written")
		case index < l.Roots:
			warning.Encode(w, b)
		default:
			w.Open(func(w *asn1.Writer) { warning.Encode(w, b) })
		}
	}
}
