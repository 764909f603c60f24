package diverge

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/ue/android"
	"github.com/pwsue/pwsue/internal/ue/receiver"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
	"github.com/pwsue/pwsue/storage"
	"github.com/pwsue/pwsue/upper"
)

// action is one line of a trace, without its time.
type action struct {
	input pwsue.Input // a PDU comes decoded
	pdu   pwsue.PDU
	rat   radio.RAT // of a warning SIB
	note  string
}

// alphabet is what traces are made of. It is drawn from the variants' own settings.
type alphabet struct {
	networks  []radio.Network
	countries []radio.Network // one for each of Android's rows, tried on single messages
	ids       []cbs.MessageID // that some variants opt out of or in to, or that Android may hide
	languages []string        // of the variants, and others that Android filters
	timers    []time.Duration
	moment    time.Duration // short beside every timer
	fills     []int         // the sizes of the stores of pairs
	onPaging  bool          // some variant receives nothing without a SIB1
	err       error
}

var (
	japan   = radio.PLMN(440, 10, 2)
	germany = radio.PLMN(262, 1, 2)
	// start is when every trace begins.
	start = time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)
)

func newAlphabet(configs []pwsue.Config) *alphabet {
	a := &alphabet{
		networks: []radio.Network{germany, japan},
		timers:   []time.Duration{receiver.AssemblyTime, upper.Window(japan), upper.Window(germany)},
	}
	for _, c := range configs {
		for _, p := range []storage.Period{c.Validity, c.Upper.Window, c.Upper.PrimaryWindow, c.Upper.SecondaryWindow} {
			if d, finite := p.Length(); finite && d > 0 {
				a.timers = append(a.timers, d)
			}
		}
		a.networks = appendNew(a.networks, c.Network, c.Upper.Home)
		a.networks = appendNew(a.networks, c.Upper.Accept[:min(len(c.Upper.Accept), 2)]...)
		a.networks = appendNew(a.networks, telling(c.Upper.Accept, configs[0].Upper.Accept)...)
		a.ids = appendNew(a.ids, telling(c.Upper.OptOut, configs[0].Upper.OptOut)...)
		a.ids = appendNew(a.ids, telling(c.Upper.OptIn, configs[0].Upper.OptIn)...)
		a.fills = appendNew(a.fills, cmp.Or(c.MaxPairs, 2))
		a.onPaging = a.onPaging || c.Acquisition == pwsue.AcquireOnPaging
	}
	for _, c := range configs {
		if c.Upper.Android {
			a.addAndroid(&c.Upper)
		}
	}
	slices.Sort(a.timers)
	a.timers = slices.Compact(a.timers)
	a.moment = min(time.Second, a.timers[0]/time.Duration(2*slices.Max(a.fills)+16))
	return a
}

// addAndroid adds what Android's rows tell apart: countries, identifiers and languages.
func (a *alphabet) addAndroid(c *upper.Config) {
	rows := map[*android.Row]bool{}
	a.countries = nil
	for mcc := uint16(200); mcc < 800; mcc++ {
		if n := radio.PLMN(mcc, 1, 2); !rows[android.On(n, n).Home] {
			rows[android.On(n, n).Home], a.countries = true, append(a.countries, n)
		}
	}
	for _, n := range a.networks {
		a.timers = appendNew(a.timers, android.On(c.Home, n).Home.Window)
	}
	for id := cbs.MessageID(4352); id < cbs.GeoFenceTrigger; id++ {
		a.ids = appendNew(a.ids, id)
	}
	a.languages = appendNew(a.languages, c.Language, "en", "es")
}

func appendNew[T comparable](list []T, items ...T) []T {
	var zero T
	for _, item := range items {
		if item != zero && !slices.Contains(list, item) {
			list = append(list, item)
		}
	}
	return list
}

