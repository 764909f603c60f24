package simulate

import (
	"bytes"
	"slices"
	"sort"
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// Warning is what the user should see once: a pair, on whichever network or
// technology. A primary is apart from its secondary, and a pair that is used again
// for other contents is another warning.
type Warning struct {
	Key
	Began time.Time // when it was first sent

	contents contents
	known    bool // its contents are
	partial  bool // a modem gave only some of its pages
}

// Key is what a UE knows a warning by.
type Key struct {
	Pair    cbs.Pair
	Primary bool
}

func keyOf(t radio.SIB, pair cbs.Pair) Key { return Key{pair, t.Class() == radio.Primary} }

// contents is how a warning begins.
type contents struct {
	warningType cbs.WarningType
	data        []byte
}

// agrees compares as much as both have, since cells cut a message differently.
func (c contents) agrees(other contents) bool {
	n := min(len(c.data), len(other.data))
	return c.warningType == other.warningType && bytes.Equal(c.data[:n], other.data[:n])
}

// none is the number of no warning.
const none = -1

// catalogue numbers the warnings in order.
type catalogue struct {
	all  []Warning
	uses map[Key][]use
}

// use says which warning a key stands for, from a step on.
type use struct{ step, warning int }

// at returns the warning that a key stands for at a step.
func (c *catalogue) at(key Key, step int) int {
	uses := c.uses[key]
	if i := sort.Search(len(uses), func(i int) bool { return uses[i].step > step }); i > 0 {
		return uses[i-1].warning
	}
	return none
}

func (c *catalogue) addBlock(b *sib.Block, now time.Time, step int) int {
	switch key := keyOf(b.Type, b.Pair()); {
	case b.Type.Class() == radio.NoWarning:
		return none
	case key.Primary:
		return c.add(key, contents{warningType: b.Primary.WarningType}, now, step)
	case b.Segment.Number == 0:
		return c.add(key, contents{data: b.Segment.Data}, now, step)
	default:
		return c.latest(key, now, step)
	}
}

// addPage takes a modem's page that does not make its message whole.
func (c *catalogue) addPage(key Key, now time.Time, step int) {
	if n := c.latest(key, now, step); n != none && !c.all[n].known {
		c.all[n].partial = true
	}
}

func (c *catalogue) madeWhole(n int) {
	if n != none {
		c.all[n].partial = false
	}
}

// latest returns the warning that the key stands for now, which may be new.
func (c *catalogue) latest(key Key, now time.Time, step int) int {
	if uses := c.uses[key]; len(uses) > 0 {
		return uses[len(uses)-1].warning
	} else if key.Pair.ID == cbs.GeoFenceTrigger {
		return none
	}
	c.all = append(c.all, Warning{Key: key, Began: now})
	return c.use(key, step, len(c.all)-1)
}

// add returns the warning that has this key and these contents, which may be new.
func (c *catalogue) add(key Key, has contents, now time.Time, step int) int {
	n := c.latest(key, now, step)
	if n == none || c.all[n].known && c.all[n].contents.agrees(has) {
		return n
	}
	if c.all[n].known {
		const recent = 16 // uses that are looked at, so that the time stays linear
		uses := c.uses[key]
		for _, u := range slices.Backward(uses[max(0, len(uses)-recent):]) {
			if c.all[u.warning].contents.agrees(has) {
				return c.use(key, step, u.warning)
			}
		}
		c.all = append(c.all, Warning{Key: key, Began: now})
		n = c.use(key, step, len(c.all)-1)
	}
	c.all[n].contents, c.all[n].known = has, true
	return n
}

func (c *catalogue) use(key Key, step, warning int) int {
	if c.uses == nil {
		c.uses = map[Key][]use{}
	}
	c.uses[key] = append(c.uses[key], use{step, warning})
	return warning
}
