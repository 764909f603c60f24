package upper

import (
	"cmp"
	"slices"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/ue/queue"
)

// waiting is a message that was not shown, and that a trigger may release.
type waiting struct {
	message
	hidden bool // by Android's configuration, and not by the geo-fence
	// recordedAt is the length of the history once it had this message's record, or 0 if it has none.
	recordedAt int
	turn       uint64
}

// line is messages that wait, oldest first.
type line = queue.Queue[*waiting, struct{}]

// pending is all that wait. Hidden ones have a line of their own, so that they cannot crowd out held ones.
type pending struct {
	held, hidden line
	byPair       map[cbs.Pair][]*waiting // oldest first
	turns        uint64
}

func (p *pending) lineOf(w *waiting) *line {
	if w.hidden {
		return &p.hidden
	}
	return &p.held
}

func (p *pending) add(w *waiting) {
	if p.byPair == nil {
		p.byPair = map[cbs.Pair][]*waiting{}
	}
	p.byPair[w.Pair] = append(p.byPair[w.Pair], w)
	p.renew(w)
}

// renew makes w the newest of its line.
func (p *pending) renew(w *waiting) {
	p.turns++
	w.turn = p.turns
	p.lineOf(w).Put(w)
}

func (p *pending) remove(w *waiting) {
	p.lineOf(w).Delete(w)
	if rest := slices.DeleteFunc(p.byPair[w.Pair], func(other *waiting) bool { return other == w }); len(rest) > 0 {
		p.byPair[w.Pair] = rest
	} else {
		delete(p.byPair, w.Pair)
	}
}

// heldAs returns the message of that pair and kind which the geo-fence holds, or nil.
// A primary is apart from the secondary that shares its pair.
func (p *pending) heldAs(pair cbs.Pair, primary bool) *waiting {
	for _, w := range p.byPair[pair] {
		if !w.hidden && w.primary() == primary {
			return w
		}
	}
	return nil
}

// all returns the messages in the order in which they came.
func (p *pending) all() (list []*waiting) {
	for _, some := range p.byPair {
		list = append(list, some...)
	}
	slices.SortFunc(list, func(a, b *waiting) int { return cmp.Compare(a.turn, b.turn) })
	return list
}

func (p *pending) clear() { *p = pending{} }
