// Package compare feeds one input to several UEs and finds where they part.
package compare

import (
	"slices"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/diagnose"
	"github.com/pwsue/pwsue/internal/lab/phone"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/internal/text/describe"
)

// Variant is one of the UEs.
type Variant struct {
	Settings settings.Values // those that vary
	Done     diagnose.Done
	Events   []event.Event // of the latest record

	phone *phone.Phone
	heard bool // the latest input
	// removed holds the latest pairs to expire or be evicted, which explain a forward.
	removed []event.Event
}

// Comparison is the variants, side by side.
type Comparison struct {
	Variants    []*Variant
	Differences int
	// Each, if set, takes each input that any variant hears, while the variants hold
	// their events for it, and how they differ on it or nil.
	Each func(*read.Record, *Difference) error

	phones phone.Group
	seen   diagnose.Seen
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
		p := phone.New(command.With(v))
		c.Variants, c.phones = append(c.Variants, &Variant{Settings: v, phone: p}), append(c.phones, p)
	}
	return c
}

// Take gives a record to every variant.
func (c *Comparison) Take(rec *read.Record, place read.Place) error {
	if rec.Note != nil && rec.Note.Kind == event.Incomplete { // a modem's pages
		for _, v := range c.Variants {
			v.Done.Add(rec.Note)
		}
	}
	c.seen.Record(rec)
	return c.phones.Hear(rec, func(steps []*phone.Step) error {
		heard := rec
		for i, v := range c.Variants {
			if v.Events, v.heard = nil, steps[i].Record != nil; v.heard {
				heard = steps[i].Record
				v.take(steps[i].Events)
			}
		}
		if d := c.difference(place); c.Each != nil {
			return c.Each(heard, d)
		}
		return nil
	})
}

func (v *Variant) take(events []event.Event) {
	const remembered = 16
	v.Events = events
	for i := range events {
		e := &events[i]
		if v.Done.Add(e); e.Kind == event.Expire || e.Kind == event.Evict {
			v.removed = append(v.removed[max(0, len(v.removed)-remembered):], *e)
		}
	}
}

func (c *Comparison) difference(place read.Place) *Difference {
	if !slices.ContainsFunc(c.Variants, func(v *Variant) bool { return Differ(c.Variants[0].Events, v.Events) }) {
		return nil
	}
	c.Differences++
	d := &Difference{Place: place}
	for _, v := range c.Variants {
		if i := slices.IndexFunc(v.Events, func(e event.Event) bool { return counts(&e) }); i >= 0 {
			d.Stamp, d.Subject = v.Events[i].Stamp, describe.Subject(&v.Events[i])
		}
		d.Sides = append(d.Sides, v.side(describe.Unit(place.Unit())))
	}
	return d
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
