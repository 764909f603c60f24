package sib

import (
	"slices"

	"github.com/pwsue/pwsue/radio"
)

// Message is a decoded PDU: SIBs in wire order, or an LTE paging message.
type Message struct {
	Blocks   []Block
	IsPaging bool
	Paging   Paging
	Tail     Tail
	// Dedicated is set for an NR DL-DCCH message, which may hold a SIB1 and then other SIBs.
	Dedicated bool
}

// Tail says what followed a message in its PDU.
type Tail uint8

// What can follow a message.
const (
	TailNone   Tail = iota // it ended in the last octet
	TailZeros              // zero octets
	TailUnread             // its last fields were not needed, so its end is not known
	TailOther
)

// Reset empties m and keeps its memory.
func (m *Message) Reset() { *m = Message{Blocks: m.Blocks[:0]} }

// Add appends a block for the caller to fill in. It may hold old values.
func (m *Message) Add(t radio.SIB) *Block {
	n := len(m.Blocks)
	m.Blocks = slices.Grow(m.Blocks, 1)[:n+1]
	m.Blocks[n].Type = t
	return &m.Blocks[n]
}

// HasWarning reports whether m holds one of the six warning SIBs.
func (m *Message) HasWarning() bool {
	for i := range m.Blocks {
		if m.Blocks[i].Type.Class() != radio.NoWarning {
			return true
		}
	}
	return false
}

// SIB1 returns the message's SIB1, or nil if it is another message.
func (m *Message) SIB1() *SIB1 {
	if len(m.Blocks) == 1 && m.Blocks[0].Type.Number() == 1 {
		return &m.Blocks[0].SIB1
	}
	return nil
}

// Clone returns a copy that shares no memory with m, and has none of its old values.
func (m *Message) Clone() *Message {
	c := *m
	c.Blocks = make([]Block, len(m.Blocks))
	for i := range m.Blocks {
		from, to := &m.Blocks[i], &c.Blocks[i]
		to.Type = from.Type
		switch class := from.Type.Class(); {
		case class == radio.Primary:
			to.Primary = from.Primary
			to.Primary.Security, to.Primary.Area = own(from.Primary.Security), own(from.Primary.Area)
		case class != radio.NoWarning:
			to.Segment = from.Segment
			to.Segment.Data, to.Segment.Area = own(from.Segment.Data), own(from.Segment.Area)
		case from.Type.Number() == 1:
			to.SIB1 = from.SIB1
			s := &to.SIB1
			s.Cells, s.MoreCells, s.Scheduled, s.Messages = own(s.Cells), own(s.MoreCells), own(s.Scheduled), own(s.Messages)
		case from.Type == radio.LTE.SIB(2):
			to.SIB2 = from.SIB2
		}
	}
	return &c
}

// own copies s, and makes an empty slice nil so that equal messages compare equal.
func own[T any](s []T) []T { return append([]T(nil), s...) }
