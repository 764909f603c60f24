package upper_test

import (
	"fmt"
	"testing"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/upper"
)

// BenchmarkRepeat is the path of nearly all that a network sends.
func BenchmarkRepeat(b *testing.B) {
	for name, cfg := range map[string]upper.Config{"plain": {}, "content": {CompareContent: true}, "android": {Android: true}} {
		b.Run(name, func(b *testing.B) {
			layer, n := newLayer(b, cfg), distinct(0, (&message{text: "Flood"}).encode(b))
			var events []event.Event
			for b.Loop() {
				events = layer.Receive(events[:0], n)
			}
		})
	}
}

// BenchmarkDistinct shows that the time for a message does not grow with the history.
// All have one text, which is the worst case for the rules that compare it.
func BenchmarkDistinct(b *testing.B) {
	payload := (&message{text: "Flood"}).encode(b)
	for _, rule := range []struct {
		name string
		cfg  upper.Config
	}{
		{"plain", upper.Config{}},
		{"all-rules", upper.Config{CompareContent: true, Scope: true, CrossPLMN: true, ContentID: true, UpdateWindow: true}},
	} {
		for _, count := range []int{5_000, 50_000} {
			b.Run(fmt.Sprintf("%s/%d", rule.name, count), func(b *testing.B) {
				var events []event.Event
				for b.Loop() {
					layer := newLayer(b, rule.cfg)
					for n := range count {
						events = layer.Receive(events[:0], distinct(n, payload))
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*count), "ns/warning")
			})
		}
	}
}

// BenchmarkReconfigure shows that a change of rules after each message costs no more as the history grows.
func BenchmarkReconfigure(b *testing.B) {
	payload := (&message{text: "Flood"}).encode(b)
	for _, count := range []int{4_000, 40_000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			var events []event.Event
			for b.Loop() {
				var layer upper.Layer
				for n := range count {
					_ = layer.Reconfigure(upper.Config{Scope: n%2 == 0, CompareContent: n%4 < 2})
					events = layer.Receive(events[:0], distinct(n, payload))
				}
			}
			b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*count), "ns/warning")
		})
	}
}
