package clock_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/internal/read/clock"
)

// meaning returns what a time means on a clock that began at 01:00 and stands at 02:00.
func meaning(w clock.When, ok bool) string {
	if !ok {
		return "no"
	}
	c := clock.Clock{Origin: clock.Epoch.Add(time.Hour), Now: clock.Epoch.Add(2 * time.Hour)}
	t, err := c.Resolve(w)
	if err != nil {
		return err.Error()[:len("the date is ambiguous")]
	}
	return strings.TrimPrefix(t.Format("2006-01-02 15:04:05.999999999"), "1970-01-01 ")
}

func TestParse(t *testing.T) {
	for want, texts := range map[string][]string{
		"2026-03-21 17:46:00": {
			"2026-03-21T17:46:00Z", "2026-03-21t17:46:00z", "2026-03-21 17:46", "2026/03/21 17:46:00 UTC", "2026/3/21 5:46 pm", "2026.03.21 17:46:00",
			"2026-03-22T02:46:00+09:00", "2026-03-21 14:16:00 -0330", "2026-03-21 19:46:00 +0200 EET", "2026-03-21 19:46 UTC+2", "2026-03-21 17:46:00 Z",
			"21 Mar 2026 17:46:00", "21-Mar-26 17:46", "21/Mar/2026:17:46:00 +0000", "March 21st, 2026 at 5:46 P.M.", "Sat, 21 Mar 2026 17:46:00 GMT",
			"Saturday, March 21, 2026 5:46:00\u202fPM", "Sat Mar 21 18:46:00 CET 2026", "2026 Mar 21  17:46:00", "Sat 21 Mar 17:46:00 UTC 2026", "Mar 22, 2026 02:46:00.000000000 JST",
			"Mar 21, 2026 13:46:00 EDT", "Mar 21, 2026 17:46:00 IST", "Mar 21, 2026 17:46:00 Tokyo Standard Time", "21. März 2026 17:46", "21 maart 2026, 17:46",
			"21.03.2026 17:46:00", "21/3/2026 17:46", "3/21/2026 5:46:00 PM", "03-21-2026 17:46", "21.03.26 - 17:46",
			"2026年3月21日 17:46:00", "2026. 3. 21. 오후 5:46:00", "1774115160.0",
		},
		"2026-03-21 00:46:01.25": {"2026-03-21T00:46:01.25Z", "2026-03-21 00:46:01,250", "3/21/2026 12:46:01.25 AM", "2026-03-21T00:46:01.2500000009Z"},
		"2026-03-03 12:00:00":    {"03/03/2026 12:00 PM"},
		"2026-12-13 23:59:59":    {"12/13/2026 23:59:59", "13/12/2026 23:59:59", "2026-12-13T23:59:59Z", "13 dez 2026 23:59:59"},
		"2028-02-29 00:00:00":    {"2028-02-29T00:00:00Z", "29 Feb 2028 0:00"},
		"2026-07-01 00:00:00":    {"1 juil. 2026 0:00", "1 Jul 2026 0:00"},
		"17:46:00.5":             {"17:46:00.5", "5:46:00,5 PM", "17:46:00.5 UTC"},
		"01:00:12.5":             {"12.5", "12500ms"},
		"01:00:00":               {"0", "0.", "0s"},
		"1970-01-03 13:00:00":    {"2d12h"},
		"02:00:00.08":            {"+80ms", "+0.08"},
		"1973-03-03 09:46:40":    {"100000000.0"},
		"1973-03-03 10:46:39":    {"99999999.0"},
		"the date is ambiguous":  {"03/11/2026 05:46", "12.01.2026 05:46:00"},
		"the time is not in th":  {"1699-12-31T23:59:59Z", "2250-01-01 00:00", "99999999999.0", "99999999999999999999999.0", "01/02/9999 00:00"},
		"1700-01-01 00:00:00":    {"1700-01-01T00:00:00Z"},
		"no": {
			"", "+", "12", "1x", "-5s", "1.5.2", ".5", "+1774115160.0", "17:46", "24:00:00", "17:60:00", "17:46:60", "17:4:00", "17:46:0", "017:46:00", "17:46:00x",
			"2026-03-21", "2026-02-29T00:00:00Z", "2026-13-01T00:00:00Z", "2026-00-01 00:00", "2026-03-00 00:00", "2026-03-21T24:00:00Z", "2026-03-21T00:60:00Z", "2026-03-21T00:00:60Z",
			"2026-03-2xT00:00:00Z", "2026-03-21T00:00:00Zx", "2026-03-21 17:46 +24:00", "2026-03-21 17:46 +01:60", "2026-03-21 17:46 +", "2026-03-21 17:46 lte.bcch",
			"31/31/2026 17:46", "21 03 2026 17:46", "21,03,2026 17:46", "21/03/6 17:46", "021/03/2026 17:46", "Mar Mar 2026 17:46", "1 jui 2026 17:46", "21 Ma 2026 17:46", "Mar 21 17:46:00",
			"03-21 17:46:00 2026", "Mar 21 17:46:00 26", "2026x03-21T17:46:00Z", "2026-03x21T17:46:00Z", "2026-03-21x17:46:00Z", "2026-03-21T17x46:00Z", "2026-03-21T17:46x00Z", "2026-03-21 5:46 amber",
		},
	} {
		for _, text := range texts {
			assert.Equal(t, want, meaning(clock.Parse(text)), text)
		}
	}
}

