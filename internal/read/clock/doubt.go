package clock

import (
	"errors"
	"time"
)

// marks say what the way a time was written leaves open, or shows.
type marks uint8

const (
	dayFirst marks = 1 << iota // the date could be so; with monthFirst, it could be either
	monthFirst
	shortYear
	unknownZone
	dayNumber
)

// ErrEitherWay is the error for a date such as 03/11/2026 that no other date has settled.
var ErrEitherWay = errors.New("the date is ambiguous: it could have the day or the month first, and no other date in the file shows which; write the dates as 2026-03-11, with the year first")

var errBothWays = errors.New("this date has day and month the other way round than the dates before it; write the dates as 2026-03-11, with the year first")

// Column is the times of one file, which together show how each is meant.
type Column struct {
	order marks
	said  marks
	begun bool
}

// Learn takes what a time shows about the others. It fails if they have shown the opposite.
func (c *Column) Learn(w When) error {
	order := w.marks & (dayFirst | monthFirst)
	switch {
	case order == 0 || w.form == eitherWay:
	case c.order == 0:
		c.order = order
	case c.order != order:
		return errBothWays
	}
	return nil
}

// IsPlain reports whether there is nothing to learn from w, and nothing to settle.
func (c *Column) IsPlain(w When) bool { return w.marks == 0 && (c.begun || !w.Given()) }

// Waits reports whether w needs a later date to settle it.
func (c *Column) Waits(w When) bool { return w.form == eitherWay && c.order == 0 }

// Settle returns w as the column means it, and what the user should be told, once.
func (c *Column) Settle(w When) (settled When, notice string) {
	first := !c.begun
	if c.begun = c.begun || w.Given(); w.marks == 0 || c.Waits(w) {
		return w, ""
	}
	if w.form == eitherWay {
		if w.form = absolute; c.order == monthFirst {
			year, day, month := Epoch.Add(w.offset + time.Duration(w.zone)*time.Minute).Date()
			midnight := func(month, day int) time.Time { return time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC) }
			w.offset += midnight(month, int(day)).Sub(midnight(int(day), month))
		}
	}
	switch news := w.marks &^ c.said; {
	case news&dayNumber != 0 && first:
		notice = "this time is taken as seconds from the start, but looks like a spreadsheet's day number; if it is one, format the column as a date and time and export it again"
	case news&unknownZone != 0:
		c.said |= unknownZone
		notice = "the name of this time's zone does not tell its offset, so such times are taken as UTC; write the offset, as in +09:00"
	case news&shortYear != 0:
		c.said |= shortYear
		notice = "dates with a year of two digits are taken to end with it; to be sure, write them as 2026-03-11"
	}
	return w, notice
}
