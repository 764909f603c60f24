package pwsue_test

import (
	"encoding/hex"
	"fmt"
	"log"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/radio"
)

// An earthquake warning in Japan, heard once an hour. Its pair is stored for three
// hours, so the fourth reception alerts again.
func Example() {
	ue, err := pwsue.New(pwsue.Config{ValidityPolicy: pwsue.LastStored})
	if err != nil {
		log.Fatal(err)
	}
	octets, err := hex.DecodeString("0020110040000180")
	if err != nil {
		log.Fatal(err)
	}

	start := time.Date(2026, 3, 11, 5, 46, 0, 0, time.UTC)
	ue.Feed(start, 0, pwsue.Cell{Cell: radio.Cell{Network: radio.PLMN(440, 10, 2), TAC: 1, ID: 7}})
	for n := range 4 {
		now := start.Add(time.Duration(n) * time.Hour)
		for _, e := range ue.Feed(now, n+1, pwsue.PDU{Kind: pwsue.LTEBCCH, Octets: octets}) {
			fmt.Println(e.Time.Format("15:04"), e.Layer, e.Kind, e.Category())
		}
	}
	// Output:
	// 05:46 rrc forward ETWS earthquake
	// 05:46 upper alert ETWS earthquake
	// 06:46 rrc discard ETWS earthquake
	// 07:46 rrc discard ETWS earthquake
	// 08:46 rrc expire ETWS earthquake
	// 08:46 rrc forward ETWS earthquake
	// 08:46 upper alert ETWS earthquake
}
