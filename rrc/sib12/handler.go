package sib12

import (
	"github.com/pwsue/pwsue/reception"
	"github.com/pwsue/pwsue/sib"
)

// Clause is the procedure that Handle follows.
const Clause = "TS 36.331 5.2.2.19"

// Handle takes the actions upon reception of SIB12. Reception
// continues in every branch. Steps marked "draft" are SIB11's, and apply only
// where stored pairs are extended to all SIBs.
func Handle(rx *reception.Receiver, s *SIB) {
	if s == nil {
		return
	}
	if rx.IsStored(s.Pair) { // draft: the pair is one of those stored for this PLMN
		rx.StoreAgain(s.Pair)
		rx.Discard(s.Pair)
		return
	}
	switch {
	case s.Number == 0 && s.Last: // 1> the SIB holds the whole message and area
	case rx.IsAssembling(s.Pair): // 1> a message with this pair is being assembled
	default: // 1> a message with a new pair begins
		rx.MakeRoom()
	}
	if rx.Buffer((*sib.Segment)(s)) { // 2> store text and area segments
		rx.Forward(s.Pair) // 3> forward both, with the pair and coding scheme
		rx.Store(s.Pair)   // draft
		rx.Release(s.Pair) // 3> stop assembling, and delete what was held for the pair
	}
}
