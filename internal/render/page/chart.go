package page

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

// chart gathers what the time line shows, along one axis.
type chart struct {
	begun       bool
	from, to    int64
	messages    []messageRow
	others      track
	lanes       []lane
	differences track
}

// messageRow is the broadcasts of one message.
type messageRow struct {
	sib  radio.SIB
	pair cbs.Pair
	track
}

// laneRows lists the rows of a lane, top first.
var laneRows = [...]struct {
	name  string
	kinds []event.Kind
	mark  symbol
}{
	{"alerts", []event.Kind{event.Alert}, alertMark},
	{"suppressed", []event.Kind{event.Suppress}, suppressMark},
	{"held", []event.Kind{event.Hold}, holdMark},
	{"forwards", []event.Kind{event.Forward}, forwardMark},
	{"discards", []event.Kind{event.Discard}, discardMark},
	{"dropped", []event.Kind{event.Drop}, dropMark},
	{"cell changes", []event.Kind{event.Cell}, cellMark},
	{"power", []event.Kind{event.PowerOff, event.PowerOn}, powerMark},
}

// lane is one variant.
type lane struct {
	rows    [len(laneRows)]track
	hadCell bool
	bars    []bar // while there are few
	open    map[barKey]int64
	stored  track // all the bars, merged
	states  stateTracks
}

type barKey struct {
	network radio.Network
	sib     radio.SIB
	pair    cbs.Pair
}

// bar is the lifetime of a stored pair.
type bar struct {
	barKey
	from, to int64
	end      event.Kind // zero if it outlasts the input
}

const (
	maxMessageRows = 6
	maxBars        = 120
)

func (c *chart) reach(x int64) {
	if !c.begun {
		c.begun, c.from, c.to = true, x, x
	}
	c.to = max(c.to, x)
}

func (c *chart) broadcast(m *sib.Message) {
	for i := range m.Blocks {
		b := &m.Blocks[i]
		if b.Type.Class() == radio.NoWarning {
			continue
		}
		row := slices.IndexFunc(c.messages, func(r messageRow) bool { return r.sib == b.Type && r.pair == b.Pair() })
		if row < 0 && len(c.messages) < maxMessageRows {
			row, c.messages = len(c.messages), append(c.messages, messageRow{sib: b.Type, pair: b.Pair()})
		}
		t := &c.others
		if row >= 0 {
			t = &c.messages[row].track
		}
		t.add(run{c.to, c.to, 1})
	}
}

func (l *lane) event(e *event.Event, x int64) {
	key := barKey{e.Cell.Network, e.SIB, e.Pair}
	switch {
	case e.Kind == event.Cell && !l.hadCell: // the first is no change; what came before belongs to it
		l.hadCell = true
		for old, from := range maps.Clone(l.open) {
			delete(l.open, old)
			l.open[barKey{e.Cell.Network, old.sib, old.pair}] = from
		}
		return
	case e.Kind == event.State:
		l.states.change(e, x)
	case e.Stored:
		if l.open == nil {
			l.open = map[barKey]int64{}
		}
		l.open[key] = x
	case e.Kind == event.Expire || e.Kind == event.Evict:
		l.close(key, x, e.Kind)
	case e.Kind == event.PowerOff:
		l.closeAll(x, e.Kind)
	}
	for i := range laneRows {
		if slices.Contains(laneRows[i].kinds, e.Kind) {
			l.rows[i].add(run{x, x, 1})
		}
	}
}

func (l *lane) close(key barKey, x int64, end event.Kind) {
	from, isOpen := l.open[key]
	if !isOpen {
		return
	}
	delete(l.open, key)
	l.stored.add(run{from, x, 1})
	if len(l.bars) <= maxBars {
		l.bars = append(l.bars, bar{key, from, x, end})
	}
}

func (l *lane) closeAll(x int64, end event.Kind) {
	for _, key := range slices.SortedFunc(maps.Keys(l.open), func(a, b barKey) int {
		return cmp.Or(cmp.Compare(l.open[a], l.open[b]), cmp.Compare(a.String(), b.String()))
	}) {
		l.close(key, x, end)
	}
}

// store names the store that the pair is in.
func (k barKey) store() string { return strings.TrimSpace(k.sib.String() + " " + k.network.String()) }

func (k barKey) String() string {
	return strings.TrimSpace(k.store() + " " + k.pair.String())
}