// telling returns, from each list, up to two items that the other lacks.
func telling[T comparable](a, b []T) (items []T) {
	for _, lists := range [][2][]T{{a, b}, {b, a}} {
		other := map[T]bool{}
		for _, item := range lists[1] {
			other[item] = true
		}
		own := slices.DeleteFunc(slices.Clone(lists[0]), func(item T) bool { return other[item] })
		items = append(items, own[:min(len(own), 2)]...)
	}
	return items
}

// delays returns a moment and each timer, and with halves the points that two delays pass.
func (a *alphabet) delays(halves bool) []time.Duration {
	delays := append([]time.Duration{a.moment}, a.timers...)
	for _, t := range a.timers {
		if halves {
			delays = appendNew(delays, t-t/2)
		}
	}
	slices.Sort(delays)
	return delays
}

func cellOf(n radio.Network, id radio.CellID) radio.Cell {
	return radio.Cell{Network: n, TAC: radio.TAC(id), ID: id}
}

// cells returns the ways to begin a trace.
func (a *alphabet) cells(more ...radio.Network) (setups [][]action) {
	for _, n := range slices.Concat(a.networks, more) {
		setups = append(setups, []action{{input: pwsue.Cell{Cell: cellOf(n, 1)}}})
	}
	return append(setups, []action{{input: pwsue.Cell{Cell: cellOf(a.networks[0], 1), Unauthenticated: true}}})
}

// changes returns what can happen between two PDUs, nothing first.
func (a *alphabet) changes() [][]action {
	setups := [][]action{nil, {{input: pwsue.PowerOff{}}, {input: pwsue.PowerOn{}}}}
	for _, n := range a.networks {
		setups = append(setups, []action{{input: pwsue.Cell{Cell: cellOf(n, 2)}}})
	}
	return setups
}

// moves returns the ways through the RRC states between two PDUs. Each begins and
// ends in coverage, and is allowed after any other.
func (a *alphabet) moves() (setups [][]action) {
	next := pwsue.Cell{Cell: cellOf(a.networks[0], 2)}
	for _, inputs := range [][]pwsue.Input{
		{pwsue.Connect{}},
		{pwsue.Connect{NoBroadcast: true}},
		{pwsue.Connect{}, pwsue.Suspend{}},
		{pwsue.Connect{}, pwsue.Release{}},
		{pwsue.Connect{}, pwsue.Handover(next)},
		{pwsue.Connect{}, pwsue.Reestablish{}},
		{pwsue.CoverageLost{}, pwsue.CoverageBack{}},
		{pwsue.Cell{Cell: next.Cell, Barred: true}},
	} {
		var setup []action
		for _, in := range inputs {
			setup = append(setup, action{input: in})
		}
		setups = append(setups, setup)
	}
	return setups
}

func (a *alphabet) encode(kind pwsue.Kind, m *sib.Message, note string) action {
	pdu, err := pwsue.Encode(kind, asn1.Unaligned, m)
	a.err = cmp.Or(a.err, err)
	return action{input: pwsue.Decoded{Message: m}, pdu: pdu, note: note}
}

// sib1 returns a SIB1 that schedules all of a technology's warning SIBs.
func (a *alphabet) sib1(rat radio.RAT, site cell.Site) action {
	all := radio.WarningSIBs()
	frame, err := site.SIB1(rat, slices.DeleteFunc(all[:], func(t radio.SIB) bool { return t.RAT() != rat })...)
	if err != nil { // LTE has no SNPNs
		return action{input: pwsue.Wait{}}
	}
	return action{input: pwsue.Decoded{Message: frame.Message}, pdu: frame.PDU, note: "SIB1 that schedules the warning SIBs"}
}

