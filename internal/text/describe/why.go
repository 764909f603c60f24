// Package describe words an event: as a sentence, and as the keys of its JSON. It
// prints nothing. Text from a broadcast is escaped here, so that it stays text.
package describe

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/internal/text/safe"
	"github.com/pwsue/pwsue/internal/text/times"
	"github.com/pwsue/pwsue/internal/ue/bare"
	"github.com/pwsue/pwsue/radio"
)

// plainReasons need nothing from the event.
var plainReasons = map[event.Reason]string{
	event.NotAcquiring:    "reception of this SIB is off; it takes an indication and then a SIB1 that schedules it",
	event.PoweredOff:      "the UE is switched off",
	event.NoCoverage:      "the UE has no coverage",
	event.NoSearchSpace:   "the UE is connected on a bandwidth part with no common search space, so it hears no NR broadcast",
	event.Barred:          "the cell is barred, so a UE that is not connected reads only its SIB1",
	event.Superseded:      "a segment of another pair came",
	event.Conflict:        "a segment contradicts those held",
	event.Timeout:         "3h went by without the rest",
	event.Unscheduled:     "SIB1 does not schedule this SIB",
	event.CellChange:      "the UE entered a cell",
	event.Overflow:        fmt.Sprintf("more than %d messages were being assembled", limits.Assemblies),
	event.PowerLoss:       "the UE was switched off",
	event.OptOut:          "the user has opted out of this identifier",
	event.Test:            "it is an ETWS test message, which only a test UE shows (--test-ue)",
	event.USIM:            "the USIM's EF_PWS ignores warnings on this network",
	event.NotAccepted:     "this network is not among those accepted",
	event.Unauthenticated: "the cell is not authenticated",
	event.Unreadable:      "Android rejects its coding scheme or CB data",
	event.Hidden:          "Android does not show this identifier in this country",
	event.Language:        "Android hides it for its language",
	event.Empty:           "Android does not show a message that has no text",
}

// Unit is what the places in an input count: "line" or "frame". Empty is either.
type Unit string

// Of names a place.
func (u Unit) Of(at int) string { return string(cmp.Or(u, "line or frame")) + " " + strconv.Itoa(at) }

// Why says in a sentence what was decided, and on what grounds.
func Why(e *event.Event) string { return Unit("").Why(e) }

// Why is [Why] for an input whose unit is known.
func (u Unit) Why(e *event.Event) string {
	switch e.Kind {
	case event.Buffer:
		return fmt.Sprintf("segment %d is kept; %s", e.Segment, missing(e.Segments))
	case event.Forward:
		return whyForward(e)
	case event.Expire:
		return "the pair, stored " + u.ago(e) + ", is no longer valid"
	case event.Evict:
		return "the pair, stored " + u.ago(e) + ", gives way to a newer one"
	case event.Discard, event.Suppress:
		return u.whyRefused(e)
	case event.State:
		return whyState(e)
	case event.Drop:
		return plainReasons[e.Reason] + ", so the unfinished message is lost; " + held(e.Segments)
	case event.Incomplete:
		if e.Message != "" { // a modem's pages
			return safe.Escape(e.Message)
		}
		return "the message is unfinished; " + held(e.Segments) + "; " + missing(e.Segments)
	case event.Acquire:
		return "SIB1 schedules this SIB, so reception is switched on"
	case event.Cell:
		return "the serving cell is " + CellName(e.Cell)
	case event.PowerOff:
		return "the UE is switched off"
	case event.PowerOn:
		return "the UE is switched on"
	case event.Position:
		return "the UE's position is " + safe.Escape(e.Message)
	case event.Alert:
		return "no live record makes it a duplicate, so it is shown"
	case event.Hold:
		return "the UE is outside the area, so the message is held" + until(e, " until ")
	case event.Lapse:
		return "the message, held " + u.ago(e) + ", is given up unshown"
	case event.Trigger:
		return "any held message among these is judged again: " + pairList(cmp.Or(e.Contents, new(event.Contents)).Trigger.Pairs)
	default:
		return safe.Escape(e.Message)
	}
}

func whyForward(e *event.Event) string {
	what := "the notification goes up"
	if e.Segments.Total > 1 {
		what = fmt.Sprintf("all %d segments are in, so the message goes up", e.Segments.Total)
	}
	if !e.Stored {
		return what
	}
	return "no stored pair matches; " + what + " and its pair is stored" + until(e, " until ")
}

func whyState(e *event.Event) string {
	switch {
	case e.To == event.OutOfCoverage:
		return "the UE loses coverage, and hears nothing until it is back"
	case e.From == event.OutOfCoverage:
		return "the UE has coverage again, and is " + e.To.String()
	case e.From == e.To:
		return "the UE stays " + e.To.String()
	}
	return fmt.Sprintf("the UE goes from %s to %s", e.From, e.To)
}

