package upper

import (
	"math"
	"slices"

	"github.com/pwsue/pwsue/cbs"
)

const (
	radian      = math.Pi / 180
	earthRadius = 6371e3 // metres
	degree      = earthRadius * radian
	// onEdge is the distance in metres at which rounding cannot tell a point from an edge.
	onEdge = 1e-3
)

// within reports whether p is inside any shape, or at most margin metres outside it.
func within(shapes []cbs.Shape, p cbs.Point, margin float64) bool {
	return slices.ContainsFunc(shapes, func(s cbs.Shape) bool {
		if s.IsCircle() {
			return distance(s.Points[0], p) <= s.Radius+margin
		}
		return len(s.Points) > 0 && inPolygon(s.Points, p, max(margin, onEdge))
	})
}

// distance is along the sphere, in metres.
func distance(a, b cbs.Point) float64 {
	north, east := math.Sin((b.Lat-a.Lat)*radian/2), math.Sin((b.Lon-a.Lon)*radian/2)
	haversine := north*north + math.Cos(a.Lat*radian)*math.Cos(b.Lat*radian)*east*east
	return 2 * earthRadius * math.Asin(math.Sqrt(min(haversine, 1)))
}

// eastward returns the degrees from one longitude to another, the short way.
func eastward(from, to float64) float64 { return math.Remainder(to-from, 360) }

// inPolygon takes the edges as straight in latitude and longitude. It counts those
// that cross p's meridian to its north, eastward less westward: the winding number.
func inPolygon(ring []cbs.Point, p cbs.Point, margin float64) bool {
	metresEast := degree * math.Cos(p.Lat*radian)
	var winding, turned, north float64
	a := ring[len(ring)-1]
	for _, b := range ring {
		// With p as the origin. Both edges of a vertex must see it on one side, so x
		// is worked out alike for each, and only then moved by a whole turn.
		ax, ay, bx, by := eastward(p.Lon, a.Lon), a.Lat-p.Lat, eastward(p.Lon, b.Lon), b.Lat-p.Lat
		span := eastward(a.Lon, b.Lon)
		bx += 360 * math.Round((ax+span-bx)/360)
		if fromOrigin(ax*metresEast, ay*degree, bx*metresEast, by*degree) <= margin {
			return true
		}
		if (ax <= 0) != (bx <= 0) && ay+(by-ay)*ax/(ax-bx) > 0 {
			winding += math.Copysign(1, span)
		}
		turned, north, a = turned+span, north+b.Lat, b
	}
	// A ring that goes round the globe encloses the nearer pole.
	if north > 0 {
		winding -= math.Round(turned / 360)
	}
	return winding != 0
}

// fromOrigin returns the distance from the origin to a segment of the plane.
func fromOrigin(ax, ay, bx, by float64) float64 {
	dx, dy := bx-ax, by-ay
	along := 0.0
	if length := dx*dx + dy*dy; length > 0 {
		along = min(max(-(ax*dx+ay*dy)/length, 0), 1)
	}
	return math.Hypot(ax+along*dx, ay+along*dy)
}
