// Package raw is the checked reading that every binary format rests on: of the
// octets of a record, and of the records of a file.
package raw

import "encoding/binary"

// View is octets with checked access, so that no framing can read past a frame.
// A number that does not end inside it reads as zero.
type View []byte

// From returns what follows the first n octets, or nothing.
func (v View) From(n int) View { return v[min(n, len(v)):] }

// UpTo returns the first n octets, or all.
func (v View) UpTo(n int) View { return v[:min(n, len(v))] }

// U8 returns the octet at i.
func (v View) U8(i int) int {
	if uint(i) < uint(len(v)) {
		return int(v[i])
	}
	return 0
}

// BE16 returns two octets, big-endian.
func (v View) BE16(i int) int {
	if i+2 > len(v) {
		return 0
	}
	return int(binary.BigEndian.Uint16(v[i : i+2]))
}

// LE16 returns two octets, little-endian.
func (v View) LE16(i int) int {
	if i+2 > len(v) {
		return 0
	}
	return int(binary.LittleEndian.Uint16(v[i : i+2]))
}

// BE32 returns four octets, big-endian.
func (v View) BE32(i int) uint32 {
	if i+4 > len(v) {
		return 0
	}
	return binary.BigEndian.Uint32(v[i : i+4])
}

// LE32 returns four octets, little-endian.
func (v View) LE32(i int) uint32 {
	if i+4 > len(v) {
		return 0
	}
	return binary.LittleEndian.Uint32(v[i : i+4])
}

// Begins reports whether v begins with a magic.
func (v View) Begins(magic string) bool {
	return len(v) >= len(magic) && string(v[:len(magic)]) == magic
}
