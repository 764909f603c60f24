package pwsue

import (
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
)

// State returns a copy of all that the UE knows. [storage.File] keeps it on disk.
func (u *UE) State() storage.State {
	u.ready()
	s := storage.State{
		Now: u.shared.Now.Time, PoweredOff: u.poweredOff, RRC: u.state, NoBroadcast: u.noBroadcast, LTE: u.lte.Serving, NR: u.nr.Serving,
		Pairs: u.shared.Pairs.All(), Upper: u.upper.State(),
	}
	for _, t := range radio.WarningSIBs() {
		s.Receivers = append(s.Receivers, u.receiver(t).State())
	}
	return s
}

// Restore replaces all that the UE knows, and keeps its own rules: they need not
// be those that the state was made under. The zero state makes the UE as good as new.
func (u *UE) Restore(s storage.State) error {
	if err := s.Check(); err != nil {
		return err
	}
	u.ready()
	u.state, u.noBroadcast = s.RRC, s.NoBroadcast
	u.shared.Now, u.shared.Due = event.Stamp{Time: s.Now}, storage.Deadline{}
	u.poweredOff, u.warnedBack, u.lte.Serving, u.nr.Serving = s.PoweredOff, false, s.LTE, s.NR
	u.shared.Pairs.Clear()
	u.upper.Restore(s.Upper)
	for _, t := range radio.WarningSIBs() {
		u.receiver(t).Restore(&s)
	}
	return nil
}
