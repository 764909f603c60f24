package android

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/ue/bare"
	"github.com/pwsue/pwsue/radio"
)

// User is what has been set on a phone. The zero value is a new phone, whose
// language is that of every message.
type User struct {
	Language       string
	OptIn, OptOut  []cbs.MessageID // sorted
	TestMode       bool
	SecondLanguage bool
}

// Message is what rule 7 asks of a notification.
type Message struct {
	ID          cbs.MessageID
	NoID        bool // it is bare CB data, so what goes by the identifier cannot be judged
	Primary     bool
	WarningType cbs.WarningType // of a primary
	Text        Text            // of any other
}

// NewMessage returns a message with no contents. Bare CB data comes in no SIB, with a made-up pair.
func NewMessage(t radio.SIB, pair cbs.Pair) Message {
	return Message{ID: pair.ID, NoID: bare.Is(t, pair), Primary: t.Class() == radio.Primary}
}

// Cause is why rule 7 hides a message. The zero value is that it does not.
type Cause uint8

// The causes.
const (
	Shown Cause = iota
	unlisted
	homeOnly
	never
	needsOptIn
	needsTestMode
	optedOut
	testPrimary
	noText
	noSentence
	otherLanguage
	secondLanguageOff
	notSecondLanguage
)

// Reason returns the reason that a suppression for this cause gives.
func (c Cause) Reason() event.Reason {
	switch c {
	case optedOut:
		return event.OptOut
	case noText, noSentence:
		return event.Empty
	case otherLanguage, secondLanguageOff, notSecondLanguage:
		return event.Language
	}
	return event.Hidden
}

// standing returns why a new phone with this row hides an identifier, if it does.
func (r *Row) standing(id cbs.MessageID, roaming bool) Cause {
	switch {
	case roaming && r.homeOnly.has(id):
		return homeOnly
	case r.on.has(id):
		return Shown
	case r.optIn.has(id):
		return needsOptIn
	case r.testMode.has(id):
		return needsTestMode
	case r.never.has(id):
		return never
	}
	return unlisted
}

// rowFor returns the row that decides on an identifier, and what it says.
func (p Phone) rowFor(id cbs.MessageID) (*Row, Cause) {
	if p.visited != nil {
		if cause := p.visited.standing(id, true); cause != unlisted && cause != homeOnly {
			return p.visited, cause
		}
	}
	return p.Home, p.Home.standing(id, p.visited != nil)
}

func listed(sorted []cbs.MessageID, id cbs.MessageID) bool {
	_, found := slices.BinarySearch(sorted, id)
	return found
}

// switches applies the user's choices to what the row says of an identifier.
func (p Phone) switches(u *User, id cbs.MessageID) (*Row, Cause) {
	row, cause := p.rowFor(id)
	if (cause == needsOptIn || cause == needsTestMode && u.TestMode) && listed(u.OptIn, id) {
		cause = Shown
	}
	if cause == Shown && listed(u.OptOut, id) && !p.Home.alwaysOn.has(id) {
		cause = optedOut
	}
	return row, cause
}

// Hides applies rule 7. It returns the row that decides, and why that hides the message.
func (p Phone) Hides(u *User, m *Message) (*Row, Cause) {
	row, cause := p.Home, Shown
	if !m.NoID {
		row, cause = p.switches(u, m.ID)
	}
	switch {
	case cause != Shown:
	case m.Primary && m.WarningType.Event() == cbs.Test && !row.testPrimary && !u.TestMode:
		cause = testPrimary
	case m.Primary && m.WarningType.Event() > cbs.OtherEmergency:
		cause = noSentence
	case !m.Primary && m.Text.Body == "":
		cause = noText
	case row.filtered.has(m.ID):
		cause = p.filter(u, m.Text.Language)
	}
	return row, cause
}

func (p Phone) filter(u *User, language string) Cause {
	wanted, cause := u.Language, otherLanguage
	if second := p.Home.secondLanguage; second != "" {
		if !u.SecondLanguage {
			return secondLanguageOff
		}
		wanted, cause = second, notSecondLanguage
	}
	if language == "" || wanted == "" || strings.EqualFold(language, wanted) {
		return Shown
	}
	return cause
}

// Why says in a sentence why the message is hidden, or returns "" if it is not.
func (p Phone) Why(u *User, m *Message) string {
	row, cause := p.Hides(u, m)
	android := p.name(row)
	hides := fmt.Sprintf("%s does not show identifier %d", android, m.ID)
	switch cause {
	case Shown:
		return ""
	case homeOnly:
		return hides + " abroad"
	case needsOptIn:
		return hides + " unless the user switches it on"
	case needsTestMode:
		return hides + " unless the user switches it on in the dialler's test mode"
	case optedOut:
		return hides + ", as the user has switched it off"
	case testPrimary:
		return android + " does not show a primary notification whose warning type is test"
	case noSentence:
		return whyNoSentence(m.WarningType)
	case noText:
		return whyNoText
	case otherLanguage:
		return fmt.Sprintf("%s in language %q on a phone set to %s", hides, m.Text.Language, u.Language)
	case secondLanguageOff:
		return fmt.Sprintf("%s unless the user switches the second language (%s) on", hides, p.Home.secondLanguage)
	case notSecondLanguage:
		return fmt.Sprintf("%s in language %q, as the second language is %s", hides, m.Text.Language, p.Home.secondLanguage)
	}
	return hides + ", and has no setting that would"
}

const whyNoText = "Android finds no text in the message, and so shows nothing"

func whyNoSentence(w cbs.WarningType) string {
	return fmt.Sprintf("Android has no text for a primary notification of %s, and so shows nothing", w)
}

// Switch returns the settings that stand for the user's asking to see what this cause hides, or "".
func (c Cause) Switch(id cbs.MessageID) string {
	switch c {
	case needsOptIn:
		return fmt.Sprintf("--opt-in %d", id)
	case needsTestMode:
		return fmt.Sprintf("--test-ue --opt-in %d", id)
	case testPrimary:
		return "--test-ue"
	case secondLanguageOff:
		return "--second-language"
	}
	return ""
}

func (p Phone) name(row *Row) string {
	switch {
	case p.visited == nil:
		return "Android in " + row.String()
	case row == p.visited:
		return "Android roaming in " + row.String()
	}
	return "Android with a SIM from " + row.String()
}

// Sentence returns a warning type that stands for the sentence which Android shows for
// a primary notification, on a phone of that language: equal sentences give equal types.
func Sentence(w cbs.WarningType, language string) cbs.WarningType {
	if w.Event() == cbs.EarthquakeAndTsunami && !strings.EqualFold(language, "ja") {
		return cbs.Earthquake
	}
	return min(w.Event(), cbs.OtherEmergency+cbs.Tsunami) // the reserved types have none
}
