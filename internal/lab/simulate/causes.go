package simulate

import "github.com/pwsue/pwsue/event"

// Cause is how far a missed warning got.
type Cause uint8

// The causes, in the order of the way from the air to the screen.
const (
	NeverHeard Cause = iota
	Incomplete
	StoredPair
	suppressed       // plus the reason
	Held       Cause = 254
	shown      Cause = 255
)

// stage orders the causes. Of two suppressions, the first counts.
func (c Cause) stage() Cause {
	if c > suppressed && c < Held {
		return suppressed
	}
	return c
}

// String returns the cause's name in JSON.
func (c Cause) String() string {
	switch c {
	case NeverHeard:
		return "never-heard"
	case Incomplete:
		return "incomplete"
	case StoredPair:
		return "stored-pair"
	case Held:
		return "held"
	default:
		return event.Reason(c - suppressed).String()
	}
}

// MarshalText implements [encoding.TextMarshaler].
func (c Cause) MarshalText() ([]byte, error) { return []byte(c.String()), nil }
