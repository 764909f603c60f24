// Package sib holds decoded RRC messages, in one form for LTE and NR. Packages
// rrc and nr fill them in.
//
// Decoding reuses the slices that a value already has and never aliases the
// input. So decoding into the same value again overwrites what it held, and
// allocates nothing once the slices have grown.
package sib

import (
	"slices"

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

// SIB1 is what a UE needs of SystemInformationBlockType1.
type SIB1 struct {
	// Cells has an entry for each PLMN, in order, and then for each SNPN. On NR
	// the networks that share a cell may each give it their own TAC and identity.
	Cells     []Listing
	Scheduled []radio.SIB
}

// Listing is the cell as one of its networks names it.
type Listing struct {
	Cell  radio.Cell
	NoTAC bool // NR cells that serve only as secondary cells have none
}

// Serving returns the cell as the wanted network names it, or as the first does
// if that one is not listed.
func (s *SIB1) Serving(wanted radio.Network) radio.Cell {
	for i := range s.Cells {
		if s.Cells[i].Cell.Network == wanted {
			return s.Cells[i].Cell
		}
	}
	if len(s.Cells) == 0 {
		return radio.Cell{}
	}
	return s.Cells[0].Cell
}

// Schedules reports whether the cell says that it broadcasts that SIB.
func (s *SIB1) Schedules(t radio.SIB) bool { return slices.Contains(s.Scheduled, t) }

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
}

// Pair returns the pair of a warning SIB.
func (b *Block) Pair() cbs.Pair {
	if b.Type.Class() == radio.Primary {
		return b.Primary.Pair
	}
	return b.Segment.Pair
}
