package hexdump

import "encoding/hex"

// Slab gives out octets from blocks, which costs far less than an allocation for each
// PDU. What it gives may be kept, and keeps its block.
type Slab struct{ free []byte }

func (s *Slab) room(n int) []byte {
	const block = 16 << 10
	if n > len(s.free) {
		s.free = make([]byte, max(n, block))
	}
	return s.free[:n:n]
}

// Copy returns a copy of the octets.
func (s *Slab) Copy(octets []byte) []byte {
	kept := s.room(len(octets))
	s.free = s.free[copy(kept, octets):]
	return kept
}

// Run returns the octets of hex digits in one run, or nil if text is anything else.
func (s *Slab) Run(text string) []byte {
	if text == "" {
		return nil
	}
	octets := s.room(len(text) / 2)
	if _, err := hex.Decode(octets, []byte(text)); err != nil {
		return nil
	}
	s.free = s.free[len(octets):]
	return octets
}
