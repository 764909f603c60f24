package terminal

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/cell/station"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/read/modem"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

var (
	formPair    = cbs.Pair{ID: 4370, Serial: 0x4012}
	formData, _ = cbs.EncodeText(cbs.DCSUCS2, "", "Go\x1b[2J")
	formCircle  = testkit.Hex("3028cc16c21c71c00080")
)

const (
	formPairLines = "identifier 4370 (WEA Presidential)|serial 0x4012 (scope network; code 1; update 2)|"
	formText      = `text Go\x1b[2J|`
	formArea      = "area 3028cc16c21c71c00080|circle of 2 km round 53.500,10.000|"
)

// formOf returns what was written with its lines parted by bars, and formData as DATA.
func formOf(write func(*strings.Builder)) string {
	var out strings.Builder
	write(&out)
	text := strings.NewReplacer("\n", "|", fmt.Sprintf("%x", formData), "DATA").Replace(out.String())
	return strings.ReplaceAll(strings.Join(strings.Fields(text), " "), "| ", "|")
}

func TestWritePDUGivesEachField(t *testing.T) {
	listed := []sib.Listing{{Cell: radio.Cell{Network: radio.PLMN(1, 1, 2), TAC: 2, ID: 3}}}
	for want, block := range map[string]sib.Block{
		"lte.sib3 (stepped over)|":      {Type: radio.LTE.SIB(3)},
		"nr.sib2 (stepped over)|":       {Type: radio.NR.SIB(2)},
		"lte.sib2|paging cycle 640 ms|": {Type: radio.LTE.SIB(2), SIB2: sib.SIB2{PagingCycle: 640 * time.Millisecond}},
		"lte.sib1|network 001-01, TAC 2, cell 3|barred yes|scheduled lte.sib12|SI message 1 every 80 ms: lte.sib2|SI message 2 every 1000 ms: lte.sib12|SI window 5 ms|": {
			Type: radio.LTESIB1, SIB1: sib.SIB1{
				Cells: listed, Barred: true, Window: 5 * time.Millisecond, Scheduled: []radio.SIB{radio.LTESIB12},
				Messages: []sib.SIMessage{{Period: 80 * time.Millisecond}, {Period: time.Second, SIBs: 1}},
			},
		},
		"nr.sib1|scheduled nr.sib8|SI message 1 every 1000 ms: nr.sib8 (not broadcast, only sent on request)|SI window 5 slots|subcarriers 30 kHz apart|paging cycle 1000 ms|": {
			Type: radio.NRSIB1, SIB1: sib.SIB1{
				WindowSlots: 5, SCS: 30, PagingCycle: time.Second, Scheduled: []radio.SIB{radio.NRSIB8},
				Messages: []sib.SIMessage{{Period: time.Second, SIBs: 1, NotBroadcasting: true}},
			},
		},
		"nr.sib1|scheduled nothing|": {Type: radio.NRSIB1},
		"lte.sib10|" + formPairLines + "warning type 0x0200 (tsunami)|security 62301150640000 (ignored by a UE)|timestamp 2026-03-11T05:46:00Z|" + formArea: {
			Type: radio.LTESIB10, Primary: sib.Primary{Pair: formPair, WarningType: cbs.Tsunami, Security: testkit.Hex("62301150640000"), Area: formCircle},
		},
		"nr.sib8|" + formPairLines + "segment 0, the last, 84 octets|coding scheme 0x48|data DATA|" + formText + formArea: {
			Type: radio.NRSIB8, Segment: sib.Segment{Pair: formPair, Last: true, DCS: cbs.DCSUCS2, HasDCS: true, Data: formData, Area: formCircle},
		},
		"nr.sib8|" + formPairLines + "segment 0, not the last, 84 octets|data DATA|area 3028cc16c21c71c00080|": {
			Type: radio.NRSIB8, Segment: sib.Segment{Pair: formPair, Data: formData, Area: formCircle},
		},
		"nr.sib8|" + formPairLines + "segment 1, the last, 84 octets|data DATA|": {Type: radio.NRSIB8, Segment: sib.Segment{Pair: formPair, Number: 1, Last: true, Data: formData}},
	} {
		assert.Equal(t, "line 1: nr.dcch, uper, 1 octet|"+want, formOf(func(w *strings.Builder) {
			WritePDU(w, "line 1", pwsue.PDU{Kind: pwsue.NRDCCH, Octets: []byte{0}}, &sib.Message{Blocks: []sib.Block{block}})
		}))
	}
	assert.Equal(t, "x: lte.pcch, uper|paging: ETWS indication true, CMAS indication false|", formOf(func(w *strings.Builder) {
		WritePDU(w, "x", pwsue.PDU{Kind: pwsue.LTEPCCH}, &sib.Message{IsPaging: true, Paging: sib.Paging{ETWS: true}})
	}))
}

