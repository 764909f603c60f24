package storage

import (
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/radio"
)

// Upper is all that the upper layer knows.
type Upper struct {
	Position *cbs.Point `json:"position,omitempty"`
	History  []Shown    `json:"history,omitempty"`
	Updates  []Update   `json:"updates,omitempty"`
	Held     []Held     `json:"held,omitempty"`
	// FirstNetwork is the first that served, which Android takes for home if none is given.
	FirstNetwork radio.Network `json:"first_network,omitzero"`
}

// Update is the version of a message that was last shown in a place.
type Update struct {
	event.Stamp
	Place radio.Cell `json:"place,omitzero"`
	Pair  cbs.Pair   `json:"pair"`
}

// Held is a notification that was not shown, and that a trigger may yet release.
type Held struct {
	event.Stamp
	SIB         radio.SIB       `json:"sib"`
	Cell        radio.Cell      `json:"cell,omitzero"`
	Pair        cbs.Pair        `json:"pair"`
	WarningType cbs.WarningType `json:"warning_type,omitzero"`
	Security    Octets          `json:"security,omitempty"`
	DCS         cbs.DCS         `json:"dcs,omitzero"`
	NoDCS       bool            `json:"no_dcs,omitzero"`
	Data        Octets          `json:"data,omitempty"`
	Area        Octets          `json:"area"`
	// Recorded is set if History has its record, as under Android.
	Recorded bool `json:"recorded,omitzero"`
	// Hidden is set if Android's configuration kept it back, and not the geo-fence.
	Hidden bool `json:"hidden,omitzero"`
}
