package cli

import (
	"cmp"
	"io"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/render/page"
)

// drawings are the files that --html and --svg name.
type drawings struct{ html, svg *output }

func (a *app) addDrawings(cmd *cobra.Command) *drawings {
	return &drawings{
		a.addOutput(cmd, "html", "", reportFile, "write a page with a time line and the alerts to this `FILE`"),
		a.addOutput(cmd, "svg", "", reportFile, "write the time line alone to this `FILE`"),
	}
}

// recorder returns nil if no drawing is wanted.
func (d *drawings) recorder(names ...string) *page.Recorder {
	if !d.html.wanted() && !d.svg.wanted() {
		return nil
	}
	return page.NewRecorder(names)
}

func (d *drawings) write(r *page.Recorder, files, notes []string) error {
	if err := d.html.write(func(w io.Writer) error { return r.WriteHTML(w, files, notes) }); err != nil {
		return err
	}
	return d.svg.write(r.WriteSVG)
}

func (a *app) replayCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "replay FILE...",
		Short:   "Run a UE over captures, logs or hex, and print its alerts",
		Long:    "Run a UE over the files, in order; - is standard input. If it shows nothing, the summary says why.",
		Example: "  pwsue replay lab.pcap\n  pwsue replay --explain --profile published enb.log",
		Args:    needsFiles(0),
	}
	p := &replayer{app: a}
	p.addFlags(cmd)
	pictures := a.addDrawings(cmd)
	p.reader, p.settings = a.newReader(cmd, "per"), addSettings(cmd)
	cmd.RunE = func(cmd *cobra.Command, files []string) error {
		p.nameFiles, p.reader.Stop = len(files) > 1, a.untilInterrupt(cmd).Done()
		if err := p.begin(); err != nil {
			return err
		}
		drawn := pictures.recorder(cmp.Or(p.settings.String(), "the UE"))
		if drawn != nil {
			p.run.Watch = func(rec *read.Record, events []event.Event) error {
				if rec != nil {
					drawn.Input(rec)
					drawn.Events(0, events)
				}
				return nil
			}
		}
		if err := a.finishReading(p.reader, p.reader.Files(files)); err != nil {
			return err
		}
		if err := p.finish(); err != nil {
			return err
		}
		return pictures.write(drawn, files, append([]string{p.run.Tally.WhatWasRead()}, p.run.Tally.Causes()...))
	}
	return cmd
}
