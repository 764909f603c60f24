package upper_test

import (
	"testing"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/upper"
)

// BenchmarkRepeat is the path of nearly all that a network sends.
func BenchmarkRepeat(b *testing.B) {
	for name, cfg := range map[string]upper.Config{"plain": {}, "content": {CompareContent: true}} {
		b.Run(name, func(b *testing.B) {
			layer, n := newLayer(b, cfg), distinct(0, (&message{text: "Flood"}).encode(b))
			var events []event.Event
			for b.Loop() {
				events = layer.Receive(events[:0], n)
			}
		})
	}
}
