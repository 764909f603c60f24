package upper

import (
	"github.com/golang/geo/s1"
	"github.com/golang/geo/s2"

	"github.com/pwsue/pwsue/cbs"
)

const earthRadius = 6371008.8 // metres, the mean

// fence is an area's shapes on the sphere, made when a position is first tested.
type fence []func(s2.Point) bool

// admits reports whether a UE at p is to be shown the contents.
func (c *contents) admits(p cbs.Point) bool {
	if len(c.Area.Shapes) == 0 || c.Area.Unreadable {
		return true
	}
	if c.fence == nil {
		for _, shape := range c.Area.Shapes {
			c.fence = append(c.fence, containment(shape))
		}
	}
	here := onSphere(p)
	for _, contains := range c.fence {
		if contains(here) {
			return true
		}
	}
	return false
}

func containment(shape cbs.Shape) func(s2.Point) bool {
	if shape.IsCircle() {
		return s2.CapFromCenterAngle(onSphere(shape.Points[0]), s1.Angle(shape.Radius/earthRadius)).ContainsPoint
	}
	var vertices []s2.Point
	var far s2.Point
	for _, p := range shape.Points {
		vertices = append(vertices, onSphere(p))
		far.Vector = far.Sub(onSphere(p).Vector)
	}
	// A ring cuts the sphere in two, and its winding may name either part. The
	// area is the part without the far side of the globe. This also holds for a
	// ring that crosses itself.
	ring := s2.LoopFromPoints(vertices)
	inverted := far.Norm() > 0 && ring.ContainsPoint(s2.Point{Vector: far.Normalize()})
	return func(p s2.Point) bool { return ring.ContainsPoint(p) != inverted }
}

func onSphere(p cbs.Point) s2.Point { return s2.PointFromLatLng(s2.LatLngFromDegrees(p.Lat, p.Lon)) }
