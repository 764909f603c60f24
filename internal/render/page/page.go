// Package page draws replays, comparisons and simulations as one HTML page that
// needs no network and runs no script. html/template keeps a broadcast's text as text.
package page

import (
	"embed"
	"html/template"
	"io"
	"sync"
)

//go:embed page.html drawing.html drawing.css page.css
var files embed.FS

var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.ParseFS(files, "*.html", "*.css"))
})

// document is what a page shows. Sections that are empty are left out.
type document struct {
	Title, Subject string
	Table          table
	Notes          []string
	Figures        []figure
	Differences    []differenceRow
	MoreDiffs      int
	Warnings       []*warning
	MoreWarnings   int
}

type table struct {
	Head []string
	Rows [][]string
}

type figure struct {
	Heading, Caption string
	Drawing          *drawing
}

func (d *document) write(w io.Writer) error { return templates().ExecuteTemplate(w, "page.html", d) }
