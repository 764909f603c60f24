package jsonl

import (
	"io"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/lab/audit"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/radio"
)

// subjectJSON says what a finding or a checklist is about, and where.
type subjectJSON struct {
	At      int           `json:"at"`
	File    string        `json:"file,omitempty"`
	Time    string        `json:"time"`
	SIB     radio.SIB     `json:"sib,omitzero"`
	Network radio.Network `json:"network,omitzero"`
	*cbs.Pair
}

func newSubject(s audit.Subject, where audit.Where, nameFile bool) subjectJSON {
	j := subjectJSON{At: where.At, Time: describe.Timestamp(where.Time), SIB: s.SIB, Network: s.Network}
	if nameFile {
		j.File = where.Place.File
	}
	if s.HasPair() {
		j.Pair = &s.Pair
	}
	return j
}

type findingJSON struct {
	Code     audit.Code     `json:"code"`
	Severity audit.Severity `json:"severity"`
	subjectJSON
	Message string `json:"message"`
}

// Audit prints an audit's findings, and with explain its checklists.
func Audit(w io.Writer, r *audit.Report, explain, nameFiles bool) error {
	for f := range r.Findings() {
		if err := Write(w, findingJSON{f.Code, f.Severity, newSubject(f.Subject, f.Where, nameFiles), f.String()}); err != nil {
			return err
		}
	}
	if !explain {
		return nil
	}
	for l := range r.Checklists() {
		if err := Write(w, newChecklist(l, nameFiles)); err != nil {
			return err
		}
	}
	return nil
}
