package page

import (
	"fmt"
	"strings"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/internal/text/times"
)

// warning is a message that was shown or held, with all its repeats.
type warning struct {
	Category, Details string
	Text, Language    string
	Outcomes          []string
	Area              *drawing
	AreaCaption       string

	alerts, holds   []int // by lane
	heldAt, shownAt *cbs.Point
}

// warningList keeps the first warnings, as many as fit the page.
type warningList struct {
	list     []*warning
	byText   map[textKey]*warning
	cost     int
	unlisted int // alerts
}

type textKey struct {
	barKey
	text        string
	warningType cbs.WarningType
}

// The page must stay under 2 MB. An octet of text takes at most five when escaped.
const (
	maxWarnings   = 100
	warningBudget = 600_000
	maxText       = 2000
)

func (l *warningList) add(e *event.Event, lane, lanes int, position *cbs.Point) {
	key := textKey{barKey{e.Cell.Network, e.SIB, e.Pair}, e.Contents.Body.Text, e.Contents.WarningType}
	w := l.byText[key]
	if w == nil && len(l.list) < maxWarnings && l.cost < warningBudget {
		w = &warning{
			Category: e.Category(), Language: e.Contents.Body.Language, Text: clip(strings.Join(describe.Shown(e), "\n"), maxText),
			Details: fmt.Sprintf("%s · %s · %s %s", times.FormatTime(e.Time), describe.NetworkName(e.Cell.Network), e.SIB, e.Pair),
			alerts:  make([]int, lanes), holds: make([]int, lanes),
		}
		if l.byText == nil {
			l.byText = map[textKey]*warning{}
		}
		l.byText[key], l.list = w, append(l.list, w)
		l.cost += 5*len(w.Text) + 250*lanes + w.drawArea(e, position)
	}
	switch {
	case w == nil && e.Kind == event.Alert:
		l.unlisted++
	case w == nil:
	case e.Kind == event.Hold:
		w.holds[lane]++
	default:
		if w.alerts[lane]++; w.shownAt == nil && position != nil && w.holds[lane] > 0 {
			w.shownAt = position
			w.drawArea(e, w.heldAt)
		}
	}
}

// drawArea draws the area with the UE's position, and returns what that costs the page.
func (w *warning) drawArea(e *event.Event, position *cbs.Point) (cost int) {
	area := &e.Contents.Area
	if len(area.Shapes) == 0 {
		return 0
	}
	var places []place
	switch w.heldAt = position; {
	case position == nil:
	case w.shownAt != nil:
		places = []place{{*position, "UE, held"}, {*w.shownAt, "UE, shown"}}
	default:
		places = []place{{*position, "UE"}}
	}
	w.Area, w.AreaCaption = drawMap(area.Shapes, places), strings.Join(describe.Area(area), "; ")+"."
	if position == nil {
		w.AreaCaption += " The UE's position is unknown."
	} else if w.shownAt == nil {
		w.AreaCaption += fmt.Sprintf(" The UE is at %g,%g.", position.Lat, position.Lon)
	}
	for _, p := range w.Area.Paths {
		cost += 40 + len(p.D)
	}
	return cost
}

func (l *warningList) finish(names []string) []*warning {
	for _, w := range l.list {
		for i, name := range names {
			outcome := english.Count(w.alerts[i], "alert")
			if w.holds[i] > 0 {
				outcome += ", held " + english.Count(w.holds[i], "time")
			}
			if len(names) > 1 {
				outcome += " under " + name
			}
			w.Outcomes = append(w.Outcomes, outcome)
		}
	}
	return l.list
}
