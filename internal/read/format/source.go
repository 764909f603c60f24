package format

import (
	"fmt"
	"strings"

	"github.com/pwsue/pwsue/internal/text/typed"
)

// Source is what a file says about the cell that sent a frame: for each label, its
// value plus one, or zero.
type Source [len(labelNames)]uint32

// Label is one way of naming a cell.
type Label int

// The labels.
const (
	LabelCell Label = iota
	LabelCarrier
	LabelPCI
	LabelARFCN
)

var labelNames = [...]string{"cell", "carrier", "pci", "arfcn"}

// Set gives a label its value.
func (s *Source) Set(l Label, value uint32) { s[l] = value + 1 }

// Named reports whether the file says anything.
func (s Source) Named() bool { return s != Source{} }

// String returns a form that [ParseFilter] reads, such as "pci=7,arfcn=1850".
func (s Source) String() string {
	var parts []string
	for l, v := range s {
		if v != 0 {
			parts = append(parts, fmt.Sprintf("%s=%d", labelNames[l], v-1))
		}
	}
	return strings.Join(parts, ",")
}

// Filter picks frames by their source. The zero value picks all.
type Filter struct {
	labelled Source
	bare     uint32 // a value plus one, under any label
}

// ParseFilter reads a number, or labelled numbers such as "pci=7,arfcn=1850".
func ParseFilter(text string) (f Filter, err error) {
	for part := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' || r == ' ' }) {
		name, number, labelled := strings.Cut(part, "=")
		if !labelled {
			number = name
		}
		value, err := typed.Uint(number, uint32(1<<31))
		if err != nil {
			return f, fmt.Errorf("%w; write a number, or one of cell=N, carrier=N, pci=N and arfcn=N", err)
		}
		if !labelled {
			f.bare = value + 1
			continue
		}
		l, err := typed.Index("label", name, labelNames[:])
		if err != nil {
			return f, err
		}
		f.labelled.Set(Label(l), value)
	}
	return f, nil
}

// Active reports whether the filter leaves anything out.
func (f *Filter) Active() bool { return f.bare != 0 || f.labelled.Named() }

// Picks reports whether a frame from s is wanted. One that names no source is:
// it may be from the wanted cell.
func (f *Filter) Picks(s Source) bool {
	anyLabel := f.bare == 0
	for l, v := range s {
		if want := f.labelled[l]; want != 0 && v != want {
			return !s.Named()
		}
		anyLabel = anyLabel || v == f.bare
	}
	return anyLabel || !s.Named()
}
