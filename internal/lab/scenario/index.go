package scenario

import (
	"cmp"
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/text/describe"
)

// index counts the events that match each expect line of a group. It is a tree of their
// conditions, so that an event costs what it matches, however many lines there are.
type index struct {
	roots  map[event.Kind]*node
	events int
}

// node stands for the conditions on the way to it.
type node struct {
	count    int
	wanted   int // by how many lines, still to be checked, that need a match
	last     int // the latest event that was counted
	branches []*branch
}

// branch holds the conditions on one key: the whole values, or the parts of one length.
type branch struct {
	key   string
	part  int
	nodes map[string]*node
}

func (x *index) add(kind event.Kind, conditions []condition) *node {
	if x.roots == nil {
		x.roots = map[event.Kind]*node{}
	}
	n := cmp.Or(x.roots[kind], new(node))
	x.roots[kind] = n
	for _, c := range slices.SortedStableFunc(slices.Values(conditions), func(a, b condition) int { return strings.Compare(a.key, b.key) }) {
		part := 0
		if c.partial {
			part = len(c.want)
		}
		i := slices.IndexFunc(n.branches, func(b *branch) bool { return b.key == c.key && b.part == part })
		if i < 0 {
			i, n.branches = len(n.branches), append(n.branches, &branch{c.key, part, map[string]*node{}})
		}
		nodes := n.branches[i].nodes
		n = cmp.Or(nodes[c.want], new(node))
		nodes[c.want] = n
	}
	return n
}

// see counts an event, and reports whether a line asks for it.
func (x *index) see(e *event.Event, doubts []audit.Doubt) (wanted bool) {
	x.events++
	return x.roots[e.Kind].see(&observed{Event: e, doubts: doubts, number: x.events})
}

func (n *node) see(e *observed) (wanted bool) {
	if n == nil || n.last == e.number {
		return false
	}
	n.count, n.last, wanted = n.count+1, e.number, n.wanted > 0
	for _, b := range n.branches {
		value := e.value(b)
		size := cmp.Or(b.part, len(value))
		for i := 0; i+size <= len(value); i++ {
			wanted = b.nodes[value[i:i+size]].see(e) || wanted
		}
	}
	return wanted
}

// observed is an event as expect lines see it: through its JSON, so that a scenario
// and --json agree on every key. That is made once, for the first line that needs it.
type observed struct {
	*event.Event
	doubts []audit.Doubt
	number int
	fields map[string]json.RawMessage
}

// value returns what the branch's key holds, or "" if the event lacks it.
func (e *observed) value(b *branch) string {
	if e.fields == nil {
		j := describe.NewEventJSON(e.Event)
		j.Doubts, j.Language = audit.CodesOf(e.doubts), strings.ToLower(j.Language)
		encoded, _ := json.Marshal(&j) // no field of an event can fail to encode
		_ = json.Unmarshal(encoded, &e.fields)
	}
	value := string(e.fields[b.key])
	switch {
	case value == "":
	case b.key == "earlier":
		return strconv.Itoa(e.Earlier.At)
	case b.key == "expires" && b.part == 0: // one instant, in whichever zone
		return describe.Timestamp(e.Contents.Area.Expires)
	case value[0] == '"':
		_ = json.Unmarshal(e.fields[b.key], &value)
	}
	return value
}