func TestCutLeavesTheRestOfTheLine(t *testing.T) {
	for line, want := range map[string]string{
		"  2026-03-21T17:46:00Z 0020": " 0020", "21 Mar 2026 5:46 PM KST ab cd": " ab cd", "+1s UTCs": " UTCs", "17:46:00 UTC 10": " 10",
		"2026-03-21 17:46 SET scope": " SET scope", "2026-03-21 17:46 paging etws": " paging etws", "2026-03-21 17:46 Warn": " Warn", "word 1s": "word 1s",
	} {
		_, rest, ok := clock.Cut(line)
		assert.Equal(t, want, rest)
		assert.Equal(t, want != line, ok, line)
	}
}

func TestParseDateKeepsTheZone(t *testing.T) {
	for text, want := range map[string]string{
		"2026-03-21T17:46:00+09:00": "2026-03-21T17:46:00+09:00", "21 Mar 2026 17:46": "2026-03-21T17:46:00Z", "1774115160.0": "2026-03-21T17:46:00Z",
		"12.5": "", "03/11/2026 05:46": "", "2026-03-21 17:46 more": "",
	} {
		got, ok := clock.ParseDate(text)
		if assert.Equal(t, want != "", ok, text); ok {
			assert.Equal(t, want, got.Format(time.RFC3339))
		}
	}
}

func TestCount(t *testing.T) {
	const then = "2026-03-21 17:46:00"
	for _, c := range []struct {
		text string
		unit time.Duration
		want string
	}{
		{"60", 0, "01:01:00"}, {"0,5", 0, "01:00:00.5"}, {"3,600", 0, "01:00:03.6"}, {"1500.5", time.Millisecond, "01:00:01.5005"}, {"1.505", time.Minute, "01:01:30.3"},
		{"1774115160", 0, then}, {"1774115160000", 0, then}, {"1774115160000000001", 0, then + ".000000001"}, {"1774115160000", time.Millisecond, then},
		{"1774115160", time.Millisecond, "1970-01-21 13:48:35.16"}, {"99999999999999999", time.Hour, "the time is not in th"},
		{"3,600.25", 0, "02:00:00.25"}, {"3.600,25", 0, "02:00:00.25"}, {"3\u00a0600", 0, "02:00:00"}, {"3'600.25", 0, "02:00:00.25"}, {"1,774,115,160", 0, then},
		{"3.6E+03", 0, "02:00:00"}, {"5e-01", 0, "01:00:00.5"}, {"1.77411516E+09", 0, "no"}, {"1.774115160E+09", 0, then}, {"０．５", 0, "01:00:00.5"},
		{"", 0, "no"}, {"x", 0, "no"}, {"1e3", 0, "no"}, {"1,2,3", 0, "no"}, {"1000,000.5", 0, "no"}, {"3,600,5", 0, "no"}, {"3,6x0.5", 0, "no"}, {"-5E+01", 0, "no"},
	} {
		assert.Equal(t, c.want, meaning(clock.Count(c.text, c.unit)), c.text)
	}
	for _, text := range []string{"177411516", "17741151600", "3774115160", "1774115160000000000000", "177411516x"} {
		assert.Equal(t, "no", meaning(clock.Unix(text)), text)
	}
}

func parse(t *testing.T, text string) clock.When {
	w, ok := clock.Parse(text)
	require.True(t, ok, text)
	return w
}

func TestAColumnSettlesDayAgainstMonth(t *testing.T) {
	open := parse(t, "03/11/2026 01:00 +09:00")
	for witness, want := range map[string]string{"13/11/2026 0:00": "2026-11-02 16:00:00", "11/13/2026 0:00": "2026-03-10 16:00:00"} {
		var c clock.Column
		for _, text := range []string{"04/04/2026 0:00", "04/05/2026 0:00", "2026-03-21 0:00", "21 Mar 2026 0:00"} {
			require.NoError(t, c.Learn(parse(t, text)))
		}
		assert.True(t, c.Waits(open))
		unsettled, _ := c.Settle(open)
		assert.Equal(t, open, unsettled)

		require.NoError(t, c.Learn(parse(t, witness)))
		require.NoError(t, c.Learn(parse(t, witness)))
		assert.False(t, c.Waits(open))
		settled, notice := c.Settle(open)
		assert.Equal(t, want, meaning(settled, true))
		assert.Empty(t, notice)
		assert.ErrorContains(t, c.Learn(parse(t, witness[3:6]+witness[:3]+witness[6:])), "other way round")
	}
}

