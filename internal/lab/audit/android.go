package audit

import (
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/ue/android"
	"github.com/pwsue/pwsue/radio"
)

// lastVerdict spares the judging of a text that comes again under another serial number.
type lastVerdict struct {
	android.Verdict
	of verdictKey
}

type verdictKey struct {
	home, serving radio.Network
	sib           radio.SIB
	id            cbs.MessageID
	contents      *event.Contents
}

// checkAndroid raises what a new Android phone has against a message, whose contents may be nil.
func (w *watcher) checkAndroid(m *message, c *event.Contents, where spot) *android.Verdict {
	key, v := verdictKey{w.phone.Home(), m.Network, m.SIB, m.Pair.ID, c}, &w.verdict.Verdict
	if w.verdict.of != key {
		w.verdict = lastVerdict{android.Judge(key.home, m.Network, m.SIB, m.Pair, c), key}
	}
	if m.HasPair() {
		w.object(m, PhoneHides, v.Hides, where)
	}
	w.object(m, PhoneDrops, v.Drops, where)
	if w.audit != nil {
		w.object(m, PhoneIgnoresArea, v.IgnoresArea, where)
	}
	return v
}

func (w *watcher) object(m *message, code Code, o android.Objection, where spot) {
	if o.Why != "" && m.anew(code) {
		w.raise(m, code, where, o.Why+".", o.Remedy)
	}
}
