package cbs

import (
	"cmp"
	"fmt"

	"github.com/pwsue/pwsue/radio"
)

// secondLanguage is the distance from identifiers 4370..4382 to their twins.
const secondLanguage = 13

// cmasNames gives each run of main identifiers its name in the three systems.
// Where a system defines none, the plain name stands.
var cmasNames = []struct {
	first, last     MessageID
	plain, eu, kpas string
}{
	{4370, 4370, "Presidential", "level 1", "class 0 (extreme emergency)"},
	{4371, 4371, "Extreme", "level 2", "class 1 (emergency)"},
	{4372, 4372, "Extreme", "level 2", "class 1 (public safety)"},
	{4373, 4378, "Severe", "level 3", "class 1"},
	{4379, 4379, "Amber", "EU-Amber", "class 1 (Amber)"},
	{4380, 4380, "monthly test", "", ""},
	{4381, 4381, "exercise", "", ""},
	{4382, 4382, "operator defined", "", ""},
	{4396, 4397, "public safety", "level 4", ""},
	{4398, 4399, "state/local test", "", ""},
}

var epwsEvents = [...]string{
	"unspecified", "earthquake", "volcanic eruption", "water", "fire", "pressure",
	"wind", "dust", "chemical hazard", "epidemic", "test",
}

// Category names the kind of warning as it is known in the network's country:
// KPAS in Korea, EU-Alert in Europe, WEA elsewhere.
func (id MessageID) Category(n radio.Network) string {
	switch {
	case id.within(4352, 4356):
		return "ETWS " + (WarningType(id-4352) << 9).String()
	case id.within(4357, 4359):
		return "ETWS (future use)"
	case id.within(4383, 4395):
		id -= secondLanguage
	case id == GeoFenceTrigger:
		return "geo-fencing trigger"
	case id.within(4401, 4411):
		return "ePWS " + epwsEvents[id-4401]
	case id.within(4412, 4422):
		return "ePWS ETWS " + epwsEvents[id-4412]
	case id == 6400:
		return "EU-Info"
	}
	for _, c := range cmasNames {
		switch {
		case !id.within(c.first, c.last):
		case n.InKorea():
			return "KPAS " + cmp.Or(c.kpas, c.plain)
		case n.InEurope():
			return "EU-Alert " + cmp.Or(c.eu, c.plain)
		default:
			return "WEA " + c.plain
		}
	}
	if id.IsPWS() {
		return fmt.Sprintf("unassigned warning %d", id)
	}
	return fmt.Sprintf("cell broadcast %d", id)
}
