package event

import (
	"fmt"
	"slices"
	"strings"
)

// Layer is the part of the UE that decided.
type Layer uint8

// The layers. Input stands for whatever read the input.
const (
	Input Layer = iota
	RRC
	Upper
)

// String returns the layer's name in JSON.
func (l Layer) String() string { return name([]string{"input", "rrc", "upper"}, l) }

// Kind is what was decided.
type Kind uint8

// The kinds of event.
const (
	Buffer     Kind = iota + 1 // a segment is kept
	Forward                    // a whole notification goes to the upper layer
	Expire                     // a stored pair's validity is over
	Evict                      // a stored pair gives way to a newer one
	Discard                    // a SIB is thrown away
	Drop                       // an unfinished assembly is thrown away
	Incomplete                 // an assembly is unfinished at the end of the input
	Acquire                    // reception of a SIB is switched on
	Cell                       // the serving cell changes
	PowerOff
	PowerOn
	Position
	Alert    // the user is shown the warning
	Hold     // the UE is outside the warning's area
	Lapse    // a held message is given up
	Trigger  // a geo-fencing trigger is acted on
	Suppress // the upper layer hides the warning
	Notice
	Error
	State // the RRC state changes, or is entered anew
)

var kindNames = []string{
	"", "buffer", "forward", "expire", "evict", "discard", "drop", "incomplete", "acquire", "cell",
	"power-off", "power-on", "position", "alert", "hold", "lapse", "trigger", "suppress", "notice", "error", "state",
}

// String returns the kind's name in JSON and in scenarios.
func (k Kind) String() string { return name(kindNames, k) }

// Kinds returns every kind.
func Kinds() []Kind { return all[Kind](kindNames) }

// Reason is why a SIB was discarded, an assembly dropped or a warning suppressed.
type Reason uint8

// The reasons.
const (
	StoredPair Reason = iota + 1
	NotAcquiring
	PoweredOff

	Superseded
	Conflict
	Timeout
	Unscheduled
	CellChange
	Overflow
	PowerLoss

	Duplicate
	CrossPLMN
	ContentID
	OldUpdate
	OptOut
	Test
	USIM
	NotAccepted
	Unauthenticated

	NoCoverage
	NoSearchSpace
	Barred

	// Android's.
	Unreadable
	Hidden
	Language
	Empty
)

var reasonNames = []string{
	"", "stored-pair", "not-acquiring", "powered-off",
	"superseded", "conflict", "timeout", "unscheduled", "cell-change", "overflow", "power-off",
	"duplicate", "cross-plmn", "content-id", "old-update", "opt-out", "test", "usim", "not-accepted", "unauthenticated",
	"no-coverage", "no-search-space", "barred",
	"unreadable", "hidden", "language", "empty",
}

// String returns the reason's name in JSON and in scenarios.
func (r Reason) String() string { return name(reasonNames, r) }

// Reasons returns every reason.
func Reasons() []Reason { return all[Reason](reasonNames) }

// Kind returns the kind of event that has this reason.
func (r Reason) Kind() Kind {
	switch {
	case r <= PoweredOff, r >= NoCoverage && r <= Barred:
		return Discard
	case r <= PowerLoss:
		return Drop
	}
	return Suppress
}

// RRCState is a state of TS 38.331 4.2.1, or the lack of a cell to be in.
type RRCState uint8

// The states.
const (
	Idle RRCState = iota
	Inactive
	Connected
	OutOfCoverage
)

var stateNames = []string{"idle", "inactive", "connected", "no-coverage"}

// String returns the state's name in JSON and in scenarios.
func (s RRCState) String() string { return name(stateNames, s) }

// MarshalText implements [encoding.TextMarshaler].
func (s RRCState) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (s *RRCState) UnmarshalText(text []byte) error {
	i := slices.Index(stateNames, string(text))
	if i < 0 {
		return fmt.Errorf("%q is not an RRC state; use one of: %s", text, strings.Join(stateNames, ", "))
	}
	*s = RRCState(i)
	return nil
}

func name[T ~uint8](names []string, v T) string {
	if int(v) >= len(names) {
		return ""
	}
	return names[v]
}

func all[T ~uint8](names []string) (values []T) {
	for i := 1; i < len(names); i++ {
		values = append(values, T(i))
	}
	return values
}
