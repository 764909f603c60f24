package pwsuetest

import (
	"testing"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// Warning is a warning to be sent. Only SIB and Pair are needed.
type Warning struct {
	SIB  radio.SIB
	Pair cbs.Pair
	Area cbs.Area

	WarningType cbs.WarningType // of a primary notification

	Text        string // sent as 7-bit if it can be, else as UCS-2
	Language    string // two ISO 639 letters
	SegmentSize int    // octets of CB data in a segment; 200 if zero
}

// PDUs returns the warning as SystemInformation messages in unaligned PER, one for
// each segment. It fails the test if the warning cannot be sent.
func (w Warning) PDUs(tb testing.TB) []pwsue.PDU {
	tb.Helper()
	if w.SIB.Class() == radio.NoWarning {
		tb.Fatalf("pwsuetest: %q is not a warning SIB", w.SIB)
	}
	sent := cell.Warning{SIB: w.SIB, Pair: w.Pair, WarningType: w.WarningType, SegmentSize: w.SegmentSize, DCS: cbs.ChooseDCS(w.Text, w.Language)}
	var err error
	sent.Area, err = w.Area.Encode()
	must(tb, err)
	sent.Data, err = cbs.EncodeText(sent.DCS, w.Language, w.Text)
	must(tb, err)
	pdus, err := sent.PDUs(pwsue.BCCH(w.SIB.RAT()), asn1.Unaligned)
	must(tb, err)
	return pdus
}

// SIB1 returns the SIB1 of a cell that schedules those SIBs.
func SIB1(tb testing.TB, rat radio.RAT, c radio.Cell, scheduled ...radio.SIB) pwsue.PDU {
	tb.Helper()
	pdu, err := pwsue.Encode(pwsue.BCCH(rat), asn1.Unaligned, cell.SIB1(rat, c, scheduled...))
	must(tb, err)
	return pdu
}

// Paging returns an LTE paging message with those indications.
func Paging(tb testing.TB, p sib.Paging) pwsue.PDU {
	tb.Helper()
	pdu, err := pwsue.Encode(pwsue.LTEPCCH, asn1.Unaligned, &sib.Message{IsPaging: true, Paging: p})
	must(tb, err)
	return pdu
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatalf("pwsuetest: %v", err)
	}
}