func TestWriteRequestGivesEachField(t *testing.T) {
	const write = "NGAP Write-Replace Warning request|" + formPairLines + "technology NR|"
	for want, q := range map[string]station.Request{
		"NGAP PWS Cancel request|" + formPairLines + "stop all yes: every message ends, whatever its pair|": {Procedure: station.Stop, All: true},
		"NGAP Write-Replace Warning response|" + formPairLines:                                              {Procedure: station.WriteReplace, Response: true},
		write + "period 0 s|broadcasts 0|concurrent no|warning type 0x0200 (tsunami)|":                      {Procedure: station.WriteReplace, WarningType: new(cbs.Tsunami)},
		write + "period 0 s|broadcasts 0|concurrent no|CB data 00|":                                         {Procedure: station.WriteReplace, Contents: []byte{0}},
		write + "period 60 s|broadcasts 0 (until stopped)|concurrent yes|coding scheme 0x48|CB data DATA|" + formText + formArea: {
			Procedure: station.WriteReplace, Period: time.Minute, Concurrent: true, DCS: new(cbs.DCSUCS2), Contents: formData, Area: formCircle,
		},
	} {
		q.Pair, q.RAT = formPair, radio.NR
		assert.Equal(t, "x: ngap, aper|"+want, formOf(func(w *strings.Builder) { WriteRequest(w, "x", pwsue.PDU{Kind: pwsue.NGAP, PER: 1}, &q) }))
	}
}

func TestWritePageGivesEachField(t *testing.T) {
	for want, p := range map[string]modem.Page{
		"ETWS primary notification|" + formPairLines + "warning type 0x0000 (earthquake)|":                       {Layout: modem.ETWSPrimary},
		"GSM page 2 of 3|" + formPairLines + "coding scheme 0x48|" + formText:                                    {Layout: modem.GSM, Number: 2, Total: 3},
		"UMTS message|" + formPairLines + "coding scheme 0x48|CB data DATA|" + formText + formArea:               {Layout: modem.UMTS, Area: formCircle},
		"CB data, with no identifier or serial number|coding scheme not given; read as UCS-2 (0x48)|" + formText: {Layout: modem.BareData, DCSGuessed: true},
	} {
		p.Pair, p.DCS, p.Data = formPair, cbs.DCSUCS2, formData
		assert.Equal(t, "x: cbs.page|"+want, formOf(func(w *strings.Builder) { WritePage(w, "x", pwsue.PDU{Kind: pwsue.CBSPage}, &p) }))
	}
}

func TestFieldsGiveValuesAndDoubts(t *testing.T) {
	const pair = "identifier 4370 (0x1112)|serial 16402 (0x4012)|"
	findings := []audit.Finding{{Code: audit.WrongSIB}, {Code: audit.PhoneHides, Words: audit.Words{Problem: "Hidden.", Remedy: "Change it."}}}
	fields := func(w cell.Warning) string {
		return formOf(func(out *strings.Builder) {
			Fields(out, &station.Entry{Warning: w, Network: radio.PLMN(262, 1, 2)}, findings)
		})
	}
	const doubt = "doubt phone-hides: Hidden. Change it.||"
	assert.Equal(t, "lte.sib12 4370/0x4012: EU-Alert level 1|"+pair+"coding scheme 72 (0x48)|CB data DATA|size 84 octets|"+formText+formArea+doubt,
		fields(cell.Warning{SIB: radio.LTESIB12, Pair: formPair, DCS: cbs.DCSUCS2, Data: formData, Area: formCircle}))
	assert.Equal(t, "nr.sib6 4370/0x4012: EU-Alert level 1|"+pair+"warning type 0x0200 (tsunami)|"+doubt,
		fields(cell.Warning{SIB: radio.NRSIB6, Pair: formPair, WarningType: cbs.Tsunami}))
	bare := fields(cell.Warning{SIB: radio.CMAS.WithoutSIB(), Pair: cbs.Pair{Serial: 0x4000}, Data: make([]byte, 201)})
	assert.NotContains(t, bare, "serial")
	assert.Contains(t, bare, "201 octets; if the base station does not cut it into segments")
	assert.NotContains(t, fields(cell.Warning{SIB: radio.LTESIB12, Data: make([]byte, 200)}), "segments")
}
