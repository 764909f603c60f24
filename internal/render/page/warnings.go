package page

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/internal/text/times"
)

// warning is a message that was shown or kept back, with all its repeats.
type warning struct {
	Category, Details string
	Text, Language    string
	Alerted           bool
	Doubts            []doubt
	Outcomes          []string
	Area              *drawing
	AreaCaption       string

	key             barKey
	alerts, holds   []int // by lane
	heldAt, shownAt *cbs.Point
}

type doubt struct {
	Code  audit.Code
	Words string
}

// warningList keeps the first warnings, as many as fit the page.
type warningList struct {
	list   []*warning
	byText map[textKey]*warning
	// refusals has, by lane, why a pair was first kept back. Such an event has no text.
	refusals map[barKey][]string
	cost     int
	unlisted int // alerts
}

type textKey struct {
	barKey
	text        string
	warningType cbs.WarningType
}

func keyOf(e *event.Event) textKey {
	key := textKey{barKey: barKey{e.Cell.Network, e.SIB, e.Pair}}
	if e.Contents != nil {
		key.text, key.warningType = e.Contents.Body.Text, e.Contents.WarningType
	}
	return key
}

// The page must stay under 2 MB. An octet of text takes at most five when escaped.
const (
	maxWarnings   = 100
	warningBudget = 600_000
	maxText       = 2000
)

// find returns the entry for an event, or nil if there is no room for it.
func (l *warningList) find(e *event.Event, lanes int, position *cbs.Point) *warning {
	key := keyOf(e)
	w := l.byText[key]
	if w != nil || len(l.list) >= 2*maxWarnings || len(l.list) >= maxWarnings && e.Kind != event.Alert || l.cost >= warningBudget {
		return w
	}
	w = &warning{
		Category: describe.Category(e), key: key.barKey, alerts: make([]int, lanes), holds: make([]int, lanes),
		Details: fmt.Sprintf("%s · %s · %s", times.FormatTime(e.Time), describe.NetworkName(e.Cell.Network), describe.Subject(e)),
	}
	if l.byText == nil {
		l.byText, l.refusals = map[textKey]*warning{}, map[barKey][]string{}
	}
	l.byText[key], l.list = w, append(l.list, w)
	l.cost += 500 * lanes
	l.fill(w, e, position)
	return w
}

func (l *warningList) fill(w *warning, e *event.Event, position *cbs.Point) {
	if e.Contents != nil && w.Text == "" {
		w.Language, w.Text = e.Contents.Body.Language, clip(strings.Join(describe.Shown(e), "\n"), maxText)
		l.cost += 5*len(w.Text) + w.drawArea(e, position)
	}
}

func (l *warningList) add(e *event.Event, lane, lanes int, position *cbs.Point) {
	if e.Kind == event.Suppress || e.Kind == event.Discard {
		l.refuse(e, lane, lanes)
	}
	if e.Kind != event.Alert && e.Kind != event.Hold {
		return
	}
	w := l.find(e, lanes, position)
	if w == nil {
		if e.Kind == event.Alert {
			l.unlisted++
		}
		return
	}
	if l.fill(w, e, position); e.Kind == event.Hold {
		w.holds[lane]++
		return
	}
	w.Alerted = true
	if w.alerts[lane]++; w.shownAt == nil && position != nil && w.holds[lane] > 0 {
		w.shownAt = position
		w.drawArea(e, w.heldAt)
	}
}

func (l *warningList) refuse(e *event.Event, lane, lanes int) {
	key := keyOf(e).barKey
	if l.refusals[key] == nil {
		isListed := slices.ContainsFunc(l.list, func(w *warning) bool { return w.key == key })
		if !isListed && (l.unlisted > 0 || l.find(e, lanes, nil) == nil) { // it may have alerted, past the list's end
			return
		}
		l.refusals[key] = make([]string, lanes)
	}
	if why := &l.refusals[key][lane]; *why == "" {
		*why = clip(describe.Label(e)+": "+describe.Why(e), 400)
	}
}

func (l *warningList) doubt(alert *event.Event, doubts []audit.Doubt) {
	w := l.byText[keyOf(alert)]
	for _, d := range doubts {
		if w != nil && !slices.ContainsFunc(w.Doubts, func(old doubt) bool { return old.Code == d.Code }) {
			w.Doubts = append(w.Doubts, doubt{d.Code, quoted(d.String())})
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

// finish words what each lane did with each warning, and parts those that alerted from the rest.
func (l *warningList) finish(names []string) (alerts, unshown []*warning) {
	for _, w := range l.list {
		if w.Text == "" && slices.ContainsFunc(l.list, func(other *warning) bool { return other.key == w.key && other.Text != "" }) {
			continue
		}
		w.Outcomes = nil
		for lane, name := range names {
			outcome := english.Count(w.alerts[lane], "alert")
			if w.holds[lane] > 0 {
				outcome += ", held " + english.Count(w.holds[lane], "time")
			}
			if len(names) > 1 {
				outcome += " under " + name
			}
			if why := l.refusals[w.key]; w.alerts[lane]+w.holds[lane] == 0 && why != nil && why[lane] != "" {
				outcome += "; " + why[lane]
			}
			w.Outcomes = append(w.Outcomes, outcome)
		}
		if w.Alerted {
			alerts = append(alerts, w)
		} else {
			unshown = append(unshown, w)
		}
	}
	return alerts, unshown
}
