package scenario

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/internal/text/typed"
)

// expectation is an expect line, and how many events have matched it.
type expectation struct {
	text        string
	kind        event.Kind
	conditions  []condition
	least, most int
	hasLeast    bool
	count       int
}

// condition is what one key of an event's JSON must hold.
type condition struct {
	key, want string
	partial   bool
}

func newExpectation(words []trace.Word, c clock.Clock) (*expectation, error) {
	x := &expectation{text: sentence(words), least: 1, most: math.MaxInt}
	negated := words[0].Key == "no"
	if negated {
		x.least, x.most, words = 0, 0, words[1:]
	}
	if len(words) == 0 || words[0].HasValue {
		return nil, errors.New("name the event first, as in: expect alert id=4352")
	}
	var err error
	if x.kind, err = typed.Choice("event", words[0].Key, event.Kinds()); err != nil {
		return nil, err
	}
	for _, w := range words[1:] {
		if !w.HasValue { // a bare word is a reason
			w = trace.Word{Key: "reason", Value: w.Key}
		}
		switch key := strings.TrimRight(w.Key, "<>"); {
		case key == "count" && negated:
			err = errors.New("no and count cannot go together")
		case key == "count":
			err = x.readCount(w)
		default:
			var cond condition
			cond, err = newCondition(x.kind, w, c)
			x.conditions = append(x.conditions, cond)
		}
		if err != nil {
			return nil, err
		}
	}
	return x, nil
}

func (x *expectation) readCount(w trace.Word) error {
	n, err := typed.Uint(w.Value, math.MaxInt32)
	switch {
	case err != nil:
		return fmt.Errorf("count: %w", err)
	case w.Key == "count>":
		x.least, x.hasLeast = n, true
	case w.Key == "count<":
		if x.most = n; !x.hasLeast {
			x.least = 0
		}
	default:
		x.least, x.most = n, n
	}
	return nil
}

func sentence(words []trace.Word) string {
	parts := make([]string, len(words))
	for i, w := range words {
		switch parts[i] = w.Key; {
		case !w.HasValue:
		case w.Value == "" || strings.ContainsAny(w.Value, " \"\n"):
			parts[i] += "=" + strconv.Quote(w.Value)
		default:
			parts[i] += "=" + w.Value
		}
	}
	return strings.Join(parts, " ")
}

func (x *expectation) met() bool { return x.count >= x.least && x.count <= x.most }

func (x *expectation) failure() string {
	return fmt.Sprintf("expected %s, but %s matched", x.text, english.Count(x.count, "event"))
}

// observed is an event as expect lines see it: through its JSON, so that a scenario
// and --json agree on every key. That is made once, for the first line that needs it.
type observed struct {
	*event.Event
	fields map[string]json.RawMessage
}

func (x *expectation) matches(e *observed) bool {
	if e.Kind != x.kind || len(x.conditions) == 0 {
		return e.Kind == x.kind
	}
	if e.fields == nil {
		if encoded, err := json.Marshal(describe.NewEventJSON(e.Event)); err != nil || json.Unmarshal(encoded, &e.fields) != nil {
			return false
		}
	}
	for _, c := range x.conditions {
		got := string(e.fields[c.key])
		if c.key == "earlier" {
			got = strconv.Itoa(e.Earlier.At)
		}
		_ = json.Unmarshal([]byte(got), &got) // takes the quotes off a string, and leaves all else
		if got != c.want && (!c.partial || !strings.Contains(got, c.want)) {
			return false
		}
	}
	return true
}
