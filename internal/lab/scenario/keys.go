package scenario

import (
	"slices"
	"sync"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/radio"
)

// key is what a key of an event's JSON can hold. An expect line that asks for anything
// else is refused: after "no", it would pass whatever happened.
type key struct {
	name   string
	kinds  []event.Kind // that can have it
	always bool         // none of those lacks it
	only   form
	values
}

// form is the warnings that have a key.
type form uint8

const (
	anyForm form = iota
	primary
	segmented
)

func formOf(s radio.SIB) form {
	if s.Class() == radio.Primary {
		return primary
	}
	return segmented
}

type kinds = []event.Kind

var keys = sync.OnceValue(func() []key {
	const lastSegment = 63
	var (
		all        = event.Kinds()
		assemblies = kinds{event.Buffer, event.Drop, event.Incomplete}
		shown      = kinds{event.Alert, event.Hold}
		contents   = slices.Concat(shown, kinds{event.Trigger})
		ended      = kinds{event.Expire, event.Evict, event.Discard, event.Drop, event.Incomplete, event.Lapse, event.Suppress}
		messages   = slices.Concat(ended, contents, kinds{event.Buffer, event.Forward, event.Notice})
		placed     = slices.Concat(messages, kinds{event.Acquire, event.Cell})
		notes      = kinds{event.Notice, event.Error, event.Position}
		decisions  = slices.DeleteFunc(event.Kinds(), func(k event.Kind) bool { return k == event.Notice || k == event.Error })
		worded     = slices.DeleteFunc(event.Kinds(), func(k event.Kind) bool { return slices.Contains(notes, k) })
		states     = among("state", func(event.Kind) []string { return stateNames() })
	)
	return []key{
		{"time", all, true, anyForm, instants},
		{"at", all, true, anyForm, numbers(1, 1<<62)},
		{"layer", all, true, anyForm, among("layer", layerNames)},
		{"reason", kinds{event.Discard, event.Drop, event.Suppress}, true, anyForm, among("reason", reasonNames)},
		{"from", kinds{event.State}, true, anyForm, states},
		{"to", kinds{event.State}, true, anyForm, states},
		{"sib", placed, false, anyForm, among("SIB", sibNames)},
		{"network", placed, false, anyForm, networks},
		{"tac", kinds{event.Cell, event.Alert}, false, anyForm, numbers(0, 1<<24-1)},
		{"cell", kinds{event.Cell, event.Alert}, false, anyForm, numbers(0, 1<<36-1)},
		{"message_id", messages, false, anyForm, numbers(0, 1<<16-1)},
		{"serial", messages, false, anyForm, numbers(0, 1<<16-1)},
		{"segment_number", kinds{event.Buffer}, true, segmented, numbers(0, lastSegment)},
		{"held", assemblies, false, segmented, sets(numbers(0, lastSegment))},
		{"missing", assemblies, false, segmented, sets(numbers(0, lastSegment))},
		{"segments", slices.Concat(assemblies, kinds{event.Forward}), false, segmented, numbers(1, lastSegment+1)},
		{"category", contents, true, anyForm, categories},
		{"warning_type", shown, false, primary, octets(2)},
		{"warning", shown, false, primary, among("warning", warningNames)},
		{"user_alert", shown, false, primary, switches},
		{"popup", shown, false, primary, switches},
		{"security", kinds{event.Forward, event.Alert}, false, primary, octets(cbs.SecurityOctets)},
		{"dcs", shown, false, segmented, numbers(0, 255)},
		{"language", shown, false, segmented, languages},
		{"text", shown, false, segmented, anyText},
		{"data", shown, false, segmented, octets(0)},
		{"area", contents, false, anyForm, structures},
		{"max_wait", contents, false, anyForm, numbers(0, 254)},
		{"expires", contents, false, anyForm, instants},
		{"content_id", contents, false, anyForm, contentIDs},
		{"lists", kinds{event.Trigger}, false, segmented, structures},
		{"doubts", kinds{event.Alert}, false, anyForm, doubts},
		{"earlier", ended, false, anyForm, numbers(1, 1<<62)},
		{"until", kinds{event.Forward, event.Discard, event.Hold, event.Suppress}, false, anyForm, instants},
		{"clause", decisions, false, anyForm, anyText},
		{"why", worded, true, anyForm, anyText},
		{"message", notes, true, anyForm, anyText},
	}
})

var aliases = map[string]string{"id": "message_id", "plmn": "network", "snpn": "network", "segment": "segment_number"}
