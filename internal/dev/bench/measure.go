package main

import (
	"bytes"
	"context"
	"fmt"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	head            = "| Load | Frames | pwsue | Cache off | Read only | tshark | Times tshark | With the cache off |\n|---|--:|--:|--:|--:|--:|--:|--:|"
	roundsPerTshark = 5
)

// row is what was measured on one load.
type row struct {
	name                               string
	frames                             int
	cached, uncached, readOnly, tshark timing
}

// timing is the runs of one command, if there is one.
type timing struct {
	command   []string
	took      []time.Duration
	megabytes int
}

// measure runs all the commands in turn, round after round, so that a host whose
// speed drifts treats them alike.
func measure(rows []*row, rounds int) error {
	for round := range rounds {
		for _, r := range rows {
			for _, t := range []*timing{&r.cached, &r.uncached, &r.readOnly, &r.tshark} {
				if t.command == nil || t == &r.tshark && round%roundsPerTshark != 0 {
					continue
				}
				if round == 0 {
					t.megabytes = peak(t.command)
				}
				began := time.Now()
				if err := run(t.command...); err != nil {
					return err
				}
				t.took = append(t.took, time.Since(began))
			}
		}
	}
	return nil
}

// run throws the output away.
func run(command ...string) error {
	if err := exec.CommandContext(context.Background(), command[0], command[1:]...).Run(); err != nil {
		return fmt.Errorf("%v: %w", command, err)
	}
	return nil
}

// peak returns a command's memory in megabytes, or 0 without GNU time. A child's own
// figure would include this process, so that stands between them.
func peak(command []string) int {
	var report bytes.Buffer
	timed := exec.CommandContext(context.Background(), "time", append([]string{"-f", "%M"}, command...)...)
	if timed.Stderr = &report; timed.Run() != nil {
		return 0
	}
	words := strings.Fields("0 " + report.String())
	kilobytes, _ := strconv.Atoi(words[len(words)-1])
	return kilobytes >> 10
}

func (t *timing) median() time.Duration { return slices.Sorted(slices.Values(t.took))[len(t.took)/2] }

func (t *timing) String() string {
	if len(t.took) == 0 {
		return ""
	}
	text := t.median().Round(time.Millisecond).String()
	if t.megabytes > 0 {
		text += fmt.Sprintf(", %d MB", t.megabytes)
	}
	return text
}

func (r *row) String() string {
	times := func(t *timing) string {
		if len(r.tshark.took) == 0 {
			return ""
		}
		return fmt.Sprintf("%.0f", float64(r.tshark.median())/float64(t.median()))
	}
	return fmt.Sprintf("| %s | %d | %s | %s | %s | %s | %s | %s |", r.name, r.frames, &r.cached, &r.uncached, &r.readOnly, &r.tshark, times(&r.cached), times(&r.uncached))
}
