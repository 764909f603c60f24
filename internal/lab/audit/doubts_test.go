package audit_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/lab/phone"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/radio"
)

// replay is a phone and its doubts, with a log of what they hand on.
type replay struct {
	*audit.Doubts
	phone *phone.Phone
	step  func(*phone.Step) error
	place read.Place
	line  int
	log   []string
	err   error // of printing
}

// newReplay passes the events of those kinds. Each is logged as KIND@LINE, its
// doubts, and, if it was held, the line at which it was let go.
func newReplay(kinds ...event.Kind) *replay {
	r := &replay{phone: phone.New(nil)}
	r.Doubts = audit.NewDoubts(r.phone, func(e *event.Event, _ read.Place, doubts []audit.Doubt) error {
		entry := fmt.Sprintf("%s@%d%s", e.Kind, e.At, audit.CodesOf(doubts))
		if r.line != e.At {
			entry += fmt.Sprintf(">%d", r.line)
		}
		r.log = append(r.log, strings.Replace(entry, "[]", "", 1))
		return r.err
	})
	r.step = func(s *phone.Step) error {
		r.line = s.At
		err := r.Watch(s, r.place)
		for i := 0; i < len(s.Events) && err == nil; i++ {
			if slices.Contains(kinds, s.Events[i].Kind) {
				err = r.Pass(&s.Events[i], r.place)
			}
		}
		return err
	}
	return r
}

func (r *replay) hear(rec *read.Record, place read.Place) error {
	r.place = place
	return r.phone.Hear(rec, r.step)
}

// end flushes, which the log shows as line 0.
func (r *replay) end(t *testing.T) string {
	r.line = 0
	require.NoError(t, r.Flush())
	assert.Zero(t, r.Wait())
	return strings.Join(r.log, " ")
}

