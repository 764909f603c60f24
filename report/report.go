// Package report words an event as the pwsue command does.
package report

import (
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/render/jsonl"
	"github.com/pwsue/pwsue/internal/text/describe"
)

// JSON returns the event as the one line, without its end, that replay --json
// prints for it. It is safe to print on a terminal.
func JSON(e event.Event) string {
	line, _ := jsonl.Marshal(describe.NewEventJSON(&e)) // no field of an event can fail to encode
	return string(line)
}

// Why says in a sentence what was decided, and on what grounds.
func Why(e event.Event) string { return describe.Why(&e) }
