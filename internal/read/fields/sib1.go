package fields

import (
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

const radioFrame = 10 * time.Millisecond

// sib1 gathers a SIB1. Its names come again in its extensions, with a release behind them.
type sib1 struct {
	extent
	groups   []*group
	schedule []*siMessage
	digits   *[]value // of the country or network code under way
	listing  bool     // the latest group takes networks
	mapping  bool     // the latest SI message takes SIBs
	inBWP    bool
	passed   bool // the text has gone beyond the schedule

	barred, window, spacing, pagingCycle value
}

// group is networks that share a TAC and a cell identity.
type group struct {
	release  string
	networks []*network
	tac, id  value
}

type network struct {
	mcc, mnc, nids []value
	hasMNC         bool
}

type siMessage struct {
	named          []field
	status, period value
	sibs           []value
}

func (s *sib1) isEmpty() bool { return len(s.groups)+len(s.schedule) == 0 }

// group returns the latest group, or a new one if that one is of another release or has the field already.
func (s *sib1) group(release string, has func(*group) bool) *group {
	if n := len(s.groups); n == 0 || s.groups[n-1].release != release || has(s.groups[n-1]) {
		s.groups = append(s.groups, &group{release: strings.Clone(release)})
	}
	return s.groups[len(s.groups)-1]
}

// network returns the latest network, or a new one if another must begin.
func (s *sib1) network(mayBegin bool) *network {
	g := s.groups[len(s.groups)-1]
	if n := len(g.networks); n == 0 || mayBegin && g.networks[n-1].hasMNC {
		g.networks = append(g.networks, new(network))
	}
	return g.networks[len(g.networks)-1]
}

// siMessage returns the latest SI message, or a new one if that one has the field already.
func (s *sib1) siMessage(f field) *siMessage {
	if n := len(s.schedule); n == 0 || slices.Contains(s.schedule[n-1].named, f) {
		s.schedule = append(s.schedule, new(siMessage))
	}
	m := s.schedule[len(s.schedule)-1]
	s.mapping, m.named = true, append(m.named, f)
	return m
}

func (r *reader) sib1Name(n name) {
	s := r.record.sib1
	if !r.afford(0) {
		return
	}
	switch n.field {
	case accessInfo:
		s.opened(r.depth)
	case networkList:
		s.group(n.release, func(g *group) bool { return len(g.networks) > 0 })
		s.listing = true
	case tac:
		s.listing = false
		r.keep(&s.group(n.release, func(g *group) bool { return g.tac.present() }).tac, n)
	case cellIdentity:
		s.listing = false
		r.keep(&s.group(n.release, func(g *group) bool { return g.id.present() }).id, n)
	case mcc, mnc:
		s.code(n.field)
	case digit, nidList, nid, sibType:
	default:
		r.keep(s.timing(n), n)
	}
	if n.field == sibType && (!s.mapping || n.release != "") || n.field == mapping && n.release != "" {
		r.field = unknown
	}
}

func (s *sib1) code(f field) {
	if s.digits = nil; !s.listing {
		return
	}
	n := s.network(true)
	if s.digits = &n.mcc; f == mnc {
		s.digits, n.hasMNC = &n.mnc, true
	}
}

// timing returns where a field of the schedule goes, or nil.
func (s *sib1) timing(n name) *value {
	if n.release != "" {
		return nil
	}
	switch n.field {
	case barred:
		return &s.barred
	case broadcastStatus:
		return &s.siMessage(n.field).status
	case periodicity:
		return &s.siMessage(n.field).period
	case mapping:
		s.siMessage(n.field)
	case window:
		s.mapping = false
		return &s.window
	case pagingCycle:
		return &s.pagingCycle
	case servingConfig:
		s.passed = true
	case downlinkBWP:
		s.inBWP = true
	case spacing:
		if s.inBWP && !s.spacing.present() {
			return &s.spacing
		}
	}
	return nil
}

// item takes a value of a list. tshark gives the number of items in the list's own place.
func (s *sib1) item(f field, v value) {
	isCount := v.form == dissected && f != digit && f != nid && f != sibType
	switch {
	case isCount:
	case f == mapping || f == sibType:
		if s.mapping {
			m := s.schedule[len(s.schedule)-1]
			v.name = "a SIB type"
			m.sibs = append(m.sibs, v)
		}
	case f == nid || f == nidList:
		if s.listing {
			n := s.network(false)
			v.name = "nid"
			n.nids = append(n.nids, v)
		}
	case s.digits != nil:
		v.name = "a digit of the network"
		*s.digits = append(*s.digits, v)
	}
}

var errPartOfSIB1 = errors.New("only a part of this SIB1 is in the text, so its network and schedule are not known; copy or export it whole")

// sib1Block returns the message's SIB1, or hands on an error and returns nil.
func (r *reader) sib1Block(rec *record, rat radio.RAT) []sib.Block {
	var c converter
	s, b := rec.sib1, sib.Block{Type: rat.SIB(1)}
	s.readCells(&c, rat, &b.SIB1)
	s.readTiming(&c, rat, &b.SIB1)
	// A schedule cut short would say that a SIB is not broadcast. A configuration has its network elsewhere.
	hasSchedule := s.window.present() || rat == radio.NR && len(s.schedule) == 0 && (s.passed || !s.unclosed())
	if isConfig := r.spell != nil; isConfig && s.unclosed() || !isConfig && (!hasSchedule || len(b.SIB1.Cells) == 0) {
		c.fail(rec.At, errPartOfSIB1)
	}
	if c.err != nil {
		r.fail(rec, c.fault)
		return nil
	}
	return []sib.Block{b}
}

func (s *sib1) readCells(c *converter, rat radio.RAT, to *sib.SIB1) {
	tacBits, idBits := 16, 28
	if rat == radio.NR {
		tacBits, idBits = 24, 36
	}
	var plmn radio.Network
	for _, g := range s.groups {
		list := &to.Cells
		switch {
		case !g.id.present() || rat == radio.LTE && !g.tac.present():
			continue
		case rat == radio.LTE && g.release == "r14":
			list = &to.MoreCells
		case g.release != "" && (rat == radio.LTE || g.release != "r16"):
			continue
		}
		listed := sib.Listing{Cell: radio.Cell{ID: radio.CellID(c.bits(&g.id, idBits))}, NoTAC: !g.tac.present()}
		if g.tac.present() {
			listed.Cell.TAC = radio.TAC(c.bits(&g.tac, tacBits))
		}
		for _, n := range g.networks {
			plmn = n.read(c, plmn, g.id.line)
			if listed.Cell.Network = plmn; g.release != "r16" {
				*list = append(*list, listed)
			}
			for i := range n.nids {
				listed.Cell.Network = radio.SNPN(plmn, c.bits(&n.nids[i], 44))
				*list = append(*list, listed)
			}
		}
	}
}

// read returns the PLMN. One without a country code takes that of the one before.
func (n *network) read(c *converter, before radio.Network, line int) radio.Network {
	join := func(digits []value) (code uint16) {
		for i := range digits {
			code = 10*code + uint16(c.number(&digits[i], 9))
		}
		return code
	}
	country := before.MCC()
	if len(n.mcc) > 0 {
		country = join(n.mcc)
	}
	if len(n.mcc) != 3 && (len(n.mcc) > 0 || !before.Known()) || len(n.mnc) < 2 || len(n.mnc) > 3 {
		c.fail(line, errors.New("a network of this SIB1 does not have 3 digits of mcc and 2 or 3 of mnc; check that the text was copied whole"))
	}
	return radio.PLMN(country, join(n.mnc), len(n.mnc))
}

func (s *sib1) readTiming(c *converter, rat radio.RAT, to *sib.SIB1) {
	for _, m := range s.schedule {
		read := sib.SIMessage{Period: time.Duration(c.step(&m.period, 8, 16, 32, 64, 128, 256, 512)) * radioFrame}
		read.NotBroadcasting = m.status.present() && c.choice(&m.status, "broadcasting", "notBroadcasting") == 1
		for i := range m.sibs {
			if t := c.sibType(&m.sibs[i], rat); t != 0 {
				to.Scheduled = append(to.Scheduled, t)
				read.SIBs++
			}
		}
		to.Messages = append(to.Messages, read)
	}
	if rat == radio.LTE {
		to.Window = time.Duration(c.step(&s.window, 1, 2, 5, 10, 15, 20, 40)) * time.Millisecond
		to.Barred = s.barred.present() && c.choice(&s.barred, "barred", "notBarred") == 0
		return
	}
	to.WindowSlots = uint16(c.step(&s.window, 5, 10, 20, 40, 80, 160, 320, 640, 1280, 2560, 5120))
	to.SCS = uint16(c.step(&s.spacing, 15, 30, 60, 120, 240, 480, 960))
	to.PagingCycle = c.pagingCycle(&s.pagingCycle)
}

// sibType reads an entry of sib-MappingInfo. It is 0 for a spare value.
func (c *converter) sibType(v *value, rat radio.RAT) radio.SIB {
	n, rest := numberIn(v.text)
	switch {
	case v.form == dissected && rat == radio.NR:
		if n += 2; n > 14 {
			return 0
		}
	case v.form == dissected:
		return lteSIB(n + 1)
	case strings.HasPrefix(v.text, "spare"):
		return 0
	case n == 26 && strings.HasPrefix(rest, "a"):
		return radio.LTESIB26a
	case n < 2 || n > 63:
		c.bad(v, "the number of a SIB")
	}
	return rat.SIB(uint8(n))
}

// lteSIB returns the SIB at an index of sib-TypeAndInfo, which has no SIB22 or SIB23 and has a SIB26a.
func lteSIB(index int) radio.SIB {
	switch {
	case index < 20:
		return radio.LTE.SIB(uint8(index + 2))
	case index < 23:
		return radio.LTE.SIB(uint8(index + 4))
	case index == 23:
		return radio.LTESIB26a
	case index < 31:
		return radio.LTE.SIB(uint8(index + 3))
	}
	return 0
}
