package read

import (
	"slices"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell/station"
	"github.com/pwsue/pwsue/internal/read/core"
	"github.com/pwsue/pwsue/internal/read/modem"
)

// upstream is what the Reader keeps of the PDUs that are not RRC: the warnings that
// requests have put on the air, and the pages that wait for the rest of their message.
type upstream struct {
	station station.Station[origin]
	pages   modem.Joiner[origin]
	names   modem.Namer
	saidDCS []cbs.DCS
}

// origin is where a PDU stood, for what comes of it later and perhaps in another file.
type origin struct {
	event.Stamp
	place Place
}

func isUpstream(kind pwsue.Kind) bool {
	return kind == pwsue.CBSPage || kind == pwsue.CBSData || core.Name(kind) != ""
}

func guessNetwork(samples [][]byte) pwsue.Kind { return core.Guess(samples) }
func guessPages(samples [][]byte) pwsue.Kind   { return modem.Guess(samples) }

func (r *Reader) playUpstream(at event.Stamp, pdu pwsue.PDU) error {
	if core.Name(pdu.Kind) != "" {
		return r.playRequest(at, pdu)
	}
	return r.playPage(at, pdu)
}

func (u *upstream) due() (time.Time, bool) { return u.station.Due() }

// end plays what fell due while the last of the input passed, and reports missing pages.
func (u *upstream) end(r *Reader) error {
	if !closed(r.Stop) {
		if err := r.pass(r.Now()); err != nil {
			return err
		}
	}
	return r.reportUnfinished(u.pages.End())
}

// elsewhere runs give as though the Reader were back where a PDU stood.
func (r *Reader) elsewhere(from origin, give func() error) error {
	place, last := r.Place, r.Stats.Last
	defer func() { r.Place, r.Stats.Last = place, last }()
	r.Place = from.place
	return give()
}

// isFirst adds a value to a short list, and reports whether it is new there.
func isFirst[T comparable](list *[]T, value T) bool {
	if slices.Contains(*list, value) {
		return false
	}
	*list = append(*list, value)
	return true
}
