package sib11_test

import (
	"fmt"
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/reception"
	"github.com/pwsue/pwsue/rrc/sib11"
)

// A handler can be tested alone, with no UE and no upper layer.
func ExampleHandle() {
	rx := reception.New(radio.LTESIB11, reception.Rules{Draft: true}, func(n reception.Notification) {
		fmt.Printf("forwarded %s: %s\n", n.Pair, n.Data)
	})
	pair := cbs.Pair{ID: 4352, Serial: 0x4000}
	first := &sib11.SIB{Pair: pair, Number: 0, HasDCS: true, Data: []byte("two ")}
	last := &sib11.SIB{Pair: pair, Number: 1, Last: true, Data: []byte("halves")}

	rx.Advance(time.Date(2026, 3, 11, 5, 46, 0, 0, time.UTC))
	for _, segment := range []*sib11.SIB{last, first, last} {
		sib11.Handle(rx, segment)
	}
	for _, e := range rx.Events() {
		fmt.Println(e.Kind)
	}
	// Output:
	// forwarded 4352/0x4000: two halves
	// buffer
	// forward
	// discard
}
