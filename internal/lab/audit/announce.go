package audit

import (
	"fmt"
	"slices"
	"time"

	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// indication is the latest paging for ETWS or for CMAS.
type indication struct {
	time time.Time
	// used notes, by class, that a message has begun since.
	used [radio.CMAS + 1]bool
}

// pagingCycle is LTE's longest: an indication may trail its SIB by that much, and
// one indication serves all the messages that begin within it.
const pagingCycle = 2560 * time.Millisecond

func (a *Auditor) indication(c radio.Class) *indication {
	if c == radio.CMAS {
		return &a.indications[1]
	}
	return &a.indications[0]
}

func (a *Auditor) paged(p sib.Paging) {
	a.sawPaging = true
	for _, t := range []radio.SIB{radio.LTESIB10, radio.LTESIB11, radio.LTESIB12} {
		if !p.Announces(t.Class()) {
			continue
		}
		*a.indication(t.Class()) = indication{time: a.now.Time}
		if m := a.latest[t]; m != nil && a.now.Time.Sub(m.first.Time) <= pagingCycle {
			m.unannounced = false
		}
	}
}

// began judges what can be told from a message's first SIB.
func (a *Auditor) began(m *message) {
	class := m.sib.Class()
	if m.sib.RAT() == radio.LTE {
		in := a.indication(class)
		m.unannounced = in.time.IsZero() || in.used[class] && a.now.Time.Sub(in.time) > pagingCycle
		in.used[class] = true
	}
	switch id := m.pair.ID; {
	case class == radio.CMAS && id.IsETWS():
		a.find(m, WrongSIB, a.now, fmt.Sprintf("identifier %d is ETWS, but it is sent in %s, which is for CMAS. "+
			"A phone that supports only ETWS never reads it there. Send it in the ETWS SIBs, or use a CMAS identifier (4370 to 4399).", id, sibName(m.sib)))
	case class != radio.CMAS && id.IsCMAS():
		a.find(m, WrongSIB, a.now, fmt.Sprintf("identifier %d is CMAS, but it is sent in %s, which is for ETWS. "+
			"Most phones outside Japan never read it there. Send it in LTE SIB12 or NR SIB8, or use an ETWS identifier (4352 to 4356).", id, sibName(m.sib)))
	}
}

// checkUpdate follows the update numbers of a series. An older version that is
// still on the air beside the new one is no jump.
func (a *Auditor) checkUpdate(m *message) {
	series, serial := m.messageKey, m.pair.Serial
	series.pair.Serial = serial.Series()
	last, isNew := a.versions.Get(series), m.first.order == a.now.order
	if last != nil && isNew && serial.Ahead(*last) > 1 {
		a.find(m, UpdateJump, a.now, fmt.Sprintf("the update number goes from %d to %d. A phone that keeps an update window drops a version "+
			"that is not 1 to 8 ahead. Add 1 for each change, or use a new message code.", last.Update(), serial.Update()))
	}
	if last == nil || isNew || serial.Ahead(*last) == 1 {
		*a.versions.Put(series) = serial
	}
	if oldest, _ := a.versions.Oldest(); a.versions.Len() > limits.Audited {
		a.versions.Delete(oldest)
	}
}

func (a *Auditor) checkSchedule(m *message) {
	if c := &a.cells[m.sib.RAT()]; c.knowsSchedule && !slices.Contains(c.scheduled, m.sib) && !slices.Contains(m.found, Unscheduled) {
		a.find(m, Unscheduled, a.now, fmt.Sprintf("%s is sent, but the cell's SIB1 does not schedule it, so phones never look for it. "+
			"Add %[1]s to the scheduling list of SIB1.", sibName(m.sib)))
	}
}

func (a *Auditor) checkPaging(m *message) {
	name := "etws-Indication"
	if m.sib.Class() == radio.CMAS {
		name = "cmas-Indication"
	}
	if m.unannounced && a.sawPaging {
		a.find(m, NoPaging, m.first, "the warning begins with no paging that carries "+name+
			". Phones already camped on the cell will not read it until they change cell. Page with that indication in every paging occasion.")
	}
}
