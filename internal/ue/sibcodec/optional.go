package sibcodec

import (
	"github.com/pwsue/pwsue/asn1"
)

// Layouts parses the layouts of a run of optional fields.
func Layouts(fields ...string) (layouts []*asn1.Layout) {
	for _, field := range fields {
		layouts = append(layouts, asn1.MustLayout(field))
	}
	return layouts
}

// SkipPresent steps over the fields whose bit is set. The lowest bit is the last field's.
func SkipPresent(r *asn1.Reader, fields []*asn1.Layout, present uint64) {
	for i, field := range fields {
		if present>>(len(fields)-1-i)&1 != 0 {
			r.Skip(field)
		}
	}
}