func TestDoubts(t *testing.T) {
	barred := sib1{lists: []uint8{12}, barred: true}.line()
	german := sib1{network: germany, barred: true}.line()
	const extreme = "warn lte.sib12 id=4371"
	for _, c := range []findingCase{
		{"a sound broadcast", trace{lists(), pagedCMAS, lists(12), sib2, thirds, thirds}, "alert@5"},
		{"what the input does not show", trace{extreme}, "alert@1"},
		{"unscheduled", trace{pagedCMAS, lists(), flood}, "alert@3[unscheduled]"},
		{"for a part of its round", trace{barred, thirds + " segments=0", lists(12), thirds + " segments=1,2"}, "alert@4[barred]"},
		{"not-broadcasting", trace{"paging cmas", sib1{rat: radio.NR, lists: []uint8{8}, onAsked: true}.line(), floodNR}, "alert@3[not-broadcasting]"},
		{"oversize, in its first segment", trace{long(radio.LTESIB12, 264, "")}, "alert@2[oversize]"},
		{"no-sib2", trace{lists(12), sib3Alone, sib3Alone, sib3Alone, flood}, "alert@5[no-sib2]"},
		{"phone-drops", trace{"warn lte.sib12 id=4370 data=466c6f6f64"}, "alert@1[phone-drops]"},
		{"several, in their order", trace{pagedCMAS, german, sib3Alone, sib3Alone, sib3Alone, extreme + " data=466c"}, "alert@6[unscheduled barred no-sib2 phone-hides phone-drops]"},
		{"the SIM's country decides", trace{"set home-plmn=262-01", extreme, "set home-plmn=310-410", "+25h " + extreme}, "alert@2[phone-hides] alert@4"},
		{"a finding that is no doubt", trace{inUSA, thirds + " dcs-in=all circle=40,-100,5km expires=2030-01-01T00:00:00Z"}, "alert@2"},
		{"a request says nothing of the radio", trace{sib1{barred: true}.line(), pagedOther, request("Flood", nil)}, "alert@3"},
		{"nor does a page, but each has its contents", trace{sib1{network: germany}.line(), page(4371, 0x4000, 1, 1, "Flood")}, "alert@2[phone-hides]"},
		{"dedicated delivery", trace{listsNR(), "paging cmas", "+1m " + dedicated}, "alert@3"},
		{"which ends a round that was broadcast", trace{listsNR(), "paging cmas", floodNR + " segment-size=28 segments=0", dedicated}, "alert@4"},

		{"a fault of the cell before", trace{barred, thirds + " segments=0", sib1{id: 2, lists: []uint8{12}}.line(), thirds}, "alert@4"},
		{"a fault that was mended", trace{barred, flood, lists(12), "+25h " + flood}, "alert@2[barred] alert@4"},
		{"while the UE was kept out", trace{"set acquire=paging", barred, flood, lists(12), flood}, "alert@5"},
		{"a held message keeps its doubts", trace{barred, "position 0,0", flood + " circle=40,-100,5km", "position 40,-100", "warn lte.sib12 id=4400 lists=4370/0x4000"}, "alert@5[barred]"},

		{"no paging by the end", trace{lists(), pagedOther, lists(12), flood}, "alert@4[no-paging]>0"},
		{"or in 2.56 s", trace{lists(), pagedOther, lists(12), flood, "+2.56s " + flood, "+1ms " + pagedCMAS}, "alert@4[no-paging]>6"},
		{"paging comes in time", trace{lists(), lists(12), flood, "+2.56s " + pagedCMAS, "+1s " + flood}, "alert@3>4"},
		{"the input holds none", trace{lists(), lists(12), flood, "+3s " + flood}, "alert@3>4"},
		{"it is whole only after the wait", trace{lists(), lists(12), thirds + " segments=0", "+3s " + pagedOther, thirds + " segments=1,2"}, "alert@5[no-paging]"},
		{"the wait ends with the cell", trace{lists(), pagedOther, lists(12), flood, sib1{id: 2}.line()}, "alert@4>5"},
		{"unpaged still, a day later", trace{lists(), pagedOther, lists(12), flood, "+25h " + flood}, "alert@4[no-paging]>5 alert@5[no-paging]"},
		{"paged by then", trace{lists(), pagedOther, lists(12), flood, "+25h " + pagedCMAS, flood}, "alert@4[no-paging]>5 alert@6"},
		{"mid-broadcast, it does not wait", trace{lists(12), pagedOther, flood}, "alert@3"},
		{"two wait, each its own time", trace{lists(), pagedOther, lists(12), flood, "+2s " + fire, "+1s " + pagedOther, "+1s " + pagedCMAS}, "alert@4[no-paging]>6 alert@5>7"},
		{"one that is sound waits behind", trace{lists(), pagedETWS, lists(10, 12), flood, quake, "+3s " + quake}, "alert@4[no-paging]>6 alert@5>6"},
		{"SIB1 takes it up during the wait", trace{lists(), pagedOther, flood, "+1s " + lists(12), flood, "+2s " + flood}, "alert@3[unscheduled no-paging]>6"},

		{"the same SIB1 after a power cycle is new evidence", trace{pagedOther, lists(), lists(), "power-off", "power-on", lists(), lists(12), flood}, "alert@8[no-paging]>0"},
		{"the same SIB1 keeps the cell in hearing", trace{pagedOther, lists(), "+1m " + lists(), listsNR(), lists(12), flood}, "alert@6[no-paging]>0"},
		{"the same SIB1 after another, read while an alert waits", trace{pagedOther, lists(), lists(12), flood, lists(), pagedCMAS, lists(12), fire}, "alert@4>6 alert@8"},
		{"the input's first records need no time", trace{pagedOther, sib3Alone, "+1m " + lists(), lists(12), flood}, "alert@5[no-paging]>0"},

		{"a send", trace{inUSA, "send lte.sib12 id=4370 for=5s"}, "alert@2"},
		{"an unpaged one, to a UE that always listens", trace{"set acquire=always", inUSA, "send lte.sib12 id=4370 for=5s paged=no"}, "alert@3[no-paging]"},
		{"to one that comes back to it", trace{inUSA, "coverage-lost", "send lte.sib12 id=4370 for=2m", "+1m coverage-back"}, "alert@3"},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := newReplay(event.Alert)
			c.trace.play(t, r.hear)
			assert.Equal(t, c.want, r.end(t))
		})
	}
}

var unpaged = trace{lists(), pagedOther, lists(12), flood}

func TestWhatFollowsAnAlertWaitsBehindIt(t *testing.T) {
	r := newReplay(event.Alert, event.Forward, event.Suppress)
	append(unpaged[:4:4], "+1s "+flood, "+2s "+flood).play(t, r.hear)
	assert.Equal(t, "forward@4 alert@4[no-paging]>6 forward@5>6 suppress@5>6 forward@6 suppress@6", r.end(t))
}

