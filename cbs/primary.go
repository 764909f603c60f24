package cbs

import (
	"fmt"
	"time"
)

// WarningType is the whole content of an ETWS primary notification (TS 23.041 9.3.24).
type WarningType uint16

// The types of event, and the two flags that may be added to them.
const (
	Earthquake WarningType = iota << 9
	Tsunami
	EarthquakeAndTsunami
	Test
	OtherEmergency

	UserAlert WarningType = 0x0100
	Popup     WarningType = 0x0080
)

// Event returns the type without its flags and padding.
func (w WarningType) Event() WarningType { return w & 0xfe00 }

// String names the event, as in "earthquake".
func (w WarningType) String() string {
	names := [...]string{"earthquake", "tsunami", "earthquake and tsunami", "test", "other emergency"}
	if n := int(w >> 9); n < len(names) {
		return names[n]
	}
	return fmt.Sprintf("reserved type %d", w>>9)
}

// SecurityOctets is the size of the warning security information in LTE SIB10.
const SecurityOctets = 50

// SecurityTime reads the timestamp that opens the warning security information
// (TS 23.041 9.3.25), taking the year to be from 2000 on. A UE ignores the field.
func SecurityTime(security []byte) (t time.Time, ok bool) {
	var field [7]int
	if len(security) < len(field) {
		return time.Time{}, false
	}
	const zone, west = 6, 0x08
	for i := range field {
		b := security[i]
		if i == zone {
			b &^= west
		}
		if b&0xf > 9 || b>>4 > 9 {
			return time.Time{}, false
		}
		field[i] = int(b&0xf)*10 + int(b>>4) // the tens are in the low nibble
	}
	if security[zone]&west != 0 {
		field[zone] = -field[zone]
	}
	return localTime(2000+field[0], field[1], field[2], field[3], field[4], field[5], field[zone])
}

// localTime makes a time from its parts, refusing what time.Date would carry over.
func localTime(year, month, day, hour, minute, second, quarterHours int) (t time.Time, ok bool) {
	t = time.Date(year, time.Month(month), day, hour, minute, 0, 0, time.FixedZone("", quarterHours*15*60))
	if int(t.Month()) != month || t.Day() != day || hour > 23 || minute > 59 || second > 60 {
		return time.Time{}, false
	}
	return t.Add(time.Duration(second) * time.Second), true
}
