package scenario

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/internal/text/typed"
)

// expectation is an expect line.
type expectation struct {
	text        string
	kind        event.Kind
	conditions  []condition
	least, most int
	hasLeast    bool
	matches     *node // in the index of its group
}

func newExpectation(words []trace.Word, c clock.Clock) (*expectation, error) {
	x := &expectation{text: sentence(words), least: 1, most: math.MaxInt}
	negated := len(words) > 0 && words[0].Key == "no"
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
			err = x.readCondition(w, c)
		}
		if err != nil {
			return nil, err
		}
	}
	switch {
	case x.least == 0 && x.most == math.MaxInt:
		return nil, errors.New("count>=0 holds whatever happens; give the least number that must match")
	case x.least > x.most:
		return nil, fmt.Errorf("no count is at least %d and at most %d", x.least, x.most)
	}
	return x, nil
}

func (x *expectation) readCondition(w trace.Word, c clock.Clock) error {
	cond, err := newCondition(w, context{x.kind, c})
	if err != nil {
		return err
	}
	for _, other := range x.conditions {
		if cond.excludes(other) || other.excludes(cond) {
			return fmt.Errorf("no event has this %s together with this %s; write a line for each", other.key, cond.key)
		}
	}
	if x.conditions = append(x.conditions, cond); len(x.conditions) > limits.Conditions {
		return fmt.Errorf("the line has more than the limit of %d fields", limits.Conditions)
	}
	return nil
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
	case w.Key == "count":
		x.least, x.most, x.hasLeast = n, n, true
	default:
		return typed.Unknown("comparison", w.Key+"=", []string{"count=", "count>=", "count<="})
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

// failure says how that many matches fall short, or is empty.
func (x *expectation) failure(count int) string {
	if count >= x.least && count <= x.most {
		return ""
	}
	return fmt.Sprintf("expected %s, but %s matched", x.text, english.Count(count, "event"))
}

// needsBroadcast reports whether only a broadcast can make the event.
func (x *expectation) needsBroadcast() bool {
	return !slices.Contains(kinds{event.Cell, event.PowerOff, event.PowerOn, event.Position, event.State, event.Notice, event.Error}, x.kind)
}
