package audit

import (
	"strings"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	model "github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/internal/ue/android"
)

// evidence is what speaks for a message, where its faults speak against it. Each
// part is the first that the input gave. Nil takes no notes.
type evidence struct {
	listed, paged, whole mark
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
	if e != nil && (e.listed.at == 0 || !isWhole(e.timing) && isWhole(t)) {
		e.listed, e.timing = sib1.mark, t
	}
}

func isWhole(t model.Timing) bool { return t.PagingCycle != 0 && t.Period != 0 && t.Window != 0 }

func (e *evidence) notePaging(indication, began spot) {
	if e != nil && e.paged.at == 0 {
		e.paged, e.pagedAhead = indication.mark, began.instant-indication.instant
	}
}

func (e *evidence) noteVerdict(v *android.Verdict) {
	if e != nil && e.row == "" {
		e.row, e.language = v.Row, v.Language
	}
}

func (a *Auditor) noteWhole(m *message, c *event.Contents) {
	e := m.evidence
	if a.asked == nil {
		if e.rounds++; e.whole.at == 0 {
			e.whole = a.now.mark
		}
	}
	if e.text != "" {
		return
	}
	most := limits.Excerpt
	if a.messages.Len() > limits.Excerpts {
		most = limits.ShortExcerpt
	}
	e.text = excerpt(strings.Join(describe.Shown(&event.Event{SIB: m.SIB, Pair: m.Pair, Contents: c}), " "), most)
	e.dcs, e.hasShapes = c.DCS, len(c.Area.Shapes) > 0
}

// excerpt returns about so many octets of a text.
func excerpt(text string, most int) string {
	for i := range text {
		if i >= most {
			return text[:i] + "..."
		}
	}
	return text
}
