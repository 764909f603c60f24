package sib7

import (
	"github.com/pwsue/pwsue/reception"
	"github.com/pwsue/pwsue/sib"
)

// Clause is the procedure that Handle follows.
const Clause = "TS 38.331 5.2.2.4.8"

// Handle takes the actions upon reception of SIB7. Steps marked
// "draft" are LTE's, carried over, and do nothing under the published procedure.
func Handle(rx *reception.Receiver, s *SIB) {
	if s == nil {
		return
	}
	// draft: a repeat of a stored pair goes no further.
	if rx.IsStored(s.Pair) {
		rx.StoreAgain(s.Pair)
		rx.Discard(s.Pair)
		rx.StopReception()
		return
	}

	// 1> With no current pair, or another, make this one current and discard
	// buffered segments.
	if !rx.IsAssembling(s.Pair) {
		rx.Supersede()
	}

	// 2> While segments are missing, keep this one and continue reception.
	if !rx.Buffer((*sib.Segment)(s)) {
		return
	}

	// 2> With all of them: forward, stop reception and discard the current pair.
	rx.Forward(s.Pair)
	rx.StopReception()
	rx.Store(s.Pair) // draft
	rx.Release(s.Pair)
}
