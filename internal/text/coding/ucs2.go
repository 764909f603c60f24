package coding

import "encoding/binary"

// Units splits octets into 16-bit units. An odd last octet is dropped.
func Units(octets []byte, order binary.ByteOrder) []uint16 {
	units := make([]uint16, len(octets)/2)
	for i := range units {
		units[i] = order.Uint16(octets[2*i:])
	}
	return units
}
