// Package event is what a UE reports: each decision, with its reason and its rule.
package event

import (
	"slices"
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/radio"
)

// Stamp places an input or an event.
type Stamp struct {
	Time time.Time `json:"time"`
	At   int       `json:"at"` // the line or frame of the input, counting from 1
}

// Event is one decision. A field that does not apply is zero.
type Event struct {
	Stamp
	Layer  Layer
	Kind   Kind
	Reason Reason
	// From and To are set on State.
	From, To RRCState
	// Clause names the rule that decided. Rules that were never published say so.
	Clause Clause

	SIB  radio.SIB
	Pair cbs.Pair
	Cell radio.Cell

	// Segment is the number of the segment that was buffered. Segments are those
	// of the assembly that grew, was forwarded or dropped, or is incomplete.
	Segment  uint8
	Segments Segments

	// Stored is set on a Forward whose pair is then stored.
	Stored bool

	// Earlier is the event that this one repeats or ends: the storing of a pair,
	// the alert of a duplicate, the first segment of an assembly.
	Earlier Stamp
	// Until is when the stored pair, duplicate window or hold runs out; zero if never.
	Until time.Time

	// Contents is set on Alert, Hold and Trigger.
	Contents *Contents
	// Security is set on the Forward and Alert of a SIB10 that has it.
	Security *Security
	// Message is set on Notice and Error, describes Position, and gives the cause of
	// a Suppress by one of Android's rules.
	Message string
}

// Security is the security information of an ETWS primary notification, which a UE
// passes on and does not check. Events share it, so it must not be changed.
type Security [cbs.SecurityOctets]byte

// Clause names a rule.
type Clause string

// Contents is what a notification says. Events share it, so it must not be changed.
type Contents struct {
	WarningType cbs.WarningType // of a primary notification
	DCS         cbs.DCS
	Body        cbs.Body
	Area        cbs.Area
	// Data and Coordinates are the CB data and the warning area coordinates as they were sent.
	Data, Coordinates []byte
	AreaFlaws         []cbs.Flaw
	Trigger           cbs.Trigger // of identifier 4400, whose flaws are in Body
}

// Category names the kind of warning as the network's country knows it.
func (e *Event) Category() string { return e.Pair.ID.Category(e.Cell.Network) }

// Append adds an event to a list and returns it, for the caller to fill in.
func Append(list *[]Event, at Stamp, layer Layer, kind Kind) *Event {
	if list == nil {
		list = new([]Event)
	}
	n := len(*list)
	if n == cap(*list) {
		*list = slices.Grow(*list, 1)
	}
	*list = (*list)[:n+1]
	e := &(*list)[n]
	*e = Event{}
	e.Stamp, e.Layer, e.Kind = at, layer, kind
	return e
}
