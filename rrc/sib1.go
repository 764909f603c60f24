package rrc

import (
	"slices"

	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/ue/sibcodec"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// sibTypes lists the values of SIB-Type: those of sib-TypeAndInfo from SIB3 to SIB29.
var sibTypes = alternatives[1 : slices.Index(alternatives, radio.LTE.SIB(29))+1]

const sibTypeRoots = 16

func readSIB1(r *asn1.Reader, s *sib.SIB1) sib.Tail {
	hasPMax, hasTDD, extended := r.Bool("p-Max"), r.Bool("tdd-Config"), r.Bool("nonCriticalExtension")
	readCellAccess(r, s)

	hasOffset := r.Bool("cellSelectionInfo")
	r.Int("q-RxLevMin", -70, -22)
	if hasOffset {
		r.Bits("q-RxLevMinOffset", 3)
	}
	if hasPMax {
		r.Bits("p-Max", 6)
	}
	r.Bits("freqBandIndicator", 6)

	s.Scheduled = s.Scheduled[:0]
	for n := r.Int("schedulingInfoList", 1, 32); n > 0 && !r.Failed(); n-- {
		r.Int("si-Periodicity", 0, 6)
		for k := r.Bits("sib-MappingInfo", 5); k > 0; k-- {
			if index := r.Index("SIB-Type", sibTypeRoots); index < len(sibTypes) {
				s.Scheduled = append(s.Scheduled, sibTypes[index])
			}
		}
	}
	if hasTDD {
		r.Int("subframeAssignment", 0, 6)
		r.Int("specialSubframePatterns", 0, 8)
	}
	r.Int("si-WindowLength", 0, 6)
	r.Bits("systemInfoValueTag", 5)
	if extended {
		return sib.TailUnread
	}
	return sib.TailNone
}

func readCellAccess(r *asn1.Reader, s *sib.SIB1) {
	hasCSG := r.Bool("csg-Identity")
	s.Cells = s.Cells[:0]
	var network radio.Network
	for n := r.Int("plmn-IdentityList", 1, 6); n > 0; n-- {
		network = sibcodec.ReadPLMN(r, network)
		r.Bool("cellReservedForOperatorUse")
		s.Cells = append(s.Cells, sib.Listing{Cell: radio.Cell{Network: network}})
	}
	tac, id := r.BitString("trackingAreaCode", 16), r.BitString("cellIdentity", 28)
	for i := range s.Cells {
		s.Cells[i].Cell.TAC, s.Cells[i].Cell.ID = radio.TAC(tac), radio.CellID(id)
	}
	r.Bits("cellBarred, intraFreqReselection, csg-Indication", 3)
	if hasCSG {
		r.BitString("csg-Identity", 27)
	}
}

// writeSIB1 gives plain values to the fields that sib.SIB1 lacks.
func writeSIB1(w *asn1.Writer, s *sib.SIB1) {
	w.Bool(false, false, false, false) // p-Max, tdd-Config, nonCriticalExtension, csg-Identity
	w.Int("plmn-IdentityList", int64(len(s.Cells)), 1, 6)
	for _, listed := range s.Cells {
		if _, isSNPN := listed.Cell.Network.NID(); isSNPN {
			w.Fail("plmn-IdentityList", "LTE has no SNPNs")
		}
		sibcodec.WritePLMN(w, listed.Cell.Network)
		w.Bool(true) // not reserved
	}
	first := s.Serving(radio.Network{})
	w.BitString("trackingAreaCode", uint64(first.TAC), 16)
	w.BitString("cellIdentity", uint64(first.ID), 28)
	w.Bool(true, false, false, false) // not barred, reselection allowed, no CSG, no offset
	w.Int("q-RxLevMin", -70, -70, -22)
	w.Int("freqBandIndicator", 1, 1, 64)

	// The first SI message carries SIB2 unlisted; each listed SIB gets its own.
	w.Int("schedulingInfoList", int64(1+len(s.Scheduled)), 1, 32)
	w.Int("si-Periodicity", 1, 0, 6)
	w.Int("sib-MappingInfo", 0, 0, 31)
	for _, t := range s.Scheduled {
		w.Int("si-Periodicity", 1, 0, 6)
		w.Int("sib-MappingInfo", 1, 0, 31)
		w.Index("SIB-Type", slices.Index(sibTypes, t), sibTypeRoots)
	}
	w.Int("si-WindowLength", 5, 0, 6)
	w.Int("systemInfoValueTag", 0, 0, 31)
}
