package rrc

import (
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/ue/sibcodec"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// SIB1's non-critical extensions are a chain. These are the optional fields of each
// link before v1430, which has the second list of PLMNs, and some of v1530.
var (
	earlyLinks = [][]sibcodec.Layout{
		sibcodec.Layouts(`octets`),                // v890
		sibcodec.Layouts(`e1`, `{-34..-3 ?1..8}`), // v920
		sibcodec.Layouts(`e2`, `-34..-3`),         // v1130
		sibcodec.Layouts(`-34..-3`, `e1`),         // v1250
		sibcodec.Layouts(`bits10`, `e1`, `{-70..-22 ?-34..-3}`, // v1310
			`{e8 e4 ?[1..32] {1..16 e10} ?(bits10 bits40) ?bits10 1..4 e2 ?e1 ?[1..32] 0..3}`),
		sibcodec.Layouts(`{?e2 ?(e4 e4) ?(e4 e4) ?1..16}`), // v1320
		sibcodec.Layouts(`{-70..-22 ?-34..-3}`),            // v1350
		sibcodec.Layouts(`-8..-1`),                         // v1360
	}
	v1530Head = sibcodec.Layouts(`e1`, `e6`, `(null e2)`)
	v1530Rest = sibcodec.Layouts(`[1..6] e2`, `[1..32] {e7 [1..32] {?e1 ?{e6+ ...} ?{e4+ ...} e27+ ...}}`)
)

const (
	linkField = "nonCriticalExtension"
	v1250     = 3 // the one early link that opens with a field of its own: a presence bit
)

// readMoreCells finds the PLMNs of Releases 14 and 15. A phone of an earlier
// release never reads this far, so a failure here costs only these lists.
func readMoreCells(r asn1.Reader, s *sib.SIB1) {
	for i, l := range earlyLinks {
		present := r.Bits(linkField, len(l)+1)
		if present&1 == 0 {
			return
		}
		if i == v1250 {
			r.Bool("category0Allowed")
		}
		sibcodec.SkipPresent(&r, l, present>>1)
	}
	present := r.Bits(linkField, 4) // v1430; its first two fields take no bits
	more := s.MoreCells
	if present&0b10 != 0 {
		for n := r.Int("cellAccessRelatedInfoList", 1, 5); n > 0; n-- {
			more = readListings(&r, more, lastNetwork(s.Cells, more))
		}
	}
	if !r.Failed() {
		s.MoreCells = more
	}
	if v1530 := present&1 != 0 && r.Bits(linkField, 2)&1 != 0; v1530 {
		if more = read5GC(&r, s); !r.Failed() {
			s.MoreCells = more
		}
	}
}

func lastNetwork(cells, more []sib.Listing) radio.Network {
	if len(more) > 0 {
		cells = more
	}
	return cells[len(cells)-1].Cell.Network
}

// read5GC appends the PLMNs that only a 5G core serves.
func read5GC(r *asn1.Reader, s *sib.SIB1) []sib.Listing {
	more, present := s.MoreCells, r.Bits(linkField, 9)
	if present>>3&1 == 0 {
		return more
	}
	sibcodec.SkipPresent(r, v1530Head, present>>6)
	r.Bool("cellBarred-CRS")
	sibcodec.SkipPresent(r, v1530Rest, present>>4)
	r.Bits("cellBarred-5GC", 2)
	for n := r.Int("cellAccessRelatedInfoList-5GC", 1, 6); n > 0 && !r.Failed(); n-- {
		first, hasRANAC := len(more), r.Bool("ran-AreaCode")
		for k := r.Int("plmn-IdentityList", 1, 6); k > 0; k-- {
			if listedBefore := r.Bool("plmn-Identity-5GC"); listedBefore {
				r.Int("plmn-Index", 1, 6)
			} else {
				more = append(more, sib.Listing{Cell: radio.Cell{Network: sibcodec.ReadPLMN(r, lastNetwork(s.Cells, more))}})
			}
			r.Bits("cellReservedForOperatorUse", 2)
		}
		if hasRANAC {
			r.Int("ran-AreaCode", 0, 255)
		}
		tac := r.BitString("trackingAreaCode-5GC", 24)
		identify(more[first:], tac, readIdentity5GC(r, s))
	}
	return more
}

// readIdentity5GC reads a cell identity, or the index of one among those for the EPC.
func readIdentity5GC(r *asn1.Reader, s *sib.SIB1) uint64 {
	if byIndex := r.Bool("cellIdentity-5GC"); !byIndex {
		return r.BitString("cellIdentity", 28)
	}
	index, cell := r.Int("cellId-Index", 1, 6), s.Cells[0].Cell
	for _, listed := range s.MoreCells {
		if index > 1 && (listed.Cell.TAC != cell.TAC || listed.Cell.ID != cell.ID) {
			index, cell = index-1, listed.Cell
		}
	}
	return uint64(cell.ID)
}
