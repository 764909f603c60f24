package terminal

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/internal/text/safe"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// WritePDU writes the fields of a PDU for a person.
func WritePDU(w io.Writer, where string, pdu pwsue.PDU, m *sib.Message) {
	fmt.Fprintf(w, "%s: %s, %s, %s\n", where, pdu.Kind, pdu.PER, english.Count(len(pdu.Octets), "octet"))
	field := func(name, value string) { fmt.Fprintf(w, "    %-13s %s\n", name, value) }
	if m.IsPaging {
		fmt.Fprintf(w, "  paging: ETWS indication %v, CMAS indication %v\n", m.Paging.ETWS, m.Paging.CMAS)
	}
	for i := range m.Blocks {
		switch b := &m.Blocks[i]; {
		case b.Type.Number() == 1:
			fmt.Fprintf(w, "  %s\n", b.Type)
			for _, listed := range b.SIB1.Cells {
				field("network", describe.CellName(listed.Cell))
			}
			field("scheduled", cmp.Or(strings.Join(english.Names(b.SIB1.Scheduled), ", "), "nothing"))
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
		field("warning type", fmt.Sprintf("0x%04x (%s)", uint16(b.Primary.WarningType), describe.WarningType(b.Primary.WarningType)))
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
		for _, part := range describe.Area(&decoded) {
			field("", part)
		}
	}
}

func writeSegment(s *sib.Segment, whole bool, field func(name, value string)) {
	position := "not the last"
	if s.Last {
		position = "the last"
	}
	field("segment", fmt.Sprintf("%d, %s, %s", s.Number, position, english.Count(len(s.Data), "octet")))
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
		field("text", safe.Escape(text))
	}
}
