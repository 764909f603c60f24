package terminal

import (
	"fmt"
	"io"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/cell/station"
	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/internal/text/safe"
	"github.com/pwsue/pwsue/radio"
)

// Fields prints the values that send a warning, and the doubts among its findings.
func Fields(w io.Writer, e *station.Entry, findings []audit.Finding) {
	f, about := form{For(w)}, &event.Event{SIB: e.SIB, Pair: e.Pair, Cell: radio.Cell{Network: e.Network}}
	f.Line(f.Paint(Strong, describe.Subject(about)) + ": " + describe.Category(about))
	if describe.HasPair(about) {
		f.field("identifier", "%d (0x%04x)", e.Pair.ID, uint16(e.Pair.ID))
		f.field("serial", "%d (0x%04x)", e.Pair.Serial, uint16(e.Pair.Serial))
	}
	if e.SIB.Class() == radio.Primary {
		f.primary(e.WarningType, e.Security)
	} else {
		f.field("coding scheme", "%d (0x%02x)", e.DCS, uint8(e.DCS))
		f.octets("CB data", e.Data, "")
		f.field("size", "%s%s", english.Count(len(e.Data), "octet"), segmentAdvice(e))
		f.text(e.Pair.ID, e.DCS, e.Data)
	}
	f.area(e.Area, true)
	for _, found := range findings {
		if found.Code.IsDoubt() {
			f.field("doubt", "%s: %s", f.Paint(Doubt, found.Code.String()), safe.Escape(found.String()))
		}
	}
	fmt.Fprintln(f)
}

// segmentAdvice is for base stations that take one segment from their configuration.
func segmentAdvice(e *station.Entry) string {
	if len(e.Data) <= cell.DefaultSegmentSize {
		return ""
	}
	return fmt.Sprintf("; if the base station does not cut it into segments, give it at most %d in each", cell.DefaultSegmentSize)
}
