package station

import (
	"fmt"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
	"github.com/pwsue/pwsue/upper"
)

// Catalogue lists the distinct warnings of an input, whole: what a base station or a
// CBC is configured with to send them.
type Catalogue struct {
	Entries []Entry

	ue     *pwsue.UE // joins segments, and hides nothing
	listed map[entryKey]bool
}

// Entry is a warning, and where it first stood.
type Entry struct {
	cell.Warning
	At      int
	Network radio.Network
}

type entryKey struct {
	sib         radio.SIB
	pair        cbs.Pair
	warningType cbs.WarningType
	dcs         cbs.DCS
	data, area  storage.Digest
}

// NewCatalogue returns an empty Catalogue.
func NewCatalogue() (*Catalogue, error) {
	ue, err := pwsue.New(pwsue.Config{StoredPairs: pwsue.StoreNone, Upper: upper.Config{TestUE: true, Window: storage.For(0)}})
	return &Catalogue{ue: ue, listed: map[entryKey]bool{}}, err
}

// Hear lists the warnings that an input makes whole. What befalls a phone is left out.
func (c *Catalogue) Hear(at int, in pwsue.Input) error {
	switch in.(type) {
	case pwsue.Decoded, pwsue.Notification, pwsue.Cell:
	default:
		return nil
	}
	for _, e := range c.ue.Feed(time.Unix(0, 0), at, in) {
		if e.Kind != event.Alert && e.Kind != event.Trigger {
			continue
		}
		w := cell.Warning{SIB: e.SIB, Pair: e.Pair, WarningType: e.Contents.WarningType, DCS: e.Contents.DCS, Data: e.Contents.Data, Area: e.Contents.Coordinates}
		if e.Security != nil {
			w.Security = e.Security[:]
		}
		if err := c.Add(at, w); err != nil {
			return err
		}
	}
	return nil
}

// Add lists a warning, unless it is listed.
func (c *Catalogue) Add(at int, w cell.Warning) error {
	key := entryKey{w.SIB, w.Pair, w.WarningType, w.DCS, storage.DigestOf(string(w.Data)), storage.DigestOf(string(w.Area))}
	switch {
	case c.listed[key]:
		return nil
	case len(c.Entries) >= limits.Catalogued:
		return fmt.Errorf("the input holds more than the limit of %d different warnings; split it", limits.Catalogued)
	}
	c.listed[key] = true
	c.Entries = append(c.Entries, Entry{w, at, c.ue.Serving(w.SIB.RAT()).Network})
	return nil
}
