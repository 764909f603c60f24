package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pwsue/pwsue/internal/read"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/trace"
	"github.com/pwsue/pwsue/internal/settings"
	"github.com/pwsue/pwsue/internal/text/english"
)

// flagValue is a flag that hands its text to a function.
type flagValue struct {
	typ, text string
	set       func(string) error
}

func (f *flagValue) String() string { return f.text }
func (f *flagValue) Type() string   { return f.typ }

func (f *flagValue) Set(text string) error {
	f.text = text
	return f.set(text)
}

func addFlag(cmd *cobra.Command, name, help string, value *flagValue, examples ...string) {
	cmd.Flags().Var(value, name, help)
	if value.typ == "bool" {
		cmd.Flags().Lookup(name).NoOptDefVal = "true"
	}
	complete(cmd, name, cobra.FixedCompletions(examples, cobra.ShellCompDirectiveNoFileComp))
}

func complete(cmd *cobra.Command, flag string, f cobra.CompletionFunc) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, f)) // fails only if the flag was never added
}

// addSettings adds a flag for each named setting, or for all. It returns the values
// that the command line gives. Add them last: help lists flags in the order added.
func addSettings(cmd *cobra.Command, names ...string) settings.Values {
	given := settings.Values{}
	cmd.Flags().SortFlags = false
	for _, s := range settings.Table {
		if len(names) > 0 && !slices.Contains(names, s.Name) {
			continue
		}
		addFlag(cmd, s.Name, s.Help, &flagValue{s.Type, s.Default, func(text string) error {
			if s.IsList() && given[s.Name] != "" {
				text = given[s.Name] + "," + text
			}
			given[s.Name] = text
			return s.CheckForm(text)
		}}, s.Examples...)
	}
	return given
}

// addVary adds --vary, and returns a function that multiplies it out.
func addVary(cmd *cobra.Command) func() ([]settings.Values, error) {
	specs := cmd.Flags().StringArray("vary", nil, "`SETTING=A,B` to compare (A;B where values hold commas); several multiply (default "+settings.DefaultVary+")")
	complete(cmd, "vary", completeVary)
	return func() ([]settings.Values, error) { return settings.Variants(*specs) }
}

func completeVary(_ *cobra.Command, _ []string, typed string) (offers []string, _ cobra.ShellCompDirective) {
	name, _, hasValues := strings.Cut(typed, "=")
	for _, s := range settings.Table {
		if !hasValues && strings.HasPrefix(s.Name, name) {
			offers = append(offers, s.Name+"=")
		}
		for _, value := range s.Examples {
			if hasValues && s.Name == name {
				offers = append(offers, typed[:strings.LastIndexAny(typed, "=,;")+1]+value)
			}
		}
	}
	return offers, cobra.ShellCompDirectiveNoSpace | cobra.ShellCompDirectiveNoFileComp
}

func addReadingFlag(cmd *cobra.Command, into *trace.Reading, name, key, help string) {
	examples := trace.PERNames
	typ := strings.Join(examples, "|")
	if key == trace.KindKey {
		typ, examples = "kind", english.Names(trace.Kinds)
		help += ": " + strings.Join(examples, ", ")
	}
	addFlag(cmd, name, help, &flagValue{typ: typ, set: func(text string) error { return into.Apply(settings.Values{key: text}) }}, examples...)
}

// addReading adds the flags that say how hex is read. Only encode calls the variant's by another name.
func addReading(cmd *cobra.Command, into *trace.Reading, perFlag string) {
	addReadingFlag(cmd, into, "kind", trace.KindKey, "the kind of hex lines that name none, if it is not to be worked out")
	addReadingFlag(cmd, into, perFlag, trace.PERKey, "the PER variant of hex lines; captures and logs are always uper (default auto)")
	addFlag(cmd, "dcs", "the coding scheme of bare CB data, such as 0x48, if it is not to be worked out", &flagValue{typ: "number", set: func(text string) error {
		return into.Apply(settings.Values{trace.DCSKey: text})
	}}, "0x01", "0x0f", "0x11", "0x48")
}

func addSource(cmd *cobra.Command, into *format.Filter) {
	addFlag(cmd, "source", "keep one cell of a capture: N, or cell=N, carrier=N, pci=N, arfcn=N", &flagValue{typ: "source", set: func(text string) (err error) {
		*into, err = format.ParseFilter(text)
		return err
	}})
}

// newReader adds the flags of every command that reads files, and returns the reader that they set up.
func (a *app) newReader(cmd *cobra.Command, perFlag string) *read.Reader {
	r := &read.Reader{Stdin: a.stdin, Tick: a.tick}
	addReading(cmd, &r.Reading, perFlag)
	addSource(cmd, &r.Source)
	return r
}

// read gives each record of the files to each, and writes the reader's notices and errors.
func (a *app) read(r *read.Reader, files []string, each func(*read.Record) error) error {
	r.Each = a.sayingNotes(r, each)
	return a.finishReading(r, r.Files(files))
}

func (a *app) sayingNotes(r *read.Reader, each func(*read.Record) error) func(*read.Record) error {
	return func(rec *read.Record) error {
		if rec.Note != nil {
			a.sayEvent(r.Place, rec.Note)
			return nil
		}
		return each(rec)
	}
}

func (a *app) finishReading(r *read.Reader, err error) error {
	a.endProgress()
	a.sayUnsaid()
	a.faults = a.faults || r.Stats.Errors > 0
	if err == nil && r.Source.Active() && len(r.Stats.Sources) == 0 {
		a.say("--source had no effect: the input does not say which cell sent each PDU")
	}
	return err
}
