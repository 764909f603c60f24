// Bench makes captures and times pwsue, tshark and a program that only reads the
// records. Run it from the source tree: go run ./internal/dev/bench
package main

import (
	"bufio"
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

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
	do := benchmark
	if *readOnly != "" {
		do = readRecords
	}
	if err := do(); err != nil {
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
	var rows []*row
	for _, c := range cases {
		if !strings.HasPrefix(c.name, *only) {
			continue
		}
		path := filepath.Join(dir, c.name+"."+c.as.extension)
		if err := writeFile(path, c.frames, c.pdus, c.as); err != nil {
			return err
		}
		rows = append(rows, p.row(c.name, c.frames, path, c.peer && noTshark == nil && *runs > 0))
	}
	if err := measure(rows, max(roundsPerTshark**runs, 1)); err != nil {
		return err
	}
	fmt.Println(head)
	for _, r := range rows {
		fmt.Println(r)
	}
	return nil
}

func build(dir string) (p programs, err error) {
	if dir, err = filepath.Abs(dir); err != nil {
		return p, err
	}
	p = programs{cached: filepath.Join(dir, "pwsue.exe"), uncached: filepath.Join(dir, "pwsue-nocache.exe")}
	errCached := run("go", "build", "-C", corpus.Path("."), "-o", p.cached, "./cmd/pwsue")
	errUncached := run("go", "build", "-C", corpus.Path("."), "-tags", "nocache", "-o", p.uncached, "./cmd/pwsue")
	p.self, err = os.Executable()
	return p, cmp.Or(errCached, errUncached, err)
}

func (p programs) row(name string, frames int, path string, withTshark bool) *row {
	const field = "lte-rrc.warningMessageSegment.decoded_page"
	r := &row{name: name, frames: frames}
	r.cached.command, r.uncached.command = []string{p.cached, "replay", "--json", path}, []string{p.uncached, "replay", "--json", path}
	if filepath.Ext(path) == ".pcap" {
		r.readOnly.command = []string{p.self, "-read", path}
	}
	if withTshark {
		r.tshark.command = []string{"tshark", "-2", "-r", path, "-Y", field, "-T", "fields", "-e", field}
	}
	return r
}
