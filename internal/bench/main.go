// Bench makes captures and times pwsue, tshark and a program that only reads the
// records. Run it from the source tree: go run ./internal/bench
package main

import (
	"bufio"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"github.com/gopacket/gopacket/pcapgo"

	"github.com/pwsue/pwsue/internal/testkit/corpus"
)

var (
	keep     = flag.String("dir", "", "make the captures in this folder, and keep them")
	runs     = flag.Int("runs", 3, "runs of tshark, of which the median counts; the other two get five times as many")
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
	write  func(io.Writer, int) error
	peer   bool
}{
	{"one-cell", 200_000, oneCell, true},
	{"varied", 60_000, varied, true},
	{"one-cell", 100_000, oneCell, false},
	{"one-cell", 1_000_000, oneCell, false},
}

func benchmark() (err error) {
	dir := *keep
	if dir == "" {
		if dir, err = os.MkdirTemp("", "pwsue-bench"); err != nil {
			return err
		}
		defer os.RemoveAll(dir) //nolint:errcheck // scratch files
	}
	program := filepath.Join(dir, "pwsue.exe")
	if _, err := measure(1, "go", "build", "-C", corpus.Path("."), "-o", program, "./cmd/pwsue"); err != nil {
		return err
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	_, noTshark := exec.LookPath("tshark")
	if noTshark != nil {
		fmt.Fprintln(os.Stderr, "tshark is not installed, so its columns are left empty")
	}
	fmt.Println("| capture | frames | pwsue | read only | tshark | times tshark |\n|---|--:|--:|--:|--:|--:|")
	for _, c := range cases {
		path := filepath.Join(dir, fmt.Sprintf("%s-%d.pcap", c.name, c.frames))
		if err := writeCapture(path, c.frames, c.write); err != nil {
			return err
		}
		row, err := compare(program, self, path, c.peer && noTshark == nil)
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %d | %s |\n", c.name, c.frames, row)
	}
	return nil
}

func compare(program, self, path string, withTshark bool) (string, error) {
	ours, err := measure(5**runs, program, "replay", "--json", path)
	if err != nil {
		return "", err
	}
	floor, err := measure(5**runs, self, "-read", path)
	if err != nil || !withTshark {
		return fmt.Sprintf("%s | %s | |", ours, floor.elapsed.Round(time.Millisecond)), err
	}
	const field = "lte-rrc.warningMessageSegment.decoded_page"
	theirs, err := measure(*runs, "tshark", "-2", "-r", path, "-Y", field, "-T", "fields", "-e", field)
	return fmt.Sprintf("%s | %s | %s | %.0f", ours, floor.elapsed.Round(time.Millisecond), theirs, float64(theirs.elapsed)/float64(ours.elapsed)), err
}

type measurement struct {
	elapsed time.Duration
	peak    int64 // kilobytes; 0 if not known
}

func (m measurement) String() string {
	text := m.elapsed.Round(time.Millisecond).String()
	if m.peak > 0 {
		text += fmt.Sprintf(", %d MB", m.peak>>10)
	}
	return text
}

// measure returns the median of that many runs of a command, with its output thrown away.
func measure(runs int, command ...string) (measurement, error) {
	var all []measurement
	for range max(runs, 1) {
		// A child inherits the peak of this process, so GNU time, if it is there, stands between them.
		report := filepath.Join(os.TempDir(), fmt.Sprintf("pwsue-bench-%d", os.Getpid()))
		line := command
		if gnuTime != "" {
			line = append([]string{gnuTime, "-f", "%M", "-o", report}, command...)
		}
		began := time.Now()
		if err := exec.CommandContext(context.Background(), line[0], line[1:]...).Run(); err != nil {
			return measurement{}, fmt.Errorf("%v: %w", command, err)
		}
		m := measurement{elapsed: time.Since(began)}
		if text, err := os.ReadFile(report); err == nil {
			_, _ = fmt.Sscan(string(text), &m.peak) // it stays unknown
			_ = os.Remove(report)
		}
		all = append(all, m)
	}
	slices.SortFunc(all, func(a, b measurement) int { return int(a.elapsed - b.elapsed) })
	return all[len(all)/2], nil
}

// gnuTime is the path of GNU time, or empty.
var gnuTime = func() string {
	path, err := exec.LookPath("time")
	if err != nil || runtime.GOOS != "linux" {
		return ""
	}
	return path
}()
