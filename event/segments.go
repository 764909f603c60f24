package event

import "math/bits"

// Segments is the state of an assembly.
type Segments struct {
	Bits uint64 // bit n is set if segment n is held
	// Total is the number of segments in the message, or 0 until the last has come.
	Total int
}

// Has reports whether segment n is held.
func (s Segments) Has(n uint8) bool { return s.Bits>>n&1 != 0 }

// Complete reports whether the last segment and all before it are held.
func (s Segments) Complete() bool { return s.Total > 0 && bits.OnesCount64(s.Bits) == s.Total }

// Held returns the numbers of the segments that are held.
func (s Segments) Held() []int { return numbers(s.Bits) }

// Missing returns the numbers of the segments known to be missing. Until the last
// has come, those include the one after the highest held.
func (s Segments) Missing() []int {
	n := s.Total
	if n == 0 {
		n = bits.Len64(s.Bits) + 1
	}
	return numbers(^s.Bits & (1<<n - 1))
}

func numbers(set uint64) (list []int) {
	for ; set != 0; set &= set - 1 {
		list = append(list, bits.TrailingZeros64(set))
	}
	return list
}
