package modem

import (
	"bytes"
	"fmt"
	"slices"
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/internal/ue/queue"
	"github.com/pwsue/pwsue/internal/ue/receiver"
)

// Joiner puts GSM pages together, by pair and total and in any order. Origin is the
// caller's note of where a page stood. The zero value holds none.
type Joiner[Origin any] struct {
	open  queue.Queue[joinKey, assembly[Origin]]
	whole queue.Queue[joinKey, []byte] // the data last given out, to know a repeat that is cut short
}

type joinKey struct {
	pair  cbs.Pair
	total int
}

type assembly[Origin any] struct {
	from   Origin
	latest time.Time
	pages  [mostPages]*Page
}

// Unfinished is a message that was given up.
type Unfinished[Origin any] struct {
	From  Origin // of its first page to come
	Page  *Page  // one of those that came
	Pages event.Segments
	cause string
}

// Add takes a page. It returns the message as one page if it is now whole, and the
// messages that had to be given up.
func (j *Joiner[Origin]) Add(now time.Time, p *Page, from Origin) (whole *Page, lost []Unfinished[Origin]) {
	if p.Total == 1 {
		return p, nil
	}
	key := joinKey{p.Pair, p.Total}
	switch a := j.open.Get(key); {
	case a == nil && j.open.Len() >= limits.Unfinished:
		oldest, _ := j.open.Oldest()
		lost = j.giveUp(lost, oldest, fmt.Sprintf("more than the limit of %d messages were unfinished", limits.Unfinished))
	case a == nil:
	case now.Sub(a.latest) >= receiver.AssemblyTime:
		lost = j.giveUp(lost, key, "no more came for 3 hours")
	case a.pages[p.Number-1] != nil && !sameText(a.pages[p.Number-1].DCS, a.pages[p.Number-1].Data[1:], p.Data[1:]):
		lost = j.giveUp(lost, key, fmt.Sprintf("page %d came again with other text", p.Number))
	}
	isNew := j.open.Get(key) == nil
	a := j.open.Put(key)
	if isNew {
		*a = assembly[Origin]{from: from}
	}
	if a.latest, a.pages[p.Number-1] = now, p; slices.Contains(a.pages[:p.Total], nil) {
		return nil, lost
	}
	whole = new(*a.pages[0])
	whole.Data = []byte{byte(p.Total)}
	for _, page := range a.pages[:p.Total] {
		whole.Data = append(whole.Data, page.Data[1:]...)
	}
	j.open.Delete(key)
	if *j.whole.Put(key) = whole.Data; j.whole.Len() > limits.Unfinished {
		oldest, _ := j.whole.Oldest()
		j.whole.Delete(oldest)
	}
	return whole, lost
}

// sameText compares two pages of CB data, of which one may have lost its padding.
func sameText(dcs cbs.DCS, a, b []byte) bool {
	text := func(page []byte) string { return cbs.DecodeBody(dcs, append([]byte{1}, page...)).Text }
	return bytes.Equal(a, b) || text(a) != "" && text(a) == text(b)
}

// End gives up every message that is still unfinished.
func (j *Joiner[Origin]) End() (lost []Unfinished[Origin]) {
	for j.open.Len() > 0 {
		oldest, _ := j.open.Oldest()
		lost = j.giveUp(lost, oldest, "the input ended")
	}
	return lost
}

// giveUp drops an assembly. It is no loss if it only repeats part of a message that was whole.
func (j *Joiner[Origin]) giveUp(lost []Unfinished[Origin], key joinKey, cause string) []Unfinished[Origin] {
	a, earlier := j.open.Get(key), j.whole.Get(key)
	u := Unfinished[Origin]{From: a.from, Pages: event.Segments{Total: key.total}, cause: cause}
	isRepeat := earlier != nil
	for i, p := range a.pages {
		if p != nil {
			u.Page, u.Pages.Bits = p, u.Pages.Bits|1<<i
			isRepeat = isRepeat && sameText(p.DCS, p.Data[1:], (*earlier)[1+i*pageStride:][:pageStride])
		}
	}
	if j.open.Delete(key); isRepeat {
		return lost
	}
	return append(lost, u)
}

// String says what is missing, and why the wait for it ended.
func (u *Unfinished[Origin]) String() string {
	missing := u.Pages.Missing()
	for i := range missing {
		missing[i]++
	}
	return fmt.Sprintf("the modem gave %d of %s before %s; missing: %s (decode shows the text of the others)",
		u.Pages.Total-len(missing), english.Count(u.Pages.Total, "page"), u.cause, english.Numbers(missing))
}
