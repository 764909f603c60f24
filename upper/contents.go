package upper

import (
	"bytes"
	"fmt"
	"hash/maphash"
	"slices"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
)

// contents is a notification's payload, decoded once for all its repeats.
type contents struct {
	event.Contents
	source Notification // the payload fields alone
	form   form
	digest storage.Digest
	// unmended is the digest that a version 1 state file has for this text, if that differs.
	unmended *storage.Digest
	android  *reading // once it is asked for
	flawsUp  bool     // a trigger's flaws have been reported
}

type form uint8

const (
	textForm form = iota
	primaryForm
	triggerForm
)

func formOf(n *Notification) form {
	switch {
	case n.SIB.Class() == radio.Primary:
		return primaryForm
	case n.Pair.ID == cbs.GeoFenceTrigger:
		return triggerForm
	}
	return textForm
}

func decode(n *Notification) *contents {
	c := &contents{form: formOf(n), source: Notification{
		WarningType: n.WarningType, DCS: n.DCS, NoDCS: n.NoDCS, Data: slices.Clone(n.Data), Area: slices.Clone(n.Area),
	}}
	c.Data, c.Coordinates = c.source.Data, c.source.Area
	c.Area, c.AreaFlaws = cbs.DecodeArea(n.Area)
	if c.DCS = n.DCS; n.NoDCS {
		c.DCS = cbs.DCSDefault
	}
	switch c.form {
	case primaryForm:
		c.WarningType, c.DCS, c.digest = n.WarningType, 0, digestOfType(n.WarningType)
	case triggerForm:
		c.Trigger, c.Body.Flaws = cbs.DecodeTrigger(n.Data)
	case textForm:
		c.Body = cbs.DecodeBody(c.DCS, n.Data)
		if c.digest = digestOfText(c.Body.Text); c.Body.Text == "" {
			// Two messages that cannot be read are not thereby the same.
			c.digest = storage.DigestOf("data:" + string(c.Body.Data))
		}
		if c.Body.Unmended != "" {
			c.unmended = new(digestOfText(c.Body.Unmended))
		}
	}
	return c
}

func digestOfText(text string) storage.Digest { return storage.DigestOf("text:" + text) }

func digestOfType(w cbs.WarningType) storage.Digest {
	return storage.DigestOf(fmt.Sprintf("type:%04x", uint16(w)))
}

func (c *contents) isOf(n *Notification) bool {
	s := &c.source
	return c.form == formOf(n) && s.WarningType == n.WarningType && s.DCS == n.DCS && s.NoDCS == n.NoDCS &&
		bytes.Equal(s.Data, n.Data) && bytes.Equal(s.Area, n.Area)
}

// contentsCache spares a repeat the decoding, and so any allocation.
type contentsCache struct {
	entries map[uint64]*contents
	cost    int
}

const (
	cacheBudget = 1 << 20 // octets
	entryCost   = 1024    // beside the payload
)

func (cache *contentsCache) get(n *Notification) *contents {
	key := maphash.Bytes(seed, n.Data) + 3*maphash.Bytes(seed, n.Area) + uint64(n.WarningType)<<16 + uint64(n.DCS)<<8 + uint64(formOf(n))
	if c := cache.entries[key]; c != nil && c.isOf(n) {
		return c
	}
	if cache.entries == nil || cache.cost > cacheBudget {
		*cache = contentsCache{entries: map[uint64]*contents{}}
	}
	c := decode(n)
	cache.entries[key] = c
	cache.cost += entryCost + len(n.Data) + len(n.Area)
	return c
}

// open gives m its contents, unless it has them.
func (l *Layer) open(m *message, n *Notification) {
	if m.contents == nil {
		m.take(l.decoded.get(n))
	}
}

func (m *message) take(c *contents) {
	m.contents, m.Content, m.Language, m.ContentID, m.Expires = c, c.digest, c.Body.Language, c.Area.ContentID, c.Area.Expires
}

func (l *Layer) reportFlaws(m *message, lists ...[]cbs.Flaw) {
	if c := m.contents; c.source.NoDCS && c.form == textForm {
		l.notice(m, "segment 0 has no data coding scheme; 0x0F (7-bit) is assumed")
	}
	for _, flaws := range lists {
		for _, flaw := range flaws {
			l.notice(m, flaw.Message)
		}
	}
}
