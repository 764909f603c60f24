package audit

import (
	"strings"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	model "github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/internal/ue/android"
)

// evidence is what speaks for a message, where its faults speak against it. Each
// part is the first that the input gave. Its methods do nothing on nil.
type evidence struct {
	listed, paged, whole spot
	pagedAhead           instant // of the run's first SIB
	timing               model.Timing

	text          string
	row, language string // of Android's verdict
	rounds        int
	dcs           cbs.DCS
	shared        bool
	hasShapes     bool
}

func (e *evidence) noteSchedule(sib1 spot, t model.Timing) {
	if e != nil && (!e.listed.known() || !isWhole(e.timing) && isWhole(t)) {
		e.listed, e.timing = sib1, t
	}
}

func isWhole(t model.Timing) bool { return t.PagingCycle != 0 && t.Period != 0 && t.Window != 0 }

func (e *evidence) notePaging(indication, began spot) {
	if e != nil && !e.paged.known() {
		e.paged, e.pagedAhead = indication, began.instant-indication.instant
	}
}

func (e *evidence) noteVerdict(v *android.Verdict) {
	if e != nil && e.row == "" {
		e.row, e.language = v.Row, v.Language
	}
}

func (e *evidence) noteWhole(m *message, c *event.Contents, now spot, inRequest bool) {
	if e == nil {
		return
	}
	if !inRequest {
		if e.rounds++; !e.whole.known() {
			e.whole = now
		}
	}
	if e.text == "" {
		e.text = excerpt(strings.Join(describe.Shown(&event.Event{SIB: m.SIB, Pair: m.Pair, Contents: c}), " "))
		e.dcs, e.hasShapes = c.DCS, len(c.Area.Shapes) > 0
	}
}

// excerpt returns enough of a text to know it by.
func excerpt(text string) string {
	const most = 150 // octets
	for i := range text {
		if i >= most {
			return text[:i] + "..."
		}
	}
	return text
}
