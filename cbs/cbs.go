// Package cbs reads and writes the contents of a warning: the values of TS 23.041
// (identifier, serial number, warning type, CB data), the alphabets of TS 23.038,
// and the tuples of the warning area.
//
// Its decoders never fail. They return what can be read, and a [Flaw] for the rest.
package cbs

import (
	"fmt"
	"slices"
)

// MessageID is the message identifier (TS 23.041 9.4.1.2.2).
type MessageID uint16

// Identifiers with a rule of their own.
const (
	ETWSTest        MessageID = 4355
	GeoFenceTrigger MessageID = 4400
)

func (id MessageID) within(first, last MessageID) bool { return first <= id && id <= last }

// IsPWS reports whether id is in the range set aside for public warnings.
func (id MessageID) IsPWS() bool { return id.within(4352, 6399) }

// IsETWS reports whether id belongs in an ETWS SIB.
func (id MessageID) IsETWS() bool { return id.within(4352, 4359) || id.within(4412, 4422) }

// IsCMAS reports whether id belongs in SIB12 or SIB8.
func (id MessageID) IsCMAS() bool { return id.within(4370, 4411) }

// Mandatory reports whether id is of the highest level, which no user can switch off.
func (id MessageID) Mandatory() bool { return id == 4370 || id == 4383 }

// Serial is the serial number (TS 23.041 9.4.1.2.1).
type Serial uint16

// Scope is the area within which a serial number means one message.
type Scope uint8

// The geographical scopes.
const (
	CellImmediate Scope = iota
	NetworkWide
	TrackingAreaWide
	CellWide
)

// NewSerial joins a scope, a 10-bit message code and a 4-bit update number.
func NewSerial(scope Scope, code uint16, update uint8) Serial {
	return Serial(scope)<<14 | Serial(code&0x3ff)<<4 | Serial(update&0xf)
}

// Scope returns the geographical scope.
func (s Serial) Scope() Scope { return Scope(s >> 14) }

// Code returns the message code. With ETWS its top two bits ask for an alert and a popup.
func (s Serial) Code() uint16 { return uint16(s >> 4 & 0x3ff) }

// Update returns the update number.
func (s Serial) Update() uint8 { return uint8(s & 0xf) }

// Ahead returns how far the update number of s is ahead of that of earlier, modulo 16.
func (s Serial) Ahead(earlier Serial) uint8 { return (s - earlier).Update() }

// Series returns s without its update number: what all versions of a message share.
func (s Serial) Series() Serial { return s &^ 0xf }

// Pair names a message.
type Pair struct {
	ID     MessageID `json:"message_id"`
	Serial Serial    `json:"serial"`
}

// String returns a form such as "4370/0x3000".
func (p Pair) String() string { return fmt.Sprintf("%d/0x%04x", p.ID, uint16(p.Serial)) }

// Flaw is something in a warning's contents that could not be read as it stands.
type Flaw struct {
	Message string
	// Breach is set where the sender broke the format, and not where it used an
	// option that this package lacks or a slip that phones take in their stride.
	Breach bool
	Kind   FlawKind
}

// FlawKind marks the slips that senders make in text. None of them is a Breach.
type FlawKind uint8

// The kinds of flaw.
const (
	OtherFlaw   FlawKind = iota
	WrongCoding          // the text is plainly in another alphabet than its coding scheme names
	Padding              // a page's length counts its padding
	NoPrefix             // a page lacks the language that its coding scheme promises
)

type flaws []Flaw

func (f *flaws) breach(format string, args ...any) {
	f.add(Flaw{Message: fmt.Sprintf(format, args...), Breach: true})
}
func (f *flaws) remark(message string) { f.add(Flaw{Message: message}) }

// add keeps a few distinct flaws: noise would otherwise give one for each page or tuple.
func (f *flaws) add(flaw Flaw) {
	const most = 4
	if (len(*f) < most || flaw.Kind != OtherFlaw) && !slices.Contains(*f, flaw) {
		*f = append(*f, flaw)
	}
}
