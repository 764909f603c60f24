// Package android says what Android makes of a warning: its configuration for each
// country and carrier, and the judgements that need no memory. Package upper keeps
// the records. docs/android.md numbers the rules.
//
// The table holds facts from the Android Open Source Project (Apache License 2.0):
// platform/packages/apps/CellBroadcastReceiver at 17f1a4ac and
// platform/packages/modules/CellBroadcastService at 16ff738f.
package android

import (
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/radio"
)

//go:embed countries.tsv
var countries string

// Rule is one of the steps in which Android judges a notification.
type Rule uint8

// The rules that decide.
const (
	Readable  Rule = 1
	Trigger   Rule = 2
	Duplicate Rule = 4
	GeoFence  Rule = 6
	Show      Rule = 7
)

var ruleNames = [...]string{Readable: "unreadable", Trigger: "trigger", Duplicate: "duplicate", GeoFence: "geo-fence", Show: "show or hide"}

// Row is Android's configuration for one country or carrier. It must not be changed.
type Row struct {
	Window       time.Duration
	CompareText  bool
	KeepsHistory bool
	FenceWait    time.Duration // for a position, if the message gives no wait
	FenceMargin  float64       // metres outside a shape that count as inside

	name                                 string
	on, alwaysOn, optIn, testMode, never identifiers
	homeOnly, filtered                   identifiers
	secondLanguage                       string // if empty, the filter is the phone's language
	testPrimary                          bool
	clauses                              [len(ruleNames)]event.Clause
}

// String names the row, as in "Germany (262)".
func (r *Row) String() string { return r.name }

// Clause names a rule and this row.
func (r *Row) Clause(rule Rule) event.Clause { return r.clauses[rule] }

// identifiers is a list of inclusive ranges.
type identifiers [][2]cbs.MessageID

func (list identifiers) has(id cbs.MessageID) bool {
	return slices.ContainsFunc(list, func(run [2]cbs.MessageID) bool { return run[0] <= id && id <= run[1] })
}

// rowKey is the network that a row is for. MNCs are numbers: 016 is 16.
type rowKey struct{ mcc, mnc int }

const (
	anyCode    = -1
	defaultRow = "default"
)

// table parses a row when it is first asked for: most runs need one or none.
var table = sync.OnceValue(func() map[rowKey]func() *Row {
	rows := map[rowKey]func() *Row{}
	_, body, _ := strings.Cut(countries, "\n")
	for line := range strings.Lines(body) {
		network, _, _ := strings.Cut(line, "\t")
		mcc, mnc, _ := strings.Cut(network, "-")
		rows[rowKey{number(mcc), number(mnc)}] = sync.OnceValue(func() *Row { return parseRow(line) })
	}
	return rows
})

func number(text string) int {
	n, err := strconv.Atoi(text)
	if err != nil {
		return anyCode
	}
	return n
}

func parseRow(line string) *Row {
	f := strings.Split(line, "\t")
	r := &Row{
		name: "a country with no configuration of its own",
		on:   parseList(f[2]), alwaysOn: parseList(f[3]), optIn: parseList(f[4]), testMode: parseList(f[5]), never: parseList(f[6]),
		homeOnly: parseList(f[7]), filtered: parseList(f[8]), testPrimary: f[10] == "yes",
		Window: time.Duration(number(f[11])) * time.Second, CompareText: f[12] == "yes", KeepsHistory: f[13] == "yes",
		FenceWait: time.Duration(number(f[14])) * time.Second, FenceMargin: float64(number(f[15])),
	}
	// A row whose filter is "none" filters no identifier, and takes it as "device" while roaming.
	if filter := f[9]; filter != "none" && filter != "device" {
		r.secondLanguage = filter
	}
	name := defaultRow
	if network, country := f[0], f[1]; network != defaultRow {
		r.name, name = country+" ("+network+")", network+" ("+country+")"
	}
	for rule, what := range ruleNames {
		if what != "" {
			r.clauses[rule] = event.Clause(fmt.Sprintf("Android rule %d (%s), row %s", rule, what, name))
		}
	}
	return r
}

func parseList(text string) (list identifiers) {
	if text == "-" {
		return nil
	}
	for item := range strings.SplitSeq(text, ",") {
		first, last, _ := strings.Cut(item, "-")
		list = append(list, [2]cbs.MessageID{cbs.MessageID(number(first)), cbs.MessageID(max(number(first), number(last)))})
	}
	return list
}

// rowOf returns the row of a network, else of its country, else the default.
func rowOf(mcc, mnc int) *Row {
	rows := table()
	for _, key := range [...]rowKey{{mcc, mnc}, {mcc, anyCode}} {
		if row := rows[key]; row != nil {
			return row()
		}
	}
	return rows[rowKey{anyCode, anyCode}]()
}

// Phone is the rows that a phone goes by.
type Phone struct {
	Home    *Row
	visited *Row // nil at home
}

// On returns the phone with a SIM of the home network, while the other serves it.
// If home is not known, the serving network is home.
func On(home, serving radio.Network) Phone {
	if !home.Known() {
		home = serving
	}
	if !home.Known() {
		return Phone{Home: rowOf(anyCode, anyCode)}
	}
	mnc, _ := home.MNC()
	p := Phone{Home: rowOf(int(home.MCC()), int(mnc))}
	if serving.Known() && serving.MCC() != home.MCC() {
		p.visited = rowOf(int(serving.MCC()), 0)
	}
	return p
}
