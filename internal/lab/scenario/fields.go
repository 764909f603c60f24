package scenario

import (
	"cmp"
	"encoding/hex"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/internal/text/typed"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
)

// fieldTypes maps each key of an event's JSON to its type.
var fieldTypes = sync.OnceValue(func() map[string]reflect.Type {
	types := map[string]reflect.Type{}
	for _, f := range reflect.VisibleFields(reflect.TypeFor[describe.EventJSON]()) {
		if key, _, _ := strings.Cut(f.Tag.Get("json"), ","); key != "" && key != "event" && key != "file" {
			if types[key] = f.Type; f.Type.Kind() == reflect.Pointer {
				types[key] = f.Type.Elem()
			}
		}
	}
	return types
})

var aliases = map[string]string{"id": "message_id", "plmn": "network", "snpn": "network", "segment": "segment_number"}

// contentKeys are those that only an event with contents has. On any other they
// would make "expect no" pass whatever happened.
var contentKeys = []string{"category", "warning_type", "warning", "user_alert", "popup", "dcs", "language", "text", "data", "area", "max_wait", "expires", "content_id", "lists"}

func newCondition(kind event.Kind, w trace.Word, c clock.Clock) (cond condition, err error) {
	name, partial := strings.CutSuffix(strings.ReplaceAll(w.Key, "-", "_"), "~")
	cond = condition{key: cmp.Or(aliases[name], name), want: w.Value, partial: partial}
	typ := fieldTypes()[cond.key]
	switch {
	case typ == nil:
		known := slices.Sorted(maps.Keys(fieldTypes()))
		return cond, typed.Unknown("field", w.Key, append(known, "id", "count"))
	case slices.Contains(contentKeys, cond.key) && kind != event.Alert && kind != event.Hold && kind != event.Trigger:
		return cond, fmt.Errorf("%s events have no %s; only alert, hold and trigger events have contents", kind, cond.key)
	case partial || w.Value == "":
		return cond, nil
	}
	if cond.want, err = canonical(kind, cond.key, typ, w.Value, c); err != nil {
		return cond, fmt.Errorf("%s: %w", name, err)
	}
	return cond, nil
}

// canonical returns a value as the event's JSON would spell it.
func canonical(kind event.Kind, key string, typ reflect.Type, text string, c clock.Clock) (string, error) {
	switch key {
	case "reason":
		reasons := slices.DeleteFunc(event.Reasons(), func(r event.Reason) bool { return r.Kind() != kind })
		if len(reasons) == 0 {
			return "", fmt.Errorf("%s is no field=value, and %s events have no reason", typed.Quote(text), kind)
		}
		return named(typed.Choice("reason for "+kind.String(), text, reasons))
	case "layer":
		return named(typed.Choice("layer", text, []event.Layer{event.Input, event.RRC, event.Upper}))
	case "sib":
		warnings := radio.WarningSIBs()
		return named(typed.Choice("SIB", text, append(warnings[:], radio.LTESIB1, radio.NRSIB1)))
	case "network":
		return named(radio.ParseNetwork(text))
	case "content_id":
		var id cbs.ContentID
		err := id.UnmarshalText([]byte(text))
		return id.String(), err
	case "time", "until":
		return canonicalTime(text, c)
	}
	switch {
	case typ == reflect.TypeFor[storage.Octets]():
		octets, err := hexdump.Parse(text)
		return hex.EncodeToString(octets), err
	case typ == reflect.TypeFor[[]int]():
		numbers, err := typed.List(text, canonicalNumber)
		return "[" + strings.Join(numbers, ",") + "]", err
	case typ.Kind() == reflect.Bool:
		b, err := typed.Bool(text)
		return strconv.FormatBool(b), err
	case typ.Kind() >= reflect.Int && typ.Kind() <= reflect.Float64, key == "earlier":
		return canonicalNumber(text)
	case typ.Kind() != reflect.String:
		return "", fmt.Errorf("it can be matched only in part, with %s~=TEXT", key)
	}
	return text, nil
}

func named[T fmt.Stringer](v T, err error) (string, error) { return v.String(), err }

func canonicalNumber(text string) (string, error) {
	n, err := typed.Uint(text, uint64(math.MaxInt64))
	if err != nil {
		return "", fmt.Errorf("%s is not a number", typed.Quote(text))
	}
	return strconv.FormatUint(n, 10), nil
}

func canonicalTime(text string, c clock.Clock) (string, error) {
	when, ok := clock.Parse(text)
	if !ok {
		return "", fmt.Errorf("%s is not a time such as 2026-03-11T05:46:00Z, or 3h from the start", typed.Quote(text))
	}
	t, err := c.Resolve(when) // on a copy of the clock
	return describe.Timestamp(t), err
}
