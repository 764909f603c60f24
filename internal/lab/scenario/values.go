package scenario

import (
	"cmp"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/internal/text/typed"
	"github.com/pwsue/pwsue/radio"
)

// values reads what follows KEY= and KEY~=. Each returns it as the event's JSON spells
// it, or says why no event can have it.
type values struct{ whole, part reading }

type reading func(text string, in context) (string, error)

// context is the expect line that a value stands in.
type context struct {
	kind  event.Kind
	clock clock.Clock
}

func verbatim(text string, _ context) (string, error) { return text, nil }

// madeOf reads a part of a value that has only those characters.
func madeOf(characters string, spell func(string) string) reading {
	return func(text string, _ context) (string, error) {
		if spelt := spell(text); strings.Trim(spelt, characters) == "" {
			return spelt, nil
		}
		return "", fmt.Errorf("no value holds %s, as all are made of %s", typed.Quote(text), characters)
	}
}

const digits, hexDigits = "0123456789", "0123456789abcdef"

var (
	anyText    = values{verbatim, verbatim}
	structures = values{func(string, context) (string, error) {
		return "", errors.New("it can be matched only in part, with ~=TEXT")
	}, verbatim}
	switches = values{func(text string, _ context) (string, error) {
		b, err := typed.Bool(text)
		return strconv.FormatBool(b), err
	}, partOf(func(event.Kind) []string { return []string{"true", "false"} })}
	networks = values{func(text string, _ context) (string, error) {
		n, err := radio.ParseNetwork(text)
		return n.String(), err
	}, madeOf(hexDigits+"-:", strings.ToLower)}
	contentIDs = values{func(text string, _ context) (string, error) {
		var id cbs.ContentID
		err := id.UnmarshalText([]byte(text))
		return id.String(), err
	}, madeOf(hexDigits, strings.ToLower)}
	instants   = values{instant, madeOf(digits+"+-:.TZ", strings.ToUpper)}
	languages  = values{language(2), language(1)}
	categories = values{category, categoryPart}
	doubts     = values{doubtList, partOf(doubtNames)}
)

func numbers(least, most uint64) values {
	return values{func(text string, _ context) (string, error) {
		n, err := typed.Uint(text, most)
		if err != nil || n < least {
			return "", fmt.Errorf("%s is not a number from %d to %d", typed.Quote(text), least, most)
		}
		return strconv.FormatUint(n, 10), nil
	}, madeOf(digits, strings.ToLower)}
}

