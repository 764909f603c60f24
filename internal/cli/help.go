package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/pwsue/pwsue/internal/render/terminal"
	"github.com/pwsue/pwsue/internal/settings"
)

// group is a heading of help, and the commands or flags under it.
type group struct {
	title string
	names []string
}

var commandGroups = []group{
	{"See what a phone does", []string{"demo", "replay", "listen", "decode"}},
	{"Check a network", []string{"audit", "test", "encode"}},
	{"Compare rules", []string{"compare", "diverge", "simulate"}},
	{"Other commands", nil},
}

const ownFlags, outputFlags = "Flags", "Output"

// flagGroups come before those of the settings.
var flagGroups = []group{
	{ownFlags, nil},
	{outputFlags, []string{"explain", "json", "verbose", "fields", "trace", "output", "html", "svg", "pcap", "junit", "state"}},
	{"What each UE goes through", []string{"loss", "gap-every", "gap-length", "cell-change-every", "power-cycle-every"}},
	{"Reading the input", []string{"kind", "per", "input-per", "dcs", "source"}},
}

func settingGroups() (groups []group) {
	for _, s := range settings.Table {
		if len(groups) == 0 || groups[len(groups)-1].title != string(s.Group) {
			groups = append(groups, group{title: string(s.Group)})
		}
		groups[len(groups)-1].names = append(groups[len(groups)-1].names, s.Name)
	}
	return groups
}

func titleOf(groups []group, name, otherwise string) string {
	if i := slices.IndexFunc(groups, func(g group) bool { return slices.Contains(g.names, name) }); i >= 0 {
		return groups[i].title
	}
	return otherwise
}

// entry is a command or a flag, and what it does.
type entry struct{ term, text string }

// help lays out any command's help: examples first, then the rest in groups.
func (a *app) help(cmd *cobra.Command, _ []string) {
	s := a.out.Screen()
	s.Width = min(cmp.Or(s.Width, standardWidth), standardWidth)
	s.Line(cmd.Short + ".")
	if cmd.Example != "" {
		heading(s, "Examples")
		for line := range strings.SplitSeq(cmd.Example, "\n") {
			s.Wrap("  ", "      ", strings.TrimSpace(line))
		}
	}
	heading(s, "Usage")
	if cmd.HasAvailableSubCommands() {
		s.Item("  ", cmd.CommandPath()+" COMMAND [flags]")
	} else {
		s.Item("  ", cmd.UseLine())
	}
	if cmd.Long != "" {
		fmt.Fprintln(s)
		for line := range strings.SplitSeq(strings.ReplaceAll(strings.TrimSpace(cmd.Long), "\t", "  "), "\n") {
			s.Line(line)
		}
	}
	writeGroups(s, commandGroups, commandEntries(cmd))
	groups := slices.Concat(flagGroups, settingGroups())
	writeGroups(s, groups, flagEntries(cmd, groups))
	if cmd.HasAvailableSubCommands() {
		fmt.Fprintln(s)
		s.Line(cmd.CommandPath() + " COMMAND --help has examples and flags.")
	}
}

func heading(s terminal.Screen, title string) {
	fmt.Fprintln(s, "\n"+s.Paint(terminal.Strong, title+":"))
}

func commandEntries(cmd *cobra.Command) map[string][]entry {
	entries := map[string][]entry{}
	for _, sub := range cmd.Commands() {
		if sub.IsAvailableCommand() {
			title := titleOf(commandGroups, sub.Name(), commandGroups[len(commandGroups)-1].title)
			entries[title] = append(entries[title], entry{sub.Name(), sub.Short})
		}
	}
	return entries
}

func flagEntries(cmd *cobra.Command, groups []group) map[string][]entry {
	entries := map[string][]entry{}
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		title := titleOf(groups, f.Name, ownFlags)
		if f.Name == "per" && cmd.Name() == "encode" { // the variant to write
			title = outputFlags
		}
		if !f.Hidden && f.Name != "help" {
			entries[title] = append(entries[title], flagEntry(f))
		}
	})
	return entries
}

func flagEntry(f *pflag.Flag) entry {
	value, text := pflag.UnquoteUsage(f)
	if !strings.Contains(value, "|") {
		value = strings.ToUpper(value)
	}
	term := strings.TrimSpace("--" + f.Name + " " + value)
	if f.Shorthand != "" {
		term = "-" + f.Shorthand + ", " + term
	}
	if !slices.Contains([]string{"", "0", "false", "[]"}, f.DefValue) {
		text += " (default " + f.DefValue + ")"
	}
	return entry{term, text}
}

func writeGroups(s terminal.Screen, groups []group, entries map[string][]entry) {
	column := 0
	for _, list := range entries {
		for _, e := range list {
			column = max(column, min(len(e.term), s.Width/4+2))
		}
	}
	for _, g := range groups {
		if len(entries[g.title]) > 0 {
			heading(s, g.title)
		}
		for _, e := range entries[g.title] {
			if len(e.term) > column {
				s.Item("  ", e.term)
				e.term = ""
			}
			s.Item("  "+terminal.Pad(e.term, column)+"  ", e.text)
		}
	}
}
