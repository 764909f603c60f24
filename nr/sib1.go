package nr

import (
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/ue/sibcodec"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// sibTypes lists the types of SIB-TypeInfo, SIB2 to SIB14. Three spares follow.
var sibTypes = alternatives[:13]

const (
	sibTypeRoots = 16
	maxListed    = 12 // networks, and entries of each list that holds them
	// laterFields counts SIB1's optional fields after si-SchedulingInfo.
	laterFields      = 8
	hasServingConfig = 1 << (laterFields - 1)
)

func readSIB1(r *asn1.Reader, s *sib.SIB1) sib.Tail {
	hasSelection, hasControl := r.Bool("cellSelectionInfo"), r.Bool("connEstFailureControl")
	hasSchedule, later := r.Bool("si-SchedulingInfo"), r.Bits("SIB1", laterFields)
	sibcodec.ResetSIB1(s)
	if hasSelection {
		r.Skip(cellSelectionInfo())
	}
	readCellAccess(r, s)
	if hasControl {
		r.Skip(connEstFailureControl())
	}
	var rest scheduleRest
	if hasSchedule {
		rest = readSchedule(r, s)
	}
	if later&hasServingConfig != 0 {
		readServingConfig(*r, s, rest)
	}
	if rest != 0 || later != 0 {
		return sib.TailUnread
	}
	return sib.TailNone
}

func readCellAccess(r *asn1.Reader, s *sib.SIB1) {
	const field = "cellAccessRelatedInfo"
	extended := r.Bool(field)
	r.Bool("cellReservedForOtherUse")
	var plmn radio.Network
	for n := r.Int("plmn-IdentityInfoList", 1, maxListed); n > 0 && !r.Failed(); n-- {
		e := entry{first: len(s.Cells)}
		e.extended, e.hasTAC, e.hasRANAC = r.Bool("PLMN-IdentityInfo"), r.Bool("trackingAreaCode"), r.Bool("ranac")
		for k := r.Int("plmn-IdentityList", 1, maxListed); k > 0; k-- {
			plmn = sibcodec.ReadPLMN(r, plmn)
			list(s, plmn)
		}
		e.finish(r, s)
	}
	if !extended {
		return
	}
	r.Additions(field, 0, func() {
		r.Bool("cellReservedForFutureUse")
		if r.Bool("npn-IdentityInfoList") {
			readNPNs(r, s, plmn)
		}
	})
}

// readNPNs lists the SNPNs. The other kind of private network is part of a PLMN.
func readNPNs(r *asn1.Reader, s *sib.SIB1, plmn radio.Network) {
	for n := r.Int("npn-IdentityInfoList", 1, maxListed); n > 0 && !r.Failed(); n-- {
		e := entry{first: len(s.Cells), hasTAC: true}
		e.extended, e.hasRANAC = r.Bool("NPN-IdentityInfo"), r.Bool("ranac")
		r.Bool("iab-Support")
		for k := r.Int("npn-IdentityList", 1, maxListed); k > 0; k-- {
			isSNPN := r.Bool("NPN-Identity")
			plmn = sibcodec.ReadPLMN(r, plmn)
			if !isSNPN {
				r.Skip(cagIdentityList())
				continue
			}
			for nids := r.Int("nid-List", 1, maxListed); nids > 0; nids-- {
				list(s, radio.SNPN(plmn, r.BitString("nid", 44)))
			}
		}
		e.finish(r, s)
	}
}

func list(s *sib.SIB1, n radio.Network) {
	s.Cells = append(s.Cells, sib.Listing{Cell: radio.Cell{Network: n}})
}

// entry is a PLMN-IdentityInfo or an NPN-IdentityInfo, which end alike.
type entry struct {
	first                      int // its first network in SIB1.Cells
	extended, hasTAC, hasRANAC bool
}

func (e entry) finish(r *asn1.Reader, s *sib.SIB1) {
	var tac uint64
	if e.hasTAC {
		tac = r.BitString("trackingAreaCode", 24)
	}
	if e.hasRANAC {
		r.Int("ranac", 0, 255)
	}
	id := r.BitString("cellIdentity", 36)
	r.Bool("cellReservedForOperatorUse")
	if e.extended {
		r.SkipAdditions("cellAccessRelatedInfo")
	}
	for i := e.first; i < len(s.Cells); i++ {
		listed := &s.Cells[i]
		listed.Cell.TAC, listed.Cell.ID, listed.NoTAC = radio.TAC(tac), radio.CellID(id), !e.hasTAC
	}
}

// writeSIB1 gives plain values to the fields that sib.SIB1 lacks.
func writeSIB1(w *asn1.Writer, s *sib.SIB1) {
	hasSchedule, hasConfig := len(s.Scheduled) > 0, s.PagingCycle != 0 || s.SCS != 0
	w.Bool(false, false, hasSchedule, hasConfig)
	w.Bits(0, laterFields-1)
	writeCellAccess(w, s.Cells)
	if hasSchedule {
		writeSchedule(w, s)
	}
	if hasConfig {
		writeServingConfig(w, s)
	}
}

func writeCellAccess(w *asn1.Writer, cells []sib.Listing) {
	var plmns, snpns []sib.Listing
	for _, listed := range cells {
		if _, isSNPN := listed.Cell.Network.NID(); isSNPN {
			snpns = append(snpns, listed)
		} else {
			plmns = append(plmns, listed)
		}
	}
	privateOnly := len(plmns) == 0 && len(snpns) > 0
	if privateOnly { // such a cell must still list a PLMN, and bars it
		plmns = snpns[:1]
	}
	w.Bool(len(snpns) > 0, privateOnly)
	w.Int("plmn-IdentityInfoList", int64(len(plmns)), 1, maxListed)
	for _, listed := range plmns {
		w.Bool(false, !listed.NoTAC, false)
		w.Int("plmn-IdentityList", 1, 1, maxListed)
		sibcodec.WritePLMN(w, listed.Cell.Network)
		writeEntryEnd(w, listed.Cell, !listed.NoTAC)
	}
	if len(snpns) == 0 {
		return
	}
	w.Addition(0, func(w *asn1.Writer) {
		w.Bool(false, true) // npn-IdentityInfoList alone
		w.Int("npn-IdentityInfoList", int64(len(snpns)), 1, maxListed)
		for _, listed := range snpns {
			nid, _ := listed.Cell.Network.NID()
			w.Bool(false, false, false)
			w.Int("npn-IdentityList", 1, 1, maxListed)
			w.Bool(true) // snpn
			sibcodec.WritePLMN(w, listed.Cell.Network)
			w.Int("nid-List", 1, 1, maxListed)
			w.BitString("nid", nid, 44)
			writeEntryEnd(w, listed.Cell, true)
		}
	})
}

func writeEntryEnd(w *asn1.Writer, c radio.Cell, hasTAC bool) {
	if hasTAC {
		w.BitString("trackingAreaCode", uint64(c.TAC), 24)
	}
	w.BitString("cellIdentity", uint64(c.ID), 36)
	w.Bool(true) // not reserved
}
