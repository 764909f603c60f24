package reception

import (
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/sib"
)

// IsStored reports whether the pair is stored for the serving network. Under the
// published procedure none is.
func (rx *Receiver) IsStored(pair cbs.Pair) bool { return rx.steps().IsStored(pair) }

// Store stores the pair of a forwarded notification, under the draft procedure.
func (rx *Receiver) Store(pair cbs.Pair) { rx.steps().Store(pair) }

// StoreAgain restarts the validity of a stored pair, under option 2.
func (rx *Receiver) StoreAgain(pair cbs.Pair) { rx.steps().StoreAgain(pair) }

// Discard throws away a SIB whose pair is stored.
func (rx *Receiver) Discard(pair cbs.Pair) { rx.steps().Discard(pair) }

// IsAssembling reports whether segments of the pair are held.
func (rx *Receiver) IsAssembling(pair cbs.Pair) bool { return rx.steps().IsAssembling(pair) }

// Supersede drops the message under way, on a SIB that assembles one at a time.
func (rx *Receiver) Supersede() { rx.steps().Supersede() }

// MakeRoom drops the oldest message if no more can be assembled at once.
func (rx *Receiver) MakeRoom() { rx.steps().MakeRoom() }

// Buffer adds a segment to its message, and says whether that is now complete.
// A segment that contradicts those held starts the message anew.
func (rx *Receiver) Buffer(s *sib.Segment) (complete bool) { return s != nil && rx.steps().Buffer(s) }

// Forward joins the pair's message, if it is complete, and hands it to the upper layer.
func (rx *Receiver) Forward(pair cbs.Pair) { rx.steps().Forward(pair) }

// ForwardPrimary hands a primary notification to the upper layer.
func (rx *Receiver) ForwardPrimary(p *sib.Primary) {
	if p != nil {
		rx.steps().ForwardPrimary(p)
	}
}

// Release deletes the segments that are held for the pair.
func (rx *Receiver) Release(pair cbs.Pair) { rx.steps().Release(pair) }

// StopReception switches reception off until the next indication.
func (rx *Receiver) StopReception() { rx.steps().StopReception() }
