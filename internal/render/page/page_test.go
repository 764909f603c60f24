package page_test

import (
	"flag"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/lab/compare"
	"github.com/pwsue/pwsue/internal/lab/diagnose"
	"github.com/pwsue/pwsue/internal/lab/phone"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/render/page"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/radio"
)

var update = flag.Bool("update", false, "rewrite the files in testdata")

func play(t *testing.T, trace string, each func(*read.Record) error) *read.Reader {
	r := &read.Reader{Each: each}
	require.NoError(t, r.Stream("trace", strings.NewReader(trace)))
	return r
}

// record draws the trace under each variant, with a difference where the first and the last part.
func record(t *testing.T, trace string, variants ...settings.Values) *page.Recorder {
	var phones []*phone.Phone
	for _, v := range variants {
		phones = append(phones, phone.New(v))
	}
	r := page.NewRecorder(english.Names(variants))
	play(t, trace, func(rec *read.Record) error {
		r.Input(rec)
		events := make([][]event.Event, len(phones))
		for lane, p := range phones {
			require.NoError(t, p.Hear(rec, func(s *phone.Step) error {
				r.Events(lane, s.Events)
				events[lane] = s.Events
				return nil
			}))
		}
		if compare.Differ(events[0], events[len(events)-1]) {
			r.Difference(&compare.Difference{Stamp: rec.Stamp, Subject: "a warning", Sides: slices.Repeat([]compare.Side{{Why: "why"}}, len(phones))})
		}
		return nil
	})
	return r
}

func html(t *testing.T, r *page.Recorder) string {
	var out strings.Builder
	require.NoError(t, r.WriteHTML(&out, []string{"a.pcap"}, []string{"a note"}))
	return out.String()
}

var options = []settings.Values{{"validity-policy": "last-stored"}, {"validity-policy": "last-received"}}

// The files are for a person to look at after a change: go test -update.
func TestDrawings(t *testing.T) {
	for name, c := range map[string]struct {
		trace    string
		variants []settings.Values
	}{
		"options": {"2026-03-11T05:46:00Z cell plmn=440-10\nwarn lte.sib10 id=4352 every=2m for=7h", options},
		"states": {`warn nr.sib6 id=4353
			cell plmn=440-10
			+10m connect
			+10m handover plmn=440-20
			warn lte.sib10 id=4352 serial=16 every=5m for=15m codes=9
			+20m suspend
			+10m coverage-lost
			+20m coverage-back
			+10m power-off
			+5m power-on`, options[:1]},
		"no-time": {"position 35.2,139\nwarn lte.sib12 id=4370 circle=35,139,5km polygon=35,139.1;35.1,139.1;35.1,139.2\nposition 35,139\nwarn lte.sib12 id=4400 lists=4370/0", options[:1]},
		"crowded": {"2026-03-11T05:46:00Z cell plmn=440-10\nwarn lte.sib10 id=4352 codes=200 every=20m for=3d", options[:1]},
	} {
		got, path := html(t, record(t, c.trace, c.variants...)), filepath.Join("testdata", name+".html")
		got = strings.Join(regexp.MustCompile(`(?s)<svg.*?</svg>`).FindAllString(got, -1), "\n")
		got = `<meta charset="utf-8"><link rel="stylesheet" href="../drawing.css">` + "\n" + got + "\n"
		if *update {
			require.NoError(t, os.WriteFile(path, []byte(got), 0o600))
		}
		want, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Equal(t, string(want), got, name)
	}
}

func TestBarsNameTheirStore(t *testing.T) {
	var out strings.Builder
	require.NoError(t, record(t, "cell plmn=440-10\nwarn lte.sib10 id=4352\ncell plmn=440-20\nwarn nr.sib6 id=4352\n+1h", options[0]).WriteSVG(&out))
	for _, want := range []string{"xmlns=", ">stored: lte.sib10 440-10<", ">nr.sib6 440-20 4352/0x0000<"} {
		assert.Contains(t, out.String(), want)
	}
}

