package station

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/radio"
)

var start = time.Unix(1_000_000, 0)

func second(n int) time.Time { return start.Add(time.Duration(n) * time.Second) }

// write is a concurrent request on LTE, until changes say otherwise.
func write(id cbs.MessageID, period, broadcasts int, changes ...func(*Request)) *Request {
	q := &Request{
		Procedure: WriteReplace, RAT: radio.LTE, Pair: cbs.Pair{ID: id, Serial: 0x4000}, Concurrent: true,
		Period: time.Duration(period) * time.Second, Broadcasts: broadcasts, DCS: new(cbs.DCS(1)), Contents: []byte("text"),
	}
	for _, change := range changes {
		change(q)
	}
	return q
}

func alone(q *Request)     { q.Concurrent = false }
func typed(q *Request)     { q.WarningType = new(cbs.Tsunami) }
func empty(q *Request)     { q.Contents = nil }
func onNR(q *Request)      { q.RAT = radio.NR }
func stop(q *Request)      { q.Procedure = Stop }
func all(q *Request)       { q.All = true }
func answer(q *Request)    { q.Response = true }
func flagged(q *Request)   { q.Test = true }
func reworded(q *Request)  { q.Contents = []byte("other") }
func noCoding(q *Request)  { q.DCS = nil }
func nextIssue(q *Request) { q.Pair.Serial++ }

// bench is a Station and a log of what it sent, as "second:SIB:identifier".
type bench struct {
	Station[int]
	sent, notices []string
}

func (b *bench) note(r Round[int]) {
	b.notices = append(b.notices, r.Notices...)
	for _, si := range r.SI {
		block := &si.Message.Blocks[0]
		b.sent = append(b.sent, fmt.Sprintf("%d:%d:%d", r.Time.Unix()-start.Unix(), block.Type.Number(), block.Pair().ID))
	}
}

func (b *bench) until(n int) {
	for due, ok := b.Due(); ok && !due.After(second(n)); due, ok = b.Due() {
		b.note(b.Repeat())
	}
}

func (b *bench) take(t *testing.T, n int, q *Request) {
	t.Helper()
	b.until(n)
	r, err := b.Take(second(n), q, n)
	require.NoError(t, err)
	b.note(r)
}

