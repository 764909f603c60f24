package asn1

import (
	"fmt"
	"strconv"
	"strings"
)

// ParseLayout reads a layout written in this notation:
//
//	-70..-22      INTEGER
//	e8  e32+      ENUMERATED of 8 items; of 32 root items and an extension marker
//	bool  null
//	bits16        BIT STRING; also bits1..80
//	octets        OCTET STRING; also octets2 and octets1..48
//	{ A ?B ... }  SEQUENCE; ? marks OPTIONAL or DEFAULT, ... the extension marker
//	( A B ... )   CHOICE
//	[1..8] A      SEQUENCE OF
//	name: A       names A, and what is in it, in errors
//
// Extension additions are left out: they carry their own lengths.
func ParseLayout(notation string) (*Layout, error) {
	p := layoutParser{tokens: strings.Fields(spaceOut.Replace(notation))}
	l := p.layout("value")
	if len(p.tokens) > 0 {
		p.fail(p.tokens[0])
	}
	if p.err != nil {
		return nil, p.err
	}
	return &l, nil
}

// MustLayout is [ParseLayout] for constants. It panics on an error.
func MustLayout(notation string) *Layout {
	l, err := ParseLayout(notation)
	if err != nil {
		panic(err)
	}
	return l
}

var spaceOut = strings.NewReplacer("{", " { ", "}", " } ", "(", " ( ", ")", " ) ", "?", " ? ", "]", "] ", ":", ": ")

// maxOptionals is what one call of [Reader.Bits] can read.
const maxOptionals = 57

type layoutParser struct {
	tokens []string
	err    error
}

func (p *layoutParser) fail(token string) {
	if p.err == nil {
		p.err = fmt.Errorf("asn1: unexpected %q in a layout", token)
	}
	p.tokens = nil
}

func (p *layoutParser) accept(token string) bool {
	if len(p.tokens) == 0 || p.tokens[0] != token {
		return false
	}
	p.tokens = p.tokens[1:]
	return true
}

func (p *layoutParser) layout(name string) Layout {
	l := Layout{name: name}
	if len(p.tokens) == 0 {
		p.fail("end")
		return l
	}
	token := p.tokens[0]
	p.tokens = p.tokens[1:]
	switch {
	case strings.HasSuffix(token, ":"):
		return p.layout(token[:len(token)-1])
	case token == "null":
	case token == "bool":
		l.hi = 1
	case token == "{":
		l.form = formSequence
		p.parts(&l, "}")
	case token == "(":
		l.form = formChoice
		if p.parts(&l, ")"); len(l.parts) == 0 {
			p.fail(")")
		}
	case token[0] == '[':
		l.form = formList
		p.bounds(&l, strings.Trim(token, "[]"))
		l.parts = []Layout{p.layout(name)}
	case token == "octets":
		l.form = formAnyOctets
	case strings.HasPrefix(token, "octets"):
		l.form = formOctets
		p.bounds(&l, strings.TrimPrefix(token, "octets"))
	case strings.HasPrefix(token, "bits"):
		l.form = formBits
		p.bounds(&l, strings.TrimPrefix(token, "bits"))
	case token[0] == 'e':
		token, l.extensible = strings.CutSuffix(token[1:], "+")
		p.bounds(&l, "1.."+token)
		l.lo, l.hi = 0, l.hi-1
	default:
		p.bounds(&l, token)
	}
	l.fixed = [...]int{l.fixedSize(Unaligned), l.fixedSize(Aligned)}
	return l
}

func (p *layoutParser) parts(l *Layout, closer string) {
	for p.err == nil && !p.accept(closer) {
		if p.accept("...") {
			l.extensible = true
			continue
		}
		optional := p.accept("?")
		part := p.layout(l.name)
		part.optional = optional
		l.parts = append(l.parts, part)
		if optional {
			l.optionals++
		}
		if l.optionals > maxOptionals {
			p.fail("?")
		}
	}
}

func (p *layoutParser) bounds(l *Layout, text string) {
	lo, hi, isRange := strings.Cut(text, "..")
	if !isRange {
		hi = lo
	}
	var errLo, errHi error
	l.lo, errLo = strconv.ParseInt(lo, 10, 56)
	l.hi, errHi = strconv.ParseInt(hi, 10, 56)
	if errLo != nil || errHi != nil || l.lo > l.hi {
		p.fail(text)
	}
}