func TestOnlyWhatAlertedIsListedAsAnAlert(t *testing.T) {
	r := record(t, `position 0,0
		warn lte.sib12 id=4370 text=Shown every=1s for=3s
		warn lte.sib12 id=4371 text=Fenced circle=35,139,5km
		warn lte.sib12 id=4379 text=Parted
		warn lte.sib11 id=4355 text=Test`, settings.Values{"opt-out": "amber"}, settings.Values{"scope": "true"})
	alerts, unshown, found := strings.Cut(html(t, r), "<h2>Not shown</h2>")
	require.True(t, found)
	assert.Equal(t, 2, strings.Count(alerts, "<article"))
	assert.Regexp(t, `(?s)Shown.*1 alert under opt-out=amber<br>.*Parted.*0 alerts under opt-out=amber; suppress opt-out.*1 alert under scope=true<`, alerts)
	assert.Equal(t, 2, strings.Count(unshown, "<article"))
	assert.Regexp(t, `(?s)Fenced.*held 1 time under.*The UE is at 0,0.*suppress test`, unshown)
	assert.Contains(t, alerts, "One broadcast under 2 sets of rules")
}

func TestDoubtsStandBesideTheirAlert(t *testing.T) {
	r := page.NewRecorder([]string{"the UE"})
	alerts := []event.Event{
		{Kind: event.Alert, SIB: radio.LTESIB12, Contents: &event.Contents{Body: cbs.Body{Text: "Doubted"}}},
		{Kind: event.Alert, SIB: radio.LTESIB12, Contents: &event.Contents{Body: cbs.Body{Text: "Sound"}}},
	}
	r.Events(0, alerts)
	doubt := audit.Doubt{Code: audit.NoPaging, Words: audit.Words{Problem: "<none>", Remedy: "Page."}}
	r.Doubts(&alerts[0], []audit.Doubt{doubt, doubt})
	r.Doubts(&event.Event{}, []audit.Doubt{doubt})
	got := html(t, r)
	assert.Regexp(t, `(?s)Doubted.*\(no-paging\): &lt;none&gt; Page.*Sound`, got)
	assert.Equal(t, 1, strings.Count(got, `class="doubt"`))
}

func TestALongInputIsCutShortAndCounted(t *testing.T) {
	got := html(t, record(t, "cell plmn=440-10\nwarn lte.sib10 id=4352 codes=300 every=1s for=6000s", options[0], settings.Values{"max-pairs": "300"}))
	assert.Equal(t, 200, strings.Count(got, "<article"))
	assert.Regexp(t, `\d+ more alerts are not listed`, got)
	assert.Contains(t, got, "5650 more are not listed")
	assert.NotContains(t, got, "Not shown")
	assert.Less(t, len(got), 2_000_000)
}

func auditPage(t *testing.T, trace string) string {
	a, err := audit.New(nil)
	require.NoError(t, err)
	a.Explain = true
	reader := play(t, trace, func(rec *read.Record) error { return a.Play(rec, read.Place{File: "trace"}) })
	report := a.Finish()
	var out strings.Builder
	require.NoError(t, page.WriteAudit(&out, []string{"trace"}, report, report.Summary(&diagnose.Tally{Read: &reader.Stats})))
	return out.String()
}

func TestAuditPage(t *testing.T) {
	got := auditPage(t, "cell plmn=262-01\nsend lte.sib12 id=4371 text=<b> for=2s")
	assert.Regexp(t, `(?s)&lt;b&gt;.*verdict no.*scheduled</dt><dd class="answer yes".*shown</dt><dd class="answer no".*To mend:.*mean 0.83 s.*Findings.*warning: phone-hides.*trace: line 2`, got)
	assert.NotContains(t, got, "not listed")

	got = auditPage(t, "cell plmn=262-01\nwarn lte.sib12 id=4371 codes=250 every=1s for=250s")
	assert.Equal(t, []int{50, 200}, []int{strings.Count(got, `class="checklist"`), strings.Count(got, `class="finding `)})
	assert.Regexp(t, `(?s)To tell:.*200 more warnings.*50 more findings`, got)
}
