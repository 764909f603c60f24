package pwsue

import (
	"errors"
	"fmt"

	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
	"github.com/pwsue/pwsue/upper"
)

// Config chooses a UE's rules. The zero value is the default: the draft procedure
// on the ETWS SIBs, with two pairs that are valid for 3 h from when they were stored.
type Config struct {
	StoredPairs    StoredPairs
	ValidityPolicy ValidityPolicy
	Validity       storage.Period // of a stored pair; 3 h if unset
	MaxPairs       int            // per network and SIB type; 2 if zero
	Eviction       Eviction
	Acquisition    Acquisition
	// Network is the one to take from a SIB1 that lists it. Otherwise
	// Upper.Home is taken if it is listed, and otherwise the first.
	Network radio.Network
	Upper   upper.Config
}

// StoredPairs says which SIBs follow the draft procedure, and so store pairs.
type StoredPairs uint8

// The choices of SIBs.
const (
	StoreETWS StoredPairs = iota // LTE SIB10 and SIB11, NR SIB6 and SIB7
	StoreAll
	StoreNone // TS 36.331 and TS 38.331 as published
)

func (s StoredPairs) covers(t radio.SIB) bool {
	return s == StoreAll || s == StoreETWS && t.Class() != radio.CMAS
}

// ValidityPolicy says when a stored pair's validity begins.
type ValidityPolicy uint8

// The two options.
const (
	LastStored   ValidityPolicy = iota // option 1: when its notification was forwarded
	LastReceived                       // option 2: also at each repeat that is discarded
)

// Eviction says which stored pair goes when the store is full.
type Eviction uint8

// The two readings. They differ only under [LastReceived].
const (
	EvictFirstForwarded Eviction = iota // the draft's annex: the pairs of the last forwards are kept
	EvictLeastRecent                    // a discarded repeat makes its pair the newest
)

// Acquisition says when the UE receives warning SIBs.
type Acquisition uint8

// The two modes.
const (
	AcquireAlways   Acquisition = iota // every SIB in the input, as captures often lack paging
	AcquireOnPaging                    // after an indication, a new cell or power-on, as a phone does
)

// Check refuses a configuration that no UE can have.
func (c *Config) Check() error {
	switch {
	case c.MaxPairs < 0 || c.MaxPairs > limits.MaxPairs:
		return fmt.Errorf("max-pairs is %d; it must be 1 to %d", c.MaxPairs, limits.MaxPairs)
	case c.StoredPairs > StoreNone || c.ValidityPolicy > LastReceived || c.Eviction > EvictLeastRecent || c.Acquisition > AcquireOnPaging:
		return errors.New("StoredPairs, ValidityPolicy, Eviction and Acquisition must each be one of their constants")
	}
	return c.Upper.Check()
}
