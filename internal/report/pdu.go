package report

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/values"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
	"github.com/pwsue/pwsue/storage"
)

// PDUJSON is a PDU as decode --json prints it.
type PDUJSON struct {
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

// NewPDUJSON returns the JSON form of a PDU. It aliases m.
func NewPDUJSON(at event.Stamp, pdu pwsue.PDU, m *sib.Message) PDUJSON {
	j := PDUJSON{At: at.At, Time: Timestamp(at.Time), Kind: pdu.Kind.String(), PER: pdu.PER.String()}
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
		j.Pair, j.WarningType, j.Security = &p.Pair, warningTypeOctets(p.WarningType), p.Security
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

// WritePDU writes the fields of a PDU for a person.
func WritePDU(w io.Writer, where string, pdu pwsue.PDU, m *sib.Message) {
	fmt.Fprintf(w, "%s: %s, %s, %s\n", where, pdu.Kind, pdu.PER, values.Count(len(pdu.Octets), "octet"))
	field := func(name, value string) { fmt.Fprintf(w, "    %-13s %s\n", name, value) }
	if m.IsPaging {
		fmt.Fprintf(w, "  paging: ETWS indication %v, CMAS indication %v\n", m.Paging.ETWS, m.Paging.CMAS)
	}
	for i := range m.Blocks {
		switch b := &m.Blocks[i]; {
		case b.Type.Number() == 1:
			fmt.Fprintf(w, "  %s\n", b.Type)
			for _, listed := range b.SIB1.Cells {
				field("network", CellName(listed.Cell))
			}
			field("scheduled", cmp.Or(strings.Join(values.Names(b.SIB1.Scheduled), ", "), "nothing"))
		case b.Type.Class() == radio.NoWarning:
			fmt.Fprintf(w, "  %s (stepped over)\n", b.Type)
		default:
			fmt.Fprintf(w, "  %s\n", b.Type)
			writeWarning(b, field)
		}
	}
}

var scopeNames = [...]string{"cell, immediate", "network", "tracking area", "cell"}

func writeWarning(b *sib.Block, field func(name, value string)) {
	pair := b.Pair()
	field("identifier", fmt.Sprintf("%d (%s)", pair.ID, pair.ID.Category(radio.Network{})))
	field("serial", fmt.Sprintf("0x%04x (scope %s; code %d; update %d)",
		uint16(pair.Serial), scopeNames[pair.Serial.Scope()], pair.Serial.Code(), pair.Serial.Update()))
	area, whole := b.Primary.Area, true
	if b.Type.Class() == radio.Primary {
		field("warning type", fmt.Sprintf("0x%04x (%s)", uint16(b.Primary.WarningType), warningType(b.Primary.WarningType)))
		if len(b.Primary.Security) > 0 {
			field("security", fmt.Sprintf("%x (ignored by a UE)", b.Primary.Security))
		}
		if t, ok := cbs.SecurityTime(b.Primary.Security); ok {
			field("timestamp", t.Format(time.RFC3339))
		}
	} else {
		area, whole = b.Segment.Area, b.Segment.Number == 0 && b.Segment.Last
		writeSegment(&b.Segment, whole, field)
	}
	if len(area) > 0 {
		field("area", fmt.Sprintf("%x", area))
	}
	if whole {
		decoded, _ := cbs.DecodeArea(area)
		for _, part := range DescribeArea(&decoded) {
			field("", part)
		}
	}
}

func writeSegment(s *sib.Segment, whole bool, field func(name, value string)) {
	position := "not the last"
	if s.Last {
		position = "the last"
	}
	field("segment", fmt.Sprintf("%d, %s, %s", s.Number, position, values.Count(len(s.Data), "octet")))
	dcs := cbs.DCSDefault
	if s.HasDCS {
		dcs = s.DCS
		field("coding scheme", fmt.Sprintf("0x%02x", uint8(dcs)))
	}
	field("data", fmt.Sprintf("%x", s.Data))
	if !whole || s.Pair.ID == cbs.GeoFenceTrigger {
		return
	}
	if text := cbs.DecodeBody(dcs, s.Data).Text; text != "" {
		field("text", values.Escape(text))
	}
}
