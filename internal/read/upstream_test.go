package read_test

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
	"github.com/pwsue/pwsue/internal/cell/station"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/core"
	"github.com/pwsue/pwsue/internal/read/format"
)

// upstreamRun is what a UE that waits for paging made of some files.
type upstreamRun struct {
	read.Stats
	records []string // as "second file:line what"
	alerts  []string
	notes   string
}

func playUpstream(t *testing.T, r *read.Reader, files ...string) (run upstreamRun) {
	t.Helper()
	ue, err := pwsue.New(pwsue.Config{Acquisition: pwsue.AcquireOnPaging})
	require.NoError(t, err)
	r.Each = func(rec *read.Record) error {
		what := "other"
		switch up := rec.Upstream; {
		case rec.Note != nil:
			what, run.notes = rec.Note.Kind.String(), run.notes+rec.Note.Message+"\n"
		case up != nil && up.MadeFrom != nil:
			what = rec.Message.Blocks[0].Type.String()
		case up != nil:
			what = rec.PDU.Kind.String()
		}
		run.records = append(run.records, fmt.Sprintf("%d %s:%d %s", rec.Time.Unix(), r.Place.File, rec.At, what))
		for _, e := range ue.Feed(rec.Time, rec.At, rec.Input) {
			if e.Kind == event.Alert {
				run.alerts = append(run.alerts, fmt.Sprintf("%d %s %s", e.Time.Unix(), e.SIB, e.Contents.Body.Text))
			}
		}
		return nil
	}
	for i, file := range files {
		require.NoError(t, r.Stream(string(rune('a'+i)), strings.NewReader(file)))
	}
	require.NoError(t, r.End())
	run.Stats = r.Stats
	return run
}

func cbDataOf(t *testing.T, dcs cbs.DCS, text string) []byte {
	t.Helper()
	data, err := cbs.EncodeText(dcs, "", text)
	require.NoError(t, err)
	return data
}

// requestHex is a request for 4370/0x4000 every 10 s until stopped, or what change makes of it.
func requestHex(t *testing.T, kind pwsue.Kind, change func(*station.Request)) string {
	t.Helper()
	q := &station.Request{
		Procedure: station.WriteReplace, Pair: cbs.Pair{ID: 4370, Serial: 0x4000}, Period: 10 * time.Second, Concurrent: true,
		DCS: new(cbs.DCS(1)), Contents: cbDataOf(t, 1, "Run"),
	}
	if change != nil {
		change(q)
	}
	octets, err := core.Encode(kind, q)
	require.NoError(t, err)
	return fmt.Sprintf("%x\n", octets)
}

const uplinkNAS = "000d4009000001000040020001\n"

func TestRequestsRepeatAsTheInputPasses(t *testing.T) {
	write := "0s s1ap " + requestHex(t, pwsue.S1AP, nil)
	kill := "25s s1ap " + requestHex(t, pwsue.S1AP, func(q *station.Request) { q.Procedure = station.Stop })
	first := []string{"0 a:1 s1ap", "0 a:1 lte.sib12"}
	for name, c := range map[string]struct{ files, later []string }{
		"they end with the input": {[]string{write}, nil},
		"into the next file":      {[]string{write, "10s power-off\n"}, []string{"10 a:1 lte.sib12", "10 b:1 other"}},
		"until a kill":            {[]string{write + kill + "99s power-off\n"}, []string{"10 a:1 lte.sib12", "20 a:1 lte.sib12", "25 a:2 s1ap", "99 a:3 other"}},
		"among other signalling":  {[]string{write + "15s s1ap " + uplinkNAS}, []string{"10 a:1 lte.sib12"}},
		"until the SIBs are there": {[]string{write + "1s warn lte.sib12 id=4371 serial=0x4000\n15s warn lte.sib12 id=4370 serial=0x4000\n99s power-off\n"},
			[]string{"1 a:2 other", "10 a:1 lte.sib12", "15 a:3 other", "99 a:4 other"}},
	} {
		run := playUpstream(t, new(read.Reader), c.files...)
		assert.Equal(t, append(first[:2:2], c.later...), run.records, name)
		assert.Equal(t, []string{"0 lte.sib12 Run"}, run.alerts, name)
	}
}

