package audit

import (
	"fmt"
	"hash/maphash"
	"slices"
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/storage"
	"github.com/pwsue/pwsue/upper"
)

// contentLog is what has been judged of a message's contents. It keeps digests, as
// the contents of every message would take most of an audit's memory.
type contentLog struct {
	judged digest // of the octets that were judged last
	// What a phone with an ordinary window last showed under the pair, and when.
	shown   digest
	shownAt spot

	completed bool
	judgedFor bool // a network that was known
}

// digest stands for some contents. Two that differ have the same one time in 2^64.
type digest uint64

var seed = maphash.MakeSeed()

// digestOf covers what the user is shown.
func digestOf(c *event.Contents) digest {
	sum := maphash.String(seed, c.Body.Text)
	if c.Body.Text == "" {
		sum = maphash.Bytes(seed, c.Body.Data)
	}
	return digest(sum) + digest(c.WarningType)
}

func digestOctets(text, area []byte, extra uint64) digest {
	return digest(maphash.Bytes(seed, text) + 3*maphash.Bytes(seed, area) + extra)
}

// complete judges a whole message.
func (a *Auditor) complete(m *message, c *event.Contents) {
	first := !m.completed
	m.completed = true
	if !a.withheld(m) {
		a.checkReuse(m, digestOf(c), first)
	}
	if sum := digestOctets(c.Data, c.Coordinates, uint64(c.DCS)<<16|uint64(c.WarningType)); first || sum != m.judged || m.judgedFor != m.Network.Known() {
		m.judged, m.judgedFor = sum, m.Network.Known()
		a.checkFlaws(m, c)
		a.checkKPAS(m, c, first)
		m.evidence.noteVerdict(a.checkAndroid(m, c, a.now))
	}
	a.checkExpiry(m, c.Area.Expires)
	if m.evidence != nil {
		a.noteWhole(m, c)
	}
}

func (a *Auditor) checkReuse(m *message, content digest, first bool) {
	inWindow := m.shownAt.known() && !a.window.Or(storage.For(upper.Window(m.Network))).From(m.shownAt.time()).Passed(a.now.time())
	differs := m.shownAt.known() && m.shown != content
	switch {
	case m.changed == nil:
	case !first && (differs || !inWindow):
		m.changed = nil // a new message, which the window judges
	default:
		a.conflict(m, *m.changed)
	}
	if inWindow && differs && m.anew(SerialReuse) {
		a.raise(m, SerialReuse, a.now, fmt.Sprintf("other content is sent under a pair that was used %s before (%s). Phones that showed the first take this for a duplicate and stay silent.",
			duration(a.now.since(m.shownAt.instant)), a.name(m.shownAt.mark, a.now)), "Raise the update number, or use a new message code.")
	}
	if !inWindow {
		m.shown, m.shownAt = content, a.now
	}
}

func (a *Auditor) checkFlaws(m *message, c *event.Contents) {
	breach := func(f cbs.Flaw) bool { return f.Breach }
	if i := slices.IndexFunc(c.Body.Flaws, breach); i >= 0 {
		a.raise(m, BadCBData, a.now, c.Body.Flaws[i].Message+". Phones may drop the message or show it garbled.",
			"Send a page count, then for each page 82 octets and a length octet (TS 23.041 9.4.2.2.5).")
	}
	if i := slices.IndexFunc(c.AreaFlaws, breach); i >= 0 {
		a.raise(m, BadArea, a.now, c.AreaFlaws[i].Message+". Phones then show the warning everywhere, or ignore the tuple.",
			"Give each tuple a 4-bit tag and a 10-bit length in octets, header included.")
	}
	for _, flaw := range c.Body.Flaws { // these name the field to change themselves
		switch flaw.Kind {
		case cbs.WrongCoding:
			a.raise(m, WrongCoding, a.now, flaw.Message+".", "")
		case cbs.Padding:
			a.raise(m, Padding, a.now, flaw.Message+".", "")
		case cbs.NoPrefix:
			a.raise(m, NoPrefix, a.now, flaw.Message+".", "")
		default:
		}
	}
}

func (a *Auditor) checkExpiry(m *message, expires time.Time) {
	if !expires.IsZero() && !a.now.time().Before(expires) && m.anew(Expired) {
		a.raise(m, Expired, a.now, "the message is sent after its Expiration Time, "+expires.Format(time.RFC3339)+". Phones that honour that time alert again.",
			"Stop the broadcast by then, or set a later time.")
	}
}
