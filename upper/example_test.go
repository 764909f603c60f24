package upper_test

import (
	"fmt"
	"log"
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/upper"
)

// The upper layer alone, with no RRC: one warning from two networks that share a country.
func Example() {
	layer, err := upper.New(upper.Config{CrossPLMN: true})
	if err != nil {
		log.Fatal(err)
	}
	data, err := cbs.EncodeText(cbs.DCSDefault, "", "Flood warning")
	if err != nil {
		log.Fatal(err)
	}

	n := upper.Notification{SIB: radio.LTESIB12, Pair: cbs.Pair{ID: 4371, Serial: 0x4000}, DCS: cbs.DCSDefault, Data: data}
	n.Time = time.Date(2026, 3, 11, 5, 46, 0, 0, time.UTC)
	for _, mnc := range []uint16{1, 1, 2} {
		n.Cell.Network = radio.PLMN(262, mnc, 2)
		for _, e := range layer.Receive(nil, &n) {
			if e.Contents != nil {
				fmt.Println(e.Cell.Network, e.Kind, e.Contents.Body.Text)
			} else {
				fmt.Println(e.Cell.Network, e.Kind, e.Reason)
			}
		}
	}
	// Output:
	// 262-01 alert Flood warning
	// 262-01 suppress duplicate
	// 262-02 suppress cross-plmn
}
