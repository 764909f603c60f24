package describe

import (
	"math"
	"slices"

	"github.com/pwsue/pwsue/cbs"
)

type featureCollection struct {
	Type     string    `json:"type"`
	Features []feature `json:"features"`
}

type feature struct {
	Type       string   `json:"type"`
	Geometry   geometry `json:"geometry"`
	Properties struct {
		Radius *float64 `json:"radius_m,omitempty"`
	} `json:"properties"`
}

type geometry struct {
	Type        string `json:"type"`
	Coordinates any    `json:"coordinates"` // a position, or rings of them
}

type position [2]float64

// newPosition rounds to a tenth of a metre; the wire's steps are about five.
func newPosition(p cbs.Point) position {
	return position{math.Round(p.Lon*1e6) / 1e6, math.Round(p.Lat*1e6) / 1e6}
}

// geoJSON returns the shapes as RFC 7946 has them. That has no circle, so one is
// its centre with a radius.
func geoJSON(shapes []cbs.Shape) *featureCollection {
	if len(shapes) == 0 {
		return nil
	}
	collection := &featureCollection{Type: "FeatureCollection", Features: []feature{}}
	for _, s := range shapes {
		if !canBeWritten(s) {
			continue
		}
		f := feature{Type: "Feature"}
		if s.IsCircle() {
			f.Geometry, f.Properties.Radius = geometry{"Point", newPosition(s.Points[0])}, &s.Radius
		} else {
			f.Geometry = geometry{"Polygon", [][]position{ring(s.Points)}}
		}
		collection.Features = append(collection.Features, f)
	}
	return collection
}

// canBeWritten is false only of a shape that a caller made up.
func canBeWritten(s cbs.Shape) bool {
	return len(s.Points) > 0 && s.Radius < math.Inf(1) && s.Radius >= 0 && !slices.ContainsFunc(s.Points, func(p cbs.Point) bool { return !p.Valid() })
}

// ring closes the polygon and winds it anticlockwise.
func ring(points []cbs.Point) (closed []position) {
	clockwise := 0.0
	for i, p := range points {
		next := points[(i+1)%len(points)]
		clockwise += math.Remainder(next.Lon-p.Lon, 360) * (next.Lat + p.Lat)
		closed = append(closed, newPosition(p))
	}
	if closed = append(closed, closed[0]); clockwise > 0 {
		slices.Reverse(closed)
	}
	return closed
}
