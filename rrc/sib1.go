package rrc

import (
	"cmp"
	"slices"
	"time"

	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/ue/sibcodec"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// sibTypes lists the values of SIB-Type: those of sib-TypeAndInfo from SIB3 to SIB29.
var sibTypes = alternatives[1 : slices.Index(alternatives, radio.LTE.SIB(29))+1]

const (
	sibTypeRoots = 16
	ms           = time.Millisecond
)

var siWindows = sibcodec.Steps[time.Duration]{ms, 2 * ms, 5 * ms, 10 * ms, 15 * ms, 20 * ms, 40 * ms}

func readSIB1(r *asn1.Reader, s *sib.SIB1) sib.Tail {
	hasPMax, hasTDD, extended := r.Bool("p-Max"), r.Bool("tdd-Config"), r.Bool("nonCriticalExtension")
	sibcodec.ResetSIB1(s)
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

	for n := r.Int("schedulingInfoList", 1, 32); n > 0 && !r.Failed(); n-- {
		m := sib.SIMessage{Period: sibcodec.SIPeriods.Read(r, "si-Periodicity")}
		for k := r.Bits("sib-MappingInfo", 5); k > 0; k-- {
			if index := r.Index("SIB-Type", sibTypeRoots); index < len(sibTypes) {
				s.Scheduled = append(s.Scheduled, sibTypes[index])
				m.SIBs++
			}
		}
		s.Messages = append(s.Messages, m)
	}
	if hasTDD {
		r.Int("subframeAssignment", 0, 6)
		r.Int("specialSubframePatterns", 0, 8)
	}
	s.Window = siWindows.Read(r, "si-WindowLength")
	r.Bits("systemInfoValueTag", 5)
	if extended {
		readMoreCells(*r, s)
		return sib.TailUnread
	}
	return sib.TailNone
}

func readCellAccess(r *asn1.Reader, s *sib.SIB1) {
	hasCSG := r.Bool("csg-Identity")
	s.Cells = readListings(r, s.Cells, radio.Network{})
	s.Barred = !r.Bool("cellBarred")
	r.Bits("intraFreqReselection, csg-Indication", 2)
	if hasCSG {
		r.BitString("csg-Identity", 27)
	}
}

// readListings appends a list of PLMNs, with the TAC and identity that follow it.
func readListings(r *asn1.Reader, list []sib.Listing, network radio.Network) []sib.Listing {
	first := len(list)
	for n := r.Int("plmn-IdentityList", 1, 6); n > 0; n-- {
		network = sibcodec.ReadPLMN(r, network)
		r.Bool("cellReservedForOperatorUse")
		list = append(list, sib.Listing{Cell: radio.Cell{Network: network}})
	}
	tac, id := r.BitString("trackingAreaCode", 16), r.BitString("cellIdentity", 28)
	identify(list[first:], tac, id)
	return list
}

func identify(list []sib.Listing, tac, id uint64) {
	for i := range list {
		list[i].Cell.TAC, list[i].Cell.ID = radio.TAC(tac), radio.CellID(id)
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
	w.Bool(!s.Barred, false, false, false) // reselection allowed, no CSG, no offset
	w.Int("q-RxLevMin", -70, -70, -22)
	w.Int("freqBandIndicator", 1, 1, 64)

	// The first SI message carries SIB2 unlisted.
	sibcodec.WriteSchedule(w, s, true, func(m sib.SIMessage, carried []radio.SIB) {
		sibcodec.SIPeriods.Write(w, "si-Periodicity", m.Period)
		w.Int("sib-MappingInfo", int64(len(carried)), 0, 31)
		for _, t := range carried {
			w.Index("SIB-Type", slices.Index(sibTypes, t), sibTypeRoots)
		}
	})
	siWindows.Write(w, "si-WindowLength", cmp.Or(s.Window, 20*ms))
	w.Int("systemInfoValueTag", 0, 0, 31)
}
