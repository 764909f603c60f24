package nr

import (
	"cmp"
	"slices"
	"time"

	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/ue/sibcodec"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

var (
	siWindows = sibcodec.Steps[uint16]{5, 10, 20, 40, 80, 160, 320, 640, 1280, 2560, 5120}
	spacings  = sibcodec.Steps[uint16]{15, 30, 60, 120, 240, 480, 960, 0} // the last is a spare
)

// scheduleRest is the bits that say what follows si-WindowLength.
type scheduleRest uint8

const (
	hasAreaID scheduleRest = 1 << iota
	hasRequestSUL
	hasRequest
	hasAdditions
)

// readSchedule reads si-SchedulingInfo up to its optional fields.
func readSchedule(r *asn1.Reader, s *sib.SIB1) scheduleRest {
	rest := scheduleRest(r.Bits("si-SchedulingInfo", 4))
	for n := r.Int("schedulingInfoList", 1, 32); n > 0 && !r.Failed(); n-- {
		m := sib.SIMessage{NotBroadcasting: r.Bool("si-BroadcastStatus"), Period: sibcodec.SIPeriods.Read(r, "si-Periodicity")}
		for k := r.Int("sib-MappingInfo", 1, 32); k > 0; k-- {
			hasTag := r.Bool("valueTag")
			r.Bool("areaScope")
			if index := r.Index("type", sibTypeRoots); index < len(sibTypes) {
				s.Scheduled = append(s.Scheduled, sibTypes[index])
				m.SIBs++
			}
			if hasTag {
				r.Bits("valueTag", 5)
			}
		}
		s.Messages = append(s.Messages, m)
	}
	s.WindowSlots = siWindows.Read(r, "si-WindowLength")
	return rest
}

// readServingConfig goes on to the subcarrier spacing and the paging cycle. No
// warning depends on them, so a failure here costs only those two.
func readServingConfig(r asn1.Reader, s *sib.SIB1, rest scheduleRest) {
	for _, request := range [...]scheduleRest{hasRequest, hasRequestSUL} {
		if rest&request != 0 {
			r.Skip(siRequestConfig())
		}
	}
	if rest&hasAreaID != 0 {
		r.BitString("systemInformationAreaID", 24)
	}
	if rest&hasAdditions != 0 {
		r.SkipAdditions("si-SchedulingInfo")
	}
	r.Bits("servingCellConfigCommon", 5+1) // and downlinkConfigCommon's extension bit
	r.Skip(frequencyInfoDL())
	bwp := r
	bwp.Bits("initialDownlinkBWP", 3+1)
	bwp.Int("locationAndBandwidth", 0, 37949)
	scs := spacings.Read(&bwp, "subcarrierSpacing")
	r.Skip(initialDownlinkBWP())
	r.Skip(bcchConfig())
	r.Bits("pcch-Config", 2)
	if cycle := sibcodec.PagingCycles.Read(&r, "defaultPagingCycle"); !r.Failed() {
		s.SCS, s.PagingCycle = scs, cycle
	}
}

func writeSchedule(w *asn1.Writer, s *sib.SIB1) {
	w.Bits(0, 4)
	sibcodec.WriteSchedule(w, s, false, func(m sib.SIMessage, carried []radio.SIB) {
		w.Bool(m.NotBroadcasting)
		sibcodec.SIPeriods.Write(w, "si-Periodicity", m.Period)
		w.Int("sib-MappingInfo", int64(len(carried)), 1, 32)
		for _, t := range carried {
			w.Bool(false, false) // valueTag, areaScope
			w.Index("type", slices.Index(sibTypes, t), sibTypeRoots)
		}
	})
	siWindows.Write(w, "si-WindowLength", cmp.Or(s.WindowSlots, 20))
}

// writeServingConfig describes one carrier of 52 resource blocks in band n1.
func writeServingConfig(w *asn1.Writer, s *sib.SIB1) {
	scs := cmp.Or(s.SCS, 15)
	w.Bits(0, 5+1)
	w.Int("frequencyBandList", 1, 1, 8)
	w.Bool(true, false)
	w.Int("freqBandIndicatorNR", 1, 1, 1024)
	w.Int("offsetToPointA", 0, 0, 2199)
	w.Int("scs-SpecificCarrierList", 1, 1, 5)
	w.Bool(false)
	w.Int("offsetToCarrier", 0, 0, 2199)
	spacings.Write(w, "subcarrierSpacing", scs)
	w.Int("carrierBandwidth", 52, 1, 275)

	w.Bits(0, 3+1)
	w.Int("locationAndBandwidth", 275*51, 0, 37949)
	spacings.Write(w, "subcarrierSpacing", scs)
	w.Bits(0, 1+2) // bcch-Config
	w.Bits(0, 2)
	sibcodec.PagingCycles.Write(w, "defaultPagingCycle", cmp.Or(s.PagingCycle, 1280*time.Millisecond))
	w.Int("nAndPagingFrameOffset", 0, 0, 4) // oneT
	w.Int("ns", 2, 0, 2)                    // one

	w.Bool(false)
	w.BitString("inOneGroup", 0x80, 8)
	w.Int("ssb-PeriodicityServingCell", 2, 0, 5)
	w.Int("ss-PBCH-BlockPower", 0, -60, 50)
}
