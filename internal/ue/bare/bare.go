// Package bare has the pair that is made up for CB data which came with none.
package bare

import (
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/radio"
)

// Pair returns identifier 0, and a serial number of network-wide scope that holds 14 bits of n.
func Pair(n uint16) cbs.Pair {
	return cbs.Pair{Serial: cbs.NewSerial(cbs.NetworkWide, n>>4, uint8(n))}
}

// Is reports whether a message's pair is made up.
func Is(t radio.SIB, pair cbs.Pair) bool {
	return t.IsZero() && t.Class() != radio.NoWarning && pair.ID == 0 && pair.Serial.Scope() == cbs.NetworkWide
}
