// Package fields reads decoded text: exports that name each field of a message.
package fields

import (
	"bytes"

	"github.com/pwsue/pwsue/internal/read/format"
)

// Formats lists the syntaxes, in the order in which they are tried.
var Formats = []format.Format{
	format.Refused("CAP XML", func(head []byte) bool { return bytes.Contains(head, []byte("urn:oasis:names:tc:emergency:cap:")) },
		"the file is a CAP alert (Common Alerting Protocol), which a cell broadcast centre is given and no phone receives; bring the Write-Replace request that the centre makes of it"),
}
