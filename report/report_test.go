package report_test

import (
	"encoding/json"
	"fmt"
	"log"
	"math"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/report"
)

// A UE hears an earthquake warning twice.
func Example() {
	ue, err := pwsue.New(pwsue.Config{})
	if err != nil {
		log.Fatal(err)
	}
	quake := pwsue.PDU{Kind: pwsue.LTEBCCH, Octets: []byte{0x00, 0x20, 0x11, 0x00, 0x40, 0x00, 0x01, 0x80}}
	start := time.Date(2026, 3, 11, 5, 46, 0, 0, time.UTC)
	for _, e := range ue.Feed(start, 1, quake) {
		if e.Kind == event.Alert {
			fmt.Println(report.JSON(e))
		}
	}
	for _, e := range ue.Feed(start.Add(time.Minute), 2, quake) {
		fmt.Printf("%s: %s\n", e.Kind, report.Why(e))
	}
	// Output:
	// {"time":"2026-03-11T05:46:00Z","at":1,"layer":"upper","event":"alert","sib":"lte.sib10","message_id":4352,"serial":16384,"category":"ETWS earthquake","warning_type":"0180","warning":"earthquake","user_alert":true,"popup":true,"clause":"TS 23.041 8.2","why":"no live record makes it a duplicate, so it is shown"}
	// discard: the pair was forwarded 1m ago (line or frame 1) and is still stored, until 08:46:00
}

func TestAnyEventCanBeReported(t *testing.T) {
	for kind := range event.Kind(40) {
		for reason := range event.Reason(40) {
			e := event.Event{Kind: kind, Reason: reason, Message: "\x1b\u202e"}
			assert.True(t, json.Valid([]byte(report.JSON(e))), "%v", e)
			assert.NotRegexp(t, "[\x1b\u202e]", report.JSON(e)+report.Why(e))
		}
	}
}

func TestAShapeThatACallerMadeUpIsLeftOut(t *testing.T) {
	e := event.Event{Kind: event.Alert, Contents: &event.Contents{Area: cbs.Area{Shapes: []cbs.Shape{{}, {Radius: 1}, {Points: []cbs.Point{{Lat: math.NaN()}}, Radius: 1}}}}}
	assert.Contains(t, report.JSON(e), `"features":[]`)
}
