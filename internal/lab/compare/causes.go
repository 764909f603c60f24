package compare

import (
	"slices"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/diagnose"
	"github.com/pwsue/pwsue/internal/read"
)

// Notes returns what was read, and what limits the comparison: records that were not
// read, and why no variant alerts, if none does. A cause that is not that of all names its variant.
func (c *Comparison) Notes(stats *read.Stats) (whatWasRead string, causes []string) {
	tally := diagnose.Tally{Read: stats, Seen: c.seen}
	silent := !slices.ContainsFunc(c.Variants, func(v *Variant) bool { return v.Done.Kinds[event.Alert] > 0 })
	each := make([][]string, len(c.Variants))
	for i, v := range c.Variants {
		if tally.Done = v.Done; silent || v.Done.Kinds[event.Alert] > 0 {
			each[i] = tally.Causes()
		}
	}
	for i, own := range each {
		for _, cause := range own {
			if silent && slices.ContainsFunc(each, func(other []string) bool { return !slices.Contains(other, cause) }) {
				cause = c.Variants[i].Settings.String() + ": " + cause
			}
			if !slices.Contains(causes, cause) {
				causes = append(causes, cause)
			}
		}
	}
	if !silent && stats.Unread() {
		causes = append(causes, "Records that may hold a warning were not read, and are not compared. "+tally.WhatWasRead())
	}
	return tally.WhatWasRead(), causes
}