func TestTheWayFromTheCBCAlertsOnce(t *testing.T) {
	file := requestHex(t, pwsue.SBcAP, nil) + uplinkNAS + requestHex(t, pwsue.S1AP, nil) + requestHex(t, pwsue.S1AP, nil) + requestHex(t, pwsue.NGAP, nil) +
		requestHex(t, pwsue.S1AP, func(q *station.Request) { q.Response = true }) +
		requestHex(t, pwsue.SBcAP, func(q *station.Request) { q.Procedure = station.Stop }) +
		requestHex(t, pwsue.SBcAP, func(q *station.Request) { q.Period = 0 })
	run := playUpstream(t, new(read.Reader), file)
	assert.Equal(t, []string{"0 lte.sib12 Run"}, run.alerts)
	assert.Equal(t, read.UpstreamStats{Protocols: []string{"SBc-AP", "S1AP", "NGAP"}, Requests: 5, Withheld: 1, Stops: 1, Responses: 1}, run.Upstream)
	assert.Equal(t, []int{7, 1, 0}, []int{run.PDUs, run.Skipped[format.OtherSignalling], run.Errors})
	assert.Contains(t, run.notes, "never goes on the air")
}

func TestAPhoneSwitchedOnLateHearsTheNextRepeat(t *testing.T) {
	run := playUpstream(t, new(read.Reader), "0s power-off\nngap "+requestHex(t, pwsue.NGAP, func(q *station.Request) { q.Period = time.Second })+
		"300001s power-on\n+1s position unknown\n")
	assert.Equal(t, []string{"300002 nr.sib8 Run"}, run.alerts)
	assert.Less(t, len(run.records), 200_000)
}

func TestDamageUpstreamCostsOnlyItsRecord(t *testing.T) {
	request := requestHex(t, pwsue.S1AP, nil)
	run := playUpstream(t, new(read.Reader), "s1ap "+request[:40]+"\ncbs.page 4000\ncbs.data 0102\ns1ap "+request)
	assert.Equal(t, []string{"0 a:1 error", "0 a:2 error", "0 a:3 error", "0 a:4 s1ap", "0 a:4 lte.sib12"}, run.records)
	assert.Contains(t, run.notes, "cannot decode S1AP: the message: the data ends")
}

func TestPagesGoStraightUp(t *testing.T) {
	page := func(header, text string) string {
		return fmt.Sprintf("cbs.page %s%x\n", header, cbDataOf(t, 1, text)[1:83])
	}
	run := playUpstream(t, new(read.Reader),
		"0s "+page("400011120122", "now")+page("400011130112", "lost")+"cbs.page 300011000580\n",
		"5s "+page("400011120112", "Run ")+page("300011000111", "Duck"))
	assert.Equal(t, []string{"0 primary ", "5 message Run now", "5 secondary Duck"}, run.alerts)
	assert.Equal(t, "5 a:2 incomplete", run.records[len(run.records)-1])
	assert.Equal(t, read.UpstreamStats{Pages: 5, Messages: 3}, run.Upstream)
	assert.Equal(t, 5, run.PDUs)
}

func TestBareDataRepeatsOnlyWithEqualOctets(t *testing.T) {
	const a, b = "Power will be cut at noon.", "Water will be cut at noon."
	file := fmt.Sprintf("cbs.data %x\ncbs.data %[1]x\ncbs.page %x\n", cbDataOf(t, 1, a), cbDataOf(t, 1, b))
	run := playUpstream(t, new(read.Reader), file)
	assert.Equal(t, []string{"0 message " + a, "0 message " + b}, run.alerts)
	assert.Equal(t, 1, strings.Count(run.notes, "reading it as 7-bit"))

	var r read.Reader
	r.Reading.DCS, r.Reading.KnowsDCS = cbs.DCSUCS2, true
	run = playUpstream(t, &r, fmt.Sprintf("cbs.data %x\n", cbDataOf(t, cbs.DCS8Bit, "N-")))
	assert.Equal(t, []string{"0 message 中"}, run.alerts)
	assert.Empty(t, run.notes)
}
