package upper_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/dev/testkit"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/upper"
)

// points makes places of latitudes and longitudes in turn.
func points(degrees ...float64) (list []cbs.Point) {
	for ; len(degrees) > 0; degrees = degrees[2:] {
		list = append(list, cbs.Point{Lat: degrees[0], Lon: degrees[1]})
	}
	return list
}

func TestShapes(t *testing.T) {
	margin := upper.Config{Android: true, Home: radio.PLMN(310, 260, 3)} // of 80 m
	for name, c := range map[string]struct {
		cfg             upper.Config
		corners         []cbs.Point
		radius          float64
		inside, outside []cbs.Point
	}{
		"bow tie":          {corners: points(0, 0, 2, 2, 0, 2, 2, 0), inside: points(1, 0.2, 1, 1.8), outside: points(0.2, 1, 60, 0)},
		"star":             {corners: points(41, -100, 39.19, -99.41, 40.31, -100.95, 40.31, -99.05, 39.19, -100.59), inside: points(40, -100), outside: points(39.3, -100)},
		"edges, corners":   {corners: points(0, 0, 0, 45, 45, 45), inside: points(0, 0, 45, 45, 0, 20, 20, 45, 20, 20), outside: points(20.00001, 20, 0, 45.00001, -1, 0, -1, 45, 46, 46)},
		"under a corner":   {corners: points(0, 45, 10, 35, 20, 45, 10, 55), inside: points(10, 45), outside: points(-1, 45, 21, 45)},
		"straight edges":   {corners: points(60, 0, 60, 60, 50, 60, 50, 0), inside: points(50.1, 30), outside: points(60.1, 30, 55, -150)},
		"across 180":       {corners: points(-10, 170, -10, -170, 10, -170, 10, 170), inside: points(0, 180, 0, -180, 0, -175, 0, 175), outside: points(0, 0, 0, 160, 0, -160)},
		"round the north":  {corners: points(80, 0, 80, 120, 80, -120), inside: points(90, 0, 85, 180), outside: points(79, 10, -85, 10)},
		"round the south":  {corners: points(-80, 0, -80, -120, -80, 120), inside: points(-85, 10), outside: points(0, 10, 85, 10)},
		"circle":           {corners: points(45, 0), radius: 111_195, inside: points(45.9999, 0, 45, 1.414), outside: points(46.0002, 0, 45, 1.415, -45, 180)},
		"circle's margin":  {cfg: margin, corners: points(45, 0), radius: 1000, inside: points(45.0097, 0), outside: points(45.0098, 0)},
		"polygon's margin": {cfg: margin, corners: points(45, 0, 45, 1, 44, 0), inside: points(45.0007, 0.5, 44.9, -0.001), outside: points(45.0008, 0.5, 44.9, -0.0011, 45.0007, -0.001)},
	} {
		n := distinct(0, (&message{text: "Go", area: cbs.Area{Shapes: []cbs.Shape{{Points: c.corners, Radius: c.radius}}}}).encode(t))
		n.Pair.ID = 4370
		for want, places := range map[event.Kind][]cbs.Point{event.Alert: c.inside, event.Hold: c.outside} {
			for _, p := range places {
				layer := newLayer(t, c.cfg)
				layer.SetPosition(&p)
				assert.Equal(t, want, layer.Receive(nil, n)[0].Kind, "%s at %v", name, p)
			}
		}
	}
}

// FuzzFence gives the geometry shapes that no sender should: degenerate, at a pole, round the globe.
func FuzzFence(f *testing.F) {
	f.Add(testkit.Hex("204c8fcd063f341af67167e683cf01215f1e40 3028b53640a4bf600063"), 10.0, 20.0, true)
	f.Add(testkit.Hex("204c800000000008000020000000000000 0010"), -90.0, 180.0, false)
	f.Fuzz(func(t *testing.T, area []byte, lat, lon float64, android bool) {
		layer := newLayer(t, upper.Config{Android: android})
		if p := (cbs.Point{Lat: lat, Lon: lon}); p.Valid() {
			layer.SetPosition(&p)
		}
		n := warning(t, 4370, 0)
		n.Area = area
		assert.Contains(t, []event.Kind{event.Alert, event.Hold}, layer.Receive(nil, n)[0].Kind)
	})
}
