package audit

import (
	"strings"

	"github.com/pwsue/pwsue/cbs"
)

// verdict says whether a new Android phone alerts, and why not.
func verdict(m *message, checks []Check) (alerts Answer, text string) {
	var causes [silences + 1][]string
	for i := range m.list {
		_, effect := m.list[i].bearing(m)
		causes[effect] = append(causes[effect], codes[m.list[i].code].cause)
	}
	var unknown []string
	for _, c := range checks {
		if c.Answer == Unknown {
			unknown = append(unknown, string(c.Step))
		}
	}
	switch {
	case len(causes[silences]) > 0:
		return No, "A phone is likely to stay silent: " + series(causes[silences], ", and ") + "."
	case m.Pair.ID == cbs.GeoFenceTrigger:
		return No, "It is no alert itself: it makes phones judge again the messages that they hold."
	case len(unknown) > 0:
		alerts, text = Unknown, "No step is seen to stop it, but the input does not show whether it is "+series(unknown, " or ")+"."
	case len(causes[endangers]) > 0:
		alerts, text = Unknown, "No step stops it."
	default:
		alerts, text = Yes, "A new Android phone alerts."
	}
	if len(causes[endangers]) > 0 {
		text += " Some phones may still miss it: " + series(causes[endangers], ", and ") + "."
	}
	if len(causes[delays]) > 0 {
		text += " Some phones get it late."
	}
	if len(causes[garbles]) > 0 {
		text += " Its text may not read as it was meant."
	}
	return alerts, text
}

// series joins phrases with commas, and the last with a word.
func series(phrases []string, last string) string {
	if n := len(phrases) - 1; n > 0 {
		return strings.Join(phrases[:n], ", ") + last + phrases[n]
	}
	return phrases[0]
}
