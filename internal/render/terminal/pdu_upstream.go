package terminal

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/cell/station"
	"github.com/pwsue/pwsue/internal/read/core"
	"github.com/pwsue/pwsue/internal/read/modem"
)

// WriteRequest writes the fields of a core network's message for a person.
func WriteRequest(w io.Writer, where string, pdu pwsue.PDU, q *station.Request) {
	f := form{For(w)}
	f.head(where, pdu, pdu.PER.String())
	fmt.Fprintf(f, "  %s %s\n", core.Name(pdu.Kind), core.Title(pdu.Kind, q))
	if f.pair(q.Pair); q.All {
		f.field("stop all", "yes: every message ends, whatever its pair")
	}
	if !q.Writes() {
		return
	}
	f.field("technology", "%s", strings.ToUpper(q.RAT.String()))
	f.field("period", "%.0f s", q.Period.Seconds())
	number := strconv.Itoa(q.Broadcasts)
	if q.Broadcasts == 0 && len(q.Contents) > 0 && q.Withheld() == "" {
		number += " (until stopped)"
	}
	f.field("broadcasts", "%s", number)
	f.field("concurrent", "%s", yesOrNo(q.Concurrent))
	if q.WarningType != nil {
		f.primary(*q.WarningType, q.Security)
	}
	if q.DCS != nil {
		f.field("coding scheme", "0x%02x", uint8(*q.DCS))
	}
	if len(q.Contents) > 0 {
		f.octets("CB data", q.Contents, "")
		f.text(q.Pair.ID, q.Coding(), q.Contents)
	}
	f.area(q.Area, true)
}

// WritePage writes the fields of a modem's page for a person.
func WritePage(w io.Writer, where string, pdu pwsue.PDU, p *modem.Page) {
	f := form{For(w)}
	f.head(where, pdu)
	switch p.Layout {
	case modem.ETWSPrimary:
		fmt.Fprintln(f, "  ETWS primary notification")
		f.pair(p.Pair)
		f.primary(p.WarningType, p.Security)
		return
	case modem.GSM:
		fmt.Fprintf(f, "  GSM page %d of %d\n", p.Number, p.Total)
		f.pair(p.Pair)
	case modem.UMTS:
		fmt.Fprintln(f, "  UMTS message")
		f.pair(p.Pair)
	default:
		fmt.Fprintln(f, "  CB data, with no identifier or serial number")
	}
	if p.DCSGuessed {
		f.field("coding scheme", "not given; read as %s (0x%02x)", p.Alphabet(), uint8(p.DCS))
	} else {
		f.field("coding scheme", "0x%02x", uint8(p.DCS))
	}
	if p.Layout == modem.UMTS {
		f.octets("CB data", p.Data, "")
	}
	f.text(p.Pair.ID, p.DCS, p.Data)
	f.area(p.Area, true)
}
