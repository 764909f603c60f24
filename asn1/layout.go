package asn1

// Layout is the shape of a type: enough to step over a value of it.
// [ParseLayout] describes the notation.
type Layout struct {
	form       form
	optional   bool
	extensible bool
	optionals  int // of a sequence
	// fixed is the size in bits, by variant, where no value changes it; else -1.
	fixed  [2]int
	lo, hi int64 // range of the value or the size
	name   string
	parts  []Layout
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

// fixedSize works an entry of fixed out from those of the parts.
func (l *Layout) fixedSize(v Variant) (size int) {
	switch {
	case l.extensible:
	case l.form == formInt:
		if width, padded, _ := intForm(uint64(l.hi-l.lo), v == Aligned); !padded {
			return width
		}
	case l.form == formBits && l.lo == l.hi && (l.lo <= 16 || v == Unaligned):
		return int(l.lo)
	case l.form == formSequence && l.optionals == 0:
		for i := range l.parts {
			if l.parts[i].fixed[v] < 0 {
				return -1
			}
			size += l.parts[i].fixed[v]
		}
		return size
	}
	return -1
}

// Skip steps over one value of the layout. It does not check values that have no
// bearing on where the end is, so a slip in one does not hide what follows.
func (r *Reader) Skip(l *Layout) {
	if l == nil {
		return
	}
	if size := l.fixed[r.variant&1]; size >= 0 {
		r.take(l.name, size)
		return
	}
	switch l.form {
	case formInt:
		if l.extensible {
			r.Index(l.name, int(l.hi+1))
		} else {
			r.offset(l.name, uint64(l.hi-l.lo))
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
		if size := part.fixed[r.variant&1]; size >= 0 { // most parts, so spare the call
			r.take(part.name, size)
		} else {
			r.Skip(part)
		}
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
