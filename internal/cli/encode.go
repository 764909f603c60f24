package cli

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell/encode"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/trace"
)

func (a *app) encodeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "encode FILE",
		Short: "Write a scenario's broadcasts as a hex trace or a pcap",
		Long: "Write a scenario's broadcasts as a hex trace, or as a pcap with SIB1 and paging that Wireshark decodes with no set-up.\n" +
			"A send line becomes its paging, SIB1, SIB2 and SI messages, with their true spacing.",
		Example: "  pwsue encode --per aper quake.pws\n  pwsue encode -o quake.pcap quake.pws\n  pwsue encode --fields quake.pws",
		Args:    needsFiles(1),
	}
	out := a.addOutput(cmd, "output", "o", encodedFile, "write to this `FILE`; a name that ends in .pcap or .pcapng makes it a pcap")
	var written trace.Reading
	addReadingFlag(cmd, &written, "per", trace.PERKey, "the PER variant to write (default: that of a set line, else uper)")
	r := a.newReader(cmd, "input-per")
	cmd.RunE = func(_ *cobra.Command, files []string) error {
		isPcap := out.ownKind() == captureFile
		if isPcap && written.PER == asn1.Aligned {
			return errors.New("a capture holds what is on the air, which is uper; leave --per out, or write a hex trace")
		}
		if !out.wanted() || out.toResults && !isPcap {
			return a.encode(r, files, encode.NewTrace(a.out, written))
		}
		return out.write(func(w io.Writer) error {
			var e encode.Encoder = encode.NewTrace(w, written)
			if isPcap {
				e = encode.NewPcap(w)
			}
			if err := a.encode(r, files, e); err != nil {
				return err
			}
			return worthKeeping(out.path, e, &r.Stats)
		})
	}
	a.addFields(cmd, r, out)
	return cmd
}

func (a *app) encode(r *read.Reader, files []string, e encode.Encoder) error {
	r.Each = e.Each(r, func(note *event.Event) { a.sayEvent(r.Place, note) })
	if err := a.finishReading(r, r.Files(files)); err != nil {
		return err
	}
	for _, loss := range e.Losses() {
		a.sayEvent(r.Place, &event.Event{Kind: event.Notice, Message: loss})
	}
	return nil
}

// worthKeeping refuses an output that is empty, or that is not whole and would replace a file.
func worthKeeping(path string, e encode.Encoder, stats *read.Stats) error {
	old, err := os.Stat(path)
	switch replaces := err == nil && old.Mode().IsRegular() && old.Size() > 0; {
	case e.Written() == 0:
		return fmt.Errorf("%s is not written, as the input has nothing to put in it; add a warn or send line that can be read", path)
	case replaces && (stats.Errors > 0 || stats.Interrupted):
		return fmt.Errorf("%s is left as it was, as not all of the input was read; mend the input, or name a new file", path)
	}
	return nil
}