func TestWhatGoesOnTheAir(t *testing.T) {
	// The first request comes at second 0, the others at 15, and the input ends at 35.
	for name, c := range map[string]struct {
		requests     []*Request
		want, notice string
	}{
		"a number of times":             {[]*Request{write(4370, 10, 3)}, "0:12:4370 10:12:4370 20:12:4370", ""},
		"until stopped":                 {[]*Request{write(4370, 10, 0)}, "0:12:4370 10:12:4370 20:12:4370 30:12:4370", ""},
		"once, with no period":          {[]*Request{write(4370, 0, 1, alone)}, "0:12:4370", ""},
		"primary first, and once":       {[]*Request{write(4352, 10, 2, typed, alone)}, "0:10:4352 0:11:4352 10:11:4352", ""},
		"on NR":                         {[]*Request{write(4352, 10, 1, typed, onNR), write(4370, 10, 1, onNR)}, "0:6:4352 0:7:4352 15:8:4370", ""},
		"a type under CMAS":             {[]*Request{write(4370, 10, 1, typed)}, "0:10:4370 0:12:4370", ""},
		"other identifiers":             {[]*Request{write(50, 10, 1, typed), write(51, 10, 1)}, "0:10:50 0:11:50 15:12:51", ""},
		"nothing binds a primary":       {[]*Request{write(4352, 0, 0, typed, empty, alone)}, "0:10:4352", ""},
		"contents follow a primary":     {[]*Request{write(4352, 10, 0, typed, empty), write(4352, 10, 1)}, "0:10:4352 15:11:4352", ""},
		"no period":                     {[]*Request{write(4370, 0, 5)}, "", "never goes on the air: a Repetition Period of 0"},
		"no period, until stopped":      {[]*Request{write(4370, 0, 0)}, "", "Repetition Period of 0"},
		"no number":                     {[]*Request{write(4370, 10, 0, alone)}, "", "Number of Broadcasts of 0"},
		"only the primary goes":         {[]*Request{write(4352, 10, 0, alone, typed)}, "0:10:4352", "sends its primary, but its contents never"},
		"nothing to send":               {[]*Request{write(4370, 10, 1, empty)}, "", "neither a Warning Type nor contents"},
		"test flag":                     {[]*Request{write(4352, 10, 1, typed, flagged)}, "", "never goes on the air: it has the test flag"},
		"no coding scheme":              {[]*Request{write(4370, 10, 1, noCoding)}, "0:12:4370", "0x0F"},
		"a response":                    {[]*Request{write(4370, 10, 1, answer)}, "", ""},
		"joins":                         {[]*Request{write(4370, 10, 3), write(4371, 5, 2)}, "0:12:4370 10:12:4370 15:12:4371 20:12:4370 20:12:4371", ""},
		"replaces":                      {[]*Request{write(4370, 10, 0), write(4371, 10, 1, alone)}, "0:12:4370 10:12:4370 15:12:4371", ""},
		"replaces on its technology":    {[]*Request{write(4370, 20, 2), write(4371, 10, 1, alone, onNR)}, "0:12:4370 15:8:4371 20:12:4370", ""},
		"what is withheld replaces not": {[]*Request{write(4370, 20, 2), write(4371, 10, 0, alone)}, "0:12:4370 20:12:4370", "never"},
		"ETWS never joins ETWS":         {[]*Request{write(4352, 20, 2), write(4353, 10, 1)}, "0:11:4352 15:11:4353", ""},
		"ETWS may join CMAS":            {[]*Request{write(4370, 20, 2), write(4353, 10, 1)}, "0:12:4370 15:11:4353 20:12:4370", ""},
		"CMAS may join ETWS":            {[]*Request{write(4352, 20, 2), write(4370, 10, 1)}, "0:11:4352 15:12:4370 20:11:4352", ""},
		"a copy":                        {[]*Request{write(4352, 20, 2, typed), write(4352, 5, 9, typed)}, "0:10:4352 0:11:4352 20:11:4352", ""},
		"a copy with other text":        {[]*Request{write(4370, 20, 2), write(4370, 20, 2, reworded)}, "0:12:4370 20:12:4370", "4370/0x4000 is already on the air"},
		"a copy with a type":            {[]*Request{write(4352, 20, 2), write(4352, 20, 2, typed, empty)}, "0:11:4352 20:11:4352", "already on the air"},
		"a copy with another coding":    {[]*Request{write(4370, 20, 2), write(4370, 20, 2, noCoding)}, "0:12:4370 20:12:4370", "already on the air"},
		"the pair again when it ended":  {[]*Request{write(4370, 10, 2), write(4370, 10, 1, reworded)}, "0:12:4370 10:12:4370 15:12:4370", ""},
		"the pair on NR too":            {[]*Request{write(4370, 30, 2), write(4370, 10, 1, onNR)}, "0:12:4370 15:8:4370 30:12:4370", ""},
		"stop":                          {[]*Request{write(4370, 20, 0), write(4370, 0, 0, stop)}, "0:12:4370", ""},
		"stop of another pair":          {[]*Request{write(4370, 20, 0), write(4370, 0, 0, stop, nextIssue)}, "0:12:4370 20:12:4370", ""},
		"stop all":                      {[]*Request{write(4370, 20, 0), write(1, 0, 0, stop, all)}, "0:12:4370", ""},
		"stop all on NR":                {[]*Request{write(4370, 20, 0), write(1, 0, 0, stop, all, onNR)}, "0:12:4370 20:12:4370", ""},
		"a stop's response":             {[]*Request{write(4370, 20, 0), write(4370, 0, 0, stop, answer)}, "0:12:4370 20:12:4370", ""},
	} {
		t.Run(name, func(t *testing.T) {
			var b bench
			for i, q := range c.requests {
				b.take(t, min(i, 1)*15, q)
			}
			b.until(35)
			assert.Equal(t, c.want, strings.Join(b.sent, " "))
			if c.notice == "" {
				assert.Empty(t, b.notices)
			} else if assert.Len(t, b.notices, 1) {
				assert.Contains(t, b.notices[0], c.notice)
			}
		})
	}
}

func TestTheSIBsCarryTheRequest(t *testing.T) {
	q := write(4370, 10, 2)
	q.Contents, q.Area = bytes.Repeat([]byte{1, 2, 3}, 3200), bytes.Repeat([]byte{7}, 1024)
	var s Station[string]
	first, err := s.Take(start, q, "here")
	require.NoError(t, err)
	var data, area []byte
	for _, si := range first.SI {
		assert.True(t, si.Message.Dedicated, "it must be heard with no paging")
		data, area = append(data, si.Message.Blocks[0].Segment.Data...), append(area, si.Message.Blocks[0].Segment.Area...)
	}
	assert.Equal(t, q.Contents, data)
	assert.Equal(t, q.Area, area)
	assert.Equal(t, *q.DCS, first.SI[0].Message.Blocks[0].Segment.DCS)
	first.Time = second(10)
	assert.Empty(t, cmp.Diff(first, s.Repeat(), cmp.Comparer(func(a, b SI) bool { return a.Message == b.Message })))

	q = write(4371, 10, 2)
	q.Contents = make([]byte, 20_000)
	_, err = s.Take(start, q, "")
	assert.ErrorContains(t, err, "at most 64")
}

