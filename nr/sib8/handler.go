package sib8

import (
	"github.com/pwsue/pwsue/reception"
	"github.com/pwsue/pwsue/sib"
)

// Clause is the procedure that Handle follows.
const Clause = "TS 38.331 5.2.2.4.9"

// Handle takes the actions upon reception of SIB8. Reception
// continues in every branch. Steps marked "draft" are LTE SIB11's, and apply only
// where stored pairs are extended to all SIBs.
func Handle(rx *reception.Receiver, s *SIB) {
	if s == nil {
		return
	}
	// draft: a repeat of a stored pair goes no further.
	if rx.IsStored(s.Pair) {
		rx.StoreAgain(s.Pair)
		rx.Discard(s.Pair)
		return
	}

	// 1> A SIB that holds the whole message needs no slot. Any other joins the
	// message being assembled under its pair, or begins one.
	if whole := s.Number == 0 && s.Last; !whole && !rx.IsAssembling(s.Pair) {
		rx.MakeRoom()
	}

	// 2> Store the text and area segments.
	if !rx.Buffer((*sib.Segment)(s)) {
		return
	}

	// 2> With all of them: forward, and delete what was held for the pair.
	rx.Forward(s.Pair)
	rx.Store(s.Pair) // draft
	rx.Release(s.Pair)
}
