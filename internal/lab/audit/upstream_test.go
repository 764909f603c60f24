package audit_test

import (
	"fmt"
	"testing"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/cell/station"
	"github.com/pwsue/pwsue/internal/read/core"
)

// request is a line with a Write-Replace request for three broadcasts of a text.
func request(text string, change func(*station.Request)) string {
	q := &station.Request{
		Procedure: station.WriteReplace, Pair: cbs.Pair{ID: 4370, Serial: 0x4000}, Period: 10 * time.Second, Broadcasts: 3, Concurrent: true,
		DCS: new(cbs.DCSDefault), Contents: must(cbs.EncodeText(cbs.DCSDefault, "", text)),
	}
	if change != nil {
		change(q)
	}
	return fmt.Sprintf("s1ap %x", must(core.Encode(pwsue.S1AP, q)))
}

func withNoPeriod(q *station.Request) { q.Period = 0 }

func TestRequests(t *testing.T) {
	sound := request("Flood", nil)
	withType := func(q *station.Request) { q.WarningType = new(cbs.Earthquake) }
	expiring := func(q *station.Request) {
		q.Area = must(cbs.Area{Expires: time.Date(2030, 1, 1, 0, 0, 15, 0, time.UTC)}.Encode())
	}
	assertFindings(t, []findingCase{
		{"sound, and sent to two base stations", trace{sound, sound, "+1m " + pagedOther}, ""},
		{"it says nothing of the radio", trace{sib1{barred: true}.line(), pagedOther, sound, "+1m " + pagedOther}, ""},
		{"its SIBs do", trace{lists(), pagedOther, sound, "+1s " + lists(12), thirds}, "no-paging@5"},
		{"which the base station cuts as it likes", trace{sound, "+1s " + thirds, "+1m " + thirds}, ""},
		{"other text while the pair is on the air", trace{sound, "+1s " + request("Fire", nil)}, "serial-reuse@2"},
		{"a Warning Type under a CMAS identifier", trace{request("Flood", withType)}, "wrong-sib@1"},
		{"under an ETWS one", trace{request("Quake", func(q *station.Request) { withType(q); q.Pair.ID = 4352 })}, ""},
		{"its contents", trace{request("", func(q *station.Request) { q.Contents = []byte("Flood") })}, "bad-cb-data@1 phone-drops@1"},
		{"it never goes out", trace{request("Flood", withNoPeriod)}, "never-sent@1"},
		{"so its pair is still free", trace{request("Flood", withNoPeriod), request("Fire", nil)}, "never-sent@1"},
		{"it holds nothing", trace{request("", func(q *station.Request) { q.Contents, q.DCS = nil, nil })}, "never-sent@1"},
		{"a stop", trace{sound, request("", func(q *station.Request) { *q = station.Request{Procedure: station.Stop, Pair: q.Pair} })}, ""},
		{"a repeat after its Expiration Time", trace{"2030-01-01T00:00:00Z " + request("Flood", expiring), "+25s " + pagedOther}, "expired@1"},
		{"all before it", trace{"2029-01-01T00:00:00Z " + request("Flood", expiring), "+25s " + pagedOther}, ""},
	})
}

// page is a line with a GSM page.
func page(id cbs.MessageID, serial cbs.Serial, number, total int, text string) string {
	return fmt.Sprintf("cbs.page %04x%04x0f%x%x%x", uint16(serial), uint16(id), number, total, must(cbs.EncodeText(cbs.DCSDefault, "", text))[1:83])
}

func TestPages(t *testing.T) {
	of3 := func(number int) string { return page(4370, 0x4000, number, 3, "Flood") }
	other := page(4370, 0x4010, 1, 1, "Fire")
	bare := func(text string) string {
		return fmt.Sprintf("cbs.data %x", must(cbs.EncodeText(cbs.DCSDefault, "", text)))
	}
	assertFindings(t, []findingCase{
		{"whole, in any order", trace{of3(3), of3(1), of3(2)}, ""},
		{"the input ends in a repeat", trace{of3(1), of3(2), of3(3), of3(1)}, ""},
		{"a gap", trace{of3(1), of3(3)}, "incomplete@1"},
		{"the same part again", trace{of3(1), of3(2), of3(1), of3(2)}, "incomplete@1"},
		{"the input ends inside it", trace{other, of3(1), of3(2)}, "incomplete@2?"},
		{"another message follows", trace{of3(1), of3(2), other}, "incomplete@1"},
		{"or silence", trace{of3(1), of3(2), "+31s " + pagedOther}, "incomplete@1"},
		{"the input starts inside it", trace{of3(2), of3(3), other}, "incomplete@1?"},
		{"after another message", trace{other, of3(2), of3(3)}, "incomplete@2"},
		{"or silence before", trace{pagedOther, "+31s " + of3(2), of3(3)}, "incomplete@2"},
		{"other text under a pair", trace{other, page(4370, 0x4010, 1, 1, "Flood")}, "serial-reuse@2"},
		{"a page is in no SIB", trace{sib1{barred: true}.line(), pagedOther, page(4352, 0x4000, 1, 1, "Quake"), other}, ""},
		{"bare CB data has no pair to judge", trace{inGermany, bare("Flood warning"), bare("Fire warning"), bare("Storm warning")}, ""},
	})
}
