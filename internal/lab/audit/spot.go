package audit

import (
	"time"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/text/times"
)

// instant is a time in microseconds, which is a third of a time.Time to keep and quicker to compare.
type instant int64

func ticks(d time.Duration) instant { return instant(d / time.Microsecond) }

func (i instant) since(earlier instant) time.Duration {
	const most = 1<<63/1000 - 1
	return time.Duration(min(max(i-earlier, -most), most)) * time.Microsecond
}

// mark is a line or frame of the input. The zero value is none.
type mark struct {
	at    int
	place uint32
	nanos uint16 // what a spot's instant leaves out, kept here in room that is spare
}

// spot is where and when in the input something was seen. The zero value is nowhere.
type spot struct {
	mark
	instant
	order int // counts what was seen, from 1
}

func (s spot) known() bool { return s.order != 0 }

// Where is a place and a time in the input.
type Where struct {
	event.Stamp
	Place read.Place
}

// clock follows the input's time, which never runs backwards, and its files.
type clock struct {
	now    spot
	start  instant
	places []read.Place
}

func (c *clock) advance(to *event.Stamp, place read.Place) {
	if t := instant(to.Time.UnixMicro()); t >= c.now.instant || c.now.order == 0 {
		c.now.instant, c.now.nanos = t, uint16(to.Time.Nanosecond()%1000)
	}
	if c.now.order == 0 {
		c.start, c.places = c.now.instant, []read.Place{place}
	} else if c.places[c.now.place] != place {
		c.places = append(c.places, place)
		c.now.place++
	}
	c.now.at = to.At
	c.now.order++
}

func (s spot) time() time.Time {
	return time.UnixMicro(int64(s.instant)).Add(time.Duration(s.nanos)).UTC()
}

func (c *clock) where(s spot) Where {
	return Where{event.Stamp{Time: s.time(), At: s.at}, c.places[s.place]}
}

// name names a mark in a sentence about a spot: "line 3", with the file if that differs.
func (c *clock) name(s mark, from spot) string {
	place := c.places[s.place]
	if s.place == from.place {
		place.File = ""
	}
	return place.Of(s.at)
}

func duration(d time.Duration) string { return times.FormatDuration(d.Round(time.Millisecond)) }
