// Package radio holds the values that every layer shares: radio access
// technology, SIB type, network and cell.
package radio

import (
	"fmt"
	"strconv"
	"strings"
)

// RAT is a radio access technology.
type RAT uint8

// The technologies that carry warnings in SIBs.
const (
	LTE RAT = iota + 1
	NR
)

// String returns "lte" or "nr".
func (r RAT) String() string {
	if r == NR {
		return "nr"
	}
	return "lte"
}

// SIB returns the technology's SIB of that number. Number 0 stands for a SIB of
// a release later than this program.
func (r RAT) SIB(number uint8) SIB { return SIB(r)<<ratShift | SIB(number) }

// SIB is a type of system information block. The zero value is none.
type SIB uint16

const (
	lettered  SIB = 1 << 8
	classOnly SIB = 1 << 7 // with no technology
	ratShift      = 9
	lte           = SIB(LTE) << ratShift
	nr            = SIB(NR) << ratShift
)

// The SIBs that the UE reads, and the two whose names are not plain numbers.
const (
	LTESIB1    = lte | 1
	LTESIB10   = lte | 10
	LTESIB11   = lte | 11
	LTESIB12   = lte | 12
	LTESIB26a  = lte | 26 | lettered
	NRSIB1     = nr | 1
	NRSIB6     = nr | 6
	NRSIB7     = nr | 7
	NRSIB8     = nr | 8
	NRSIB17bis = nr | 17 | lettered
)

// WarningSIBs returns the six SIBs that carry warnings.
func WarningSIBs() [6]SIB { return [...]SIB{LTESIB10, LTESIB11, LTESIB12, NRSIB6, NRSIB7, NRSIB8} }

// RAT returns the technology that the SIB belongs to, or zero if s names no SIB.
func (s SIB) RAT() RAT { return RAT(s >> ratShift) }

// Number returns the number in the SIB's name.
func (s SIB) Number() uint8 {
	if s.IsZero() {
		return 0
	}
	return uint8(s)
}

// IsZero reports whether s names no SIB: it is the zero value, or comes from
// [Class.WithoutSIB]. JSON's omitzero leaves both out.
func (s SIB) IsZero() bool { return s.RAT() == 0 }

// Class returns the kind of notification that the SIB carries.
func (s SIB) Class() Class {
	switch s {
	case LTESIB10, NRSIB6, classOnly | SIB(Primary):
		return Primary
	case LTESIB11, NRSIB7, classOnly | SIB(Secondary):
		return Secondary
	case LTESIB12, NRSIB8, classOnly | SIB(CMAS):
		return CMAS
	default:
		return NoWarning
	}
}

// String returns a name such as "lte.sib12". A class without a SIB is "primary",
// "secondary" or "message".
func (s SIB) String() string {
	name := s.RAT().String() + ".sib" + strconv.Itoa(int(s.Number()))
	switch {
	case s.IsZero():
		return [...]string{Primary: "primary", Secondary: "secondary", CMAS: "message"}[s.Class()]
	case s.Number() == 0:
		return s.RAT().String() + ".unknown"
	case s == LTESIB26a:
		return name + "a"
	case s == NRSIB17bis:
		return name + "bis"
	}
	return name
}

// MarshalText implements [encoding.TextMarshaler].
func (s SIB) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads the name of one of the six warning SIBs, or of a class without one.
func (s *SIB) UnmarshalText(text []byte) error {
	sibs := WarningSIBs()
	for _, known := range append(sibs[:], Primary.WithoutSIB(), Secondary.WithoutSIB(), CMAS.WithoutSIB()) {
		if strings.EqualFold(string(text), known.String()) {
			*s = known
			return nil
		}
	}
	return fmt.Errorf("%q is not a warning SIB; use lte.sib10, lte.sib11, lte.sib12, nr.sib6, nr.sib7 or nr.sib8", text)
}

// Class is a kind of notification.
type Class uint8

// The kinds of notification.
const (
	NoWarning Class = iota
	Primary         // ETWS primary
	Secondary       // ETWS secondary
	CMAS            // also WEA, EU-Alert and KPAS
)

// WithoutSIB returns what stands for the SIB of a notification that came in none,
// such as a modem's pages. It has the class, and no technology or number.
func (c Class) WithoutSIB() SIB {
	if c == NoWarning || c > CMAS {
		return 0
	}
	return classOnly | SIB(c)
}
