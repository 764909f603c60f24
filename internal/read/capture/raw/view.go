// Package raw is the checked reading that every binary format rests on: of the
// octets of a record, and of the records of a file.
package raw

// View is octets with checked access, so that no framing can read past a frame.
// What lies past the end reads as zero.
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
func (v View) BE16(i int) int { return v.U8(i)<<8 | v.U8(i+1) }

// LE16 returns two octets, little-endian.
func (v View) LE16(i int) int { return v.U8(i+1)<<8 | v.U8(i) }

// BE32 returns four octets, big-endian.
func (v View) BE32(i int) uint32 { return uint32(v.BE16(i))<<16 | uint32(v.BE16(i+2)) }

// LE32 returns four octets, little-endian.
func (v View) LE32(i int) uint32 { return uint32(v.LE16(i+2))<<16 | uint32(v.LE16(i)) }

// Begins reports whether v begins with a magic that is not empty.
func (v View) Begins(magic string) bool {
	return v.U8(0) == int(magic[0]) && string(v.UpTo(len(magic))) == magic
}
