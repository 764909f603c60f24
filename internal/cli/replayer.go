package cli

import (
	"errors"
	"fmt"
	"io/fs"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/diagnose"
	"github.com/pwsue/pwsue/internal/lab/phone"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/render/jsonl"
	"github.com/pwsue/pwsue/internal/render/page"
	"github.com/pwsue/pwsue/internal/render/terminal"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/internal/text/safe"
	"github.com/pwsue/pwsue/internal/text/times"
	"github.com/pwsue/pwsue/storage"
)

// replayer runs one UE over a reader's records and prints what it does. It serves
// replay, listen and demo.
type replayer struct {
	*app
	reader        *read.Reader
	settings      settings.Values
	json, explain bool
	statePath     string
	nameFiles     bool

	phone     *phone.Phone
	tally     diagnose.Tally
	explainer describe.Folder
	page      *page.Recorder
	file      string // the one that explained lines belong to
}

func (p *replayer) addFlags(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&p.explain, "explain", false, "print every decision, with its reason and clause")
	cmd.Flags().BoolVar(&p.json, "json", false, "print one JSON object a line")
	cmd.Flags().StringVar(&p.statePath, "state", "", "carry the UE's memory between runs in this `FILE`")
}

func (p *replayer) begin() error {
	p.reader.Each, p.tally.Read, p.explainer.Each, p.phone = p.play, &p.reader.Stats, (&terminal.Explanation{Out: p.out}).Write, phone.New(p.settings)
	if p.statePath == "" {
		return nil
	}
	saved, err := storage.Load(p.statePath)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	p.phone = phone.Resume(p.settings, saved)
	p.reader.Clock, p.reader.Set = clock.Clock{Origin: saved.Origin, Now: saved.UE.Now}, saved.Set
	if len(saved.Set) > 0 {
		p.say(fmt.Sprintf("%s: notice: set lines carried over: %s", p.statePath, p.reader.Set))
	}
	return nil
}

func (p *replayer) play(rec *read.Record) error {
	if rec.Note != nil {
		return p.print(rec.Note)
	}
	if rec.Message != nil {
		p.tally.Seen.Add(rec.Message)
	}
	events, err := p.phone.Play(rec)
	if err != nil {
		return err
	}
	if p.page != nil {
		p.page.Input(rec)
		p.page.Events(0, events)
	}
	return p.printAll(events)
}

// alwaysPrinted has a bit for each kind of event that is printed without --explain.
const alwaysPrinted = 1<<event.Alert | 1<<event.Incomplete | 1<<event.Notice | 1<<event.Error

func (p *replayer) printAll(events []event.Event) error {
	for i := range events {
		e := &events[i]
		if p.tally.Done.Add(e); p.explain || alwaysPrinted>>e.Kind&uint32(1) != 0 {
			if err := p.print(e); err != nil {
				return err
			}
		}
	}
	return nil
}

func (p *replayer) print(e *event.Event) error {
	place := p.reader.Place
	if !p.nameFiles {
		place.File = ""
	}
	switch {
	case p.json:
		j := describe.NewEventJSON(e)
		j.File = place.File
		return jsonl.Write(p.out, j)
	case e.Kind == event.Notice || e.Kind == event.Error:
		p.explainer.Flush()
		p.sayEvent(p.reader.Place, e)
	case p.explain:
		if p.file != place.File {
			p.explainer.Flush()
			p.file = place.File
			fmt.Fprintln(p.out, safe.Escape(p.file)+":")
		}
		p.explainer.Write(e)
	case e.Kind == event.Alert:
		terminal.WriteAlert(p.out, e, safe.Escape(place.Of(e.At)))
	default:
		fmt.Fprintf(p.out, "%s  %s  %s %s: %s\n", times.FormatTime(e.Time), describe.NetworkName(e.Cell.Network), e.SIB, e.Pair, describe.Why(e))
	}
	return nil
}

// finish prints what is unfinished and the summary, and then saves the state: a
// warning must not count as shown until it has been.
func (p *replayer) finish() error {
	ue, err := p.phone.UE()
	if err != nil {
		return err
	}
	if err := p.printAll(ue.Incomplete()); err != nil {
		return err
	}
	if p.explainer.Flush(); p.json {
		err = p.summariseJSON()
	} else {
		p.summarise()
	}
	return errors.Join(err, p.save())
}

func (p *replayer) summarise() {
	if kinds := &p.tally.Done.Kinds; p.explain || kinds[event.Alert]+kinds[event.Incomplete] > 0 {
		fmt.Fprintln(p.out)
	}
	fmt.Fprintf(p.out, "%s\n%s\n", p.tally.WhatWasRead(), p.tally.WhatWasDone())
	for _, cause := range p.tally.Causes() {
		fmt.Fprintln(p.out, "  - "+cause)
	}
}

func (p *replayer) summariseJSON() error {
	end := event.Stamp{Time: p.reader.Now(), At: max(1, p.reader.Stats.Last.At)}
	for _, cause := range p.tally.Causes() {
		if err := p.print(&event.Event{Stamp: end, Kind: event.Notice, Message: cause}); err != nil {
			return err
		}
	}
	return jsonl.Write(p.out, p.tally.JSON(end))
}

func (p *replayer) save() error {
	if err := p.out.Flush(); err != nil || p.statePath == "" {
		return err
	}
	ue, err := p.phone.UE()
	if err != nil {
		return err
	}
	file := storage.File{UE: ue.State(), Origin: p.reader.Clock.Origin, Set: p.reader.Set}
	file.UE.Now = p.reader.Clock.Now // a last line that was no input may have moved it on
	return file.Save(p.statePath)
}
