package audit

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/diagnose"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/settings"
)

const (
	listsSIB12 = "lte.bcch 404c428210001000000781461908084e428214d000\n"
	listsSIB8  = "nr.bcch 6c801002093100400000400000001e01104001803180213406000009a51c32cc1c0000022900a32bb88a\n"
	onLTE      = "warn lte.sib12 id=4370\n"
	onNR       = "warn nr.sib8 id=4370\n"
)

// files audits each text as a file, named 0, 1 and so on.
func files(t *testing.T, a *Auditor, texts ...string) (*Report, Summary) {
	t.Helper()
	r, place := new(read.Reader), read.Place{}
	tally := diagnose.Tally{Read: &r.Stats}
	r.Each = func(rec *read.Record) error {
		tally.Seen.Record(rec)
		return a.Play(rec, place)
	}
	for i, text := range texts {
		r.Stdin, place.File = strings.NewReader("set per=uper\n"+text), fmt.Sprint(i)
		require.NoError(t, r.Files([]string{"-"}))
	}
	report := a.Finish()
	return report, report.Summary(&tally)
}

func auditor(t *testing.T) *Auditor {
	a, err := New(nil)
	require.NoError(t, err)
	return a
}

func TestGaps(t *testing.T) {
	for text, want := range map[string][]string{
		"paging cmas\n" + listsSIB12 + onLTE:                nil,
		"lte.pcch 20\n":                                     nil,
		listsSIB12:                                          {"Paging could not be judged: the input holds no paging"},
		listsSIB12 + onLTE:                                  {"Paging could not be judged: the input holds no paging"},
		"lte.pcch 0b00\n" + listsSIB8 + onNR:                {"Paging could not be judged on NR"},
		"paging cmas\nset home-plmn=262-01\n" + onLTE:       {"Scheduling could not be judged: the input holds no SIB1"},
		"paging cmas\n" + onNR:                              {"Scheduling could not be judged: the input holds no SIB1", "Whether Android shows"},
		"paging cmas\n" + listsSIB8 + onLTE:                 {"Scheduling could not be judged on LTE"},
		"paging cmas\n" + listsSIB12 + onNR:                 {"Scheduling could not be judged on NR"},
		"set home-plmn=440-10\ncbs.page 3000110001800000\n": {"Scheduling and paging could not be judged"},
	} {
		r, _ := files(t, auditor(t), text)
		assert.True(t, slices.EqualFunc(r.Gaps, want, strings.HasPrefix), "%s%q", text, r.Gaps)
	}
}

func TestNoAllClearWithoutGrounds(t *testing.T) {
	for text, want := range map[string]string{
		onLTE: "0 errors, 0 warnings.",
		"warn lte.sib12 id=4352\nwarn lte.sib12 id=1\nwarn lte.sib12 id=2\n": "1 error, 2 warnings.",
		onLTE + "lte.bcch 0040\n":                                    "0 errors, 0 warnings in what was read. Some of the input was not, so a fault may have been missed.",
		"warn lte.sib12 id=1\nlte.bcch 0040\n":                       "0 errors, 1 warning in what was read, which is not all of the input.",
		"cell plmn=440-10 tac=100000 id=1\nsend lte.sib12 id=4370\n": "0 errors, 0 warnings in what the modelled cell could send, which is not all that it was given.",
	} {
		a, errors := auditor(t), 0
		a.Note = func(_ read.Place, e *event.Event) {
			if e.Kind == event.Error {
				errors++
			}
		}
		_, summary := files(t, a, text)
		assert.Equal(t, want, summary.Found)
		assert.Equal(t, strings.Contains(want, " in what "), errors == 1, text)
	}
	assert.Equal(t, []string{"Read.", "Found.", "  - But."}, Summary{"Read.", "Found.", []string{"But."}}.Lines())
}

func TestAFindingSaysWhereAndWhen(t *testing.T) {
	r, _ := files(t, auditor(t),
		"2026-03-11T05:46:00Z warn lte.sib12 id=4370 serial=0x4000 text=Flood\n",
		"\n2026-03-11T06:46:00.123456789Z warn lte.sib12 id=4370 serial=0x4000 text=Fire\n")
	all := slices.Collect(r.Findings())
	require.Len(t, all, 1)
	assert.Equal(t, Where{event.Stamp{Time: time.Date(2026, 3, 11, 6, 46, 0, 123456789, time.UTC), At: 3}, read.Place{File: "1"}}, all[0].Where)
	assert.Equal(t, "lte.sib12 4370/0x4000 on unknown network", all[0].Subject.String())
	assert.Regexp(t, `used 1h0.123s before \(0: line 2\)\..* silent\. Raise the update number`, all[0].String())
}

func TestAMessageThatIsForgottenKeepsItsFindings(t *testing.T) {
	a := auditor(t)
	a.limit, a.Explain = 3, true
	text := "warn lte.sib10 id=4352\nwarn lte.sib12 id=4370 serial=0x4000 segment-size=28 segments=0,2\n"
	for code := range 4 {
		text += fmt.Sprintf("warn lte.sib12 id=1 serial=0x41%d0\nwarn lte.sib10 id=4352\n", code)
	}
	r, _ := files(t, a, text)
	assert.Equal(t, [3]int{6, 1, 4}, [3]int{r.Audited, r.Errors, r.Warnings}, "the primary, which repeats, is never forgotten")
	assert.Len(t, slices.Collect(r.Findings()), 5)
	assert.Len(t, slices.Collect(r.Checklists()), 3)
	unlisted := slices.Collect(r.Unlisted())
	require.Len(t, unlisted, 3)
	assert.Equal(t, Incomplete, unlisted[0].Code)
	assert.Contains(t, r.Gaps[len(r.Gaps)-1], "none for 3 earlier ones")
}

func TestFindingsPastTheLimitAreCounted(t *testing.T) {
	a := auditor(t)
	for range limits.Findings + 2 {
		a.report.file(&message{faults: faults{list: []fault{{code: Barred}}}})
	}
	r := a.Finish()
	assert.Len(t, r.findings, limits.Findings)
	assert.Equal(t, limits.Findings+2, r.Errors)
	assert.Contains(t, r.Gaps[len(r.Gaps)-1], "the counts include 2 more")
}

func TestABadSettingIsRefused(t *testing.T) {
	_, err := New(settings.Values{"window": "soon"})
	assert.ErrorContains(t, err, "window")
}

func TestTimeNeverRunsBackwards(t *testing.T) {
	var c clock
	early := time.Date(1969, 1, 1, 0, 0, 0, 0, time.UTC)
	for i, at := range []time.Time{early, early.Add(-time.Hour)} {
		c.advance(&event.Stamp{Time: at, At: i + 1}, read.Place{})
		assert.Equal(t, event.Stamp{Time: early, At: i + 1}, c.where(c.now).Stamp)
	}
}

func TestRunsKeepTheNewest(t *testing.T) {
	var q runs
	var lost, kept []int
	for order := 1; order <= 9; order++ {
		if r := q.push(&message{began: spot{order: order}}, 3); r.message != nil {
			lost = append(lost, r.order)
		}
	}
	q.list[q.head].began.order = 10 // it has begun again
	for m := range q.all {
		kept = append(kept, m.began.order)
	}
	assert.Equal(t, [][]int{{1, 2, 3, 4, 5, 6}, {8, 9}}, [][]int{lost, kept})
	assert.LessOrEqual(t, len(q.list), 6)
}
