package jsonl

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/cell/station"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/read/modem"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

var (
	pduStamp   = event.Stamp{At: 1}
	pduPair    = cbs.Pair{ID: 4370, Serial: 2}
	pduData, _ = cbs.EncodeText(1, "", "Go")
	pduHolds   = fmt.Sprintf(`"dcs":1,"cb_data":"%x"`, pduData)
)

const (
	pduPairKeys = `"message_id":4370,"serial":2`
	pduText     = `"language":"en","text":"Go"`
)

func assertPDU(t *testing.T, want string, got PDU) {
	t.Helper()
	var line strings.Builder
	require.NoError(t, Write(&line, got))
	assert.JSONEq(t, `{"at":1,"time":"",`+want+`}`, line.String())
}

func TestNewPDUGivesEachKey(t *testing.T) {
	listed := []sib.Listing{{Cell: radio.Cell{Network: radio.PLMN(1, 1, 2), TAC: 2, ID: 3}}}
	for want, block := range map[string]sib.Block{
		`"sib":"nr.sib2"`:                         {Type: radio.NR.SIB(2), SIB2: sib.SIB2{PagingCycle: time.Second}},
		`"sib":"lte.sib2","paging_cycle_ms":1000`: {Type: radio.LTE.SIB(2), SIB2: sib.SIB2{PagingCycle: time.Second}},
		`"sib":"lte.sib1","networks":["001-01"],"tac":2,"cell":3,"scheduled":[12],"barred":false,"si_periods_ms":[1000],"si_window_ms":5`: {
			Type: radio.LTESIB1, SIB1: sib.SIB1{Cells: listed, Window: 5 * time.Millisecond, Scheduled: []radio.SIB{radio.LTESIB12}, Messages: []sib.SIMessage{{Period: time.Second, SIBs: 1}}},
		},
		`"sib":"nr.sib1","networks":["001-01"],"cell":3,"scheduled":[8,9],"si_periods_ms":[1000],"si_window_slots":5,"scs_khz":30,"paging_cycle_ms":1000,"not_broadcasting":[8]`: {
			Type: radio.NRSIB1, SIB1: sib.SIB1{
				Cells: []sib.Listing{{Cell: listed[0].Cell, NoTAC: true}}, WindowSlots: 5, SCS: 30, PagingCycle: time.Second,
				Scheduled: []radio.SIB{radio.NRSIB8, radio.NR.SIB(9)}, Messages: []sib.SIMessage{{Period: time.Second, SIBs: 1, NotBroadcasting: true}},
			},
		},
		`"sib":"nr.sib1","scheduled":[]`:                            {Type: radio.NRSIB1},
		`"sib":"nr.sib6",` + pduPairKeys + `,"warning_type":"0200"`: {Type: radio.NRSIB6, Primary: sib.Primary{Pair: pduPair, WarningType: cbs.Tsunami}},
		`"sib":"lte.sib10",` + pduPairKeys + `,"warning_type":"0000","security":"62301150640000","security_time":"2026-03-11T05:46:00Z","area":""`: {
			Type: radio.LTESIB10, Primary: sib.Primary{Pair: pduPair, Security: testkit.Hex("62301150640000"), HasArea: true},
		},
		`"sib":"nr.sib8",` + pduPairKeys + `,"last":false,"segment_number":1,"segment":"07"`: {Type: radio.NRSIB8, Segment: sib.Segment{Pair: pduPair, Number: 1, Data: []byte{7}}},
		`"sib":"nr.sib8",` + pduPairKeys + `,"last":true,"segment_number":0,"segment":"","dcs":0,"area":"08"`: {
			Type: radio.NRSIB8, Segment: sib.Segment{Pair: pduPair, Last: true, HasDCS: true, HasArea: true, Area: []byte{8}},
		},
	} {
		assertPDU(t, `"kind":"nr.dcch","per":"uper","sibs":[{`+want+`}]`, NewPDU(pduStamp, pwsue.PDU{Kind: pwsue.NRDCCH}, &sib.Message{Blocks: []sib.Block{block}}))
	}
	assertPDU(t, `"kind":"lte.pcch","per":"uper","etws":false,"cmas":true`, NewPDU(pduStamp, pwsue.PDU{Kind: pwsue.LTEPCCH}, &sib.Message{IsPaging: true, Paging: sib.Paging{CMAS: true}}))
}

