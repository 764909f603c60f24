// Package page draws replays, comparisons, audits and simulations as one HTML page that
// needs no network and runs no script. html/template keeps a broadcast's text as text.
package page

import (
	"embed"
	"html/template"
	"io"
	"strings"
	"sync"

	"github.com/pwsue/pwsue/internal/text/safe"
)

//go:embed page.html report.html audit.html drawing.html drawing.css page.css
var files embed.FS

var templates = sync.OnceValue(func() *template.Template {
	return template.Must(template.ParseFS(files, "*.html", "*.css"))
})

// document is what a page shows. Sections that are empty are left out.
type document struct {
	Title, Subject  string
	Table           table
	Notes           []string
	Figures         []figure
	Differences     []differenceRow
	MoreDiffs       int
	Alerts, Unshown []*warning
	MoreAlerts      int
	Audit           *auditSection
}

type table struct {
	Head []string
	Rows [][]string
}

type figure struct {
	Heading, Caption string
	Drawing          *drawing
}

// AnswerFirst puts an audit's page in the order of its question: does a phone alert, and if not, why.
func (d *document) AnswerFirst() bool { return d.Audit != nil }

// Style returns the style sheet that a [Recorder.WriteFragment] needs.
func Style() string {
	page, _ := files.ReadFile("page.css") // both are embedded
	drawing, _ := files.ReadFile("drawing.css")
	return string(page) + string(drawing)
}

func subject(files []string) string { return clip(safe.Escape(strings.Join(files, ", ")), 400) }

func (d *document) write(w io.Writer) error { return templates().ExecuteTemplate(w, "page.html", d) }