func TestAColumnSaysEachDoubtOnce(t *testing.T) {
	for _, c := range []struct{ times, want string }{
		{"46102.25|46102.5", "spreadsheet|"}, {"0.0|46102.25", "|"}, {"36525.9", ""}, {"36526.0", "spreadsheet"}, {"73051.0", ""}, {"13h", ""},
		{"2026-03-21 0:00 CST|2026-03-21 1:00 CST", "zone|"}, {"2026-03-21 0:00 Mitteleuropäische Zeit", "zone"}, {"2026-03-21 0:00 CET", ""},
		{"21/03/26 0:00|22/03/26 0:00", "two digits|"}, {"21 Mar 26 0:00", ""},
	} {
		var column clock.Column
		for i, text := range strings.Split(c.times, "|") {
			want := strings.Split(c.want, "|")[i]
			_, notice := column.Settle(parse(t, text))
			assert.Contains(t, notice, want, text)
			assert.Equal(t, want == "", notice == "", text)
		}
	}
	var column clock.Column
	assert.True(t, column.IsPlain(clock.When{}))
	assert.False(t, column.IsPlain(parse(t, "1s")), "the first time has to be seen")
	named, _ := clock.Count("46102", time.Second)
	_, notice := column.Settle(named)
	assert.Empty(t, notice)
	assert.True(t, column.IsPlain(parse(t, "1s")))
	assert.False(t, column.IsPlain(parse(t, "21.03.2026 0:00")))
}

func TestTheTimeLine(t *testing.T) {
	for _, c := range []struct {
		times, want string
		dated       bool
	}{
		{"+1h|30m|+1h", "01 01:00|01 00:30|01 02:00", false},
		{"23:00:00|11:00:00|10:59:00|2h", "01 23:00|01 11:00|02 10:59|02 01:00", false},
		{"2026-03-21 06:00|1h|2026-03-20 06:00|+1h|05:00:00", "21 06:00|21 07:00|20 06:00|21 08:00|21 05:00", true},
		{"1h|2026-03-21 06:00|2h", "01 01:00|21 06:00|01 02:00", false},
	} {
		var line clock.Clock
		var got []string
		for text := range strings.SplitSeq(c.times, "|") {
			at, err := line.Resolve(parse(t, text))
			require.NoError(t, err)
			got = append(got, at.Format("02 15:04"))
		}
		assert.Equal(t, c.want, strings.Join(got, "|"))
		assert.Equal(t, c.dated, line.Dated, c.times)
	}
}

func TestOnlyADateOrATimeOfDayAnchorsAClock(t *testing.T) {
	for text, anchors := range map[string]bool{"2026-03-21 06:00": true, "06:00:00": true, "+1s": false, "1h": false} {
		var c clock.Clock
		c.Anchor(parse(t, text))
		assert.Equal(t, anchors, !c.Now.IsZero(), text)
	}
	running := clock.Clock{Now: clock.Epoch}
	running.Anchor(parse(t, "06:00:00"))
	assert.Equal(t, clock.Epoch, running.Now)

	late := clock.Clock{Now: time.Date(2249, 12, 31, 23, 0, 0, 0, time.UTC)}
	_, err := late.Resolve(parse(t, "+1h"))
	assert.ErrorIs(t, err, clock.ErrRange)
}

func FuzzTimes(f *testing.F) {
	for _, text := range []string{"2026-03-21T17:46:00.5Z", "Sat Mar 21 18:46:00 CET 2026", "3/21/26 5:46 PM +09:00", "2026年3月21日 17:46", "+2d1h", "3,600.25", "5E-01"} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		clock.Count(text, time.Millisecond)
		w, _, _ := clock.Cut(text)
		if at, err := new(clock.Clock).Resolve(w); err == nil && w.IsDate() {
			assert.Equal(t, meaning(w, true), meaning(clock.Parse(at.Format(time.RFC3339Nano))))
		}
	})
}

func TestAWhenKnowsItsForm(t *testing.T) {
	type form struct{ given, date, timeOfDay bool }
	for text, want := range map[string]form{
		"2026-03-21T17:46:00Z": {true, true, false}, "17:46:00": {true, false, true}, "+1s": {given: true}, "90m": {given: true},
	} {
		w, ok := clock.Parse(text)
		require.True(t, ok, text)
		assert.Equal(t, want, form{w.Given(), w.IsDate(), w.IsTimeOfDay()}, text)
	}
	assert.False(t, clock.When{}.Given())
}
