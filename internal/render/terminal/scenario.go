package terminal

import (
	"fmt"
	"io"
	"strings"

	"github.com/pwsue/pwsue/internal/lab/scenario"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/internal/text/safe"
)

// Failures words a scenario's failures, each under its file and line.
func Failures(r *scenario.Result) string {
	var text strings.Builder
	writeFailures(Screen{Writer: &text}, r)
	return text.String()
}

// Scenario prints whether a scenario passed, and its failures.
func Scenario(w io.Writer, r *scenario.Result) {
	s := For(w)
	if len(r.Failures) == 0 {
		s.Item(s.Paint(Good, "ok")+"   ", safe.Escape(r.Name))
		return
	}
	s.Item(s.Paint(Bad, "FAIL")+" ", safe.Escape(r.Name))
	writeFailures(s, r)
	fmt.Fprintln(s)
}

func writeFailures(s Screen, r *scenario.Result) {
	for _, f := range r.Failures {
		where := safe.Escape(r.Name)
		if f.Line > 0 {
			where += fmt.Sprintf(":%d", f.Line)
		}
		s.Wrap("", "    ", s.Paint(Strong, where+":")+" "+safe.Escape(f.Message))
		if !f.IsError {
			writeStretch(s, &f.Stretch)
		}
	}
}

func writeStretch(s Screen, stretch *scenario.Stretch) {
	if len(stretch.Happened) == 0 {
		s.Item("  ", "nothing happened since the previous expect lines")
		return
	}
	s.Item("  ", "what happened:")
	steps := Explanation{Out: s}
	for i := range stretch.Happened {
		steps.Write(&stretch.Happened[i])
	}
	if stretch.More > 0 {
		s.Item("   ...  ", "and "+english.Count(stretch.More, "more line")+"; pwsue replay --explain shows all")
	}
}
