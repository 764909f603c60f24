package logs

import (
	"slices"
	"strings"

	"github.com/pwsue/pwsue/internal/read/format"
)

// Formats lists the logs, in the order in which they are tried.
var Formats = []format.Format{format.Other{Name: "srsRAN, OCUDU or Amarisoft log", Is: holdsEntry, Open: Read}}

func holdsEntry(head []byte) bool {
	return slices.ContainsFunc(strings.FieldsFunc(string(head), func(r rune) bool { return r == '\n' || r == '\r' || r == '\ufeff' }), IsLogLine)
}

// Late lists what is tried when no other format has claimed a file.
var Late []format.Format
