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
	PER  string      `json:"per"`
	ETWS *bool       `json:"etws,omitempty"`
	CMAS *bool       `json:"cmas,omitempty"`
	SIBs []blockJSON `json:"sibs,omitzero"`
}

type blockJSON struct {
	SIB radio.SIB `json:"sib"`

	Networks  []radio.Network `json:"networks,omitempty"`
	TAC       *radio.TAC      `json:"tac,omitempty"`
	Cell      *radio.CellID   `json:"cell,omitempty"`
	Scheduled []int           `json:"scheduled,omitzero"`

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

// NewPDU returns the JSON form of a PDU. It aliases m.
func NewPDU(at event.Stamp, pdu pwsue.PDU, m *sib.Message) PDU {
	j := PDU{At: at.At, Time: describe.Timestamp(at.Time), Kind: pdu.Kind.String(), PER: pdu.PER.String()}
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
		j.Scheduled = []int{}
		for _, t := range b.SIB1.Scheduled {
			j.Scheduled = append(j.Scheduled, int(t.Number()))
		}
		for _, listed := range b.SIB1.Cells {
			j.Networks = append(j.Networks, listed.Cell.Network)
		}
		first := &b.SIB1.Cells[0]
		if j.Cell = &first.Cell.ID; !first.NoTAC {
			j.TAC = &first.Cell.TAC
		}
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
