package jsonl

import (
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
	"github.com/pwsue/pwsue/storage"
)

// PDU is a PDU as decode --json prints it.
type PDU struct {
	At   int         `json:"at"`
	File string      `json:"file,omitempty"`
	Time string      `json:"time"`
	Kind string      `json:"kind"`
	PER  string      `json:"per,omitempty"`
	ETWS *bool       `json:"etws,omitempty"`
	CMAS *bool       `json:"cmas,omitempty"`
	SIBs []blockJSON `json:"sibs,omitzero"`
	upstreamJSON
}

type blockJSON struct {
	SIB radio.SIB `json:"sib"`

	Networks  []radio.Network `json:"networks,omitempty"`
	TAC       *radio.TAC      `json:"tac,omitempty"`
	Cell      *radio.CellID   `json:"cell,omitempty"`
	Scheduled []int           `json:"scheduled,omitzero"`

	Barred          *bool   `json:"barred,omitempty"`
	Periods         []int64 `json:"si_periods_ms,omitempty"`
	Window          int64   `json:"si_window_ms,omitempty"`
	WindowSlots     uint16  `json:"si_window_slots,omitempty"`
	SCS             uint16  `json:"scs_khz,omitempty"`
	PagingCycle     int64   `json:"paging_cycle_ms,omitempty"`
	NotBroadcasting []int   `json:"not_broadcasting,omitempty"`

	*cbs.Pair
	WarningType  storage.Octets `json:"warning_type,omitempty"`
	Security     storage.Octets `json:"security,omitempty"`
	SecurityTime string         `json:"security_time,omitempty"`

	Last          *bool           `json:"last,omitempty"`
	SegmentNumber *uint8          `json:"segment_number,omitempty"`
	Segment       *storage.Octets `json:"segment,omitempty"`
	DCS           *cbs.DCS        `json:"dcs,omitempty"`
	Area          *storage.Octets `json:"area,omitempty"`
}

func newHead(at event.Stamp, pdu pwsue.PDU) PDU {
	return PDU{At: at.At, Time: describe.Timestamp(at.Time), Kind: pdu.Kind.String(), PER: pdu.PER.String()}
}

// NewPDU returns the JSON form of a PDU. It aliases m.
func NewPDU(at event.Stamp, pdu pwsue.PDU, m *sib.Message) PDU {
	j := newHead(at, pdu)
	if m.IsPaging {
		j.ETWS, j.CMAS = &m.Paging.ETWS, &m.Paging.CMAS
		return j
	}
	j.SIBs = make([]blockJSON, len(m.Blocks))
	for i := range m.Blocks {
		j.SIBs[i] = newBlockJSON(&m.Blocks[i])
	}
	return j
}

func newBlockJSON(b *sib.Block) blockJSON {
	j := blockJSON{SIB: b.Type}
	switch class := b.Type.Class(); {
	case b.Type.Number() == 1:
		j.addSIB1(&b.SIB1)
	case b.Type == radio.LTE.SIB(2):
		j.PagingCycle = b.SIB2.PagingCycle.Milliseconds()
	case class == radio.Primary:
		p := &b.Primary
		j.Pair, j.WarningType, j.Security = &p.Pair, describe.WarningTypeOctets(p.WarningType), p.Security
		if t, ok := cbs.SecurityTime(p.Security); ok {
			j.SecurityTime = t.Format(time.RFC3339)
		}
		if p.HasArea {
			j.Area = (*storage.Octets)(&p.Area)
		}
	case class != radio.NoWarning:
		s := &b.Segment
		j.Pair, j.Last, j.SegmentNumber, j.Segment = &s.Pair, &s.Last, &s.Number, (*storage.Octets)(&s.Data)
		if s.HasDCS {
			j.DCS = &s.DCS
		}
		if s.HasArea {
			j.Area = (*storage.Octets)(&s.Area)
		}
	}
	return j
}

func (j *blockJSON) addSIB1(s *sib.SIB1) {
	for _, listed := range s.Cells {
		j.Networks = append(j.Networks, listed.Cell.Network)
	}
	if len(s.Cells) > 0 {
		first := &s.Cells[0]
		if j.Cell = &first.Cell.ID; !first.NoTAC {
			j.TAC = &first.Cell.TAC
		}
	}
	j.Scheduled = []int{}
	for _, t := range s.Scheduled {
		j.Scheduled = append(j.Scheduled, int(t.Number()))
		if i := s.MessageOf(t); i >= 0 && s.Messages[i].NotBroadcasting {
			j.NotBroadcasting = append(j.NotBroadcasting, int(t.Number()))
		}
	}
	if j.SIB == radio.LTESIB1 { // NR has it in the MIB
		j.Barred = &s.Barred
	}
	for _, m := range s.Messages {
		j.Periods = append(j.Periods, m.Period.Milliseconds())
	}
	j.Window, j.WindowSlots, j.SCS, j.PagingCycle = s.Window.Milliseconds(), s.WindowSlots, s.SCS, s.PagingCycle.Milliseconds()
}
