package sib

import (
	"slices"
	"time"

	"github.com/pwsue/pwsue/radio"
)

// SIB1 is what a UE needs of SystemInformationBlockType1.
type SIB1 struct {
	// Cells has an entry for each PLMN, in order, and then for each SNPN. On NR
	// the networks that share a cell may each give it their own TAC and identity.
	Cells []Listing
	// MoreCells has the PLMNs that later LTE releases list, with their own TAC and identity.
	MoreCells []Listing
	Scheduled []radio.SIB
	// Messages lists the SI messages. Each carries the next few of Scheduled. A
	// SIB that none carries is written in a message of its own.
	Messages []SIMessage

	// What the SIB1 does not give is zero.
	Window      time.Duration // LTE: the length of an SI window
	PagingCycle time.Duration // NR: LTE has it in SIB2
	WindowSlots uint16        // NR: the length of an SI window
	SCS         uint16        // NR: the initial downlink BWP's subcarrier spacing, in kHz
	Barred      bool          // LTE: NR has it in the MIB
}

// SIMessage is an entry of schedulingInfoList.
type SIMessage struct {
	Period          time.Duration
	SIBs            int  // how many it carries, LTE's unlisted SIB2 aside
	NotBroadcasting bool // NR: sent only on request
}

// MessageOf returns the index in Messages of the one that carries a SIB, or -1.
func (s *SIB1) MessageOf(t radio.SIB) int {
	position := slices.Index(s.Scheduled, t)
	for i := 0; i < len(s.Messages) && position >= 0; i++ {
		if position -= s.Messages[i].SIBs; position < 0 {
			return i
		}
	}
	return -1
}

// WindowLength returns how long an SI window lasts, or 0 if the SIB1 does not say.
func (s *SIB1) WindowLength() time.Duration {
	if s.SCS == 0 {
		return s.Window
	}
	return time.Duration(s.WindowSlots) * 15 * time.Millisecond / time.Duration(s.SCS)
}

// SIB2 is what a UE needs of LTE's SystemInformationBlockType2.
type SIB2 struct {
	PagingCycle time.Duration
}

// Listing is the cell as one of its networks names it.
type Listing struct {
	Cell  radio.Cell
	NoTAC bool // NR cells that serve only as secondary cells have none
}

// Serving returns the cell as the wanted network names it, or as the first does
// if that one is not listed.
func (s *SIB1) Serving(wanted radio.Network) radio.Cell {
	for _, list := range [...][]Listing{s.Cells, s.MoreCells} {
		for i := range list {
			if list[i].Cell.Network == wanted {
				return list[i].Cell
			}
		}
	}
	if len(s.Cells) == 0 {
		return radio.Cell{}
	}
	return s.Cells[0].Cell
}

// Schedules reports whether the cell says that it broadcasts that SIB.
func (s *SIB1) Schedules(t radio.SIB) bool { return slices.Contains(s.Scheduled, t) }
