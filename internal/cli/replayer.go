package cli

import (
	"cmp"
	"errors"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/replay"
	"github.com/pwsue/pwsue/internal/limits"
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

func (p *replayer) printTo(out io.Writer) {
	p.printer = &terminal.Replay{Out: out, Explain: p.explain, NameFiles: p.nameFiles, Note: p.sayEvent}
	if p.json {
		p.printer = &jsonl.Replay{Out: out, NameFiles: p.nameFiles}
	}
}

func (p *replayer) begin() error {
	p.printTo(p.out)
	p.run = replay.New(p.reader, p.settings)
	p.run.Each, p.run.Explain = func(d *replay.Decision) error { return p.printer.Decision(d) }, p.explain
	if !p.state.wanted() {
		return nil
	}
	p.atExit = append(p.atExit, limitMemory(limits.StateMemory))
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

// play plays the files to their end. What was held back is printed even if one of them is refused.
func (p *replayer) play(files []string) error {
	p.reader.Tick = func(done, size int64) {
		if size < 0 {
			_ = p.run.Tick(time.Now()) // a failure to write stays in out
		}
		p.tick(done, size)
	}
	if err := p.reader.Files(files); err != nil {
		return cmp.Or(err, p.run.Abandon())
	}
	return p.finishReading(p.reader, p.run.Finish())
}

// finish ends a run whose reader was driven from elsewhere.
func (p *replayer) finish() error {
	if err := p.run.Finish(); err != nil {
		return err
	}
	return p.summarise()
}

// summarise prints the summary, and then saves the state: a warning must not count as
// shown until it has been.
func (p *replayer) summarise() error {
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
