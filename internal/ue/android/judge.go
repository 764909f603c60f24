package android

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/radio"
)

// Verdict is what a new phone, with its settings untouched, makes of a message.
type Verdict struct {
	Drops       Objection // rule 1, or it finds no text
	Hides       Objection // rule 7
	IgnoresArea Objection // rule 6; only if there are shapes

	// Row names the row that decides whether it is shown. It is empty if the network or
	// the identifier is not known, and Hides is then set only if every row hides the message.
	Row string
	// Switchable is set if the user can ask to see what Hides objects to.
	Switchable bool
	// Language is set if only phones of that language show the message.
	Language string
}

// Judge returns the verdict on a message, for a SIM of the home network, or of the
// serving one if home is not known. With nil contents it judges the identifier alone.
func Judge(home, serving radio.Network, t radio.SIB, pair cbs.Pair, c *event.Contents) (v Verdict) {
	m := NewMessage(t, pair)
	m.Text.Body = "any"
	if pair.ID == cbs.GeoFenceTrigger {
		if c != nil {
			_, v.Drops = ReadTrigger(c.DCS, c.Data)
		}
		return v
	}
	if c != nil {
		v.judgeContents(&m, c)
	}
	switch {
	case m.NoID:
	case home.Known() || serving.Known():
		v.judgeRow(On(home, serving), &m, c)
	case hiddenEverywhere(&m):
		v.Hides = Objection{fmt.Sprintf("Android does not show identifier %d in any country unless the user asks", m.ID), "Use one that phones show in the country; nearly all show 4370."}
	}
	return v
}

// judgeContents also gives m what it can of the contents, so that the identifier is
// judged apart from what Android drops.
func (v *Verdict) judgeContents(m *Message, c *event.Contents) {
	if len(c.Area.Shapes) > 0 || c.Area.Unreadable {
		v.IgnoresArea = ReadArea(c.Coordinates).Ignored
	}
	if m.Primary {
		if c.WarningType.Event() > cbs.OtherEmergency {
			v.Drops = Objection{whyNoSentence(c.WarningType), "Use a warning type from 0 to 4."}
		} else {
			m.WarningType = c.WarningType
		}
		return
	}
	var text Text
	switch text, v.Drops = ReadText(c.DCS, c.Data); {
	case text.Body != "":
		m.Text = text
	case v.Drops.Why == "":
		v.Drops = Objection{whyNoText, "Give the page count, and in each page's last octet the length of its text."}
	}
}

func (v *Verdict) judgeRow(p Phone, m *Message, c *event.Contents) {
	row, cause := p.Hides(&User{}, m)
	v.Row, v.Switchable = row.String(), cause.Switch(m.ID) != ""
	switch language := m.Text.Language; {
	case cause == testPrimary:
		v.Hides = Objection{p.Why(&User{}, m), "Use warning type 0, 1, 2 or 4."}
	case cause != Shown:
		v.Hides = Objection{p.Why(&User{}, m), p.remedy(m.ID.IsETWS())}
	case language == "" || !row.filtered.has(m.ID):
	case c.Body.Language == "": // what Android takes for one is not a language
		v.Hides = Objection{
			fmt.Sprintf("%s shows identifier %d only in the phone's language, and takes %q for the language of this message", p.name(row), m.ID, language),
			"Begin each page with its language, or use a coding scheme with no prefix: 0x0F for 7-bit text, 0x48 for UCS-2.",
		}
	default:
		v.Language = strings.ToLower(language)
	}
}

func hiddenEverywhere(m *Message) bool {
	for _, row := range table() {
		if _, cause := (Phone{Home: row()}).switches(&User{}, m.ID); cause == Shown {
			return false
		}
	}
	return true
}

// remedy names the identifiers that every such phone shows, of ETWS if there are any and it is wanted.
func (p Phone) remedy(etws bool) string {
	const firstETWS, lastETWS, firstCMAS, lastCMAS = 4352, 4359, 4370, 4399
	etwsList, cmasList := p.shownAmong(firstETWS, lastETWS), p.shownAmong(firstCMAS, lastCMAS)
	switch {
	case etws && etwsList != "":
		return "Use an identifier that it shows: " + etwsList + "."
	case cmasList == "":
		return "It shows no warning in any language with this SIM; use another SIM."
	case etws:
		return "It shows no ETWS warning there; use SIB12 or SIB8 with an identifier that it shows: " + cmasList + "."
	}
	return "Use an identifier that it shows: " + cmasList + "."
}

// shownAmong lists the identifiers of a range that are on and under no language filter.
func (p Phone) shownAmong(first, last cbs.MessageID) string {
	shown := func(id cbs.MessageID) bool {
		row, cause := p.rowFor(id)
		return id <= last && cause == Shown && !row.filtered.has(id)
	}
	var runs []string
	for id := first; id <= last; id++ {
		if !shown(id) {
			continue
		}
		run, from := strconv.Itoa(int(id)), id
		for shown(id + 1) {
			id++
		}
		if id > from {
			run += "-" + strconv.Itoa(int(id))
		}
		runs = append(runs, run)
	}
	return strings.Join(runs, ", ")
}
