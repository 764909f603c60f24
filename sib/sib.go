// Package sib holds decoded RRC messages, in one form for LTE and NR. Packages
// rrc and nr fill them in.
//
// Decoding reuses the slices that a value already has and never aliases the
// input. So decoding into the same value again overwrites what it held, and
// allocates nothing once the slices have grown.
package sib

import (
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/radio"
)

// Primary is an ETWS primary notification: LTE SIB10 or NR SIB6.
type Primary struct {
	Pair        cbs.Pair
	WarningType cbs.WarningType
	Security    []byte // LTE only: 50 octets, or empty
	Area        []byte // Release 19
	HasArea     bool   // tells an empty Area from an absent one
}

// MaxSegment is the highest segment number.
const MaxSegment = 63

// Segment is one segment of a message: LTE SIB11 or SIB12, NR SIB7 or SIB8.
type Segment struct {
	Pair    cbs.Pair
	Number  uint8
	Last    bool
	DCS     cbs.DCS
	HasDCS  bool
	HasArea bool // tells an empty Area from an absent one
	Data    []byte
	Area    []byte
}

// Paging is the pair of warning indications of a paging message.
type Paging struct {
	ETWS, CMAS bool
}

// Announces reports whether the paging carries the LTE indication for that class.
func (p Paging) Announces(c radio.Class) bool {
	if c == radio.CMAS {
		return p.CMAS
	}
	return p.ETWS
}

// Block is one SIB of a message. Type says which of the other fields holds it;
// a SIB that was stepped over has only its Type.
type Block struct {
	Type    radio.SIB
	Primary Primary
	Segment Segment
	SIB1    SIB1
	SIB2    SIB2 // LTE only
}

// Pair returns the pair of a warning SIB.
func (b *Block) Pair() cbs.Pair {
	if b.Type.Class() == radio.Primary {
		return b.Primary.Pair
	}
	return b.Segment.Pair
}
