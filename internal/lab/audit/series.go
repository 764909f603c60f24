package audit

import (
	"fmt"
	"strings"
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/radio"
)

func (a *Auditor) checkSIB(m *message, by pathSet) {
	switch class, id := m.SIB.Class(), m.Pair.ID; {
	case class == radio.CMAS && id.IsETWS():
		a.raise(m, WrongSIB, a.now, fmt.Sprintf("identifier %d is ETWS, but it is sent in %s, which is for CMAS. A phone that supports only ETWS never reads it there.", id, sibName(m.SIB)),
			"Send it in the ETWS SIBs, or use a CMAS identifier (4370 to 4399).")
	case class == radio.CMAS || !id.IsCMAS():
	case by == requested:
		a.raise(m, WrongSIB, a.now, fmt.Sprintf("identifier %d is CMAS, but the request has a Warning Type, which goes out in %s as an ETWS primary. Most phones outside Japan never read it there.", id, sibName(m.SIB)),
			"Leave the Warning Type out, or use an ETWS identifier (4352 to 4356).")
	default:
		a.raise(m, WrongSIB, a.now, fmt.Sprintf("identifier %d is CMAS, but it is sent in %s, which is for ETWS. Most phones outside Japan never read it there.", id, sibName(m.SIB)),
			"Send it in LTE SIB12 or NR SIB8, or use an ETWS identifier (4352 to 4356).")
	}
}

// versionLog places a message in its series, whose versions differ in the update number alone.
type versionLog struct {
	seenIn   uint32 // the visit
	isLatest bool
}

// checkUpdate follows the update numbers of a series. An older version that is still
// on the air beside the new one is no jump, and one sent in another cell may have been missed.
func (a *Auditor) checkUpdate(m *message, isNew bool) {
	visit := a.cell(m.SIB.RAT()).visit
	if m.seenIn = visit; m.isLatest {
		return
	}
	latest := a.latestVersion(m.Subject)
	if latest == nil {
		m.isLatest = true
		return
	}
	switch ahead := m.Pair.Serial.Ahead(latest.Pair.Serial); {
	case latest.seenIn != visit || ahead == 1:
	case !isNew || ahead > updateWindow && a.mayBeOlder(m):
		return
	default:
		a.raise(m, UpdateJump, a.now, fmt.Sprintf("the update number goes from %d to %d. A phone that keeps an update window drops a version that is not 1 to 8 ahead.",
			latest.Pair.Serial.Update(), m.Pair.Serial.Update()), "Add 1 for each change, or use a new message code.")
	}
	latest.isLatest, m.isLatest = false, true
}

// updateWindow is how far ahead an update number can be and still be the newer.
const updateWindow = 8

func (a *Auditor) latestVersion(of Subject) *message {
	const versions = 16
	series := of.Pair.Serial.Series()
	for update := range cbs.Serial(versions) {
		of.Pair.Serial = series + update
		if m := a.messages.Get(of); m != nil && m.isLatest {
			return m
		}
	}
	return nil
}

// mayBeOlder reports whether a message was probably on the air before the input first shows it:
// it came soon after the start or a cell change, in a SIB that was scheduled already.
func (a *Auditor) mayBeOlder(m *message) bool {
	c := a.cell(m.SIB.RAT())
	return m.paths&requested == 0 && !m.inside && m.first.instant-c.entered <= ticks(edge) && (c.sib1.known() || c.visit > 0)
}

// The identifiers and limits of TTAK.KO-06.0263.
const (
	firstKPAS, lastKPAS cbs.MessageID = 4370, 4379

	kpasOctets   = 180
	kpasInterval = time.Minute
)

// kpasStart is when a KPAS message began.
type kpasStart struct {
	Subject
	spot
	text digest
}

func (a *Auditor) checkKPAS(m *message, c *event.Contents, first bool) {
	if !m.Network.InKorea() || m.SIB.Class() != radio.CMAS || m.Pair.ID < firstKPAS || m.Pair.ID > lastKPAS {
		return
	}
	var faults []string
	if c.DCS != cbs.DCSKPAS {
		faults = append(faults, fmt.Sprintf("the coding scheme is 0x%02x; use UCS-2 with 0x58", uint8(c.DCS)))
	}
	if c.Body.Octets > kpasOctets {
		faults = append(faults, fmt.Sprintf("the text has %d octets; shorten it to 180", c.Body.Octets))
	}
	if gap, known := a.kpasGap(m, c, first); known && gap <= kpasInterval {
		faults = append(faults, fmt.Sprintf("it begins %s after the message before; leave more than a minute", duration(gap)))
	}
	if len(faults) > 0 {
		a.raise(m, KPAS, a.now, "KPAS limits are broken, so Korean phones may cut the message short or not show it: "+strings.Join(faults, "; and ")+".", "")
	}
}

// kpasGap returns how long after the message before this one began, if the input shows both starts.
func (a *Auditor) kpasGap(m *message, c *event.Contents, first bool) (gap time.Duration, known bool) {
	before, now := a.lastKPAS, kpasStart{m.Subject, m.first, digestOf(c)}
	twin := m.Subject
	twin.SIB = radio.LTESIB12 + radio.NRSIB8 - m.SIB
	switch {
	case !first || a.withheld(m) || m.paths == fromModem: // a modem shows when the phone heard it, not when it began
		return 0, false
	case a.messages.Get(twin) != nil || before.SIB != m.SIB && before.text == now.text: // one warning on both technologies
		return 0, false
	case a.mayBeOlder(m) && (m.paging != announced || a.cell(m.SIB.RAT()).channel(m.SIB).indication.order < before.order):
		return 0, false
	}
	a.lastKPAS = now
	return now.since(before.instant).Abs(), before.known() && before.Network == m.Network
}
