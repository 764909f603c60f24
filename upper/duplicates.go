package upper

import (
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
)

// rule is one way in which a message can repeat a record. They are tried in this order.
type rule uint8

const (
	samePair     rule = iota // TS 23.041 8.2
	otherNetwork             // same identifier and content
	// The Content Identifier rule has three cases.
	idAndLanguage      // both languages are known
	idAndTextOfUnknown // the record's language is not
	idAndTextOfKnown   // only the message's is not
	rules
)

func (r rule) reason() event.Reason {
	return [...]event.Reason{event.Duplicate, event.CrossPLMN, event.ContentID}[min(r, idAndLanguage)]
}

func (r rule) clause() event.Clause {
	return [...]event.Clause{clauseDuplicate, clauseCrossPLMN, clauseContentID}[min(r, idAndLanguage)]
}

// identity is what a message and a record must share for a rule to match them.
// It has no padding, so that it hashes as one run of memory.
type identity struct {
	network   radio.Network
	cell      radio.CellID
	tac       radio.TAC
	pair      cbs.Pair
	content   storage.Digest
	contentID cbs.ContentID
	language  [2]byte
	rule      rule
	primary   bool
	_pad      [4]byte //nolint:unused // see above
}

// identify returns the identity of a record or a new message under a rule, and
// false if the rule cannot match it.
func (c *Config) identify(r rule, m *storage.Shown, isRecord bool) (id identity, ok bool) {
	id.rule, id.primary = r, m.SIB.Class() == radio.Primary
	switch r {
	case samePair:
		place := c.place(m.Cell, m.Pair.Serial)
		id.network, id.tac, id.cell, id.pair = place.Network, place.TAC, place.ID, m.Pair
		if c.CompareContent {
			id.content = m.Content
		}
		return id, true
	case otherNetwork:
		id.pair.ID, id.content = m.Pair.ID, m.Content
		return id, c.CrossPLMN && !id.primary
	}
	if !c.carriesID(m) {
		return id, false
	}
	id.contentID = *m.ContentID
	known := m.Language != ""
	if r == idAndLanguage {
		copy(id.language[:], m.Language)
		return id, known
	}
	id.content = m.Content
	if isRecord {
		return id, known == (r == idAndTextOfKnown)
	}
	return id, r == idAndTextOfUnknown || !known
}

func (c *Config) carriesID(m *storage.Shown) bool { return c.ContentID && m.ContentID != nil }

// expiry returns the Expiration Time that counts for m, in Unix seconds, or 0.
func (c *Config) expiry(m *storage.Shown) int64 {
	if !c.ContentID || m.Expires.IsZero() {
		return 0
	}
	return m.Expires.Unix()
}

// livesToExpiry reports whether a record's Expiration Time replaces its window.
// One that had passed when the message was shown does not, or every repeat would alert.
func (c *Config) livesToExpiry(record *storage.Shown) bool {
	return c.expiry(record) != 0 && record.Expires.After(record.Time)
}

// end returns when a record dies, judged while that network serves.
func (c *Config) end(record *storage.Shown, serving radio.Network) storage.Deadline {
	if c.livesToExpiry(record) {
		return storage.Deadline{Time: record.Expires}
	}
	return c.window(record.SIB.Class(), serving).From(record.Time)
}

// repeatOf returns a live record that makes m a duplicate, the rule by which it does, and until when.
func (h *history) repeatOf(c *Config, m *storage.Shown) (*storage.Shown, rule, storage.Deadline) {
	for r := range rules {
		id, ok := c.identify(r, m, false)
		if !ok {
			continue
		}
		for record := range h.candidates(c, id, m) {
			switch {
			case r == otherNetwork && record.Cell.Network == m.Cell.Network:
			case r < idAndLanguage && c.carriesID(record) && c.carriesID(m): // that rule alone decides
			default:
				if end := c.end(record, m.Cell.Network); !end.Passed(m.Time) {
					return record, r, end
				}
			}
		}
	}
	return nil, 0, storage.Deadline{}
}
