package input_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/input"
	"github.com/pwsue/pwsue/report"
)

// Open a capture and print its alerts as JSON.
func Example() {
	ue, err := pwsue.New(pwsue.Config{})
	if err != nil {
		log.Fatal(err)
	}
	for step, err := range input.Files("testdata/earthquake.pcap") {
		if err != nil {
			log.Print(err) // a bad record costs only itself
			continue
		}
		for _, e := range step.Feed(ue) {
			if e.Kind == event.Alert || e.Kind == event.Notice {
				fmt.Println(report.JSON(e))
			}
		}
	}
	// Output:
	// {"time":"2026-03-11T05:46:01Z","at":3,"layer":"upper","event":"alert","sib":"lte.sib11","network":"440-10","tac":1,"cell":7,"message_id":4352,"serial":16384,"category":"ETWS earthquake","dcs":15,"text":"Strong shaking expected.","clause":"TS 23.041 8.2","why":"no live record makes it a duplicate, so it is shown"}
}

// Obey the set lines of a trace, as the command does.
func ExampleStep_config() {
	trace := strings.NewReader(`
		set opt-out=4371
		warn lte.sib12 id=4371 text="Flood warning"`)
	ue, err := pwsue.New(pwsue.Config{})
	if err != nil {
		log.Fatal(err)
	}
	for step, err := range new(input.Options).Read("drill", trace) {
		if err == nil && step.Config != nil {
			err = ue.Reconfigure(*step.Config)
		}
		if err != nil {
			log.Fatal(err)
		}
		for _, e := range ue.Feed(step.Time, step.At, step.Input) {
			fmt.Println(e.Kind)
		}
	}
	// Output:
	// forward
	// suppress
}
