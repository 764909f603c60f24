package describe

import (
	"fmt"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/text/english"
)

// Area words the first shapes of an area, and its other tuples.
func Area(a *cbs.Area) (parts []string) {
	const most = 3
	for _, s := range a.Shapes[:min(len(a.Shapes), most)] {
		if at := fmt.Sprintf("%.3f,%.3f", s.Points[0].Lat, s.Points[0].Lon); s.IsCircle() {
			parts = append(parts, fmt.Sprintf("circle of %.4g km round %s", s.Radius/1000, at))
		} else {
			parts = append(parts, fmt.Sprintf("polygon of %d points from %s", len(s.Points), at))
		}
	}
	if more := len(a.Shapes) - most; more > 0 {
		parts = append(parts, english.Count(more, "more shape"))
	}
	t := newTuples(a)
	if t.MaxWait != nil {
		parts = append(parts, fmt.Sprintf("wait up to %gs for a position", *t.MaxWait))
	}
	if t.Expires != "" {
		parts = append(parts, "expires "+t.Expires)
	}
	if t.ContentID != nil {
		parts = append(parts, "content identifier "+t.ContentID.String())
	}
	return parts
}
