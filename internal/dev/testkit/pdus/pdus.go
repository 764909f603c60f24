// Package pdus checks a codec against PDUs that another encoder made.
package pdus

import (
	"encoding/hex"
	"encoding/json"
	"fmt"
	"slices"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/dev/testkit/corpus"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// want is a PDU's fields, under the keys of the vectors.
type want struct {
	ETWS, CMAS bool
	SIBs       []block
}

type block struct {
	SIB           string
	Networks      []string
	TAC           radio.TAC
	Cell          radio.CellID
	Scheduled     []int
	ID            cbs.MessageID `json:"message_id"`
	Serial        cbs.Serial
	WarningType   string `json:"warning_type"`
	Security      string
	Last          bool
	SegmentNumber uint8 `json:"segment_number"`
	Segment       string
	DCS           *cbs.DCS
	Area          *string
}

type timing struct {
	Barred      bool
	Periods     []int64 `json:"si_periods_ms"`
	Window      int64   `json:"si_window_ms"`
	WindowSlots uint16  `json:"si_window_slots"`
	SCS         uint16  `json:"scs_khz"`
	PagingCycle int64   `json:"paging_cycle_ms"`
}

func fieldsOf(b *sib.Block) block {
	j := block{SIB: b.Type.String()}
	switch class := b.Type.Class(); {
	case b.Type.Number() == 1:
		for _, listed := range b.SIB1.Cells {
			j.Networks = append(j.Networks, listed.Cell.Network.String())
		}
		for _, t := range b.SIB1.Scheduled {
			j.Scheduled = append(j.Scheduled, int(t.Number()))
		}
		j.TAC, j.Cell = b.SIB1.Cells[0].Cell.TAC, b.SIB1.Cells[0].Cell.ID
	case class == radio.Primary:
		p := &b.Primary
		j.ID, j.Serial, j.WarningType, j.Security = p.Pair.ID, p.Pair.Serial, fmt.Sprintf("%04x", uint16(p.WarningType)), hex.EncodeToString(p.Security)
	case class != radio.NoWarning:
		s := &b.Segment
		j.ID, j.Serial, j.Last, j.SegmentNumber, j.Segment = s.Pair.ID, s.Pair.Serial, s.Last, s.Number, hex.EncodeToString(s.Data)
		if s.HasDCS {
			j.DCS = &s.DCS
		}
		if s.HasArea {
			j.Area = new(hex.EncodeToString(s.Area))
		}
	}
	return j
}

func timingOf(b *sib.Block) timing {
	s := &b.SIB1
	j := timing{s.Barred, nil, s.Window.Milliseconds(), s.WindowSlots, s.SCS, max(s.PagingCycle, b.SIB2.PagingCycle).Milliseconds()}
	for _, m := range s.Messages {
		j.Periods = append(j.Periods, m.Period.Milliseconds())
	}
	return j
}

// Decode returns a PDU's message, with no tail and no memory of another.
func Decode(t require.TestingT, pdu pwsue.PDU) *sib.Message {
	var m sib.Message
	require.NoError(t, pdu.Decode(&m), "%s %x", pdu.Kind, pdu.Octets)
	m.Tail = 0
	return m.Clone()
}

func each(t *testing.T, path string, kinds []pwsue.Kind, check func(corpus.Vector)) {
	n := 0
	for _, per := range []asn1.Variant{asn1.Unaligned, asn1.Aligned} {
		vectors, err := corpus.Vectors(path, per)
		require.NoError(t, err)
		for _, v := range vectors {
			if slices.Contains(kinds, v.Kind) {
				check(v)
				n++
			}
		}
	}
	require.NotZero(t, n, "no vector is of those kinds")
}

// Fields checks that the vectors of those kinds decode to their fields, and that
// what can be written of them reads back the same.
func Fields(t *testing.T, kinds ...pwsue.Kind) {
	each(t, corpus.Path("vectors/pdus.jsonl"), kinds, func(v corpus.Vector) {
		var wanted want
		require.NoError(t, json.Unmarshal(v.Want, &wanted))
		m := Decode(t, v.PDU)
		got := want{ETWS: m.Paging.ETWS, CMAS: m.Paging.CMAS}
		for i := range m.Blocks {
			got.SIBs = append(got.SIBs, fieldsOf(&m.Blocks[i]))
		}
		require.Empty(t, gocmp.Diff(wanted, got, cmpopts.EquateEmpty()), "%s %x", v.Kind, v.Octets)

		m.Blocks = slices.DeleteFunc(m.Blocks, func(b sib.Block) bool { return b.Type.Class() == radio.NoWarning })
		if len(m.Blocks) > 0 || m.IsPaging {
			RoundTrip(t, v.Kind, m)
		}
	})
}

// Timing checks the barring and timing of the vectors of that kind in a file.
func Timing(t *testing.T, path string, kind pwsue.Kind) {
	each(t, path, []pwsue.Kind{kind}, func(v corpus.Vector) {
		var wanted struct{ SIBs []timing }
		require.NoError(t, json.Unmarshal(v.Want, &wanted))
		var got []timing
		for _, b := range Decode(t, v.PDU).Blocks {
			got = append(got, timingOf(&b))
		}
		require.Empty(t, gocmp.Diff(wanted.SIBs, got), "%x", v.Octets)
	})
}

// RoundTrip checks that a message reads back the same, in both variants.
func RoundTrip(t require.TestingT, kind pwsue.Kind, m *sib.Message) {
	for _, per := range []asn1.Variant{asn1.Unaligned, asn1.Aligned} {
		pdu, err := pwsue.Encode(kind, per, m)
		require.NoError(t, err)
		require.Empty(t, gocmp.Diff(m.Clone(), Decode(t, pdu), cmpopts.EquateComparable(radio.Network{})), per)
	}
}

// Areas checks that a bare SIB keeps an area, and tells an empty one from none.
func Areas(t *testing.T, kind pwsue.Kind) {
	for _, area := range [][]byte{nil, {}, {0xab, 0xcd}} {
		b := sib.Block{Type: kind.Bare(), Primary: sib.Primary{Area: area, HasArea: area != nil}, Segment: sib.Segment{Area: area, HasArea: area != nil}}
		RoundTrip(t, kind, &sib.Message{Blocks: []sib.Block{b}})
	}
}
