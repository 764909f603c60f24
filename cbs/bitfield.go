package cbs

// bitField is the body of an area tuple, most significant bit first.
// Callers check its size before they read.
type bitField struct {
	octets []byte
	at     int
}

func (b *bitField) read(n int) (v int) {
	for range n {
		v = v<<1 | int(b.octets[b.at/8]>>(7-b.at%8)&1)
		b.at++
	}
	return v
}

func (b *bitField) write(v, n int) {
	for n--; n >= 0; n-- {
		if b.at%8 == 0 {
			b.octets = append(b.octets, 0)
		}
		b.octets[b.at/8] |= byte(v>>n&1) << (7 - b.at%8)
		b.at++
	}
}

const coordinateSteps = 1 << coordinateBits

func (b *bitField) point() Point {
	lat, lon := b.read(coordinateBits), b.read(coordinateBits)
	return Point{Lat: float64(lat)*180/coordinateSteps - 90, Lon: float64(lon)*360/coordinateSteps - 180}
}

// writePoint clamps the north pole, and lets 180 east wrap round to 180 west.
func (b *bitField) writePoint(p Point) {
	b.write(min(int((p.Lat+90)/180*coordinateSteps), coordinateSteps-1), coordinateBits)
	b.write(int((p.Lon+180)/360*coordinateSteps), coordinateBits)
}
