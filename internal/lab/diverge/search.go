// Package diverge searches for the shortest trace that tells UEs apart. It knows
// no rule: it builds traces and plays them to the real UE, fewest PDUs first.
package diverge

import (
	"slices"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/lab/compare"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/internal/text/times"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
)

// step is a line of a trace, with the time since the line before.
type step struct {
	delay time.Duration
	*action
}

// family is all the traces in which each PDU, what happens before it, and the
// delay before that come from these lists. All traces of every kind would be too
// many past two PDUs, so each family is wide in one way and narrow in the others.
type family struct {
	pdus    []action
	changes [][]action
	delays  []time.Duration
	always  int // the length up to which it is searched whatever its size
}

// size returns the number of traces with that many PDUs for each first cell, or the limit.
func (f *family) size(length, limit int) int {
	n := len(f.pdus)
	for range length - 1 {
		n = min(n*len(f.pdus)*len(f.changes)*len(f.delays), limit)
	}
	return n
}

// Bound says how far a search went.
type Bound struct {
	Traces   int      `json:"traces"`
	MaxPDUs  int      `json:"max_pdus"`
	Networks []string `json:"networks"`
	Delays   []string `json:"delays"`
}

// Result is the outcome of a search.
type Result struct {
	Bound Bound
	steps []step // nil if none was found
}

// Found reports whether the search found a trace.
func (r *Result) Found() bool { return r.steps != nil }

// PDUs returns the number of PDUs in the trace.
func (r *Result) PDUs() (n int) {
	for _, s := range r.steps {
		if s.pdu.Kind != 0 {
			n++
		}
	}
	return n
}

type search struct {
	*alphabet
	ues   []*pwsue.UE
	sib1s map[sib1Key]*action
	bound Bound
}

type sib1Key struct {
	rat  radio.RAT
	site cell.Site
}

// The search is bounded by counts and not by time, so that it always gives the same answer.
const (
	longest      = 8
	familyBudget = 40_000 // traces of one family and length, times UEs
)

func newSearch(configs []pwsue.Config) (*search, error) {
	s := &search{alphabet: newAlphabet(configs), sib1s: map[sib1Key]*action{}}
	for _, cfg := range configs {
		ue, err := pwsue.New(cfg)
		if err != nil {
			return nil, err
		}
		s.ues = append(s.ues, ue)
	}
	s.bound = Bound{Networks: english.Names(s.networks)}
	for _, d := range s.delays(true) {
		s.bound.Delays = append(s.bound.Delays, times.FormatDuration(d))
	}
	return s, nil
}

// Search looks for a trace on which UEs of these configurations forward or alert differently.
func Search(configs []pwsue.Config) (*Result, error) {
	s, err := newSearch(configs)
	if err != nil {
		return nil, err
	}
	found := s.run()
	return &Result{s.bound, s.shrink(found)}, s.err
}

func (s *search) run() []step {
	families := s.families()
	for length := 1; length <= longest; length++ {
		firsts := s.cells()
		if length == 1 {
			firsts = s.cells(s.countries...)
		}
		for _, f := range families {
			if length > f.always && f.size(length, familyBudget)*len(s.ues)*len(s.cells()) > familyBudget {
				continue
			}
			for _, first := range firsts {
				if found := s.extend(nil, first, &f, length); found != nil {
					return found
				}
			}
		}
	}
	return s.overfill()
}

func (s *search) families() []family {
	var (
		none    = [][]action{nil}
		moment  = []time.Duration{s.moment}
		sibs    = radio.WarningSIBs()
		results = []family{}
	)
	for i, t := range sibs[:3] {
		one := s.build(numbered(t, 0))
		split := numbered(t, 0)
		split.split = true
		results = append(results,
			family{one, none, s.delays(true), 3},
			family{s.relatives(t, sibs[i+3]), s.changes(), s.delays(false), 2},
			family{one, s.changes(), s.delays(false), 2},
			family{append(s.build(numbered(t, 0)), s.sharedSIB1(radio.NR)), s.changes(), moment, 3},
			family{s.buildAll(numbered(t, 0), numbered(t, 1)), none, s.delays(true), 2},
			family{s.buildAll(numbered(t, 0), numbered(t, 1), numbered(t, 2), numbered(t, 3)), none, moment, 5},
			family{append(s.build(split), s.sharedSIB1(radio.LTE)), none, s.delays(false), 2},
		)
	}
	for _, t := range sibs {
		split := numbered(t, 0)
		split.split = true
		results = append(results, family{s.build(split), s.moves(), moment, 2})
	}
	return append(results, family{s.singles(), none, moment, 1})
}

