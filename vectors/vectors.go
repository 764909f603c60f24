// Package vectors embeds the demo trace and the scenarios, so that an installed
// program can show and test itself. The scenarios are filed by the clause that they test.
package vectors

import (
	"embed"
	"io/fs"
)

// Demo is the hex trace that "pwsue demo" replays.
//
//go:embed demo.txt
var Demo string

//go:embed */*.pws
var scenarios embed.FS

// Scenarios returns the folders of scenario files.
func Scenarios() fs.FS { return scenarios }
