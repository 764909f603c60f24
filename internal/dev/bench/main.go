// Bench makes captures and times pwsue, tshark and a program that only reads the
// records. Run it from the source tree: go run ./internal/dev/bench
package main

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/gopacket/gopacket/pcapgo"

	"github.com/pwsue/pwsue/internal/dev/testkit/corpus"
)

var (
	keep     = flag.String("dir", "", "make the captures in this folder, and keep them")
	runs     = flag.Int("runs", 3, "runs of tshark, of which the median counts; the others get five times as many; 0 leaves tshark out")
	only     = flag.String("only", "", "run only the loads whose names begin so")
	readOnly = flag.String("read", "", "only read the records of this capture")
)

func main() {
	flag.Parse()
	run := benchmark
	if *readOnly != "" {
		run = readRecords
	}
	if err := run(); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func readRecords() error {
	f, err := os.Open(*readOnly)
	if err != nil {
		return err
	}
	r, err := pcapgo.NewReader(bufio.NewReaderSize(f, 256<<10))
	for err == nil {
		_, _, err = r.ZeroCopyReadPacketData()
	}
	if errors.Is(err, io.EOF) {
		return f.Close()
	}
	return err
}

var cases = []struct {
	name   string
	frames int
	pdus   load
	as     form
	peer   bool
}{
	{"drive-test", 210_000, driveTest, asGSMTAP, true},
	{"drive-test-hex", 210_000, driveTest, asText, false},
	{"one-cell", 200_000, oneCell, asGSMTAP, true},
	{"varied", 60_000, varied, asExported, true},
	{"one-cell-long", 1_000_000, oneCell, asGSMTAP, false},
}

// programs are those that are timed.
type programs struct{ cached, uncached, self string }

func benchmark() (err error) {
	dir := *keep
	if dir == "" {
		if dir, err = os.MkdirTemp("", "pwsue-bench"); err != nil {
			return err
		}
		defer os.RemoveAll(dir) //nolint:errcheck // scratch files
	}
	p, err := build(dir)
	if err != nil {
		return err
	}
	_, noTshark := exec.LookPath("tshark")
	if noTshark != nil {
		fmt.Fprintln(os.Stderr, "tshark is not installed, so its columns are left empty")
	}
	pool, from := systemInformation()
	fmt.Fprintf(os.Stderr, "the drive test draws on %d SI messages of %s\n", len(pool), from)
	fmt.Println("| Load | Frames | pwsue | Cache off | Read only | tshark | Times tshark | With the cache off |\n|---|--:|--:|--:|--:|--:|--:|--:|")
	for _, c := range cases {
		if !strings.HasPrefix(c.name, *only) {
			continue
		}
		path := filepath.Join(dir, c.name+"."+c.as.extension)
		if err := writeFile(path, c.frames, c.pdus, c.as); err != nil {
			return err
		}
		row, err := p.compare(path, c.peer && noTshark == nil && *runs > 0)
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %d | %s |\n", c.name, c.frames, strings.Join(row[:], " | "))
	}
	return nil
}

func build(dir string) (p programs, err error) {
	if dir, err = filepath.Abs(dir); err != nil {
		return p, err
	}
	p = programs{cached: filepath.Join(dir, "pwsue.exe"), uncached: filepath.Join(dir, "pwsue-nocache.exe")}
	_, errCached := median(1, "go", "build", "-C", corpus.Path("."), "-o", p.cached, "./cmd/pwsue")
	_, errUncached := median(1, "go", "build", "-C", corpus.Path("."), "-tags", "nocache", "-o", p.uncached, "./cmd/pwsue")
	p.self, err = os.Executable()
	return p, cmp.Or(errCached, errUncached, err)
}

func (p programs) compare(path string, withTshark bool) (row [6]string, err error) {
	const field = "lte-rrc.warningMessageSegment.decoded_page"
	var took [4]time.Duration
	for i, command := range [][]string{
		{p.cached, "replay", "--json", path}, {p.uncached, "replay", "--json", path}, {p.self, "-read", path},
	} {
		if command[0] == p.self && filepath.Ext(path) != ".pcap" {
			continue
		}
		if took[i], row[i], err = measure(5**runs, command...); err != nil {
			return row, err
		}
	}
	if withTshark {
		took[3], row[3], err = measure(*runs, "tshark", "-2", "-r", path, "-Y", field, "-T", "fields", "-e", field)
		row[4], row[5] = fmt.Sprintf("%.0f", float64(took[3])/float64(took[0])), fmt.Sprintf("%.0f", float64(took[3])/float64(took[1]))
	}
	return row, err
}

// median returns the median time of that many runs of a command, with its output thrown away.
func median(runs int, command ...string) (time.Duration, error) {
	var all []time.Duration
	for range max(runs, 1) {
		began := time.Now()
		if err := exec.CommandContext(context.Background(), command[0], command[1:]...).Run(); err != nil {
			return 0, fmt.Errorf("%v: %w", command, err)
		}
		all = append(all, time.Since(began))
	}
	slices.Sort(all)
	return all[len(all)/2], nil
}

// measure returns the median time, and a cell of the table with that and the peak memory.
func measure(runs int, command ...string) (elapsed time.Duration, cell string, err error) {
	elapsed, err = median(runs, command...)
	cell = elapsed.Round(time.Millisecond).String()
	// A child's own figure would include this process, so GNU time stands between them.
	var report bytes.Buffer
	timed := exec.CommandContext(context.Background(), "time", append([]string{"-f", "%M"}, command...)...)
	if timed.Stderr = &report; timed.Run() == nil {
		words := strings.Fields("0 " + report.String())
		if kilobytes, _ := strconv.Atoi(words[len(words)-1]); kilobytes > 0 {
			cell += fmt.Sprintf(", %d MB", kilobytes>>10)
		}
	}
	return elapsed, cell, err
}
