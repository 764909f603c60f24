package terminal

import (
	"fmt"
	"io"

	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/internal/text/safe"
)

// Findings prints an audit's findings.
func Findings(w io.Writer, findings []audit.Finding) {
	for _, f := range findings {
		fmt.Fprintf(w, "%s: %s: %s: %s %s on %s\n  %s\n\n", safe.Escape(f.Place.Of(f.At)), f.Severity, f.Code, f.SIB, f.Pair, describe.NetworkName(f.Network), f.Message)
	}
}
