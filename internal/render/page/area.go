package page

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pwsue/pwsue/cbs"
)

type place struct {
	cbs.Point
	name string
}

const (
	mapWidth, mapHeight = 340.0, 240.0
	mapMargin           = 34.0
	kmPerDegree         = 111.195
)

// flat is a point in kilometres east and north of the map's origin.
type flat struct{ x, y float64 }

// drawMap draws shapes on a plane that touches the globe at the first of them,
// which is true to scale for an area the size of a region.
func drawMap(shapes []cbs.Shape, places []place) *drawing {
	origin := shapes[0].Points[0]
	low, high := flat{}, flat{}
	project := func(p cbs.Point, radius float64) flat {
		f := flat{math.Remainder(p.Lon-origin.Lon, 360) * kmPerDegree * math.Cos(origin.Lat*math.Pi/180), (p.Lat - origin.Lat) * kmPerDegree}
		low, high = flat{min(low.x, f.x-radius), min(low.y, f.y-radius)}, flat{max(high.x, f.x+radius), max(high.y, f.y+radius)}
		return f
	}
	for _, s := range shapes {
		for _, p := range s.Points {
			project(p, s.Radius/1000)
		}
	}
	for _, p := range places {
		project(p.Point, 0)
	}
	scale := min((mapWidth-2*mapMargin)/max(high.x-low.x, 0.01), (mapHeight-2*mapMargin)/max(high.y-low.y, 0.01))
	pixel := func(p cbs.Point) (x, y float64) {
		f := project(p, 0)
		return tenth(mapWidth/2 + (f.x-(low.x+high.x)/2)*scale), tenth(mapHeight/2 - (f.y-(low.y+high.y)/2)*scale)
	}

	d := &drawing{Width: mapWidth, Height: mapHeight, Label: "The warning's area and the UE's position"}
	d.path("frame", box(0.5, 0.5, mapWidth-1, mapHeight-1), "")
	for _, s := range shapes {
		d.path("shape", outline(s, pixel, scale), "")
	}
	for _, p := range places {
		x, y := pixel(p.Point)
		d.path("ue", suppressMark.at(x, y)+"m-4 0h15m-7.5 -7.5v15", "")
		d.text("middle halo", x, y-11, p.name)
	}
	km := roundStep(30 / scale)
	d.path("axis", fmt.Sprintf("M10 %gv4h%gv-4", mapHeight-14, tenth(km*scale)), "")
	d.text("small", 15+km*scale, mapHeight-9, fmt.Sprintf("%.4g km", km))
	d.text("small end", mapWidth-8, 16, "north ↑")
	return d
}

func outline(s cbs.Shape, pixel func(cbs.Point) (x, y float64), scale float64) string {
	if s.IsCircle() {
		x, y := pixel(s.Points[0])
		r := tenth(max(2, s.Radius/1000*scale))
		return fmt.Sprintf("M%g %ga%g %[3]g 0 1 0 %g 0a%[3]g %[3]g 0 1 0 %[5]g 0z", tenth(x-r), y, r, 2*r, -2*r)
	}
	var corners []string
	for _, p := range s.Points {
		x, y := pixel(p)
		corners = append(corners, fmt.Sprintf("%.0f %.0f", x, y))
	}
	return "M" + strings.Join(slices.Compact(corners), "L") + "z"
}
