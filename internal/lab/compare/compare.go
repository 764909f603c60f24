// Package compare feeds one input to several UEs and finds where they part.
package compare

import (
	"slices"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/diagnose"
	"github.com/pwsue/pwsue/internal/lab/phone"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/settings"
)

// Variant is one of the UEs.
type Variant struct {
	Settings settings.Values // those that vary
	Done     diagnose.Done
	Events   []event.Event // of the latest record

	phone *phone.Phone
	// removed holds the latest pairs to expire or be evicted, which explain a forward.
	removed []event.Event
}

// Comparison is the variants, side by side.
type Comparison struct {
	Variants    []*Variant
	Differences int
}

// Difference is an input on which the variants differ in whether they forward or alert.
type Difference struct {
	event.Stamp
	Place   read.Place
	Subject string // the message concerned
	Sides   []Side // one for each variant
}

// Side is what one variant did.
type Side struct {
	Forwarded bool   `json:"forwarded"`
	Alerted   bool   `json:"alerted"`
	Why       string `json:"why"`
}

// New returns the comparison of the variants, each on top of the command line's values.
func New(command settings.Values, variants []settings.Values) *Comparison {
	c := &Comparison{}
	for _, v := range variants {
		c.Variants = append(c.Variants, &Variant{Settings: v, phone: phone.New(command.With(v))})
	}
	return c
}

// Play gives a record to every variant, and returns how they differ on it, or nil.
func (c *Comparison) Play(rec *read.Record, place read.Place) (d *Difference, err error) {
	const remembered = 16
	differs := false
	for _, v := range c.Variants {
		if v.Events, err = v.phone.Play(rec); err != nil {
			return nil, err
		}
		for i := range v.Events {
			e := &v.Events[i]
			if v.Done.Add(e); e.Kind == event.Expire || e.Kind == event.Evict {
				v.removed = append(v.removed[max(0, len(v.removed)-remembered):], *e)
			}
		}
		differs = differs || Differ(c.Variants[0].Events, v.Events)
	}
	if !differs {
		return nil, nil
	}
	c.Differences++
	d = &Difference{Stamp: rec.Stamp, Place: place}
	for _, v := range c.Variants {
		if i := slices.IndexFunc(v.Events, func(e event.Event) bool { return counts(&e) }); i >= 0 {
			d.Stamp, d.Subject = v.Events[i].Stamp, v.Events[i].SIB.String()+" "+v.Events[i].Pair.String()
		}
		d.Sides = append(d.Sides, v.side())
	}
	return d, nil
}

// Finish counts the unfinished messages. It also finds bad settings if no input did.
func (c *Comparison) Finish() error {
	for _, v := range c.Variants {
		ue, err := v.phone.UE()
		if err != nil {
			return err
		}
		for _, e := range ue.Incomplete() {
			v.Done.Add(&e)
		}
	}
	return nil
}

func counts(e *event.Event) bool { return e.Kind == event.Forward || e.Kind == event.Alert }

// Differ reports whether two UEs' events for one input differ in a forward or an alert.
func Differ(a, b []event.Event) bool {
	for {
		for len(a) > 0 && !counts(&a[0]) {
			a = a[1:]
		}
		for len(b) > 0 && !counts(&b[0]) {
			b = b[1:]
		}
		if len(a) == 0 || len(b) == 0 {
			return len(a) != len(b)
		}
		if a[0].Kind != b[0].Kind || a[0].SIB != b[0].SIB || a[0].Pair != b[0].Pair {
			return true
		}
		a, b = a[1:], b[1:]
	}
}
