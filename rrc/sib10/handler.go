package sib10

import (
	"github.com/pwsue/pwsue/reception"
	"github.com/pwsue/pwsue/sib"
)

// Clause is the procedure that Handle follows.
const Clause = "TS 36.331 5.2.2.17"

// Handle takes the actions upon reception of SIB10. Steps marked
// "draft" do nothing under the published procedure, which forwards every reception.
func Handle(rx *reception.Receiver, s *SIB) {
	if s == nil {
		return
	}
	if rx.IsStored(s.Pair) { // draft: 1> the pair is one of those stored for this PLMN
		rx.StoreAgain(s.Pair) // 2> option 2 only: store it again
		rx.Discard(s.Pair)    // 2> discard the contents
	} else { // 1> it is not
		rx.Store(s.Pair)                     // 2> draft: store it, if need be in place of the oldest
		rx.ForwardPrimary((*sib.Primary)(s)) // 2> forward warningType and the pair
	}
	rx.StopReception() // one reception is all that an indication asks for
}
