package cli

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"golang.org/x/term"

	"github.com/pwsue/pwsue/internal/render/terminal"
	"github.com/pwsue/pwsue/internal/text/safe"
)

// console keeps results, diagnostics and the progress bar in order on one terminal.
type console struct {
	out      results
	stderr   terminal.Screen
	progress *progress
	notes    []noteKind
}

// results is standard output. [terminal.For] finds how text looks on it.
type results struct {
	*bufio.Writer
	screen terminal.Screen
}

// Screen returns the buffer with the width and colour of what is behind it.
func (r results) Screen() terminal.Screen { return r.screen }

func newConsole(stdout, stderr io.Writer) console {
	p := &progress{out: stderr, began: time.Now()}
	buffer := bufio.NewWriterSize(underBar{stdout, p}, 64<<10)
	c := console{out: results{buffer, screenOn(stdout, buffer)}, stderr: screenOn(stderr, underBar{stderr, p}), progress: p}
	p.wanted = c.stderr.Width > 0
	return c
}

// screenOn returns a screen that writes to w, and looks as the device does.
func screenOn(device, w io.Writer) terminal.Screen {
	s := terminal.Screen{Writer: w}
	if f, isFile := device.(*os.File); isFile && term.IsTerminal(int(f.Fd())) {
		columns, _, _ := term.GetSize(int(f.Fd()))
		s.Width = cmp.Or(max(columns, 0), standardWidth)
		s.Colour = os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && takesColour(f)
	}
	return s
}

// standardWidth is that of a terminal that does not tell its own, and of help.
const standardWidth = 80

// say writes a line of diagnostics. A failure to write results stays in out for the end.
func (c *console) say(text string) {
	_ = c.out.Flush()
	c.stderr.Wrap("", "    ", safe.Escape(text))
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
