package terminal

import (
	"io"

	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/text/safe"
)

// Doubts prints the lines that stand under an alert which a phone might not show.
func Doubts(w io.Writer, doubts []audit.Doubt) {
	s := For(w)
	for _, d := range doubts {
		s.Wrap("  ", "    ", s.Paint(Doubt, "doubt ("+d.Code.String()+"):")+" "+safe.Escape(d.String()))
	}
}