// extend tries every way to add that many PDUs to a trace. Its first PDU follows opening.
func (s *search) extend(trace []step, opening []action, f *family, more int) []step {
	if more == 0 {
		return s.try(trace)
	}
	changes, delays := f.changes, f.delays
	if len(trace) == 0 {
		changes, delays = [][]action{opening}, []time.Duration{0}
	}
	for _, change := range changes {
		for _, delay := range delays {
			for i := range f.pdus {
				if found := s.extend(appendMove(trace, delay, change, &f.pdus[i]), nil, f, more-1); found != nil {
					return found
				}
			}
		}
	}
	return nil
}

func appendMove(trace []step, delay time.Duration, change []action, pdu *action) []step {
	for i := range change {
		trace, delay = append(trace, step{delay, &change[i]}), 0
	}
	return append(trace, step{delay, pdu})
}

// overfill tries what no short trace can reach: a store of pairs filled past its
// size, with or without a repeat of the first message on the way, and then that again.
func (s *search) overfill() []step {
	for _, size := range slices.Sorted(slices.Values(s.fills)) {
		for _, t := range []radio.SIB{radio.LTESIB10, radio.LTESIB12} {
			var filled []step
			for n := range size + 1 {
				filled = append(filled, step{s.moment, &s.build(numbered(t, n))[0]})
			}
			for _, first := range s.cells() {
				opening := []step{{0, &first[0]}}
				for _, trace := range [][]step{
					slices.Concat(opening, filled, filled[:1]),
					slices.Concat(opening, filled[:size], filled[:1], filled[size:], filled[:1]),
				} {
					if found := s.try(trace); found != nil {
						return found
					}
				}
			}
		}
	}
	return nil
}

// try returns the trace, up to where the UEs part, if they do.
func (s *search) try(trace []step) []step {
	s.bound.Traces++
	s.bound.MaxPDUs = max(s.bound.MaxPDUs, (&Result{steps: trace}).PDUs())
	if found := s.parts(trace); found != nil || !s.onPaging {
		return found
	}
	return s.parts(s.announced(trace))
}

var pageBoth = action{input: pwsue.Paging{ETWS: true, CMAS: true}}

// announced puts paging and a SIB1 before each warning. Shrinking takes out those not needed.
func (s *search) announced(trace []step) (full []step) {
	var site cell.Site
	for _, st := range trace {
		switch in := st.input.(type) {
		case pwsue.Cell:
			site = cell.Site{Cell: in.Cell, Barred: in.Barred}
		case pwsue.Handover:
			site = cell.Site{Cell: in.Cell}
		}
		if key := (sib1Key{st.rat, site}); st.rat != 0 {
			if s.sib1s[key] == nil {
				s.sib1s[key] = new(s.sib1(st.rat, site))
			}
			full, st.delay = append(full, step{st.delay, &pageBoth}, step{0, s.sib1s[key]}), 0
		}
		full = append(full, st)
	}
	return full
}

func (s *search) parts(trace []step) []step {
	for _, ue := range s.ues {
		_ = ue.Restore(storage.State{}) // the zero state is always sound
	}
	now := start
	for i, st := range trace {
		now = now.Add(st.delay)
		var first []event.Event
		for n, ue := range s.ues {
			if events := ue.Feed(now, i, st.input); len(events) > 0 && events[len(events)-1].Kind == event.Error {
				return nil // shrinking has taken out a state that a later line needs
			} else if n == 0 {
				first = events
			} else if compare.Differ(first, events) {
				return slices.Clone(trace[:i+1])
			}
		}
	}
	return nil
}

// shrink drops each line after the first that the difference does not need.
func (s *search) shrink(trace []step) []step {
	const most = 200 // longer ones come from overfill, and need every line
	for i := len(trace) - 2; i > 0 && len(trace) <= most; i-- {
		shorter := slices.Delete(slices.Clone(trace), i, i+1)
		shorter[i].delay += trace[i].delay
		if found := s.parts(shorter); found != nil {
			trace, i = found, min(i, len(found)-1)
		}
	}
	return trace
}
