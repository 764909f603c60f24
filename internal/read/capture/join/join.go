// Package join puts messages together from fragments that come in any order, in
// bounded memory. It serves IP, SCTP and RLC.
package join

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"slices"

	"github.com/pwsue/pwsue/internal/limits"
)

// Fragment is a part of a message.
type Fragment struct {
	// Key names the space that Start and End count in: a datagram's octets, or an
	// association's chunks. End is where the next fragment starts.
	Key         uint64
	Start, End  int64
	First, Last bool
	Data        []byte

	At  int    // its frame
	Tag uint64 // the caller's

	echo bool // a copy of it has been joined lately, as a capture on two interfaces gives
}

// Loss is a message that was given up.
type Loss struct {
	Fragment      // the earliest in the message of those that came
	Count    int  // how many came
	Crowded  bool // it had to make room for others
}

// Err returns the error for a message that matters. The remedy is for missing fragments.
func (l *Loss) Err(message, remedy string) error {
	if l.Crowded {
		return fmt.Errorf("%s in fragments is given up unfinished, as it or all that are unfinished pass the limits of %d fragments and %d octets",
			message, limits.Fragments, limits.FragmentOctets)
	}
	return fmt.Errorf("%s is unfinished: the capture has %d of its fragments and lacks the rest; %s", message, l.Count, remedy)
}

// Table holds fragments until their message is whole. The zero value is ready.
type Table struct {
	// Shared says that a key holds many messages in a row. Otherwise it holds one, and
	// comes round again for another.
	Shared bool

	held   []*Fragment // by key and start
	octets int
	spare  []*Fragment
	joined [256]uint32 // sums of fragments lately joined
	next   uint8       // in joined
	lost   []Loss
}

// Add takes a copy of a fragment. If that makes its message whole, it appends the message to dst.
func (t *Table) Add(dst []byte, f Fragment) (message []byte, whole bool) {
	i, found := t.find(f.Key, f.Start)
	if found && bytes.Equal(t.held[i].Data, f.Data) && t.held[i].Last == f.Last && !t.stale(&f, i) {
		return dst, false
	}
	if found { // the key has come round again
		t.giveUp(i, false)
	} else if other, _ := t.find(f.Key, 0); t.stale(&f, other) {
		t.giveUp(other, false)
	}
	f.echo = !t.Shared && slices.Contains(t.joined[:], f.sum())
	i = t.hold(f)
	if from, to, whole := t.whole(i); whole {
		return t.take(dst, from, to), true
	}
	for len(t.held) > limits.Fragments || t.octets > limits.FragmentOctets {
		oldest := slices.MinFunc(t.held, func(a, b *Fragment) int { return cmp.Compare(a.At, b.At) })
		t.giveUp(slices.Index(t.held, oldest), true)
	}
	return dst, false
}

// Holds reports whether a message under that key is unfinished.
func (t *Table) Holds(key uint64) bool {
	_, found := slices.BinarySearchFunc(t.held, key, func(f *Fragment, key uint64) int { return cmp.Compare(f.Key, key) })
	return found
}

// End gives up all that is unfinished.
func (t *Table) End() {
	for len(t.held) > 0 {
		t.giveUp(0, false)
	}
	slices.SortStableFunc(t.lost, func(a, b Loss) int { return cmp.Compare(a.At, b.At) })
}

// Lost returns the messages given up since it was last called.
func (t *Table) Lost() (lost []Loss) {
	lost, t.lost = t.lost, nil
	return lost
}

func (f *Fragment) sum() uint32 {
	return crc32.Update(uint32(f.Key>>32^f.Key)+uint32(f.Start), crc32.IEEETable, f.Data) | 1
}

func (t *Table) find(key uint64, start int64) (int, bool) {
	return slices.BinarySearchFunc(t.held, start, func(f *Fragment, start int64) int {
		return cmp.Or(cmp.Compare(f.Key, key), cmp.Compare(f.Start, start))
	})
}

// stale reports whether the fragment at i is left from an earlier use of f's key.
func (t *Table) stale(f *Fragment, i int) bool {
	return !t.Shared && i < len(t.held) && t.held[i].Key == f.Key && f.At-t.held[i].At > limits.FragmentAge
}

func (t *Table) hold(f Fragment) (i int) {
	var kept *Fragment
	if n := len(t.spare); n > 0 {
		kept, t.spare = t.spare[n-1], t.spare[:n-1]
	} else {
		kept = new(Fragment)
	}
	f.Data = append(kept.Data[:0], f.Data...)
	*kept = f
	t.octets += cap(f.Data)
	i, _ = t.find(f.Key, f.Start)
	t.held = slices.Insert(t.held, i, kept)
	return i
}

// together reports whether the fragment at i and the next may be of one message.
func (t *Table) together(i int) bool {
	return i >= 0 && i+1 < len(t.held) && t.held[i].Key == t.held[i+1].Key && (!t.Shared || !t.held[i].Last && !t.held[i+1].First)
}

// message returns the fragments that may be of one message with that at i.
func (t *Table) message(i int) (from, to int) {
	for from = i; t.together(from - 1); {
		from--
	}
	for to = i; t.together(to); {
		to++
	}
	return from, to + 1
}

// whole reports whether the message of the fragment at i runs from a first to a last with no gap.
func (t *Table) whole(i int) (from, to int, whole bool) {
	from, to = t.message(i)
	reach := t.held[from].Start
	for _, f := range t.held[from:to] {
		if f.Start > reach || !t.held[from].First {
			break
		} else if reach = max(reach, f.End); f.Last {
			return from, to, true
		}
	}
	return from, to, false
}

func (t *Table) take(dst []byte, from, to int) []byte {
	reach := t.held[from].Start
	for _, f := range t.held[from:to] {
		if f.End > reach { // fragments may overlap
			dst, reach = append(dst, f.Data[reach-f.Start:]...), f.End
		}
		t.joined[t.next] = f.sum()
		if t.next++; f.Last {
			break
		}
	}
	t.release(from, to)
	return dst
}

func (t *Table) giveUp(i int, crowded bool) {
	from, to := t.message(i)
	if slices.ContainsFunc(t.held[from:to], func(f *Fragment) bool { return !f.echo }) {
		loss := Loss{*t.held[from], to - from, crowded}
		t.held[from].Data = nil // it is the loss's now
		t.octets -= cap(loss.Data)
		t.lost = append(t.lost, loss)
	}
	t.release(from, to)
}

func (t *Table) release(from, to int) {
	const mostSpare = 64
	for _, f := range t.held[from:to] {
		if t.octets -= cap(f.Data); len(t.spare) < mostSpare {
			t.spare = append(t.spare, f)
		}
	}
	t.held = slices.Delete(t.held, from, to)
}

// Key makes a key of a number and two IP addresses, whose size is a multiple of eight.
func Key(number uint64, addresses []byte) uint64 {
	const odd = 0x9e3779b97f4a7c15
	key := number * odd
	for ; len(addresses) >= 8; addresses = addresses[8:] {
		key = (key ^ key>>32 ^ binary.LittleEndian.Uint64(addresses)) * odd
	}
	return key
}
