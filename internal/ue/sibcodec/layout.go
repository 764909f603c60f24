package sibcodec

import (
	"sync"

	"github.com/pwsue/pwsue/asn1"
)

// Layout is parsed when it is first needed, as parsing them all would slow every start.
type Layout func() *asn1.Layout

// Lazy returns the layout of a constant notation.
func Lazy(notation string) Layout {
	return sync.OnceValue(func() *asn1.Layout { return asn1.MustLayout(notation) })
}

// Layouts returns the layouts of a run of optional fields.
func Layouts(fields ...string) (layouts []Layout) {
	for _, field := range fields {
		layouts = append(layouts, Lazy(field))
	}
	return layouts
}

// SkipPresent steps over the fields whose bit is set. The lowest bit is the last field's.
func SkipPresent(r *asn1.Reader, fields []Layout, present uint64) {
	for i, field := range fields {
		if present>>(len(fields)-1-i)&1 != 0 {
			r.Skip(field())
		}
	}
}
