// Package storage holds what a UE remembers: the pairs that RRC has stored, the
// history of shown messages, and the state file that carries it all between runs.
package storage

import "time"

// Period is how long something lasts: a duration, or for ever. The zero value is
// unset, and stands for the default of whatever it configures.
type Period struct {
	length  time.Duration
	set     bool
	endless bool
}

// For returns the period of that length. One of length 0 is over at once.
func For(d time.Duration) Period { return Period{length: max(d, 0), set: true} }

// Forever returns the period that is never over.
func Forever() Period { return Period{set: true, endless: true} }

// Or returns p, or fallback if p is unset.
func (p Period) Or(fallback Period) Period {
	if p.set {
		return p
	}
	return fallback
}

// Length returns the length of p, and false if it is unset or endless.
func (p Period) Length() (d time.Duration, finite bool) { return p.length, p.set && !p.endless }

// From returns when p is over if it begins at start.
func (p Period) From(start time.Time) Deadline {
	if p.endless {
		return Deadline{}
	}
	return Deadline{start.Add(p.length)}
}

// Deadline is the end of a period. The zero value is never.
type Deadline struct {
	Time time.Time
}

// Passed reports whether the period is over: it is from its very last instant on.
func (d Deadline) Passed(now time.Time) bool { return !d.Time.IsZero() && !now.Before(d.Time) }

// Sooner returns the earlier of two deadlines.
func (d Deadline) Sooner(other Deadline) Deadline {
	if d.Time.IsZero() || other.Passed(d.Time) {
		return other
	}
	return d
}