func TestNewRequestGivesEachKey(t *testing.T) {
	const write = `"procedure":"write-replace","rat":"nr",`
	for want, q := range map[string]station.Request{
		`"procedure":"stop","rat":"nr","stop_all":true`: {Procedure: station.Stop, All: true},
		`"procedure":"write-replace","response":true`:   {Procedure: station.WriteReplace, Response: true},
		write + `"repetition_period":0,"broadcasts":0,"concurrent":false,"warning_type":"0200","security":"09"`: {
			Procedure: station.WriteReplace, WarningType: new(cbs.Tsunami), Security: []byte{9},
		},
		write + `"repetition_period":60,"broadcasts":3,"concurrent":true,"area":"08",` + pduHolds + "," + pduText: {
			Procedure: station.WriteReplace, Period: time.Minute, Broadcasts: 3, Concurrent: true, DCS: new(cbs.DCS(1)), Contents: pduData, Area: []byte{8},
		},
	} {
		q.Pair, q.RAT = pduPair, radio.NR
		assertPDU(t, `"kind":"sbcap","per":"aper",`+pduPairKeys+","+want, NewRequest(pduStamp, pwsue.PDU{Kind: pwsue.SBcAP, PER: 1}, &q))
	}
	assert.Contains(t, NewRequest(pduStamp, pwsue.PDU{}, &station.Request{Procedure: station.WriteReplace, Test: true}).Withheld, "test flag")
}

func TestNewPageGivesEachKey(t *testing.T) {
	for want, p := range map[string]modem.Page{
		`"layout":"etws-primary","warning_type":"0000",` + pduPairKeys:                {Layout: modem.ETWSPrimary},
		`"layout":"gsm","page":2,"pages":3,"dcs":1,` + pduPairKeys + "," + pduText:    {Layout: modem.GSM, Number: 2, Total: 3},
		`"layout":"umts","area":"08",` + pduPairKeys + "," + pduHolds + "," + pduText: {Layout: modem.UMTS, Area: []byte{8}},
		`"layout":"cb-data",` + pduHolds + "," + pduText:                              {Layout: modem.BareData},
	} {
		p.Pair, p.DCS, p.Data = pduPair, 1, pduData
		assertPDU(t, `"kind":"cbs.page",`+want, NewPage(pduStamp, pwsue.PDU{Kind: pwsue.CBSPage}, &p))
	}
}

func TestFieldsGiveEachKey(t *testing.T) {
	for want, w := range map[string]cell.Warning{
		`"sib":"nr.sib8","area":"08",` + pduPairKeys + "," + pduHolds + "," + pduText: {SIB: radio.NRSIB8, Pair: pduPair, DCS: 1, Data: pduData, Area: []byte{8}},
		`"sib":"nr.sib6","warning_type":"0200",` + pduPairKeys:                        {SIB: radio.NRSIB6, Pair: pduPair, WarningType: cbs.Tsunami},
		`"sib":"nr.sib8","message_id":4400,"serial":0,` + pduHolds:                    {SIB: radio.NRSIB8, Pair: cbs.Pair{ID: cbs.GeoFenceTrigger}, DCS: 1, Data: pduData},
		pduHolds + "," + pduText: {SIB: radio.CMAS.WithoutSIB(), Pair: cbs.Pair{Serial: 0x4000}, DCS: 1, Data: pduData},
	} {
		var line strings.Builder
		require.NoError(t, Fields(&line, &station.Entry{Warning: w, At: 1}, []audit.Finding{{Code: audit.WrongSIB}, {Code: audit.PhoneHides}}))
		assert.JSONEq(t, `{"at":1,"findings":["wrong-sib","phone-hides"],"doubts":["phone-hides"],`+want+`}`, line.String())
	}
}