// sharedSIB1 returns a SIB1 that lists the networks and schedules no warning. Only
// NR's can list SNPNs.
func (a *alphabet) sharedSIB1(rat radio.RAT) action {
	m := cell.SIB1(rat, cellOf(a.networks[0], 1))
	one := m.SIB1()
	for _, n := range a.networks[1:] {
		if _, isSNPN := n.NID(); len(one.Cells) < 6 && (rat == radio.NR || !isSNPN) {
			one.Cells = append(one.Cells, sib.Listing{Cell: cellOf(n, 1)})
		}
	}
	return a.encode(pwsue.BCCH(rat), m, "SIB1 that lists several networks and schedules no warning")
}

// draft is a warning before it is encoded.
type draft struct {
	sib      radio.SIB
	pair     cbs.Pair
	reworded bool
	language string
	area     cbs.Area
	split    bool
}

// numbered returns the nth of the distinct messages of a SIB. Their scope is the cell.
func numbered(t radio.SIB, n int) draft {
	id := cbs.MessageID(4352)
	if t.Class() == radio.CMAS {
		id = 4370
	}
	const codes = 1024
	return draft{sib: t, pair: cbs.Pair{ID: id + cbs.MessageID(n/codes*8), Serial: cbs.NewSerial(cbs.CellImmediate, uint16(n%codes), 0)}}
}

func (a *alphabet) build(d draft) (actions []action) {
	w := cell.Warning{SIB: d.sib, Pair: d.pair, DCS: cbs.DCSDefault, WarningType: cell.TypeOf(d.pair.ID)}
	text := "Take cover"
	if d.reworded {
		text, w.WarningType = "All clear", cbs.Tsunami
	}
	note := fmt.Sprintf("%s %s %q", d.sib, d.pair, text)
	if d.sib.Class() == radio.Primary {
		note = fmt.Sprintf("%s %s %s", d.sib, d.pair, w.WarningType)
	}
	if d.language != "" {
		w.DCS, note = cbs.ChooseDCS(text, d.language), note+" in "+d.language
	}
	if d.area.ContentID != nil {
		note += ", with a Content Identifier"
	}
	var errText, errArea error
	w.Data, errText = cbs.EncodeText(w.DCS, d.language, text)
	w.Area, errArea = d.area.Encode()
	if d.split {
		w.SegmentSize = len(w.Data) / 2
	}
	pdus, err := w.PDUs(pwsue.BCCH(d.sib.RAT()), asn1.Unaligned)
	a.err = cmp.Or(a.err, errText, errArea, err)
	for i, pdu := range pdus {
		m := new(sib.Message)
		a.err = cmp.Or(a.err, pdu.Decode(m))
		actions = append(actions, action{input: pwsue.Decoded{Message: m}, pdu: pdu, rat: d.sib.RAT(), note: note})
		if d.split {
			actions[i].note += fmt.Sprintf(", segment %d", i)
		}
	}
	return actions
}

func (a *alphabet) buildAll(drafts ...draft) (actions []action) {
	for _, d := range drafts {
		actions = append(actions, a.build(d)...)
	}
	return actions
}

// relatives returns a message and those that differ from it in one way that some rule looks at.
func (a *alphabet) relatives(t, twin radio.SIB) []action {
	first, second := numbered(t, 0), numbered(t, 1)
	reworded, stale, firstID, secondID := first, first, first, second
	reworded.reworded = true
	stale.pair.Serial += 9
	firstID.area.ContentID, secondID.area.ContentID = &cbs.ContentID{1}, &cbs.ContentID{1}
	return a.buildAll(first, second, reworded, stale, firstID, secondID, numbered(twin, 0))
}

// singles returns the messages whose identifier and language alone may matter.
func (a *alphabet) singles() (actions []action) {
	for _, id := range append([]cbs.MessageID{cbs.ETWSTest}, a.ids...) {
		d := draft{sib: radio.LTESIB12, pair: cbs.Pair{ID: id}}
		if id.IsETWS() {
			d.sib = radio.LTESIB11
		}
		actions = append(actions, a.build(d)...)
		for _, d.language = range a.languages {
			actions = append(actions, a.build(d)...)
		}
	}
	return actions
}
