package diagnose

import (
	"slices"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// Seen counts the records of an input by what they hold.
type Seen struct {
	SIB1s, SIs, Dedicated, Paging, WarningSIBs int
	Sends                                      int // lines; their segments count as SI
	made                                       int // warning SIBs made from requests
	statements                                 int

	scheduled [radio.NR + 1]uint32 // a bit for each SIB number
	// An indication, and a SIB1 after one.
	announced, reread bool
	// Segments: the first of several, and any other.
	opened [radio.NR + 1]bool
	others bool

	lastSIB1 *sib.Message
	cells    [4]radio.Cell // those of the latest SIB1s, newest first
	returns  int           // how often a SIB1 went back to one of them
}

// Record counts what a record of the input holds.
func (s *Seen) Record(rec *read.Record) {
	switch {
	case rec.Upstream != nil: // the reader counts requests and pages
		if rec.Upstream.MadeFrom != nil {
			s.made++
		}
	case rec.Message != nil:
		s.add(rec.Message)
	case rec.Send() != nil:
		s.Sends++
		s.SIs += len(rec.Send().Frames)
		s.WarningSIBs += len(rec.Send().Frames)
	case rec.Note == nil:
		switch rec.Input.(type) {
		case pwsue.Paging, pwsue.ShortMessage:
			s.announced = true
		}
		s.statements++
	}
}

func (s *Seen) add(m *sib.Message) {
	switch {
	case m.IsPaging:
		s.Paging++
		s.announced = s.announced || m.Paging.ETWS || m.Paging.CMAS
		return
	case m == s.lastSIB1: // which says nothing new
		s.SIB1s, s.reread = s.SIB1s+1, s.announced
		return
	case m.Dedicated:
		s.Dedicated, s.lastSIB1 = s.Dedicated+1, nil
	case m.SIB1() != nil:
		s.SIB1s, s.lastSIB1 = s.SIB1s+1, m
	case len(m.Blocks) > 0:
		s.SIs++
	}
	for i := range m.Blocks {
		switch b := &m.Blocks[i]; {
		case b.Type.Number() == 1:
			s.addSIB1(&b.SIB1)
		case b.Type.Class() == radio.NoWarning:
		case b.Type.Class() != radio.Primary && b.Segment.Number == 0 && !b.Segment.Last:
			s.WarningSIBs++
			s.opened[b.Type.RAT()] = true
		default:
			s.WarningSIBs++
			s.others = s.others || b.Type.Class() != radio.Primary
		}
	}
}

func (s *Seen) addSIB1(one *sib.SIB1) {
	s.reread = s.announced
	for _, t := range one.Scheduled {
		if t.Class() != radio.NoWarning {
			s.scheduled[t.RAT()] |= 1 << t.Number()
		}
	}
	if len(one.Cells) == 0 || one.Cells[0].Cell == s.cells[0] {
		return
	}
	if slices.Contains(s.cells[:], one.Cells[0].Cell) {
		s.returns++
	}
	copy(s.cells[1:], s.cells[:])
	s.cells[0] = one.Cells[0].Cell
}
