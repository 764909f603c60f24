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
		w.verdict = lastVerdict{judge(key.home, m.Subject, c), key}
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

// judge goes by the SIM's own row also where roaming would switch the identifier on, as
// a phone on a lab's network may or may not take itself to be roaming.
func judge(home radio.Network, s Subject, c *event.Contents) android.Verdict {
	v := android.Judge(home, s.Network, s.SIB, s.Pair, c)
	if v.Hides.Why != "" || !home.Known() || !s.Network.Known() || home.MCC() == s.Network.MCC() {
		return v
	}
	if own := android.Judge(home, home, s.SIB, s.Pair, c); own.Hides.Why != "" {
		own.Hides.Why += ". A phone that is roaming in " + v.Row + " may show it all the same"
		return own
	}
	return v
}

func (w *watcher) object(m *message, code Code, o android.Objection, where spot) {
	if o.Why != "" && m.anew(code) {
		w.raise(m, code, where, o.Why+".", o.Remedy)
	}
}
