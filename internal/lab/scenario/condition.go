package scenario

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/internal/text/typed"
	"github.com/pwsue/pwsue/radio"
)

// condition is what one key of an event's JSON must hold.
type condition struct {
	key, want string
	partial   bool
	only      form
}

func newCondition(w trace.Word, in context) (cond condition, err error) {
	name, partial := strings.CutSuffix(strings.ReplaceAll(w.Key, "-", "_"), "~")
	i := slices.IndexFunc(keys(), func(k key) bool { return k.name == cmp.Or(aliases[name], name) })
	if i < 0 {
		known := []string{"id", "count"}
		for _, k := range keys() {
			known = append(known, k.name)
		}
		return cond, typed.Unknown("field", w.Key, known)
	}
	k := &keys()[i]
	cond = condition{key: k.name, partial: partial}
	switch has := slices.Contains(k.kinds, in.kind); {
	case !has && k.name == "reason":
		return cond, fmt.Errorf("%s is no field=value, and %s events have no reason", typed.Quote(w.Value), in.kind)
	case !has:
		return cond, fmt.Errorf("%s events have no %s; it is a field of: %s", in.kind, k.name, strings.Join(english.Names(k.kinds), ", "))
	case w.Value == "" && partial:
		return cond, fmt.Errorf("%s~= needs the text to look for", name)
	case w.Value == "" && k.always:
		return cond, fmt.Errorf("every %s event has a %s, so none can match", in.kind, k.name)
	case w.Value == "":
		return cond, nil
	case partial:
		cond.want, err = k.part(w.Value, in)
	default:
		cond.want, err = k.whole(w.Value, in)
	}
	if err != nil {
		return cond, fmt.Errorf("%s: %w", name, err)
	}
	var s radio.SIB
	if cond.only = k.only; k.name == "sib" && s.UnmarshalText([]byte(cond.want)) == nil {
		cond.only = formOf(s)
	}
	return cond, nil
}

// excludes reports whether no event that meets c can meet the other.
func (c condition) excludes(other condition) bool {
	switch {
	case c.only != anyForm && other.only != anyForm && c.only != other.only:
		return true
	case c.partial:
		return false
	case c.key == other.key:
		return !other.holds(c.want)
	case c.key == "message_id" && other.key == "category" && c.want != "":
		id, _ := strconv.Atoi(c.want)
		return !slices.ContainsFunc(categoriesOf(cbs.MessageID(id)), other.holds)
	}
	return false
}

func (c condition) holds(value string) bool {
	return value == c.want || c.partial && strings.Contains(value, c.want)
}
