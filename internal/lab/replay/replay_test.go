package replay_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/lab/replay"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/radio"
)

// recorded is a run, and its decisions as "KIND@LINE".
type recorded struct {
	*replay.Run
	reader read.Reader
	given  []string
}

func begin(values settings.Values) *recorded {
	r := new(recorded)
	r.Run = replay.New(&r.reader, values)
	r.Each = func(d *replay.Decision) error {
		r.given = append(r.given, fmt.Sprintf("%s@%d%s", d.Kind, d.At, strings.Join(audit.CodesOf(d.Doubts), "")))
		return nil
	}
	return r
}

func (r *recorded) play(trace string) error {
	return errors.Join(r.reader.Stream("t.pws", strings.NewReader(trace)), r.reader.End())
}

const mixed = `cell plmn=262-01 tac=1 id=7
warn lte.sib12 id=4371 text=Flood
+1s suspend
lte.bcch 00201100
warn nr.sib8 id=4370 segment-size=30 segments=0
cbs.page 4000111201` + "12c834\n"

func TestARunGivesWhatMattersOrWithExplainAll(t *testing.T) {
	for explain, want := range map[bool]string{
		false: "alert@2phone-hides error@3 error@4 incomplete@6 incomplete@5",
		true:  "cell@1 forward@2 alert@2phone-hides error@3 error@4 buffer@5 incomplete@6 incomplete@5",
	} {
		r := begin(nil)
		var watched []string
		r.Explain, r.Watch = explain, func(rec *read.Record, events []event.Event) error {
			watched = append(watched, fmt.Sprint(rec != nil, len(events)))
			return nil
		}
		require.NoError(t, errors.Join(r.play(mixed), r.Finish()))
		assert.Equal(t, want, strings.Join(r.given, " "))
		assert.Equal(t, "true 1,true 2,true 1,true 1,true 0,false 1,false 1", strings.Join(watched, ","))
		assert.Regexp(t, `^1 alert \(1 forwarded, 2 incomplete\)\. The UE refused 1 statement\. 1 alert in doubt`, r.Tally.WhatWasDone())
		assert.Equal(t, []any{1, 2, "t.pws"}, []any{r.Tally.Doubted, r.Tally.Errors(), r.Place().File})
	}
}

func TestASendCountsOnceHoweverOftenItIsHeard(t *testing.T) {
	r := begin(nil)
	r.Each = nil
	require.NoError(t, errors.Join(r.play("cell plmn=440-10 tac=1 id=7\nsend lte.sib10 id=4352 for=1h page-every=1m"), r.Finish()))
	assert.Equal(t, "Read 1 PDU: 1 SI holding 1 warning SIB. The modelled cell kept 1 warning on the air.", r.Tally.WhatWasRead())
	assert.Equal(t, 1, r.Tally.Done.Kinds[event.Alert])
	assert.NotEmpty(t, r.Unsaved())
}

func TestARunGoesOnFromItsState(t *testing.T) {
	first := begin(nil)
	assert.Equal(t, 1, first.End().At)
	require.NoError(t, first.play("cell plmn=440-10 tac=1 id=7\nwarn lte.sib10 id=4352\n10m set validity=1h"))
	state, err := first.State()
	require.NoError(t, err)

	second := begin(nil)
	second.Resume(state)
	second.Explain = true
	require.NoError(t, second.play("+45m warn lte.sib10 id=4352\n+10m warn lte.sib10 id=4352"))
	assert.Equal(t, []string{"discard@1", "expire@2", "forward@2", "alert@2"}, second.given)
	assert.Equal(t, event.Stamp{Time: time.Unix(65*60, 0).UTC(), At: 2}, second.End())
}

func TestErrorsStopARun(t *testing.T) {
	bad := begin(settings.Values{"usim-pws": "1"})
	_, err := bad.State()
	for _, err := range []error{err, bad.Check(), bad.Finish()} {
		assert.ErrorContains(t, err, "home-plmn")
	}
	full := errors.New("disk full")
	printing, watching := begin(nil), begin(nil)
	printing.Each, watching.Watch = func(*replay.Decision) error { return full }, func(*read.Record, []event.Event) error { return full }
	assert.ErrorIs(t, printing.play(mixed), full)
	assert.ErrorIs(t, watching.play(mixed), full)
}

// awaiting returns a run whose one alert waits for paging.
func awaiting(t *testing.T) *recorded {
	trace := "lte.pcch 00\n"
	for _, scheduled := range [][]radio.SIB{nil, {radio.LTESIB12}} {
		pdu, err := pwsue.Encode(pwsue.LTEBCCH, asn1.Unaligned, cell.SIB1(radio.LTE, radio.Cell{Network: radio.PLMN(310, 260, 3)}, scheduled...))
		require.NoError(t, err)
		trace += fmt.Sprintf("+40s lte.bcch %x\n", pdu.Octets)
	}
	r := begin(nil)
	require.NoError(t, r.play(trace+"set per=uper\nwarn lte.sib12 id=4370"))
	r.given = nil
	require.True(t, r.Holds())
	return r
}

func TestAnAlertWaitsForPagingNoLongerThanItMust(t *testing.T) {
	silent, start := awaiting(t), time.Now()
	require.NoError(t, errors.Join(silent.Tick(start), silent.Tick(start.Add(2500*time.Millisecond))))
	assert.Empty(t, silent.given)
	require.NoError(t, silent.Tick(start.Add(2600*time.Millisecond)))
	ended, failed := awaiting(t), awaiting(t)
	require.NoError(t, errors.Join(ended.Finish(), failed.Abandon()))
	for _, r := range []*recorded{silent, ended, failed} {
		assert.Equal(t, []string{"alert@5no-paging"}, r.given)
		assert.False(t, r.Holds())
	}
}
