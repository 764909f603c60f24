package jsonl

import (
	"io"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/cell/station"
	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/radio"
)

type fieldsJSON struct {
	At  int       `json:"at"`
	SIB radio.SIB `json:"sib,omitzero"`
	*cbs.Pair
	contentsJSON
	Doubts   []audit.Code `json:"doubts,omitempty"`
	Findings []audit.Code `json:"findings,omitempty"` // the doubts too
}

// Fields prints the values that send a warning, with the codes of its findings.
func Fields(w io.Writer, e *station.Entry, findings []audit.Finding) error {
	j := fieldsJSON{At: e.At, SIB: e.SIB}
	if (audit.Subject{SIB: e.SIB, Pair: e.Pair}).HasPair() {
		j.Pair = &e.Pair
	}
	if j.Area = e.Area; e.SIB.Class() == radio.Primary {
		j.WarningType, j.Security = describe.WarningTypeOctets(e.WarningType), e.Security
	} else {
		j.addData(e.Pair.ID, e.DCS, e.Data)
	}
	for _, f := range findings {
		if j.Findings = append(j.Findings, f.Code); f.Code.IsDoubt() {
			j.Doubts = append(j.Doubts, f.Code)
		}
	}
	return Write(w, j)
}
