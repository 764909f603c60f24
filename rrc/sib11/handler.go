package sib11

import (
	"github.com/pwsue/pwsue/reception"
	"github.com/pwsue/pwsue/sib"
)

// Clause is the procedure that Handle follows.
const Clause = "TS 36.331 5.2.2.18"

// Handle takes the actions upon reception of SIB11. Steps marked
// "draft" do nothing under the published procedure. The clause's closing paragraphs,
// on timers and the schedule, are the Receiver's.
func Handle(rx *reception.Receiver, s *SIB) {
	if s == nil {
		return
	}
	if rx.IsStored(s.Pair) { // draft: 1> the pair is one of those stored for this PLMN
		rx.StoreAgain(s.Pair) // 2> option 2 only: store it again
		rx.Discard(s.Pair)    // 2> discard the contents
		rx.StopReception()    // 2> stop reception
		return
	}
	if !rx.IsAssembling(s.Pair) { // 2> there is no current pair, or it differs
		rx.Supersede() // 3> make this one current; discard buffered segments
	}
	if rx.Buffer((*sib.Segment)(s)) { // all segments are now received
		rx.Forward(s.Pair) // 3> forward the message, pair and coding scheme
		rx.StopReception() // 3> stop reception
		rx.Store(s.Pair)   // 3> draft: store the pair, if need be in place of the oldest
		rx.Release(s.Pair) // 3> discard the current pair
	} // else: continue reception
}
