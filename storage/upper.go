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
}

// Update is the version of a message that was last shown in a place.
type Update struct {
	event.Stamp
	Place radio.Cell `json:"place,omitzero"`
	Pair  cbs.Pair   `json:"pair"`
}

// Held is a notification that the geo-fence holds back.
type Held struct {
	event.Stamp
	SIB         radio.SIB       `json:"sib"`
	Cell        radio.Cell      `json:"cell,omitzero"`
	Pair        cbs.Pair        `json:"pair"`
	WarningType cbs.WarningType `json:"warning_type,omitzero"`
	DCS         cbs.DCS         `json:"dcs,omitzero"`
	NoDCS       bool            `json:"no_dcs,omitzero"`
	Data        Octets          `json:"data,omitempty"`
	Area        Octets          `json:"area"`
}
