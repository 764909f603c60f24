package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/lab/diverge"
	"github.com/pwsue/pwsue/internal/render/jsonl"
	"github.com/pwsue/pwsue/internal/settings"
)

type divergeJSON struct {
	Found    bool          `json:"found"`
	PDUs     int           `json:"pdus,omitempty"`
	Trace    string        `json:"trace,omitempty"`
	Searched diverge.Bound `json:"searched"`
}

func (a *app) divergeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "diverge",
		Short:   "Find the shortest trace on which the variants differ",
		Long:    "Search for the trace with the fewest PDUs on which the variants differ, and print it, ready for compare.\nThe exit status is 1 if the search finds none.",
		Example: "  pwsue diverge --vary max-pairs=2,3 | pwsue compare --vary max-pairs=2,3 -",
		Args:    cobra.NoArgs,
	}
	variants := addVary(cmd)
	asJSON := cmd.Flags().Bool("json", false, "print one JSON object")
	given := addSettings(cmd)
	cmd.RunE = func(*cobra.Command, []string) error {
		varied, err := variants()
		if err != nil {
			return err
		}
		j, err := search(given, varied)
		if a.faults = !j.Found; err != nil {
			return err
		}
		switch {
		case *asJSON:
			return jsonl.Write(a.out, j)
		case j.Found:
			fmt.Fprint(a.out, j.Trace)
		default:
			fmt.Fprintf(a.out, "# No difference found. Searched %s.\n", j.Searched)
		}
		return nil
	}
	return cmd
}

func search(given settings.Values, variants []settings.Values) (j divergeJSON, err error) {
	if len(variants) < 2 {
		return j, errors.New("diverge needs at least two variants, as in --vary max-pairs=2,3")
	}
	configs := make([]pwsue.Config, len(variants))
	for i, v := range variants {
		if configs[i], err = settings.Resolve(nil, given.With(v)); err != nil {
			return j, err
		}
	}
	result, err := diverge.Search(configs)
	if err != nil {
		return j, err
	}
	if j = (divergeJSON{Found: result.Found(), PDUs: result.PDUs(), Searched: result.Bound}); j.Found {
		j.Trace, err = result.Trace(given, variants)
	}
	return j, err
}
