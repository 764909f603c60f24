package diagnose_test

import (
	"errors"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/cell/station"
	"github.com/pwsue/pwsue/internal/lab/diagnose"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// fact is something that a replay saw or did.
type fact func(*diagnose.Tally)

func tally(facts ...fact) *diagnose.Tally {
	t := &diagnose.Tally{Read: new(read.Stats)}
	for _, f := range facts {
		f(t)
	}
	return t
}

func record(rec read.Record) fact { return func(t *diagnose.Tally) { t.Seen.Record(&rec) } }

func pdu(m *sib.Message) fact {
	return func(t *diagnose.Tally) { t.Read.PDUs++; t.Seen.Record(&read.Record{Message: m}) }
}

func sib1(id radio.CellID, scheduled ...radio.SIB) fact {
	return pdu(cell.SIB1(radio.LTE, radio.Cell{Network: radio.PLMN(1, 1, 2), ID: id}, scheduled...))
}

func segment(typ radio.SIB, number uint8, last bool) fact {
	return pdu(&sib.Message{Blocks: []sib.Block{{Type: typ, Segment: sib.Segment{Number: number, Last: last}}}})
}

func did(kind event.Kind, reason event.Reason, id cbs.MessageID) fact {
	return func(t *diagnose.Tally) {
		t.Done.Add(&event.Event{Kind: kind, Reason: reason, SIB: radio.LTESIB12, Pair: cbs.Pair{ID: id}})
	}
}

func skipped(s format.Skip) fact     { return func(t *diagnose.Tally) { t.Read.Skipped[s]++ } }
func by(r format.Recorder) fact      { return func(t *diagnose.Tally) { t.Read.Recorder = r } }
func core(u read.UpstreamStats) fact { return func(t *diagnose.Tally) { t.Read.Upstream = u } }
func damaged(t *diagnose.Tally)      { t.Read.Errors++ }
func interrupted(t *diagnose.Tally)  { t.Read.Interrupted = true }
func member(t *diagnose.Tally)       { t.Read.Members++ }
func asHex(t *diagnose.Tally)        { t.Read.Reading = "uper" }
func foreign(t *diagnose.Tally)      { t.Read.Foreign++; pdu(new(sib.Message))(t) }
func cut(t *diagnose.Tally)          { t.Read.Errors++; t.Read.Cuts++; t.Read.Cut = errors.New("snap length") }
func twoSources(t *diagnose.Tally)   { t.Read.Sources = []format.Source{{2}, {3}} }

var (
	paging     = pdu(&sib.Message{IsPaging: true})
	announcing = pdu(&sib.Message{IsPaging: true, Paging: sib.Paging{CMAS: true}})
	otherSI    = pdu(&sib.Message{Blocks: []sib.Block{{Type: radio.LTE.SIB(2)}}})
	primary    = pdu(&sib.Message{Blocks: []sib.Block{{Type: radio.LTESIB10}}})
	dedicated  = pdu(&sib.Message{Dedicated: true, Blocks: []sib.Block{{Type: radio.NRSIB1}, {Type: radio.NRSIB6}}})
	first      = segment(radio.LTESIB12, 0, false)
	second     = segment(radio.LTESIB12, 1, false)
	send       = record(read.Record{Air: &trace.Air{Send: &cell.Send{Frames: make([]*cell.Frame, 2)}}})
	made       = record(read.Record{Message: new(sib.Message), Upstream: &read.Upstream{MadeFrom: new(station.Request)}})
	alert      = did(event.Alert, 0, 1)
	unfinished = did(event.Incomplete, 0, 1)
	moved      = did(event.Drop, event.CellChange, 1)
)

const allClear = "was not broadcasting"

func TestNothingUnreadStandsBesideTheAllClear(t *testing.T) {
	gaps := []fact{damaged, cut, interrupted, member, foreign}
	for s := range format.Skips {
		if s.MayHideWarning() {
			gaps = append(gaps, skipped(s))
		} else {
			assert.Contains(t, strings.Join(tally(sib1(1), skipped(s)).Causes(), "|"), allClear)
		}
	}
	for _, gap := range gaps {
		causes := strings.Join(tally(sib1(1), gap).Causes(), "|")
		assert.NotContains(t, causes, allClear)
		assert.Contains(t, causes, "says nothing of the other records")
	}
}

func TestEachCauseFollowsFromWhatWasSeen(t *testing.T) {
	ngap := []string{"NGAP"}
	for _, c := range []struct {
		facts []fact
		want  string // the causes, parted by ¦
	}{
		{nil, "The input holds no PDU."},
		{[]fact{record(read.Record{Note: new(event.Event)})}, "The input holds no PDU."},
		{[]fact{record(read.Record{Input: pwsue.Connect{}})}, "The input holds statements…"},
		{[]fact{interrupted}, "The rest of the input…"},
		{[]fact{member}, "A file in the archive…"},
		{[]fact{cut}, "The recorder cut 1 PDU short. The first: snap length."},
		{[]fact{cut, damaged}, "The recorder cut…¦A record that could not be read…"},
		{[]fact{foreign}, "No PDU holds a SIB…"},
		{[]fact{skipped(format.Uplink)}, "No frame holds…Capture the BCCH…"},
		{[]fact{skipped(format.Uplink), by(format.SrsRAN4G)}, "No frame holds…WRITE_SIB_PCAP…"},
		{[]fact{skipped(format.OtherLayer)}, "The log has no broadcast dumps…¦No frame…"},
		{[]fact{skipped(format.OtherLayer), sib1(1)}, "No SIB1…" + allClear + "…"},
		{[]fact{skipped(format.OtherSignalling)}, "The core network's messages…"},
		{[]fact{skipped(format.OtherSource), twoSources}, "--source left out…cell=1 or cell=2."},
		{[]fact{paging}, "Paging and no SIBs…(BCCH) too."},
		{[]fact{paging, asHex}, "Paging and no SIBs…If the hex is from srsENB…"},
		{[]fact{paging, by(format.Modem)}, "Paging and no SIBs…flight mode on and off while capturing."},
		{[]fact{announcing, damaged}, "A record…¦Paging announces a warning, but no SIBs were read."},
		{[]fact{otherSI, by(format.SrsUE)}, "The system information…srsUE never…"},
		{[]fact{sib1(1, radio.LTE.SIB(3)), paging}, "No SIB1…" + allClear + "…"},
		{[]fact{sib1(1, radio.LTESIB10, radio.LTESIB12)}, "SIB1 schedules LTE SIB10 and LTE SIB12, but…Either…leaves it out."},
		{[]fact{sib1(1, radio.LTESIB12), damaged}, "A record…¦SIB1 schedules LTE SIB12, but…records that were read."},
		{[]fact{sib1(1), announcing}, "Paging announces…Capture for longer."},
		{[]fact{record(read.Record{Input: pwsue.ShortMessage{}}), sib1(1)}, "Paging announces…scheduling list."},
		{[]fact{announcing, paging, sib1(1), damaged}, "A record…¦Paging announces…that was read schedules a warning SIB."},
		{[]fact{core(read.UpstreamStats{Protocols: ngap, Stops: 1})}, "The NGAP messages…no Write-Replace request. A request is sent once…"},
		{[]fact{core(read.UpstreamStats{Protocols: ngap, Responses: 1}), sib1(1)}, "No SIB1…whose request is not in the input."},
		{[]fact{core(read.UpstreamStats{Requests: 1, Withheld: 1})}, "A base station would leave…1 request…"},
		{[]fact{core(read.UpstreamStats{Pages: 1}), unfinished}, "Some pages…"},
		{[]fact{core(read.UpstreamStats{Requests: 1}), made, unfinished}, "The UE did not receive every segment…"},
		{[]fact{primary}, "The input holds a warning that the UE did not show…"},
		{[]fact{dedicated, damaged}, "A record that…"},
		{[]fact{first, primary, unfinished, asHex}, "Only segment 0…leaves them out."},
		{[]fact{first, unfinished, by(format.SrsRANProject)}, "Only segment 0…srsRAN Project writes…"},
		{[]fact{segment(radio.NRSIB8, 0, false), unfinished, asHex}, "Only segment 0…does not tell its tool…"},
		{[]fact{segment(radio.NRSIB8, 0, false), unfinished}, "Only segment 0…leaves them out."},
		{[]fact{first, moved}, "Only segment 0…¦The UE entered a cell…[1 drop cell-change]"},
		{[]fact{first, unfinished, skipped(format.BadCRC)}, "A phone shows nothing…not read.¦The receiver marked…"},
		{[]fact{first, second, unfinished}, "The UE did not receive every segment…"},
		{[]fact{first, segment(radio.LTESIB12, 0, true), unfinished}, "The UE did not receive every segment…"},
		{[]fact{first, send, unfinished}, "The UE did not hear…"},
		{[]fact{second, moved, did(event.Forward, 0, 1), did(event.Hold, 0, 1), did(event.Trigger, 0, 1)}, "The UE's position…"},
		{[]fact{second, did(event.Trigger, 0, 1)}, "Identifier 4400…"},
		{[]fact{primary, alert, damaged}, ""},

		// Cells that get in each other's way, and a drive through cells, which do not.
		{[]fact{sib1(1), sib1(2), sib1(1), second, moved, alert}, "1 message never became whole…does not name the cell…"},
		{[]fact{sib1(1), sib1(2), sib1(1), second, moved, alert, twoSources}, "1 message…--source: cell=1 or cell=2."},
		{[]fact{second, did(event.Drop, event.Conflict, 1), did(event.Drop, event.Superseded, 2), alert, twoSources}, "2 messages…--source…"},
		{[]fact{sib1(1), sib1(1), sib1(2), sib1(3), second, moved, alert, twoSources}, ""},
		{[]fact{sib1(1), sib1(2), second, moved, alert}, ""},
		{[]fact{sib1(1), sib1(2), sib1(1), second, did(event.Forward, 0, 1), did(event.Forward, 0, 2), moved, alert}, ""},
		{[]fact{second, did(event.Drop, event.Conflict, 1), alert, twoSources, skipped(format.OtherSource)}, ""},
	} {
		pattern := "^" + strings.ReplaceAll(regexp.QuoteMeta(c.want), "…", "[^¦]*") + "$"
		assert.Regexp(t, pattern, strings.Join(tally(c.facts...).Causes(), "¦"))
	}
}

func TestEveryReasonHasItsCause(t *testing.T) {
	for _, reason := range event.Reasons() {
		assert.Regexp(t, `^\w.*\. \[1 `+reason.Kind().String()+" "+reason.String()+`\]$`, strings.Join(tally(second, did(reason.Kind(), reason, 1)).Causes(), "\n"))
	}
}

func TestWhatWasRead(t *testing.T) {
	for want, facts := range map[string][]fact{
		"Read 0 PDUs.": nil,
		"Read 5 PDUs as uper: 1 SIB1, 1 paging, 2 SI holding 1 warning SIB, 1 of positioning or a later release.": {asHex, sib1(1), paging, otherSI, primary, foreign},
		"Read 1 PDU: 1 dedicated holding 1 warning SIB.":                                                          {dedicated},
		"Read 2 PDUs: 1 SI and 1 dedicated holding 2 warning SIBs.":                                               {dedicated, first},
		"Read 0 PDUs: 2 SI holding 2 warning SIBs. The modelled cell kept 1 warning on the air.":                  {send},
		"Read 0 PDUs: 2 Write-Replace requests, 1 request to stop, 3 responses (S1AP, NGAP).": {
			made, core(read.UpstreamStats{Protocols: []string{"S1AP", "NGAP"}, Requests: 2, Stops: 1, Responses: 3})},
		"Read 0 PDUs: 3 pages of cell broadcast (1 whole message).": {core(read.UpstreamStats{Pages: 3, Messages: 1})},
		"Read 0 PDUs. Passed over: 1 uplink, 2 without hex, 1 archived file. 1 record could not be read. Interrupted before the end of the input.": {
			skipped(format.Uplink), skipped(format.NoHexAmarisoft), skipped(format.NoHexQCAT), member, damaged, interrupted},
	} {
		assert.Equal(t, want, tally(facts...).WhatWasRead())
	}
}

func TestWhatWasDone(t *testing.T) {
	assert.Equal(t, "0 alerts.", tally().WhatWasDone())
	all := tally(alert, moved, moved, did(event.Drop, event.Timeout, 2), did(event.Forward, 0, 2), did(event.Discard, event.Barred, 1), unfinished,
		did(event.Suppress, event.Test, 1), did(event.Hold, 0, 1), did(event.Error, 0, 0), damaged, interrupted, skipped(format.NoHexAmarisoft), skipped(format.NoHexQCAT), sib1(1), primary)
	all.Doubted, all.Doubts = 1, "1 alert in doubt."
	assert.Equal(t, "1 alert (1 forwarded, 1 discarded, 1 suppressed, 1 held, 1 dropped unfinished, 1 incomplete). The UE refused 1 statement. 1 alert in doubt.", all.WhatWasDone())
	assert.Empty(t, cmp.Diff(diagnose.SummaryJSON{
		At: 9, Layer: "input", Event: "summary", PDUs: 2, SIB1s: 1, WarningSIBs: 1, Skipped: map[string]int{"no_hex": 2}, Sources: []string{}, Interrupted: true,
		Forwarded: 1, Discarded: 1, Dropped: 3, Incomplete: 1, Suppressed: 1, Held: 1, Alerts: 1, Doubted: 1, Errors: 2,
	}, all.JSON(event.Stamp{At: 9})))
}
