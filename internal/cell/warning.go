// Package cell plays the network's part: it cuts a warning into SIBs and
// builds the SIB1 that schedules them.
package cell

import (
	"cmp"
	"fmt"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// DefaultSegmentSize keeps an SI message within LTE's 277 octets.
const DefaultSegmentSize = 200

// Warning is a notification to be sent.
type Warning struct {
	SIB  radio.SIB
	Pair cbs.Pair
	Area []byte

	WarningType cbs.WarningType
	Security    []byte

	Data        []byte // CB data
	DCS         cbs.DCS
	DCSIn       DCSPlacement
	SegmentSize int     // octets of CB data; DefaultSegmentSize if zero
	Segments    []uint8 // those to send, in order; all if nil
}

// DCSPlacement says which segments carry the coding scheme.
type DCSPlacement uint8

// Only the first is correct.
const (
	DCSInFirst DCSPlacement = iota
	DCSInNone
	DCSInAll
)

// TypeOf returns the warning type that goes with an ETWS identifier.
func TypeOf(id cbs.MessageID) cbs.WarningType {
	if id >= 4352 && id <= 4356 {
		return cbs.WarningType(id-4352) << 9
	}
	return cbs.Earthquake
}

// PDUs returns one PDU of that kind for each SIB.
func (w *Warning) PDUs(kind pwsue.Kind, per asn1.Variant) ([]pwsue.PDU, error) {
	blocks, err := w.blocks()
	if err != nil {
		return nil, err
	}
	pdus := make([]pwsue.PDU, len(blocks))
	for i := range blocks {
		if pdus[i], err = pwsue.Encode(kind, per, &sib.Message{Blocks: blocks[i : i+1]}); err != nil {
			return nil, err
		}
	}
	return pdus, nil
}

func (w *Warning) blocks() ([]sib.Block, error) {
	if w.SIB.Class() == radio.Primary {
		return []sib.Block{{Type: w.SIB, Primary: sib.Primary{Pair: w.Pair, WarningType: w.WarningType, Security: w.Security, Area: w.Area}}}, nil
	}
	size := cmp.Or(max(w.SegmentSize, 0), DefaultSegmentSize)
	count := max(1, (len(w.Data)+size-1)/size)
	if count > sib.MaxSegment+1 {
		return nil, fmt.Errorf("%d octets in segments of %d need %d segments, but a message has at most 64; use larger ones", len(w.Data), size, count)
	}
	areaSize := (len(w.Area) + count - 1) / count
	all := make([]sib.Block, count)
	for n := range all {
		all[n] = sib.Block{Type: w.SIB, Segment: sib.Segment{
			Pair: w.Pair, Number: uint8(n), Last: n == count-1, Data: part(w.Data, n, size), Area: part(w.Area, n, areaSize),
			DCS: w.DCS, HasDCS: w.DCSIn == DCSInAll || w.DCSIn == DCSInFirst && n == 0,
		}}
	}
	if w.Segments == nil {
		return all, nil
	}
	var chosen []sib.Block
	for _, n := range w.Segments {
		if int(n) >= count {
			return nil, fmt.Errorf("there is no segment %d: %d octets in segments of %d make segments 0 to %d", n, len(w.Data), size, count-1)
		}
		chosen = append(chosen, all[n])
	}
	return chosen, nil
}

func part(data []byte, n, size int) []byte {
	return data[min(n*size, len(data)):min((n+1)*size, len(data))]
}

// SIB1 returns the SIB1 of a cell that schedules those SIBs.
func SIB1(rat radio.RAT, cell radio.Cell, scheduled ...radio.SIB) *sib.Message {
	one := sib.SIB1{Cells: []sib.Listing{{Cell: cell}}, Scheduled: scheduled}
	return &sib.Message{Blocks: []sib.Block{{Type: rat.SIB(1), SIB1: one}}}
}
