package cli

import (
	"cmp"
	"io"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/lab/replay"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/render/page"
	"github.com/pwsue/pwsue/internal/render/pcapng"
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
		Use:   "replay FILE...",
		Short: "Run a UE over captures, logs or hex, and print its alerts",
		Long: "Run a UE over the files; - is standard input. If it shows nothing, the summary says why. " +
			"The UE is an ideal receiver, so an alert that a real phone might not show has its doubts under it.",
		Example: "  pwsue replay lab.pcap\n  pwsue replay --explain enb.log\n" +
			"  pwsue replay --profile android --home-plmn 262-01 lab.pcap\n  pwsue replay --pcap annotated.pcapng enb.log",
		Args: needsFiles(0),
	}
	p := &replayer{app: a}
	p.addFlags(cmd)
	pictures := a.addDrawings(cmd)
	pcap := a.addOutput(cmd, "pcap", "", annotatedFile, "write the PDUs to this pcapng `FILE` for Wireshark, with the UE's decisions as comments")
	p.reader, p.settings = a.newReader(cmd, "per"), addSettings(cmd)
	cmd.RunE = func(cmd *cobra.Command, files []string) error {
		p.nameFiles, p.reader.Stop = len(files) > 1, a.untilInterrupt(cmd).Done()
		if err := p.begin(); err != nil {
			return err
		}
		drawn := pictures.recorder(cmp.Or(p.settings.String(), "the UE"))
		if drawn != nil {
			p.draw(drawn)
		}
		if err := p.playInto(pcap, files); err != nil {
			return err
		}
		return cmp.Or(pictures.write(drawn, files, append([]string{p.run.Tally.WhatWasRead()}, p.run.Tally.Causes()...)), p.summarise())
	}
	return cmd
}

// watch adds to what is told of each record.
func (p *replayer) watch(next func(*read.Record, []event.Event) error) {
	first := p.run.Watch
	if p.run.Watch = next; first != nil {
		p.run.Watch = func(rec *read.Record, events []event.Event) error {
			return cmp.Or(first(rec, events), next(rec, events))
		}
	}
}

func (p *replayer) draw(on *page.Recorder) {
	p.watch(func(rec *read.Record, events []event.Event) error {
		if rec != nil {
			on.Input(rec)
			on.Events(0, events)
		}
		return nil
	})
	p.run.Each = func(d *replay.Decision) error {
		if d.Kind == event.Alert {
			on.Doubts(d.Event, d.Doubts)
		}
		return p.printer.Decision(d)
	}
}

// playInto plays the files to their end, and writes their PDUs to the capture if one is wanted.
func (p *replayer) playInto(pcap *output, files []string) error {
	if !pcap.wanted() {
		return p.play(files)
	}
	if pcap.toResults { // which text would spoil
		p.printTo(p.stderr)
	}
	return pcap.write(func(out io.Writer) error {
		w := pcapng.NewWriter(out)
		w.Place = &p.reader.Place
		p.watch(w.Add)
		if err := cmp.Or(p.play(files), w.Close()); err != nil {
			return err
		}
		for _, notice := range w.Notices() {
			p.sayNote(pcap.path, event.Notice, notice)
		}
		return nil
	})
}