func (u Unit) whyRefused(e *event.Event) string {
	if e.Message != "" && e.Reason == event.Duplicate { // the earlier one was not shown
		return "this pair was received " + u.ago(e) + "; " + safe.Escape(e.Message) + until(e, "; the window lasts until ")
	} else if e.Message != "" { // the rule that decided has worded it
		return safe.Escape(e.Message)
	}
	switch e.Reason {
	case event.StoredPair:
		return "the pair was forwarded " + u.ago(e) + " and is still stored" + until(e, ", until ")
	case event.Duplicate:
		return "this pair was shown " + u.ago(e) + until(e, "; the window lasts until ")
	case event.CrossPLMN:
		return "another network's message with this text was shown " + u.ago(e)
	case event.ContentID:
		return "a message with this Content Identifier was shown " + u.ago(e) + until(e, "; its record lasts until ")
	case event.OldUpdate:
		return fmt.Sprintf("update number %d is not 1 to 8 ahead of the one shown %s", e.Pair.Serial.Update(), u.ago(e))
	default:
		return plainReasons[e.Reason]
	}
}

func (u Unit) ago(e *event.Event) string {
	return fmt.Sprintf("%s ago (%s)", times.FormatDuration(e.Time.Sub(e.Earlier.Time).Round(time.Millisecond)), u.Of(e.Earlier.At))
}

func until(e *event.Event, lead string) string {
	if e.Until.IsZero() {
		return ""
	}
	text := times.FormatTime(e.Until)
	if e.Until.Sub(e.Time) < 12*time.Hour { // the date goes without saying
		text = text[strings.LastIndex(text, " ")+1:]
	}
	return lead + text
}

func held(s event.Segments) string { return "segments held: " + english.Numbers(s.Held()) }

func missing(s event.Segments) string { return "missing: " + Missing(s) }

// Missing lists the segments that an assembly lacks.
func Missing(s event.Segments) string {
	switch numbers := english.Numbers(s.Missing()); {
	case s.Total > 0:
		return numbers
	case numbers == "":
		return "the last"
	default:
		return numbers + " and any after"
	}
}

// HasPair reports whether the event is about one message.
func HasPair(e *event.Event) bool {
	return e.SIB.Class() != radio.NoWarning && e.Kind != event.Acquire && !isBare(e)
}

// isBare reports whether the event is about bare CB data, whose pair is made up.
func isBare(e *event.Event) bool { return bare.Is(e.SIB, e.Pair) }

// Subject names the SIB and the message that the event is about, as far as it has them.
func Subject(e *event.Event) string {
	switch {
	case isBare(e):
		return "CB data"
	case HasPair(e):
		return e.SIB.String() + " " + e.Pair.String()
	}
	return e.SIB.String()
}

// BareCategory is the category of bare CB data.
const BareCategory = "cell broadcast"

// Category names the kind of warning.
func Category(e *event.Event) string {
	if isBare(e) {
		return BareCategory
	}
	return e.Category()
}

func pairList(pairs []cbs.Pair) string {
	return cmp.Or(strings.Join(english.Names(pairs), ", "), "none")
}

// CellName names a cell.
func CellName(c radio.Cell) string { return fmt.Sprintf("%s, TAC %d, cell %d", c.Network, c.TAC, c.ID) }

// NetworkName names a network that may not be known.
func NetworkName(n radio.Network) string { return cmp.Or(n.String(), "unknown network") }

// Label returns the event's kind and any reason, as in "discard stored-pair".
func Label(e *event.Event) string {
	if e.Kind == event.State {
		return "state " + e.To.String()
	}
	return strings.TrimSpace(e.Kind.String() + " " + e.Reason.String())
}

// Shown returns the lines that stand for a warning's contents, escaped.
func Shown(e *event.Event) []string {
	c := e.Contents
	if e.SIB.Class() == radio.Primary {
		return []string{"[primary notification: " + WarningType(c.WarningType) + "]"}
	}
	var lines []string
	if c.Body.Text != "" {
		lines = safe.Lines(c.Body.Text)
	}
	if len(c.Body.Data) > 0 && c.Body.Text == "" {
		lines = append(lines, fmt.Sprintf("[%s: %x]", english.Count(len(c.Body.Data), "octet"), c.Body.Data))
	}
	if lines == nil {
		return []string{"[no text]"}
	}
	return lines
}

// WarningType words a warning type and its flags.
func WarningType(w cbs.WarningType) string {
	text := w.String()
	if w&cbs.UserAlert != 0 {
		text += ", user alert"
	}
	if w&cbs.Popup != 0 {
		text += ", popup"
	}
	return text
}
