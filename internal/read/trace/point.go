package trace

import (
	"fmt"
	"strings"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/text/typed"
)

// parsePoint reads "LAT,LON" in degrees.
func parsePoint(text string) (cbs.Point, error) {
	lat, lon, _ := strings.Cut(text, ",")
	p := cbs.Point{Lat: typed.Float(lat), Lon: typed.Float(lon)}
	if !p.Valid() {
		return p, fmt.Errorf("%s is not a position; write latitude (-90 to 90), a comma and longitude (-180 to 180), as in 35.68,139.76", typed.Quote(text))
	}
	return p, nil
}
