package rrc

import (
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/ue/sibcodec"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

var barringLayout, rachLayout = sibcodec.Lazy(barringInfo), sibcodec.Lazy(rachConfig)

// peekSIB2 reads as far as the paging cycle. Stepping over the SIB finds any failure.
func peekSIB2(r asn1.Reader, b *sib.Block) {
	if b.Type.Number() != 2 {
		return
	}
	if hasBarring := r.Bits("SIB2", 3)&0b010 != 0; hasBarring {
		r.Skip(barringLayout())
	}
	r.Bool("radioResourceConfigCommon")
	r.Skip(rachLayout())
	r.Bits("bcch-Config", 2)
	b.SIB2.PagingCycle = sibcodec.PagingCycles.Read(&r, "defaultPagingCycle")
}

// writeSIB2 gives its least value to every field but the paging's.
func writeSIB2(w *asn1.Writer, b *sib.Block) bool {
	if b.Type != radio.LTE.SIB(2) {
		return false
	}
	least := func(counts ...int64) { // how many values each field has
		for _, n := range counts {
			w.Int("SIB2", 0, 0, n-1)
		}
	}
	w.Bool(false, false, false, false, false, false) // no extension or option, down to preambleInfo
	least(16, 4, 16, 11, 8, 8, 8)                    // rach-ConfigCommon
	least(4)                                         // bcch-Config
	sibcodec.PagingCycles.Write(w, "defaultPagingCycle", b.SIB2.PagingCycle)
	w.Int("nB", 2, 0, 7)                // oneT
	least(838, 64, 2, 16, 95)           // prach-Config
	least(111, 4)                       // pdsch-ConfigCommon
	least(4, 2, 99, 2, 2, 30, 2, 8)     // pusch-ConfigCommon
	least(3, 99, 8, 2048)               // pucch-ConfigCommon
	least(2)                            // soundingRS-UL-ConfigCommon
	least(151, 8, 32, 3, 3, 4, 3, 3, 8) // uplinkPowerControlCommon
	least(2)                            // ul-CyclicPrefixLength
	least(2, 8, 8, 7, 8, 7, 8)          // ue-TimersAndConstants
	least(2, 2, 32)                     // freqInfo
	least(8)                            // timeAlignmentTimerCommon
	return true
}
