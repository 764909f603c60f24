package encode

import (
	"fmt"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/text/times"
)

// Line returns an input as a trace writes it after the time, or "" if it has no words.
func Line(in pwsue.Input) string {
	switch in := in.(type) {
	case pwsue.PDU:
		return fmt.Sprintf("%s %x", in.Kind, in.Octets)
	case pwsue.Cell:
		return "cell" + cellFields(in)
	case pwsue.Handover:
		return "handover" + cellFields(pwsue.Cell(in))
	case pwsue.Reestablish:
		return "reestablish" + only(in.Known(), cellFields(pwsue.Cell(in)))
	case pwsue.Connect:
		return "connect" + only(in.NoBroadcast, " broadcast=no")
	case pwsue.Paging:
		return "paging" + only(in.ETWS, " etws") + only(in.CMAS, " cmas")
	case pwsue.Position:
		return fmt.Sprintf("position %v,%v", in.Lat, in.Lon)
	case pwsue.ShortMessage:
		return "paging nr"
	case pwsue.PositionUnknown:
		return "position unknown"
	case pwsue.PowerOff:
		return "power-off"
	case pwsue.PowerOn:
		return "power-on"
	case pwsue.Suspend:
		return "suspend"
	case pwsue.Release:
		return "release"
	case pwsue.CoverageLost:
		return "coverage-lost"
	case pwsue.CoverageBack:
		return "coverage-back"
	}
	return ""
}

func only(wanted bool, words string) string {
	if wanted {
		return words
	}
	return ""
}

func cellFields(c pwsue.Cell) string {
	key := "plmn"
	if _, isSNPN := c.Network.NID(); isSNPN {
		key = "snpn"
	}
	return fmt.Sprintf(" %s=%s tac=%d id=%d", key, c.Network, c.TAC, c.ID) + only(c.Unauthenticated, " authenticated=no") + only(c.Barred, " barred=yes")
}

// timingFields writes the fields that a line has given, which may be none.
func timingFields(t *cell.Timing) string {
	if t == nil {
		return ""
	}
	field := func(key string, d time.Duration) string { return only(d != 0, " "+key+"="+times.FormatDuration(d)) }
	return field("paging-cycle", t.PagingCycle) + field("si-period", t.Period) + field("si-window", t.Window)
}
