package cli

import (
	"errors"
	"time"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/replay"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/render/jsonl"
	"github.com/pwsue/pwsue/internal/render/terminal"
	"github.com/pwsue/pwsue/internal/settings"
)

// replayer gives a run its flags, its printer and its state file. It serves replay,
// listen and demo.
type replayer struct {
	*app
	reader        *read.Reader
	settings      settings.Values
	json, explain bool
	state         *output
	nameFiles     bool

	run     *replay.Run
	printer replayPrinter
	held    time.Time // since when, by the wall clock, an alert has waited for its paging
}

// replayPrinter writes a run. It is told of each decision, then of the end.
type replayPrinter interface {
	Decision(*replay.Decision) error
	Finish(*replay.Run) error
}

func (p *replayer) addFlags(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&p.explain, "explain", false, "print every decision, with its reason and clause")
	cmd.Flags().BoolVar(&p.json, "json", false, "print one JSON object a line")
	p.state = p.addOutput(cmd, "state", "", stateFile, "carry the UE's memory between runs in this `FILE`")
}

func (p *replayer) begin() error {
	p.printer = &terminal.Replay{Out: p.out, Explain: p.explain, NameFiles: p.nameFiles, Note: p.sayEvent}
	if p.json {
		p.printer = &jsonl.Replay{Out: p.out, NameFiles: p.nameFiles}
	}
	p.run = replay.New(p.reader, p.settings)
	p.run.Each, p.run.Explain = p.printer.Decision, p.explain
	if !p.state.wanted() {
		return nil
	}
	saved, unlock, err := openState(p.state.path)
	if err != nil {
		return err
	}
	if p.atExit = append(p.atExit, unlock); saved == nil {
		return nil
	}
	if p.run.Resume(saved); len(saved.Set) > 0 {
		p.sayNote(p.state.path, event.Notice, "set lines carried over: "+p.reader.Set.String())
	}
	return nil
}

// tickPeriod is the longest that a silent live input goes without a call of release.
const tickPeriod = 300 * time.Millisecond

// release prints an alert that has waited as long for paging as the input's own time
// would have let it. A live input may stay silent for ever.
func (p *replayer) release() error {
	switch wait := p.run.Wait(); {
	case wait == 0:
		p.held = time.Time{}
	case p.held.IsZero():
		p.held = time.Now()
	case time.Since(p.held) >= wait-tickPeriod:
		p.held = time.Time{}
		return p.run.Flush()
	}
	return nil
}

// finish prints what is unfinished and the summary, and then saves the state: a
// warning must not count as shown until it has been.
func (p *replayer) finish() error {
	if err := p.run.Finish(); err != nil {
		return err
	}
	if lost := p.run.Unsaved(); lost != "" && p.state.wanted() {
		p.sayNote(p.state.path, event.Notice, lost)
	}
	p.sayUnsaid()
	p.faults = p.faults || p.run.Tally.Errors() > 0
	return errors.Join(p.printer.Finish(p.run), p.save())
}

func (p *replayer) save() error {
	if err := p.out.Flush(); err != nil || !p.state.wanted() {
		return err
	}
	file, err := p.run.State()
	if err != nil {
		return err
	}
	return file.Save(resolve(p.state.path))
}
