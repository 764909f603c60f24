package cbs

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/pwsue/pwsue/internal/limits"
)

// A tuple opens with 4 bits of tag, 10 of length in octets (header included), and 2 spare.
const (
	tagMaxWait   = 1
	tagPolygon   = 2
	tagCircle    = 3
	tagExpires   = 4
	tagContentID = 5

	tupleHeader = 2
	maxTuple    = 1<<10 - 1
	// The proposal draws this header, whose length counts bits.
	contentIDInBits = 0x5240

	coordinateBits = 22
	pointBits      = 2 * coordinateBits
	radiusBits     = 20
	radiusUnit     = 1000.0 / 64 // metres
	deviceWait     = 255
)

// DecodeArea reads warning area coordinates.
func DecodeArea(data []byte) (Area, []Flaw) {
	var a Area
	var f flaws
	for end := len(bytes.TrimRight(data, "\x00")); end > 0; { // zeros after the last tuple are padding
		if len(data) < tupleHeader {
			a.lose(&f, "the area ends inside a tuple's header")
			break
		}
		header := binary.BigEndian.Uint16(data)
		length := int(header >> 2 & maxTuple)
		if header == contentIDInBits {
			length /= 8
		}
		if length < tupleHeader || length > len(data) {
			a.lose(&f, fmt.Sprintf("an area tuple with tag %d gives its length as %d, with %d octets left", header>>12, length, len(data)))
			break
		}
		a.tuple(header>>12, data[tupleHeader:length], &f)
		data, end = data[length:], end-length
	}
	if len(a.Shapes) > limits.Shapes {
		a.Shapes = a.Shapes[:limits.Shapes]
		a.lose(&f, fmt.Sprintf("the area has more than the limit of %d shapes", limits.Shapes))
	}
	return a, f
}

func (a *Area) lose(f *flaws, cause string) {
	a.Unreadable = true
	f.breach("%s, so the geo-fence is not applied", cause)
}

func (a *Area) tuple(tag uint16, body []byte, f *flaws) {
	in := bitField{octets: body}
	switch tag {
	case tagMaxWait:
		if len(body) != 1 {
			f.breach("the area's maximum wait has %d octets, not 1", len(body))
		} else if body[0] != deviceWait {
			wait := time.Duration(body[0]) * time.Second
			a.MaxWait = &wait
		}
	case tagPolygon:
		points := make([]Point, 8*len(body)/pointBits)
		for i := range points {
			points[i] = in.point()
		}
		if points = openRing(points); len(points) < 3 {
			a.lose(f, "a polygon of the area has fewer than 3 distinct points")
		} else {
			a.Shapes = append(a.Shapes, Shape{Points: points})
		}
	case tagCircle:
		if 8*len(body) != pointBits+radiusBits {
			a.lose(f, fmt.Sprintf("a circle of the area has %d octets, not 8", len(body)))
		} else {
			a.Shapes = append(a.Shapes, Shape{Points: []Point{in.point()}, Radius: float64(in.read(radiusBits)) * radiusUnit})
		}
	case tagExpires:
		var ok bool
		if a.Expires, ok = decodeExpiry(body); !ok {
			f.breach("the area's Expiration Time is not a full date, time and zone; it is ignored")
		}
	case tagContentID:
		if len(body) != len(ContentID{}) {
			f.breach("the area's Content Identifier has %d octets, not 16; it is ignored", len(body))
		} else {
			id := ContentID(body)
			a.ContentID = &id
		}
	}
}

func openRing(points []Point) []Point {
	points = slices.Compact(points)
	if n := len(points); n > 1 && points[0] == points[n-1] {
		return points[:n-1]
	}
	return points
}

// The Expiration Time is a temporenc DTZ: a type tag, then year to zone.
const (
	dtzTag    = 0b110
	dtzOctets = 6
	dtzUTC    = 64
	dtzNoYear = 4095
	dtzNoZone = 127
	// dtzElsewhere is UTC, with the zone given by other means.
	dtzElsewhere = 126
)

func decodeExpiry(body []byte) (t time.Time, ok bool) {
	in := bitField{octets: body}
	if len(body) != dtzOctets || in.read(3) != dtzTag {
		return time.Time{}, false
	}
	year, month, day := in.read(12), in.read(4), in.read(5)
	hour, minute, second, zone := in.read(5), in.read(6), in.read(6), in.read(7)
	if year == dtzNoYear || year < 2 || zone == dtzNoZone {
		return time.Time{}, false
	}
	if zone == dtzElsewhere {
		zone = dtzUTC
	}
	return localTime(year, month+1, day+1, hour, minute, second, zone-dtzUTC)
}

func encodeExpiry(t time.Time) ([]byte, error) {
	_, offset := t.Zone()
	const quarterHour = 15 * 60
	if offset%quarterHour != 0 || max(offset, -offset) > 15*3600 {
		t, offset = t.UTC(), 0
	}
	if t.Year() < 2 || t.Year() >= dtzNoYear {
		return nil, fmt.Errorf("an Expiration Time cannot be in the year %d", t.Year())
	}
	var out bitField
	out.write(dtzTag, 3)
	out.write(t.Year(), 12)
	out.write(int(t.Month())-1, 4)
	out.write(t.Day()-1, 5)
	out.write(t.Hour(), 5)
	out.write(t.Minute(), 6)
	out.write(t.Second(), 6)
	out.write(offset/quarterHour+dtzUTC, 7)
	return out.octets, nil
}

// Encode returns the area as warning area coordinates.
func (a Area) Encode() ([]byte, error) {
	var data []byte
	add := func(tag uint16, body []byte) {
		data = append(binary.BigEndian.AppendUint16(data, tag<<12|uint16(tupleHeader+len(body))<<2), body...)
	}
	if a.MaxWait != nil {
		if *a.MaxWait < 0 || *a.MaxWait >= deviceWait*time.Second {
			return nil, errors.New("the maximum wait must be 0 to 254 seconds")
		}
		add(tagMaxWait, []byte{byte(*a.MaxWait / time.Second)})
	}
	for _, s := range a.Shapes {
		tag, body, err := s.encode()
		if err != nil {
			return nil, err
		}
		add(tag, body)
	}
	if !a.Expires.IsZero() {
		body, err := encodeExpiry(a.Expires)
		if err != nil {
			return nil, err
		}
		add(tagExpires, body)
	}
	if a.ContentID != nil {
		add(tagContentID, a.ContentID[:])
	}
	return data, nil
}

func (s Shape) encode() (tag uint16, body []byte, err error) {
	var out bitField
	for _, p := range s.Points {
		if !p.Valid() {
			return 0, nil, fmt.Errorf("%v,%v is not a latitude and a longitude", p.Lat, p.Lon)
		}
		out.writePoint(p)
	}
	if s.IsCircle() {
		steps := math.Ceil(s.Radius / radiusUnit)
		if fits := steps >= 0 && steps < 1<<radiusBits; !fits {
			return 0, nil, errors.New("a circle's radius must be 0 to 16,383 km")
		}
		out.write(int(steps), radiusBits)
		return tagCircle, out.octets, nil
	}
	if most := 8 * (maxTuple - tupleHeader) / pointBits; len(s.Points) < 3 || len(s.Points) > most {
		return 0, nil, fmt.Errorf("a polygon has 3 to %d points, not %d", most, len(s.Points))
	}
	return tagPolygon, out.octets, nil
}
