package page

import (
	"fmt"

	"github.com/pwsue/pwsue/event"
)

// stateTracks is the time that a UE spent in each RRC state.
type stateTracks struct {
	spent   [event.OutOfCoverage + 1]track
	now     event.RRCState
	since   int64
	changes int
}

func (s *stateTracks) change(e *event.Event, x int64) {
	if e.From == e.To {
		return
	}
	s.spent[e.From].add(run{s.since, x, 1})
	s.now, s.since = e.To, x
	s.changes++
}

// states draws a bar for each stay in a state, if the UE ever changed state.
func (p *painter) states(s *stateTracks) {
	if s.changes == 0 {
		return
	}
	y := p.rowName("RRC state", s.changes)
	for i := range s.spent {
		state, runs := event.RRCState(i), s.spent[i].merged(p.units(2))
		if state == s.now {
			runs = append(runs, run{s.since, p.to, 1})
		}
		for _, r := range runs {
			tip := fmt.Sprintf("%s from %s to %s", state, p.when(max(r.from, p.from)), p.when(r.to))
			p.bar("state "+state.String(), r, y, tip, state.String())
		}
	}
}
