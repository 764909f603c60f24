// Package clock turns the many ways in which inputs write times into one time line.
package clock

import (
	"errors"
	"time"
)

// When is a time as an input writes it. The zero value is "as the line before".
// It is two words, so that it stays in registers on the way of every frame.
type When struct {
	form   form
	marks  marks
	zone   int16         // minutes east
	offset time.Duration // of a date, from 1970
}

type form uint8

const (
	same form = iota
	absolute
	outOfRange // a date
	eitherWay  // a date whose day and month could be swapped
	timeOfDay
	fromStart
	fromPrevious
)

// At returns the When of a full date and time.
func At(t time.Time) When {
	if !InRange(t) {
		return When{form: outOfRange}
	}
	return When{form: absolute, offset: time.Duration(t.UnixNano())}
}

// Stamped is [At] for 32 bits of seconds since 1970 and a fraction, which are always in range.
func Stamped(seconds uint32, fraction time.Duration) When {
	return When{form: absolute, offset: time.Duration(seconds)*time.Second + fraction}
}

// Given reports whether a time was written at all.
func (w When) Given() bool { return w.form != same }

// IsDate reports whether a full date and time was written, in range or not.
func (w When) IsDate() bool { return w.form >= absolute && w.form <= eitherWay }

// IsTimeOfDay reports whether a time of day was written with no date.
func (w When) IsTimeOfDay() bool { return w.form == timeOfDay }

// FromPrevious returns a time from the start as that long after the line before.
func (w When) FromPrevious() (When, bool) {
	return When{form: fromPrevious, offset: w.offset}, w.form == fromStart
}

// Epoch is where an input without dates begins.
var Epoch = time.Unix(0, 0).UTC()

// Clock is the time line of a run. The zero value has not started.
type Clock struct {
	Origin time.Time // what "3h" counts from; zero until a time is given
	Now    time.Time // the latest time so far
	Dated  bool      // the first time given was a date
}

// ErrRange is the error for a time that is not [InRange].
var ErrRange = errors.New("the time is not in the years 1700 to 2249")

// InRange reports whether t can be counted in nanoseconds from 1970.
func InRange(t time.Time) bool {
	const year1700, year2250 = -8520336000, 8835955200
	return t.Unix() >= year1700 && t.Unix() < year2250
}

// Anchor starts the clock at the first time of an input, if that is a date or a
// time of day, so that lines with no time before it happen then and not in 1970.
func (c *Clock) Anchor(first When) {
	if c.Now.IsZero() && (first.form == absolute || first.form == timeOfDay) {
		_, _ = c.Resolve(first) // an error comes again with the line itself
	}
}

// Date is [Clock.Resolve] for a date on a clock that began with one, which cannot fail.
func (c *Clock) Date(w When) (t time.Time, isSuch bool) {
	if w.form != absolute || !c.Dated {
		return t, false
	}
	t = time.Unix(0, int64(w.offset)).UTC()
	if int64(w.offset) > c.Now.UnixNano() { // quicker than Reach, and Now is in range
		c.Now = t
	}
	return t, true
}

// Resolve returns the time that w means now. It may be before Now, which never goes back.
func (c *Clock) Resolve(w When) (time.Time, error) {
	if t, isPlain := c.Date(w); isPlain {
		return t, nil
	}
	now, origin := c.Now, c.Origin
	if now.IsZero() {
		now = Epoch
	}
	if origin.IsZero() {
		origin = Epoch
	}
	t := now
	switch w.form {
	case absolute:
		t = time.Unix(0, int64(w.offset)).UTC()
	case outOfRange:
		return now, ErrRange
	case eitherWay:
		return now, ErrEitherWay
	case timeOfDay:
		if t = now.UTC().Truncate(24 * time.Hour).Add(w.offset); now.Sub(t) > 12*time.Hour {
			t = t.Add(24 * time.Hour)
		}
	case fromStart:
		t = origin.Add(w.offset)
	case fromPrevious:
		t = now.Add(w.offset)
	}
	if !InRange(t) {
		return now, ErrRange
	}
	if c.Origin.IsZero() && w.Given() {
		if c.Origin, c.Dated = origin, w.form == absolute; c.Dated || w.form == timeOfDay {
			c.Origin = t
		}
	}
	c.Reach(t)
	return t, nil
}

// Reach moves Now on to t, unless it is past it.
func (c *Clock) Reach(t time.Time) {
	if t.After(c.Now) {
		c.Now = t
	}
}
