package cli

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/text/safe"
)

// console keeps results, diagnostics and the progress bar in order on one terminal.
type console struct {
	out      *bufio.Writer
	stderr   io.Writer
	progress *progress
}

func newConsole(stdout, stderr io.Writer) console {
	p := &progress{out: stderr, began: time.Now()}
	if f, isFile := stderr.(*os.File); isFile {
		p.wanted = term.IsTerminal(int(f.Fd()))
	}
	return console{bufio.NewWriterSize(underBar{stdout, p}, 64<<10), underBar{stderr, p}, p}
}

// say writes a line of diagnostics. A failure to write results stays in out for the end.
func (c *console) say(text string) {
	_ = c.out.Flush()
	fmt.Fprintln(c.stderr, safe.Escape(text))
}

// sayEvent writes a notice or an error.
func (c *console) sayEvent(place read.Place, e *event.Event) {
	about := ""
	if e.SIB != 0 {
		about = fmt.Sprintf("%s %s: ", e.SIB, e.Pair)
	}
	c.say(fmt.Sprintf("%s: %s: %s%s", place.Of(e.At), e.Kind, about, e.Message))
}

// tick is called before each read, which may block, so results come as they are known.
func (c *console) tick(done, size int64) {
	_ = c.out.Flush()
	if size >= 0 {
		c.progress.show(done, size)
	}
}

func (c *console) endProgress() { c.progress.clear() }

// progress is a bar that appears, on a terminal only, once the work has taken a
// second. It is drawn here because the usual library links net/http, which adds
// milliseconds to the start of every run.
type progress struct {
	out    io.Writer
	wanted bool
	began  time.Time
	drawn  time.Time // zero while it is not on the screen
}

const barWidth = 30

func (p *progress) show(done, total int64) {
	if !p.wanted || total <= 0 || time.Since(p.began) < time.Second || time.Since(p.drawn) < 100*time.Millisecond {
		return
	}
	p.drawn = time.Now()
	share := min(1, float64(done)/float64(total))
	fmt.Fprintf(p.out, "\r%3.0f%% [%-*s]", 100*share, barWidth, strings.Repeat("=", int(share*barWidth)))
}

func (p *progress) clear() {
	if !p.drawn.IsZero() {
		fmt.Fprintf(p.out, "\r%*s\r", len("100% []")+barWidth, "")
		p.drawn = time.Time{}
	}
}

// underBar takes the bar off the screen before anything else is written.
type underBar struct {
	io.Writer
	progress *progress
}

func (u underBar) Write(data []byte) (int, error) {
	u.progress.clear()
	return u.Writer.Write(data)
}