func TestRealSIBsEndTheModelledOnes(t *testing.T) {
	for _, broadcasts := range []int{0, 4} {
		var b bench
		q := write(4352, 10, broadcasts)
		b.take(t, 0, q)
		b.Shown(radio.LTESIB10, q.Pair) // says nothing of the contents
		b.Shown(radio.NRSIB7, q.Pair)
		b.until(10)
		b.Shown(radio.LTESIB11, q.Pair)
		b.take(t, 25, q) // still on the air
		assert.Equal(t, []string{"0:11:4352", "10:11:4352"}, b.sent)
		b.take(t, 31, q)
		assert.Equal(t, broadcasts > 0, len(b.sent) == 3, "only a numbered broadcast has ended by now")
	}
}

func TestTheOldestGivesWayAtTheLimit(t *testing.T) {
	var b bench
	for i := range limits.OnAir {
		b.take(t, 0, write(cbs.MessageID(5000+i), 10, 0))
	}
	assert.Empty(t, b.notices)
	b.take(t, 0, write(4370, 10, 0))
	require.Len(t, b.notices, 1)
	assert.Contains(t, b.notices[0], "the oldest, 5000/0x4000,")
	b.sent = nil
	b.until(10)
	assert.Len(t, b.sent, limits.OnAir)
	assert.Equal(t, "10:12:5001", b.sent[0])
}

// repeat runs a station up to a time, and returns the seconds of its repeats.
func repeat(s *Station[int], until time.Time) (seconds []int64, notices []string) {
	for due, ok := s.Due(); ok && !due.After(until); due, ok = s.Due() {
		r := s.Repeat()
		seconds, notices = append(seconds, r.Time.Unix()-start.Unix()), append(notices, r.Notices...)
	}
	return seconds, notices
}

func TestEndlessRepeatsCostLittle(t *testing.T) {
	const year = 365 * 24 * 3600
	var s Station[int]
	_, err := s.Take(start, write(4370, 1, 0), 0)
	require.NoError(t, err)
	seconds, notices := repeat(&s, second(limits.Repeats))
	assert.Len(t, seconds, limits.Repeats, "up to the limit none is left out")
	assert.Empty(t, notices)

	seconds, notices = repeat(&s, second(year+100))
	assert.Equal(t, []int64{limits.Repeats + 2, limits.Repeats + 4}, seconds[:2])
	assert.Less(t, len(seconds), 8*limits.Repeats)
	assert.Contains(t, seconds, int64(24*3600), "a day's window ends on a repeat")
	if assert.Len(t, notices, 1) {
		assert.Contains(t, notices[0], "left out")
	}

	s.Wake(second(year + 100))
	seconds, _ = repeat(&s, second(year+103))
	assert.Equal(t, []int64{year + 101}, seconds, "a phone that has changed hears the very next")
}

func TestThinningKeepsTheLastRepeatAndSlowOnes(t *testing.T) {
	s := Station[int]{repeated: 3 * limits.Repeats}
	_, err := s.Take(start, write(4370, 1, 20), 0)
	require.NoError(t, err)
	seconds, _ := repeat(&s, second(100))
	assert.Equal(t, []int64{8, 16, 19}, seconds)

	_, err = s.Take(start, write(4370, 10, 4), 0)
	require.NoError(t, err)
	s.Wake(start)
	seconds, _ = repeat(&s, second(100))
	assert.Equal(t, []int64{10, 20, 30}, seconds)
}

func TestRealSIBsLeaveOtherMessagesAlone(t *testing.T) {
	b := bench{Station: Station[int]{repeated: limits.Repeats}}
	shown := write(4370, 10, 0)
	b.take(t, 0, shown)
	b.take(t, 0, write(4371, 10, 2))
	b.Shown(radio.LTESIB12, shown.Pair)
	b.Wake(second(1))
	b.take(t, 99, shown)
	assert.Equal(t, []string{"0:12:4370", "0:12:4371", "10:12:4371"}, b.sent)
}
