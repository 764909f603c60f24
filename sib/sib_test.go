package sib_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

const ms = time.Millisecond

func TestServing(t *testing.T) {
	cell := func(mnc uint16) radio.Cell { return radio.Cell{Network: radio.PLMN(262, mnc, 2), TAC: radio.TAC(mnc)} }
	s := sib.SIB1{Cells: []sib.Listing{{Cell: cell(1)}, {Cell: cell(2)}}, MoreCells: []sib.Listing{{Cell: cell(3)}}}
	for wanted, want := range map[uint16]uint16{1: 1, 2: 2, 3: 3, 4: 1} {
		assert.Equal(t, cell(want), s.Serving(cell(wanted).Network))
	}
	assert.Zero(t, new(sib.SIB1).Serving(cell(1).Network))
}

func TestMessageOf(t *testing.T) {
	s := sib.SIB1{
		Scheduled: []radio.SIB{radio.LTE.SIB(3), radio.LTESIB10, radio.LTESIB11, radio.LTE.SIB(5)},
		Messages:  []sib.SIMessage{{}, {SIBs: 2}, {SIBs: 1}},
	}
	for typ, want := range map[radio.SIB]int{radio.LTE.SIB(3): 1, radio.LTESIB10: 1, radio.LTESIB11: 2, radio.LTESIB12: -1, radio.LTE.SIB(5): -1} {
		assert.Equal(t, want, s.MessageOf(typ), typ)
	}
}

func TestWindowLength(t *testing.T) {
	for want, s := range map[time.Duration]sib.SIB1{20 * ms: {Window: 20 * ms}, 40 * ms: {WindowSlots: 80, SCS: 30}, 0: {WindowSlots: 80}} {
		assert.Equal(t, want, s.WindowLength())
	}
}

func TestAnnounces(t *testing.T) {
	for class, byETWS := range map[radio.Class]bool{radio.Primary: true, radio.Secondary: true, radio.CMAS: false} {
		assert.Equal(t, byETWS, sib.Paging{ETWS: true}.Announces(class))
		assert.Equal(t, !byETWS, sib.Paging{CMAS: true}.Announces(class))
	}
}

// stale returns a block as a reused message holds it: with a value in every field.
func stale(typ radio.SIB) sib.Block {
	return sib.Block{
		Type: typ, Primary: sib.Primary{Pair: cbs.Pair{ID: 1}, Area: []byte{1}}, Segment: sib.Segment{Pair: cbs.Pair{ID: 2}, Data: []byte{2}},
		SIB1: sib.SIB1{Messages: []sib.SIMessage{{SIBs: 3}}}, SIB2: sib.SIB2{PagingCycle: 4},
	}
}

func TestACloneHasOnlyItsOwnValues(t *testing.T) {
	all := stale(0)
	for _, want := range []sib.Block{
		{Type: radio.NRSIB6, Primary: all.Primary}, {Type: radio.LTESIB12, Segment: all.Segment},
		{Type: radio.NRSIB1, SIB1: all.SIB1}, {Type: radio.LTE.SIB(2), SIB2: all.SIB2}, {Type: radio.NR.SIB(2)},
	} {
		m := sib.Message{Blocks: []sib.Block{stale(want.Type)}}
		clone := m.Clone()
		m.Blocks[0].Primary.Area[0], m.Blocks[0].Segment.Data[0], m.Blocks[0].SIB1.Messages[0].SIBs = 9, 9, 9
		assert.Equal(t, []sib.Block{want}, clone.Blocks)
		assert.Equal(t, want.Type.Class() != radio.NoWarning, m.HasWarning(), want.Type)
		assert.Equal(t, want.Type == radio.NRSIB1, m.SIB1() != nil, want.Type)
	}
}

func TestPair(t *testing.T) {
	for typ, want := range map[radio.SIB]cbs.MessageID{radio.LTESIB10: 1, radio.NRSIB7: 2} {
		assert.Equal(t, want, new(stale(typ)).Pair().ID)
	}
}
