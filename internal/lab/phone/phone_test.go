package phone_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/phone"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
)

const japan = "cell plmn=440-10 tac=1 id=7\n"

func stream(trace string, each func(*read.Record) error) error {
	return (&read.Reader{Each: each}).Stream("trace", strings.NewReader(trace))
}

// alerts returns the times of a phone's alerts, in milliseconds.
func alerts(p *phone.Phone, trace string) (times []int64, err error) {
	err = stream(trace, func(rec *read.Record) error {
		return p.Hear(rec, func(s *phone.Step) error {
			for i := range s.Events {
				if s.Events[i].Kind == event.Alert {
					times = append(times, s.Events[i].Time.Sub(clock.Epoch).Milliseconds())
				}
			}
			return nil
		})
	})
	return times, err
}

func TestWhichSettingsHold(t *testing.T) {
	const repeat, unpaged = "+1s warn lte.sib12 id=4371\n", "send nr.sib6 id=4352 paged=no\n"
	for name, c := range map[string]struct {
		command settings.Values
		trace   string
		want    []int64
	}{
		"a set line, from there on":          {nil, repeat + repeat + "set window=0\n" + repeat + "set window=1h\n" + repeat, []int64{1000, 3000}},
		"a flag over a set line":             {settings.Values{"window": "0"}, "set window=1h\n" + repeat + repeat, []int64{1000, 2000}},
		"two lines that need each other":     {nil, "set usim-pws=2\nset home-plmn=440-10\n" + repeat, []int64{1000}},
		"the same, while a send is on":       {nil, "send nr.sib6 id=4352\n500ms set usim-pws=2\nset home-plmn=440-10\n", []int64{830}},
		"paging, from the first send":        {nil, repeat + unpaged + "+1s warn lte.sib12 id=4370", []int64{1000}},
		"a flag over that":                   {settings.Values{"acquire": "always"}, unpaged, []int64{190}},
		"an earlier set line over that":      {nil, "set acquire=always\n" + unpaged, []int64{190}},
		"a later set line, from its time on": {nil, unpaged + "5s set acquire=always", []int64{5190}},
	} {
		t.Run(name, func(t *testing.T) {
			got, err := alerts(phone.New(c.command), japan+c.trace)
			require.NoError(t, err)
			assert.Equal(t, c.want, got)
		})
	}
}

func TestBadSettingsStopTheNextInput(t *testing.T) {
	for _, next := range []string{"paging etws", "send nr.sib6 id=4352", "expect no alert"} {
		_, err := alerts(phone.New(nil), japan+"set usim-pws=2\n"+next)
		require.ErrorContains(t, err, "home-plmn", next)
	}
}

func TestAResumedPhoneKnowsItsCellAndSettings(t *testing.T) {
	first := phone.New(nil)
	_, err := alerts(first, japan+"warn lte.sib10 id=4352")
	require.NoError(t, err)
	ue, err := first.UE()
	require.NoError(t, err)
	p := phone.Resume(nil, &storage.File{UE: ue.State(), Set: settings.Values{"home-plmn": "262-01"}})
	got, err := alerts(p, "send lte.sib10 id=4352\n1m set window=2h\nsend lte.sib10 id=4353")
	require.NoError(t, err)
	assert.Equal(t, []int64{60830}, got)
	assert.Equal(t, radio.PLMN(262, 1, 2), p.Home())
}

func TestStepsSayWhereTheyCameFrom(t *testing.T) {
	var got []string
	p := phone.NewObserver(nil)
	require.NoError(t, stream(japan+"send nr.sib6 id=4352\nsend lte.sib10 id=4352 for=1s paged=no", func(rec *read.Record) error {
		return p.Hear(rec, func(s *phone.Step) error {
			if s.Modelled {
				got = append(got, fmt.Sprint(s.Time.Sub(clock.Epoch).Milliseconds(), " line ", s.At, " ", s.PDU.Kind, " ", s.Unheard))
			}
			return nil
		})
	}))
	assert.Equal(t, []string{
		"0 line 2 nr.bcch false", "0 line 2  false", "0 line 3 lte.bcch false", "0 line 3 lte.bcch false",
		"10 line 2 nr.bcch false", "190 line 2 nr.bcch false", "1000 line 3 lte.bcch true",
	}, got)
}

func TestAGroupKeepsInStep(t *testing.T) {
	g := phone.Group{phone.New(nil), phone.New(settings.Values{"acquire": "always"})}
	var got []string
	require.NoError(t, stream(japan+"send nr.sib6 id=4352 for=900ms", func(rec *read.Record) error {
		return g.Hear(rec, func(steps []*phone.Step) error {
			row := ""
			for _, s := range steps {
				if s.Record == nil {
					row += " -"
				} else {
					row += fmt.Sprint(" ", s.Time.Sub(clock.Epoch).Milliseconds())
				}
			}
			got = append(got, row[1:])
			return nil
		})
	}))
	assert.Equal(t, []string{"0 0", "0 0", "0 0", "0 0", "- 10", "- 190", "- 510", "640 640", "650 650", "830 830", "- 900", "900 900"}, got)
}

func TestAYearOfRepeatsIsSkippedTogether(t *testing.T) {
	g := phone.Group{phone.New(settings.Values{"window": "100d"}), phone.New(settings.Values{"window": "200d"})}
	var steps, notices int
	var shown [2][]time.Duration
	require.NoError(t, stream(japan+"send lte.sib12 id=4371 for=365d", func(rec *read.Record) error {
		return g.Hear(rec, func(all []*phone.Step) error {
			steps++
			for n, s := range all {
				if s.Record == nil {
					return fmt.Errorf("phone %d is out of step", n)
				}
				for i := range s.Events {
					if e := &s.Events[i]; e.Kind == event.Alert {
						shown[n] = append(shown[n], e.Time.Sub(clock.Epoch).Truncate(time.Second)/(24*time.Hour))
					} else if e.Kind == event.Notice {
						notices++
					}
				}
			}
			return nil
		})
	}))
	assert.Equal(t, [2][]time.Duration{{0, 100, 200, 300}, {0, 200}}, shown)
	assert.Equal(t, 1, notices)
	assert.InDelta(t, 1_000_100, steps, 100)
}

func TestWhatAStateDoesNotKeep(t *testing.T) {
	p := phone.New(nil)
	var said []string
	require.NoError(t, stream(japan+"send nr.sib6 id=4352\n1s", func(rec *read.Record) error {
		err := p.Hear(rec, func(*phone.Step) error { return nil })
		said = append(said, p.Unsaved())
		return err
	}))
	assert.Empty(t, said[0])
	assert.Contains(t, said[3], "still on the air at 00:00:01")
	assert.Contains(t, said[4], "goes on from 00:01:00")
}

func BenchmarkASetLineAfterEachWarn(b *testing.B) {
	var trace strings.Builder
	for i := range 4000 {
		fmt.Fprintf(&trace, "+1s warn lte.sib12 id=4371 serial=%d\nset window=%dh\n", i, 2+i%2)
	}
	for b.Loop() {
		_, err := alerts(phone.New(nil), trace.String())
		require.NoError(b, err)
	}
}
