package cli

import (
	"cmp"
	"errors"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/cell/encode"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/trace"
)

func (a *app) encodeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "encode FILE",
		Short:   "Write a scenario's broadcasts as a hex trace or a pcap",
		Long:    "Write a scenario's broadcasts as a hex trace, or as a pcap with SIB1 and paging that Wireshark decodes with no set-up.",
		Example: "  pwsue encode --per aper quake.pws\n  pwsue encode -o quake.pcap quake.pws",
		Args:    needsFiles(1),
	}
	output := cmd.Flags().StringP("output", "o", "", "write to this `FILE`; a name that ends in .pcap or .pcapng makes it a pcap")
	var written trace.Reading
	addReadingFlag(cmd, &written, "per", trace.PERKey, "the PER variant to write (default: that of a set line, else uper)")
	r := a.newReader(cmd, "input-per")
	cmd.RunE = func(_ *cobra.Command, files []string) error {
		extension := strings.ToLower(filepath.Ext(*output))
		isPcap := extension == ".pcap" || extension == ".pcapng" || extension == ".cap"
		if isPcap && written.PER == asn1.Aligned {
			return errors.New("a capture holds what is on the air, which is uper; leave --per out, or write a hex trace")
		}
		if *output == "" || *output == "-" {
			return a.encode(r, files, encode.NewTrace(a.out, written))
		}
		if err := cmp.Or(read.Check(files), checkOutputs(files, *output)); err != nil {
			return err
		}
		return writeFile(*output, func(w io.Writer) error {
			if isPcap {
				return a.encode(r, files, encode.NewPcap(w))
			}
			return a.encode(r, files, encode.NewTrace(w, written))
		})
	}
	return cmd
}

func (a *app) encode(r *read.Reader, files []string, e encode.Encoder) error {
	if err := a.read(r, files, e.Write); err != nil {
		return err
	}
	for _, loss := range e.Losses() {
		a.say(r.Place.File + ": notice: " + loss)
	}
	return nil
}
