package clock

import "strings"

// zones has the hours east of the zones whose short names mean one thing only.
var zones = [...]struct {
	name  string
	hours int16
}{
	{"UTC", 0}, {"GMT", 0}, {"WET", 0}, {"WEST", 1}, {"CET", 1}, {"CEST", 2}, {"EET", 2}, {"EEST", 3}, {"MSK", 3},
	{"JST", 9}, {"KST", 9}, {"HKT", 8}, {"SGT", 8}, {"AEST", 10}, {"AEDT", 11}, {"NZST", 12}, {"NZDT", 13},
	{"EST", -5}, {"EDT", -4}, {"CDT", -5}, {"MST", -7}, {"MDT", -6}, {"PST", -8}, {"PDT", -7},
}

// zone takes a zone, if one follows. It reports false for one that is not well formed.
func (s *scanner) zone(d *date) bool {
	if s.take("Z") || s.take("z") {
		return true
	}
	after := *s
	after.spaces()
	if c := after.peek(); c >= 'A' && c <= 'Z' || c == 'u' {
		if !d.zoneNamed(after.letters()) {
			return true
		}
		*s = after
	}
	sign := int16(1)
	if after.take("-") {
		sign = -1
	} else if !after.take("+") {
		return true
	}
	hours, digits := after.number()
	var minutes int64
	if digits == 4 {
		hours, minutes = hours/100, hours%100
	} else if after.take(":") {
		minutes, _ = after.number()
	}
	*s, d.zone = after, sign*int16(hours*60+minutes)
	if after.spaces(); digits > 0 { // Go writes the name after the number
		if name := after.letters(); new(date).zoneNamed(name) {
			*s = after
		}
	}
	return digits > 0 && hours < 24 && minutes < 60
}

func (d *date) zoneNamed(name string) bool {
	for _, z := range zones {
		if name == z.name || z.hours == 0 && name == strings.ToLower(z.name) {
			d.zone = z.hours * 60
			return true
		}
	}
	isZone := len(name) >= 3 && len(name) <= 5 && strings.HasSuffix(name, "T") && name == strings.ToUpper(name) && name != "SET"
	if isZone {
		d.marks |= unknownZone
	}
	return isZone || name == "Z"
}

// isZoneInWords reports whether text is a zone as Windows names it.
func isZoneInWords(text string) bool {
	return (strings.HasSuffix(text, " Time") || strings.HasSuffix(strings.ToLower(text), "zeit")) && !strings.ContainsAny(text, "0123456789")
}