func TestALiveInputWaitsNoLonger(t *testing.T) {
	r := newReplay(event.Alert)
	require.NoError(t, r.Idle())
	append(unpaged[:4:4], "+2s "+fire).play(t, r.hear)
	assert.InDelta(t, 560*ms, r.Wait(), float64(time.Microsecond))
	require.NoError(t, r.Idle())
	assert.Equal(t, []string{"alert@4[no-paging]>5"}, r.log)
	assert.InDelta(t, 2000*ms, r.Wait(), float64(time.Microsecond), "the silence counts for the second too")
	require.NoError(t, r.Idle())
	assert.Len(t, r.log, 2)
	assert.Zero(t, r.Wait())
}

func TestOutputIsNotHeldForEverWhereTimeStandsStill(t *testing.T) {
	r := newReplay(event.Alert, event.Suppress)
	append(unpaged[:4:4], slices.Repeat(trace{flood}, limits.HeldOutput-1)...).play(t, r.hear)
	require.Len(t, r.log, limits.HeldOutput)
	assert.Equal(t, fmt.Sprintf("alert@4>%d", limits.HeldOutput+3), r.log[0])
}

func TestAnErrorInPrintingStopsTheRelease(t *testing.T) {
	r := newReplay(event.Alert)
	append(unpaged[:4:4], fire).play(t, r.hear)
	r.err = errors.New("the pipe is closed")
	assert.ErrorIs(t, r.Flush(), r.err)
	assert.Len(t, r.log, 1)
}

func TestDoubtsAreCounted(t *testing.T) {
	r := newReplay(event.Alert)
	trace{inGermany, flood}.play(t, r.hear)
	assert.Empty(t, r.Summary())

	r = newReplay(event.Alert)
	trace{inGermany, flood, "warn lte.sib12 id=4371", "warn lte.sib12 id=4373 data=466c"}.play(t, r.hear)
	assert.Equal(t, 2, r.Count())
	assert.Contains(t, r.Summary(), "2 alerts in doubt (2 phone-hides, 1 phone-drops)")
}

func TestDoubtsHaveTheWordsOfTheirFindings(t *testing.T) {
	lines := trace{pagedOther, sib1{network: germany}.line(), "warn lte.sib12 id=4371 data=466c"}
	var want, got []audit.Doubt
	for f := range lines.audit(t, nil).Findings() {
		if f.Code.IsDoubt() {
			want = append(want, audit.Doubt{Code: f.Code, Words: f.Words})
		}
	}
	r := newReplay(event.Alert)
	r.Doubts = audit.NewDoubts(r.phone, func(_ *event.Event, _ read.Place, doubts []audit.Doubt) error {
		got = doubts
		return nil
	})
	lines.play(t, r.hear)
	r.end(t)
	assert.Len(t, got, 4)
	assert.ElementsMatch(t, want, got)
}

// steady returns a replay that has met a faulty cell, and a round of that cell's records.
func steady(t testing.TB) (r *replay, round func()) {
	var records []read.Record
	r = newReplay()
	trace{
		pagedCMAS, sib1{network: germany, barred: true, lists: []uint8{10}}.line(), sib3Alone, pagedOther, quake, long(radio.LTESIB12, 270, "0000"),
		sib1{network: germany, id: 2}.line(), sib2, long(radio.LTESIB12, 200, ""),
	}.play(t, func(rec *read.Record, _ read.Place) error {
		kept := *rec
		kept.Message, kept.PDU.Octets = rec.Message.Clone(), slices.Clone(rec.PDU.Octets)
		kept.Input = pwsue.Decoded{Message: kept.Message}
		records = append(records, kept)
		return nil
	})
	round = func() {
		for i := range records {
			if err := r.hear(&records[i], read.Place{}); err != nil {
				t.Fatal(err)
			}
		}
	}
	for range 8 {
		round()
	}
	return r, round
}

func TestRepeatsAllocateNothing(t *testing.T) {
	_, round := steady(t)
	assert.Zero(t, testing.AllocsPerRun(20, round))
}

func BenchmarkDoubts(b *testing.B) {
	b.Run("with", func(b *testing.B) {
		_, round := steady(b)
		for b.Loop() {
			round()
		}
	})
	b.Run("without", func(b *testing.B) {
		r, round := steady(b)
		r.step = func(*phone.Step) error { return nil }
		for b.Loop() {
			round()
		}
	})
}
