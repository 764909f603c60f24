package asn1

// Layout is the shape of a type: enough to step over a value of it.
// [ParseLayout] describes the notation.
type Layout struct {
	form       form
	optional   bool
	extensible bool
	optionals  int   // of a sequence
	lo, hi     int64 // range of the value or the size
	name       string
	parts      []Layout
}

type form uint8

const (
	formInt form = iota
	formBits
	formOctets
	formAnyOctets
	formSequence
	formChoice
	formList
)

// Skip steps over one value of the layout.
func (r *Reader) Skip(l *Layout) {
	switch l.form {
	case formInt:
		if l.extensible {
			r.Index(l.name, int(l.hi+1))
		} else {
			r.Int(l.name, l.lo, l.hi)
		}
	case formBits:
		r.skipString(l, 1)
	case formOctets:
		r.skipString(l, 8)
	case formAnyOctets:
		r.SkipOctets(l.name)
	case formSequence:
		r.skipSequence(l)
	case formChoice:
		r.skipChoice(l)
	case formList:
		for n := r.Int(l.name, l.lo, l.hi); n > 0 && !r.Failed(); n-- {
			r.Skip(&l.parts[0])
		}
	}
}

func (r *Reader) skipString(l *Layout, unit int) {
	n := unit * int(r.Int(l.name, l.lo, l.hi))
	if n > 16 || l.lo != l.hi && n > 0 {
		r.pad()
	}
	r.take(l.name, n)
}

func (r *Reader) skipSequence(l *Layout) {
	extended := l.extensible && r.Bool(l.name)
	present := r.Bits(l.name, l.optionals) << (64 - l.optionals)
	for i := range l.parts {
		part := &l.parts[i]
		if part.optional {
			absent := present>>63 == 0
			present <<= 1
			if absent {
				continue
			}
		}
		r.Skip(part)
	}
	if extended {
		r.SkipAdditions(l.name)
	}
}

func (r *Reader) skipChoice(l *Layout) {
	var index int
	if l.extensible {
		index = r.Index(l.name, len(l.parts))
	} else {
		index = int(r.Int(l.name, 0, int64(len(l.parts)-1)))
	}
	if index < len(l.parts) {
		r.Skip(&l.parts[index])
	} else {
		r.SkipOctets(l.name)
	}
}
