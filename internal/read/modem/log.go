package modem

import "github.com/pwsue/pwsue/internal/read/format"

// Formats lists the files that hold a modem's pages.
var Formats []format.Format
