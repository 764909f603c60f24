package jsonl

import (
	"io"

	"github.com/pwsue/pwsue/internal/lab/audit"
)

// Findings prints an audit's findings.
func Findings(w io.Writer, findings []audit.Finding, nameFiles bool) error {
	for _, f := range findings {
		if nameFiles {
			f.File = f.Place.File
		}
		if err := Write(w, f); err != nil {
			return err
		}
	}
	return nil
}
