package audit

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/text/times"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
	"github.com/pwsue/pwsue/upper"
)

// contentLog is what a phone with an ordinary window last showed under the pair.
type contentLog struct {
	shown   *event.Contents
	shownAt event.Stamp
}

func sameContent(a, b *event.Contents) bool {
	return a == b || a.WarningType == b.WarningType && a.Body.Text == b.Body.Text && (a.Body.Text != "" || bytes.Equal(a.Body.Data, b.Body.Data))
}

// complete judges a whole message.
func (a *Auditor) complete(m *message, c *event.Contents) {
	first := !m.completed
	m.completed = true
	inWindow := m.shown != nil && !a.window.Or(storage.For(upper.Window(m.network))).From(m.shownAt.Time).Passed(a.now.Time)
	differs := m.shown != nil && !sameContent(m.shown, c)
	switch {
	case m.changed.order == 0:
	case !first && (differs || !inWindow):
		m.changed = spot{} // a new message, which the window judges
	default:
		a.conflict(m)
	}
	if inWindow && differs && !slices.Contains(m.found, SerialReuse) {
		a.find(m, SerialReuse, a.now, fmt.Sprintf("other content is sent under a pair that was used %s before (at %d). Phones that showed the first take "+
			"this for a duplicate and stay silent. Raise the update number, or use a new message code.", times.FormatDuration(a.now.Time.Sub(m.shownAt.Time)), m.shownAt.At))
	}
	if first || c != m.shown {
		a.checkFlaws(m, BadCBData, c.Body.Flaws, "Phones may drop the message or show it garbled. Send a page count, then for each page 82 octets and a length octet (TS 23.041 9.4.2.2.5).")
		a.checkFlaws(m, BadArea, c.AreaFlaws, "Phones then show the warning everywhere, or ignore the tuple. Give each tuple a 4-bit tag and a 10-bit length in octets, header included.")
		a.checkKPAS(m, c, first)
	}
	if expires := c.Area.Expires; !expires.IsZero() && !a.now.Time.Before(expires) && !slices.Contains(m.found, Expired) {
		a.find(m, Expired, a.now, "the message is sent after its Expiration Time, "+expires.Format(time.RFC3339)+
			". Phones that honour that time alert again. Stop the broadcast by then, or set a later time.")
	}
	if !inWindow {
		m.shown, m.shownAt = c, a.now.Stamp
	}
}

func (a *Auditor) checkFlaws(m *message, code Code, flaws []cbs.Flaw, advice string) {
	if i := slices.IndexFunc(flaws, func(f cbs.Flaw) bool { return f.Breach }); i >= 0 {
		a.find(m, code, a.now, flaws[i].Message+". "+advice)
	}
}

// The limits of TTAK.KO-06.0263.
const (
	kpasOctets   = 180
	kpasInterval = time.Minute
)

func (a *Auditor) checkKPAS(m *message, c *event.Contents, first bool) {
	if !m.network.InKorea() || m.sib.Class() != radio.CMAS || m.pair.ID == cbs.GeoFenceTrigger {
		return
	}
	var faults []string
	if c.DCS != cbs.DCSKPAS {
		faults = append(faults, fmt.Sprintf("the coding scheme is 0x%02x; use UCS-2 with 0x58", uint8(c.DCS)))
	}
	if c.Body.Octets > kpasOctets {
		faults = append(faults, fmt.Sprintf("the text has %d octets; shorten it to 180", c.Body.Octets))
	}
	if first && m.pair != a.lastKPAS.pair { // the same message on LTE and NR is one
		if gap := m.first.Time.Sub(a.lastKPAS.time); gap <= kpasInterval {
			faults = append(faults, fmt.Sprintf("it begins %s after the message before; leave more than a minute", times.FormatDuration(gap.Abs())))
		}
		a.lastKPAS.pair, a.lastKPAS.time = m.pair, m.first.Time
	}
	if len(faults) > 0 {
		a.find(m, KPAS, a.now, "KPAS limits are broken, so Korean phones may cut the message short or not show it: "+strings.Join(faults, "; and ")+".")
	}
}
