package trace

import (
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/clock"
)

// dateSettler passes statements on with their times as the whole file means them.
// From a date such as 03/11/2026 on, it holds them until one shows which is the day.
type dateSettler struct {
	emit   func(Statement)
	column clock.Column
	held   []Statement
	octets int
}

// passes reports whether a statement of that time may go straight on.
func (d *dateSettler) passes(w clock.When) bool { return len(d.held) == 0 && d.column.IsPlain(w) }

func (d *dateSettler) take(s *Statement) {
	if err := d.column.Learn(s.When); err != nil {
		*s = Statement{Line: s.Line, Err: err}
	}
	if len(d.held) > 0 && !d.column.Waits(d.held[0].When) {
		d.flush()
	}
	if len(d.held) == 0 && !d.column.Waits(s.When) {
		d.give(s)
		return
	}
	d.held, d.octets = append(d.held, *s), d.octets+len(s.Octets)+len(s.Title)
	if len(d.held) == limits.Unsettled || d.octets > limits.UnsettledOctets {
		d.flush()
	}
}

func (d *dateSettler) flush() {
	for i := range d.held {
		s := &d.held[i]
		if d.column.Waits(s.When) {
			*s = Statement{Line: s.Line, Err: clock.ErrEitherWay}
		}
		d.give(s)
	}
	d.held, d.octets = nil, 0
}

func (d *dateSettler) give(s *Statement) {
	var notice string
	if s.When, notice = d.column.Settle(s.When); notice != "" {
		s.Notice = notice
	}
	d.emit(*s)
}
