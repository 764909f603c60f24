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
	if _, err := median(1, "go", "build", "-C", corpus.Path("."), "-o", program, "./cmd/pwsue"); err != nil {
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
	const field = "lte-rrc.warningMessageSegment.decoded_page"
	ours, ourCell, errOurs := measure(5**runs, program, "replay", "--json", path)
	_, floorCell, errFloor := measure(5**runs, self, "-read", path)
	if err := cmp.Or(errOurs, errFloor); err != nil || !withTshark {
		return fmt.Sprintf("%s | %s | |", ourCell, floorCell), err
	}
	theirs, theirCell, err := measure(*runs, "tshark", "-2", "-r", path, "-Y", field, "-T", "fields", "-e", field)
	return fmt.Sprintf("%s | %s | %s | %.0f", ourCell, floorCell, theirCell, float64(theirs)/float64(ours)), err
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
