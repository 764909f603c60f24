package cli

import (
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
		Example: "  pwsue decode 0020110040000180\n  pwsue decode --json lab.pcap",
		Args:    needsFiles(0),
	}
	asJSON := cmd.Flags().Bool("json", false, "print one JSON object a line")
	r := a.newReader(cmd, "per")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		isHex := areHex(args)
		show := func(rec *read.Record) error {
			place := r.Place
			if len(args) == 1 || isHex {
				place.File = ""
			}
			switch {
			case rec.Message == nil:
			case *asJSON:
				j := jsonl.NewPDU(rec.Stamp, rec.PDU, rec.Message)
				j.File = place.File
				return jsonl.Write(a.out, j)
			default:
				terminal.WritePDU(a.out, safe.Escape(place.Of(rec.At)), rec.PDU, rec.Message)
			}
			return nil
		}
		var err error
		if isHex {
			r.Each = a.sayingNotes(r, show)
			err = a.finishReading(r, r.Stream("argument", strings.NewReader(hexLines(args))))
		} else {
			err = a.read(r, args, show)
		}
		if err == nil && r.Stats.PDUs+r.Stats.Errors == 0 {
			a.sayWhyEmpty(&diagnose.Tally{Read: &r.Stats})
		}
		return err
	}
	return cmd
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
