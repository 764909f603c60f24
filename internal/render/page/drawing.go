package page

import (
	"fmt"
	"math"
	"strings"
)

// drawing is an SVG picture: paths under texts. Classes are those of drawing.css.
type drawing struct {
	Width, Height float64
	Label         string
	Standalone    bool
	Paths         []path
	Texts         []label
}

type path struct{ Class, D, Tip string }

type label struct {
	Class string
	X, Y  float64
	Text  string
}

func tenth(v float64) float64 { return math.Round(v*10) / 10 }

func (d *drawing) path(class, data, tip string) { d.Paths = append(d.Paths, path{class, data, tip}) }

func (d *drawing) line(class string, x1, y1, x2, y2 float64) {
	d.path(class, fmt.Sprintf("M%g %gL%g %g", tenth(x1), tenth(y1), tenth(x2), tenth(y2)), "")
}

func box(x, y, width, height float64) string {
	return fmt.Sprintf("M%g %gh%gv%gh%gz", tenth(x), tenth(y), tenth(width), tenth(height), -tenth(width))
}

func (d *drawing) text(class string, x, y float64, text string) {
	d.Texts = append(d.Texts, label{class, tenth(x), tenth(y), text})
}

// symbol is a mark. Each has a shape of its own, so that none relies on its colour.
type symbol struct {
	class, name string
	outline     string // relative to its centre
}

var (
	broadcastMark = symbol{"broadcast", "broadcast", "m0 -5v10"}
	alertMark     = symbol{"alert", "alert", "m0 -6.5l6 6.5l-6 6.5l-6 -6.5z"}
	forwardMark   = symbol{"forward", "forward", "m0 -5l5 9h-10z"}
	discardMark   = symbol{"discard", "discard", "m-3 -3l6 6m0 -6l-6 6"}
	suppressMark  = symbol{"suppress", "suppress", "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0"}
	holdMark      = symbol{"hold", "hold", "m-3.5 -3.5h7v7h-7z"}
	dropMark      = symbol{"drop", "drop", "m0 5l4.5 -8h-9z"}
	cellMark      = symbol{"cell", "cell change", "m0 6v-12l7 3l-7 3"}
	powerMark     = symbol{"power", "power off or on", "m-4 0h8m-4 -4v8"}
)

func (s symbol) at(x, y float64) string {
	return fmt.Sprintf("M%g %g%s", tenth(x), tenth(y), s.outline)
}

// textWidth is a generous guess, in pixels, for the drawing's 12-pixel type.
func textWidth(text string) float64 { return 6.6 * float64(len([]rune(text))) }

// roundStep returns the least of 1, 2 and 5 times a power of ten that is at least v.
func roundStep(v float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(v)))
	for _, m := range []float64{1, 2, 5} {
		if m*power >= v {
			return m * power
		}
	}
	return 10 * power
}

// clip shortens text to that many characters.
func clip(text string, most int) string {
	if runes := []rune(text); len(runes) > most {
		return strings.TrimSpace(string(runes[:most-1])) + "…"
	}
	return text
}
