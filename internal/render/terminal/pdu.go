package terminal

import (
	"cmp"
	"fmt"
	"io"
	"slices"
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

// form writes named values, one under another.
type form struct{ Screen }

func (f form) head(where string, pdu pwsue.PDU, reading ...string) {
	parts := slices.Concat([]string{pdu.Kind.String()}, reading)
	if len(pdu.Octets) > 0 { // decoded text has none
		parts = append(parts, english.Count(len(pdu.Octets), "octet"))
	}
	f.Wrap("", "    ", f.Paint(Strong, where+":")+" "+strings.Join(parts, ", "))
}

func label(name string) string { return fmt.Sprintf("    %-13s ", name) }

func (f form) field(name, format string, args ...any) {
	f.Item(label(name), fmt.Sprintf(format, args...))
}

// octets writes hex, which stays on one line to be copied.
func (f form) octets(name string, value []byte, remark string) {
	fmt.Fprintf(f, "%s%x%s\n", label(name), value, remark)
}

// WritePDU writes the fields of a PDU for a person.
func WritePDU(w io.Writer, where string, pdu pwsue.PDU, m *sib.Message) {
	f := form{For(w)}
	f.head(where, pdu, pdu.PER.String())
	if m.IsPaging {
		fmt.Fprintf(f, "  paging: ETWS indication %v, CMAS indication %v\n", m.Paging.ETWS, m.Paging.CMAS)
	}
	for i := range m.Blocks {
		b := &m.Blocks[i]
		if b.Type.Class() == radio.NoWarning && b.Type.Number() != 1 && b.Type != radio.LTE.SIB(2) {
			fmt.Fprintf(f, "  %s (stepped over)\n", b.Type)
			continue
		}
		switch fmt.Fprintf(f, "  %s\n", b.Type); {
		case b.Type.Class() == radio.Primary:
			f.pair(b.Pair())
			f.primary(b.Primary.WarningType, b.Primary.Security)
			f.area(b.Primary.Area, true)
		case b.Type.Class() != radio.NoWarning:
			f.pair(b.Pair())
			f.segment(&b.Segment)
		case b.Type.Number() == 1:
			f.sib1(b.Type.RAT(), &b.SIB1)
		default:
			f.milliseconds("paging cycle", b.SIB2.PagingCycle)
		}
	}
}

func (f form) sib1(rat radio.RAT, s *sib.SIB1) {
	for _, listed := range slices.Concat(s.Cells, s.MoreCells) {
		f.field("network", "%s", describe.CellName(listed.Cell))
	}
	if rat == radio.LTE { // NR has it in the MIB
		f.field("barred", "%s", yesOrNo(s.Barred))
	}
	f.field("scheduled", "%s", cmp.Or(strings.Join(english.Names(s.Scheduled), ", "), "nothing"))
	rest := s.Scheduled
	for i, m := range s.Messages {
		names := english.Names(rest[:min(m.SIBs, len(rest))])
		if rest = rest[len(names):]; rat == radio.LTE && i == 0 { // it is never listed
			names = slices.Insert(names, 0, radio.LTE.SIB(2).String())
		}
		text := fmt.Sprintf("every %d ms: %s", m.Period.Milliseconds(), cmp.Or(strings.Join(names, ", "), "nothing"))
		if m.NotBroadcasting {
			text += " (not broadcast, only sent on request)"
		}
		f.field(fmt.Sprintf("SI message %d", i+1), "%s", text)
	}
	if f.milliseconds("SI window", s.Window); s.WindowSlots > 0 {
		f.field("SI window", "%s", english.Count(int(s.WindowSlots), "slot"))
	}
	if s.SCS > 0 {
		f.field("subcarriers", "%d kHz apart", s.SCS)
	}
	f.milliseconds("paging cycle", s.PagingCycle)
}

func yesOrNo(is bool) string {
	if is {
		return "yes"
	}
	return "no"
}

func (f form) milliseconds(name string, d time.Duration) {
	if d > 0 {
		f.field(name, "%d ms", d.Milliseconds())
	}
}

var scopeNames = [...]string{"cell, immediate", "network", "tracking area", "cell"}

func (f form) pair(p cbs.Pair) {
	f.field("identifier", "%d (%s)", p.ID, p.ID.Category(radio.Network{}))
	f.field("serial", "0x%04x (scope %s; code %d; update %d)", uint16(p.Serial), scopeNames[p.Serial.Scope()], p.Serial.Code(), p.Serial.Update())
}

func (f form) primary(w cbs.WarningType, security []byte) {
	f.field("warning type", "0x%04x (%s)", uint16(w), describe.WarningType(w))
	if len(security) > 0 {
		f.octets("security", security, " (ignored by a UE)")
	}
	if t, ok := cbs.SecurityTime(security); ok {
		f.field("timestamp", "%s", t.Format(time.RFC3339))
	}
}

func (f form) segment(s *sib.Segment) {
	position, whole := "not the last", s.Number == 0 && s.Last
	if s.Last {
		position = "the last"
	}
	f.field("segment", "%d, %s, %s", s.Number, position, english.Count(len(s.Data), "octet"))
	dcs := cbs.DCSDefault
	if s.HasDCS {
		dcs = s.DCS
		f.field("coding scheme", "0x%02x", uint8(dcs))
	}
	if f.octets("data", s.Data, ""); whole {
		f.text(s.Pair.ID, dcs, s.Data)
	}
	f.area(s.Area, whole)
}

func (f form) text(id cbs.MessageID, dcs cbs.DCS, data []byte) {
	if text := cbs.DecodeBody(dcs, data).Text; text != "" && id != cbs.GeoFenceTrigger {
		f.field("text", "%s", safe.Escape(text))
	}
}

func (f form) area(octets []byte, whole bool) {
	if len(octets) == 0 {
		return
	}
	if f.octets("area", octets, ""); whole {
		decoded, _ := cbs.DecodeArea(octets)
		for _, part := range describe.Area(&decoded) {
			f.field("", "%s", part)
		}
	}
}
