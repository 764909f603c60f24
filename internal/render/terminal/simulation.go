package terminal

import (
	"fmt"
	"io"

	"github.com/pwsue/pwsue/internal/lab/simulate"
)

// Simulation writes the result for a person. A failure to write stays in the buffered writer.
func Simulation(w io.Writer, r *simulate.Result) error {
	s := For(w)
	s.Line(r.Conditions())
	for _, t := range []simulate.Table{r.Means(), r.Percentiles(), r.Misses()} {
		if len(t.Rows) > 0 {
			fmt.Fprintln(s)
			s.Table("", t.Head, t.Rows)
		}
		if t.More > 0 {
			s.Line(fmt.Sprintf("... and %d more; --json has them all.", t.More))
		}
	}
	fmt.Fprintln(s)
	s.Line("Figures are per UE and warning, with 95% confidence intervals.")
	return nil
}