// sets reads numbers in any order.
func sets(of values) values {
	return values{func(text string, in context) (string, error) {
		list, err := typed.List(text, func(item string) (string, error) { return of.whole(item, in) })
		slices.SortFunc(list, func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
		return "[" + strings.Join(slices.Compact(list), ",") + "]", err
	}, madeOf(digits+",[]", strings.ToLower)}
}

// octets reads hex of that size, or given 0 of any.
func octets(size int) values {
	return values{func(text string, _ context) (string, error) {
		data, err := hexdump.Parse(text)
		if err == nil && size > 0 && len(data) != size {
			err = fmt.Errorf("it has %d octets, not %d", size, len(data))
		}
		return hex.EncodeToString(data), err
	}, madeOf(hexDigits, strings.ToLower)}
}

func instant(text string, in context) (string, error) {
	when, ok := clock.Parse(text)
	if !ok {
		return "", fmt.Errorf("%s is not a time such as 2026-03-11T05:46:00Z, or 3h from the start", typed.Quote(text))
	}
	t, err := in.clock.Resolve(when) // on a copy of the clock
	return describe.Timestamp(t), err
}

func language(fewest int) reading {
	return func(text string, _ context) (string, error) {
		if code := strings.ToLower(text); len(code) >= fewest && len(code) <= 2 && strings.Trim(code, "abcdefghijklmnopqrstuvwxyz") == "" {
			return code, nil
		}
		return "", fmt.Errorf("%s is not two letters of ISO 639, such as de", typed.Quote(text))
	}
}

// among reads one of the names that the kind of event can have.
func among(what string, names func(event.Kind) []string) values {
	return values{func(text string, in context) (string, error) {
		known := names(in.kind)
		i, err := typed.Index(what+" for "+in.kind.String(), text, known)
		if err != nil {
			return "", err
		}
		return known[i], nil
	}, partOf(names)}
}

func partOf(names func(event.Kind) []string) reading {
	return func(text string, in context) (string, error) {
		if !slices.ContainsFunc(names(in.kind), func(name string) bool { return strings.Contains(name, text) }) {
			return "", fmt.Errorf("no value that it can have holds %s, in this letter case", typed.Quote(text))
		}
		return text, nil
	}
}

func stateNames() []string {
	return english.Names([]event.RRCState{event.Idle, event.Inactive, event.Connected, event.OutOfCoverage})
}

func reasonNames(kind event.Kind) []string {
	return english.Names(slices.DeleteFunc(event.Reasons(), func(r event.Reason) bool { return r.Kind() != kind }))
}

func layerNames(kind event.Kind) []string {
	layers := []event.Layer{event.RRC}
	switch kind {
	case event.Notice, event.Error:
		layers = append(layers, event.Input, event.Upper)
	case event.Incomplete: // a modem's pages
		layers = append(layers, event.Input)
	case event.Position, event.Alert, event.Hold, event.Lapse, event.Trigger, event.Suppress:
		layers[0] = event.Upper
	}
	return english.Names(layers)
}

func sibNames(kind event.Kind) []string {
	if kind == event.Cell {
		return english.Names([]radio.SIB{radio.LTESIB1, radio.NRSIB1})
	}
	inSegments := kind == event.Buffer || kind == event.Drop || kind == event.Incomplete
	all := radio.WarningSIBs()
	return english.Names(slices.DeleteFunc(all[:], func(s radio.SIB) bool { return inSegments && formOf(s) == primary }))
}

func warningNames(event.Kind) (names []string) {
	for n := range cbs.WarningType(1 << 7) {
		names = append(names, (n << 9).String())
	}
	return names
}

func doubtNames(event.Kind) []string {
	return english.Names(slices.DeleteFunc(audit.Codes(), func(c audit.Code) bool { return !c.IsDoubt() }))
}

func doubtList(text string, in context) (string, error) {
	known := doubtNames(in.kind)
	asked, err := typed.List(text, func(name string) (int, error) { return typed.Index("doubt", name, known) })
	if err != nil {
		return "", err
	}
	var list []string
	for i, name := range known {
		if slices.Contains(asked, i) {
			list = append(list, strconv.Quote(name))
		}
	}
	return "[" + strings.Join(list, ",") + "]", nil
}

// categoriesOf returns an identifier's names in WEA, EU-Alert and KPAS.
func categoriesOf(id cbs.MessageID) []string {
	return []string{id.Category(radio.Network{}), id.Category(radio.PLMN(262, 1, 2)), id.Category(radio.PLMN(450, 5, 2))}
}

// categoryNames lists the categories, but for those that only give the identifier.
var categoryNames = sync.OnceValue(func() []string {
	names := []string{describe.BareCategory}
	for id := cbs.MessageID(4352); id <= 6400; id++ {
		for _, name := range categoriesOf(id) {
			if !strings.HasSuffix(name, strconv.Itoa(int(id))) && !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
})

func category(text string, in context) (string, error) {
	if id, err := strconv.ParseUint(text[strings.LastIndex(text, " ")+1:], 10, 16); err == nil && slices.Contains(categoriesOf(cbs.MessageID(id)), text) {
		return text, nil
	}
	return among("category", func(event.Kind) []string { return categoryNames() }).whole(text, in)
}

func categoryPart(text string, in context) (string, error) {
	const unassigned = 6399
	for _, id := range []cbs.MessageID{0, unassigned} {
		if strings.Contains(id.Category(radio.Network{}), strings.TrimRight(text, digits)) {
			return text, nil
		}
	}
	return partOf(func(event.Kind) []string { return categoryNames() })(text, in)
}
