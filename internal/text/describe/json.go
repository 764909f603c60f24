package describe

import (
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
)

// EventJSON is an event as --json prints it and as expect lines match it.
type EventJSON struct {
	Time   string `json:"time"`
	At     int    `json:"at"`
	File   string `json:"file,omitempty"`
	Layer  string `json:"layer"`
	Event  string `json:"event"`
	Reason string `json:"reason,omitempty"`

	From *event.RRCState `json:"from,omitempty"`
	To   *event.RRCState `json:"to,omitempty"`

	SIB       radio.SIB      `json:"sib,omitzero"`
	Network   radio.Network  `json:"network,omitzero"`
	TAC       *radio.TAC     `json:"tac,omitempty"`
	Cell      *radio.CellID  `json:"cell,omitempty"`
	MessageID *cbs.MessageID `json:"message_id,omitempty"`
	Serial    *cbs.Serial    `json:"serial,omitempty"`

	SegmentNumber *uint8 `json:"segment_number,omitempty"`
	Held          []int  `json:"held,omitempty"`
	Missing       []int  `json:"missing,omitempty"`
	Segments      int    `json:"segments,omitempty"`

	Category    string         `json:"category,omitempty"`
	WarningType storage.Octets `json:"warning_type,omitempty"`
	Warning     string         `json:"warning,omitempty"`
	UserAlert   *bool          `json:"user_alert,omitempty"`
	Popup       *bool          `json:"popup,omitempty"`
	Security    storage.Octets `json:"security,omitempty"`
	DCS         *cbs.DCS       `json:"dcs,omitempty"`
	bodyJSON
	Area *featureCollection `json:"area,omitempty"`
	tuplesJSON
	Lists []cbs.Pair `json:"lists,omitempty"`
	// Doubts is for the caller to fill in: it comes from the input, not from the event.
	Doubts []string `json:"doubts,omitempty"`

	Earlier *stampJSON   `json:"earlier,omitempty"`
	Until   string       `json:"until,omitempty"`
	Clause  event.Clause `json:"clause,omitempty"`
	Why     string       `json:"why,omitempty"`
	Message string       `json:"message,omitempty"`
}

type stampJSON struct {
	Time string `json:"time"`
	At   int    `json:"at"`
}

type bodyJSON struct {
	Language string         `json:"language,omitempty"`
	Text     string         `json:"text,omitempty"`
	Data     storage.Octets `json:"data,omitempty"`
}

type tuplesJSON struct {
	MaxWait   *float64       `json:"max_wait,omitempty"` // seconds
	Expires   string         `json:"expires,omitempty"`
	ContentID *cbs.ContentID `json:"content_id,omitempty"`
}

func newTuples(a *cbs.Area) tuplesJSON {
	t := tuplesJSON{ContentID: a.ContentID}
	if a.MaxWait != nil {
		t.MaxWait = new(a.MaxWait.Seconds())
	}
	if !a.Expires.IsZero() {
		t.Expires = a.Expires.Format(time.RFC3339)
	}
	return t
}

// Timestamp writes a time for JSON, or "" for none.
func Timestamp(t time.Time) string {
	if t.IsZero() {
		return ""
	}
	return t.UTC().Format(time.RFC3339Nano)
}

// WarningTypeOctets returns a warning type as it is sent.
func WarningTypeOctets(w cbs.WarningType) storage.Octets {
	return storage.Octets{byte(w >> 8), byte(w)}
}

// NewEventJSON returns the JSON form of an event.
func NewEventJSON(e *event.Event) EventJSON {
	j := EventJSON{
		Time: Timestamp(e.Time), At: e.At, Layer: e.Layer.String(), Event: e.Kind.String(), Reason: e.Reason.String(),
		SIB: e.SIB, Network: e.Cell.Network, Segments: e.Segments.Total, Until: Timestamp(e.Until), Clause: e.Clause, Message: e.Message,
	}
	if e.Message == "" || e.Kind == event.Suppress || e.Kind == event.Incomplete {
		j.Why, j.Message = Why(e), ""
	}
	if e.Kind == event.State {
		j.From, j.To = new(e.From), new(e.To)
	}
	if e.Security != nil {
		j.Security = e.Security[:]
	}
	if HasPair(e) {
		j.MessageID, j.Serial = new(e.Pair.ID), new(e.Pair.Serial)
	}
	if e.Cell.Known() && (e.Kind == event.Cell || e.Kind == event.Alert) {
		j.TAC, j.Cell = new(e.Cell.TAC), new(e.Cell.ID)
	}
	if e.Kind == event.Buffer {
		j.SegmentNumber = new(e.Segment)
	}
	if e.Segments.Bits != 0 && !e.Segments.Complete() {
		j.Held, j.Missing = e.Segments.Held(), e.Segments.Missing()
	}
	if !e.Earlier.Time.IsZero() {
		j.Earlier = &stampJSON{Timestamp(e.Earlier.Time), e.Earlier.At}
	}
	if e.Contents != nil {
		j.addContents(e)
	}
	return j
}

func (j *EventJSON) addContents(e *event.Event) {
	c := e.Contents
	j.Category, j.Area, j.tuplesJSON = Category(e), geoJSON(c.Area.Shapes), newTuples(&c.Area)
	switch {
	case e.Kind == event.Trigger:
		j.Lists = c.Trigger.Pairs
	case e.SIB.Class() == radio.Primary:
		j.WarningType, j.Warning = WarningTypeOctets(c.WarningType), c.WarningType.String()
		j.UserAlert, j.Popup = new(c.WarningType&cbs.UserAlert != 0), new(c.WarningType&cbs.Popup != 0)
	default:
		j.DCS, j.bodyJSON = new(c.DCS), bodyJSON{c.Body.Language, c.Body.Text, c.Body.Data}
	}
}
