package cbs

import (
	"encoding/hex"
	"fmt"
	"strings"
	"time"
)

// Area is what the warning area coordinates hold.
type Area struct {
	Shapes []Shape
	// Unreadable is set when a shape may have been lost. The rest then cannot
	// show that a UE is outside the area.
	Unreadable bool
	MaxWait    *time.Duration // for a position; nil leaves it to the device
	Expires    time.Time      // proposed; zero if absent
	ContentID  *ContentID     // proposed
}

// Point is a place, in degrees.
type Point struct {
	Lat float64 `json:"lat"`
	Lon float64 `json:"lon"`
}

// Valid reports whether p is on the globe.
func (p Point) Valid() bool { return p.Lat >= -90 && p.Lat <= 90 && p.Lon >= -180 && p.Lon <= 180 }

// Shape is a polygon, or, with a single point, a circle.
type Shape struct {
	Points []Point // a polygon's first point is not repeated at the end
	Radius float64 // of a circle, in metres
}

// IsCircle reports whether s is a circle.
func (s Shape) IsCircle() bool { return len(s.Points) == 1 }

// ContentID identifies what a message says, whichever network sends it.
type ContentID [16]byte

// String returns the identifier in hex.
func (c ContentID) String() string { return hex.EncodeToString(c[:]) }

// MarshalText implements [encoding.TextMarshaler].
func (c ContentID) MarshalText() ([]byte, error) { return []byte(c.String()), nil }

// UnmarshalText reads 32 hex digits, with or without the hyphens of a UUID.
func (c *ContentID) UnmarshalText(text []byte) error {
	raw, err := hex.DecodeString(strings.ReplaceAll(string(text), "-", ""))
	if err != nil || len(raw) != len(c) {
		return fmt.Errorf("%q is not a content identifier; write 32 hex digits or a UUID", text)
	}
	*c = ContentID(raw)
	return nil
}
