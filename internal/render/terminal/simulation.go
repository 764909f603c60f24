package terminal

import (
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/pwsue/pwsue/internal/lab/simulate"
)

// Simulation writes the result for a person.
func Simulation(w io.Writer, r *simulate.Result) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "%s\n\nvariant", r.Conditions())
	for _, m := range simulate.Metrics {
		fmt.Fprint(table, "\t"+m.Name)
	}
	for i := range r.Variants {
		fmt.Fprintf(table, "\n%s", r.Variants[i].Settings)
		for _, m := range simulate.Metrics {
			fmt.Fprint(table, "\t"+m.Format(&r.Variants[i]))
		}
	}
	fmt.Fprint(table, "\n\nFigures are per UE and warning, with 95% confidence intervals.\n")
	return table.Flush()
}
