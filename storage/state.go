package storage

import (
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/radio"
)

// State is all that a UE knows. Its JSON form is the body of the state file.
type State struct {
	Now        time.Time      `json:"now,omitzero"`
	PoweredOff bool           `json:"powered_off,omitzero"`
	RRC        event.RRCState `json:"rrc,omitzero"`
	// NoBroadcast is set while the UE is connected with no common search space on NR.
	NoBroadcast bool         `json:"no_broadcast,omitzero"`
	LTE         Serving      `json:"lte,omitzero"`
	NR          Serving      `json:"nr,omitzero"`
	Receivers   []Receiver   `json:"receivers,omitempty"`
	Pairs       []StoredPair `json:"stored_pairs,omitempty"`
	Upper       Upper        `json:"upper,omitzero"`
}

// Serving is the serving cell of one technology.
type Serving struct {
	Cell            radio.Cell `json:"cell,omitzero"`
	Unauthenticated bool       `json:"unauthenticated,omitzero"`
	Barred          bool       `json:"barred,omitzero"`
	HadSIB1         bool       `json:"had_sib1,omitzero"`
}

// Receiver is the reception of one warning SIB.
type Receiver struct {
	SIB        radio.SIB  `json:"sib"`
	Armed      bool       `json:"armed,omitzero"` // the next SIB1 switches reception on
	Receiving  bool       `json:"receiving,omitzero"`
	Assemblies []Assembly `json:"assemblies,omitempty"`
	// Forwarded has the latest whole messages, so that a cut repeat is not called unfinished.
	Forwarded []Assembly `json:"forwarded,omitempty"`
}

// Assembly is the segments of a message.
type Assembly struct {
	Network  radio.Network `json:"network,omitzero"` // that a forwarded one came from
	Pair     cbs.Pair      `json:"pair"`
	First    event.Stamp   `json:"first"`
	Latest   time.Time     `json:"latest"`
	DCS      *cbs.DCS      `json:"dcs,omitempty"`
	Segments []Segment     `json:"segments"`
}

// Segment is one segment of a message.
type Segment struct {
	Number uint8  `json:"number"`
	Last   bool   `json:"last,omitzero"`
	Data   Octets `json:"data"`
	Area   Octets `json:"area,omitempty"`
}

// Octets are bytes that JSON shows as lower-case hex.
type Octets []byte

// MarshalText implements [encoding.TextMarshaler].
func (o Octets) MarshalText() ([]byte, error) { return hex.AppendEncode(nil, o), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (o *Octets) UnmarshalText(text []byte) (err error) {
	*o, err = hex.AppendDecode(nil, text)
	return err
}

// Check refuses a state that no UE can have been in.
func (s *State) Check() error {
	if s.RRC > event.OutOfCoverage || s.NoBroadcast && s.RRC != event.Connected {
		return errors.New("the RRC state is not one that a UE can be in")
	}
	for _, rx := range s.Receivers {
		for _, a := range slices.Concat(rx.Assemblies, rx.Forwarded) {
			if len(a.Segments) == 0 {
				return fmt.Errorf("the assembly of %s has no segment", a.Pair)
			}
			for _, segment := range a.Segments {
				if segment.Number > 63 {
					return fmt.Errorf("the assembly of %s has a segment %d", a.Pair, segment.Number)
				}
			}
		}
	}
	for _, p := range s.Pairs {
		if p.SIB.Class() == radio.NoWarning {
			return fmt.Errorf("the stored pair %s has no warning SIB", p.Pair)
		}
	}
	if p := s.Upper.Position; p != nil && !p.Valid() {
		return errors.New("the position is not on the globe")
	}
	return nil
}
