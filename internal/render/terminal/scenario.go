package terminal

import (
	"fmt"
	"io"
	"strings"

	"github.com/pwsue/pwsue/internal/lab/scenario"
	"github.com/pwsue/pwsue/internal/text/safe"
)

// Failures words a scenario's failures, each under its file and line.
func Failures(r *scenario.Result) string {
	var text strings.Builder
	for _, f := range r.Failures {
		where := safe.Escape(r.Name)
		if f.Line > 0 {
			where += fmt.Sprintf(":%d", f.Line)
		}
		fmt.Fprintf(&text, "%s: %s\n", where, safe.Escape(f.Message))
		if !f.IsError {
			writeStretch(&text, &f.Stretch)
		}
	}
	return text.String()
}

func writeStretch(w io.Writer, s *scenario.Stretch) {
	if len(s.Happened) == 0 {
		fmt.Fprintln(w, "  nothing happened since the previous expect lines")
		return
	}
	fmt.Fprintln(w, "  what happened:")
	steps := Explanation{Out: w}
	for i := range s.Happened {
		steps.Write(&s.Happened[i])
	}
	if s.More > 0 {
		fmt.Fprintf(w, "   ...  and %d more lines; pwsue replay --explain shows all\n", s.More)
	}
}
