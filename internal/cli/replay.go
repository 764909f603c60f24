package cli

import (
	"cmp"
	"io"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/internal/render/page"
)

// drawings are the files that --html and --svg name.
type drawings struct{ html, svg string }

func (d *drawings) addFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&d.html, "html", "", "write a page with a time line and the alerts to this `FILE`")
	cmd.Flags().StringVar(&d.svg, "svg", "", "write the time line alone to this `FILE`")
}

// recorder returns nil if no drawing is wanted.
func (d *drawings) recorder(names ...string) *page.Recorder {
	if d.html == "" && d.svg == "" {
		return nil
	}
	return page.NewRecorder(names)
}

func (d *drawings) write(r *page.Recorder, files, notes []string) error {
	if err := writeFile(d.html, func(w io.Writer) error { return r.WriteHTML(w, files, notes) }); err != nil {
		return err
	}
	return writeFile(d.svg, r.WriteSVG)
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
	var pictures drawings
	p.addFlags(cmd)
	pictures.addFlags(cmd)
	p.reader, p.settings = a.newReader(cmd, "per"), addSettings(cmd)
	cmd.RunE = func(_ *cobra.Command, files []string) error {
		p.nameFiles, p.page = len(files) > 1, pictures.recorder(cmp.Or(p.settings.String(), "the UE"))
		if err := checkOutputs(files, pictures.html, pictures.svg, p.statePath); err != nil {
			return err
		}
		if err := p.begin(); err != nil {
			return err
		}
		if err := a.finishReading(p.reader, p.reader.Files(files)); err != nil {
			return err
		}
		if err := p.finish(); err != nil {
			return err
		}
		return pictures.write(p.page, files, append([]string{p.tally.WhatWasRead()}, p.tally.Causes()...))
	}
	return cmd
}
