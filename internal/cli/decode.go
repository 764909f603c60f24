package cli

import (
	"cmp"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/internal/lab/diagnose"
	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/render/jsonl"
	"github.com/pwsue/pwsue/internal/render/terminal"
	"github.com/pwsue/pwsue/internal/text/safe"
)

func (a *app) decodeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "decode FILE...|HEX",
		Short:   "Show the fields of each PDU",
		Long:    "Show the fields of each RRC message, core-network request and modem page, whether or not a phone would show a warning for it.",
		Example: "  pwsue decode 0020110040000180\n  pwsue decode --json lab.pcap",
		Args:    needsFiles(0),
	}
	asJSON := cmd.Flags().Bool("json", false, "print one JSON object a line")
	r := a.newReader(cmd, "per")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		isHex := areHex(args)
		r.Each = r.Broadcast(a.sayingNotes(r, func(rec *read.Record) error {
			place := r.Place
			if len(args) == 1 || isHex {
				place.File = ""
			}
			return a.showPDU(rec, place, *asJSON)
		}))
		var err error
		if !isHex {
			err = r.Files(args)
		} else if err = r.Stream("argument", strings.NewReader(hexLines(args))); err == nil {
			err = r.End()
		}
		err = a.finishReading(r, err)
		if err == nil && r.Stats.PDUs+r.Stats.Errors == 0 {
			a.sayWhyEmpty(&diagnose.Tally{Read: &r.Stats})
		}
		return err
	}
	return cmd
}

// showPDU prints a record that is a PDU of the input. A request is shown as it was
// sent, and not as the SIBs that are made of it.
func (a *app) showPDU(rec *read.Record, place read.Place, asJSON bool) error {
	up, where := cmp.Or(rec.Upstream, &read.Upstream{}), safe.Escape(place.Of(rec.At))
	var j jsonl.PDU
	switch {
	case up.Request != nil && asJSON:
		j = jsonl.NewRequest(rec.Stamp, rec.PDU, up.Request)
	case up.Request != nil:
		terminal.WriteRequest(a.out, where, rec.PDU, up.Request)
	case up.Page != nil && asJSON:
		j = jsonl.NewPage(rec.Stamp, rec.PDU, up.Page)
	case up.Page != nil:
		terminal.WritePage(a.out, where, rec.PDU, up.Page)
	case rec.Message == nil || up.MadeFrom != nil:
		return nil
	case asJSON:
		j = jsonl.NewPDU(rec.Stamp, rec.PDU, rec.Message)
	default:
		terminal.WritePDU(a.out, where, rec.PDU, rec.Message)
	}
	if j.File = place.File; !asJSON {
		return nil
	}
	return jsonl.Write(a.out, j)
}

// areHex reports whether the arguments are hex and not the names of files.
func areHex(args []string) bool {
	for _, arg := range args {
		if _, err := os.Stat(arg); err == nil {
			return false
		}
	}
	words := strings.Fields(strings.Join(args, " "))
	return len(words) > 0 && hexdump.Resembles(words[len(words)-1])
}

// hexLines makes several long arguments a PDU each, and anything else one PDU that
// the shell split at its spaces.
func hexLines(args []string) string {
	const longestGroup = 8
	for _, arg := range args {
		if len(arg) <= longestGroup || !hexdump.Resembles(arg) {
			return strings.Join(args, " ")
		}
	}
	return strings.Join(args, "\n")
}

// sayWhyEmpty explains, for the commands that have no summary, an input with no warning.
func (a *app) sayWhyEmpty(t *diagnose.Tally) {
	a.say(t.WhatWasRead())
	for _, cause := range t.InputCauses() {
		a.say("  - " + cause)
	}
}
