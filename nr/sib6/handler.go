package sib6

import (
	"github.com/pwsue/pwsue/reception"
	"github.com/pwsue/pwsue/sib"
)

// Clause is the procedure that Handle follows.
const Clause = "TS 38.331 5.2.2.4.7"

// Handle takes the actions upon reception of SIB6. The published
// clause has one step; those marked "draft" are LTE's, carried over.
func Handle(rx *reception.Receiver, s *SIB) {
	if s == nil {
		return
	}
	defer rx.StopReception() // one reception is all that an indication asks for

	// draft: a repeat of a stored pair goes no further.
	if rx.IsStored(s.Pair) {
		rx.StoreAgain(s.Pair)
		rx.Discard(s.Pair)
		return
	}
	rx.Store(s.Pair)

	// 1> forward warningType and the pair.
	rx.ForwardPrimary((*sib.Primary)(s))
}
