package logs

import (
	"strconv"
	"strings"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read/core"
	"github.com/pwsue/pwsue/internal/read/fields"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/sib"
)

// role is what an entry has to do with a PDU.
type role uint8

const (
	unrelated role = iota
	mention        // speaks of one, and counts only if a dump or fields follow
	receipt        // a layer's dump of one that RRC may go on to name
	naming         // names one, so it is missed if no dump or fields follow
	content        // has the fields of the one named before
)

// entry is a head and the lines under it.
type entry struct {
	format.Frame
	role      role
	layer     string
	time      time.Time
	announced int  // octets, if the entry says
	bareSIB1  bool // the dump lacks the two bits that open a BCCH-DL-SCH message
	hexOnly   bool // its fields may be another message's

	dump    hexdump.Dump
	hasDump bool
	elided  bool // the log marks the dump as cut

	body   *fields.Text
	passed bool // its fields are not needed
	fields []format.Frame
}

func (e *entry) isRequest() bool { return core.Name(e.PDU.Kind) != "" }

func (e *entry) is(r role, kind pwsue.Kind) { e.role, e.PDU.Kind, e.Skip = r, kind, 0 }

// numberAfter returns the decimal number behind a word such as "cc=".
func numberAfter(words, key string) (n int, ok bool) {
	_, rest, _ := strings.Cut(" "+words, " "+key)
	parsed, err := strconv.ParseUint(rest[:len(rest)-len(strings.TrimLeft(rest, "0123456789"))], 10, 31)
	return int(parsed), err == nil
}

func containsAny(words string, parts ...string) bool {
	for _, part := range parts {
		if strings.Contains(words, part) {
			return true
		}
	}
	return false
}

// classify works out from its head what an entry holds.
func (e *entry) classify(h *head, t tool) {
	switch layer := h.layer; {
	case layer == "S1AP":
		e.request(pwsue.S1AP, h.words)
	case layer == "NGAP":
		e.request(pwsue.NGAP, h.words)
	case layer == "SBCAP" || layer == "SBC":
		e.request(pwsue.SBcAP, h.words)
	case strings.HasPrefix(layer, "RRC") && t == amarisoft:
		e.amarisoft(h.words)
	case strings.HasPrefix(layer, "RRC"):
		e.srsRAN(h)
	case strings.HasPrefix(layer, "RLC") && (strings.HasPrefix(h.words, "BCCH TXSCH message") || strings.HasPrefix(h.words, "PCCH message")):
		e.srsRAN(h)
	case strings.HasPrefix(h.words, "SIB1 cell=") || strings.HasPrefix(h.words, "SI message #"):
		e.project(h.words)
	}
}

func (e *entry) request(kind pwsue.Kind, words string) {
	e.is(mention, kind)
	words = strings.NewReplacer(" ", "", "-", "").Replace(strings.ToLower(words))
	if containsAny(words, "writereplacewarningrequest", "killrequest", "pwscancelrequest", "stopwarningrequest") {
		e.role = naming
	}
}

// amarisoft reads "DL UE CELL CHANNEL: message".
func (e *entry) amarisoft(words string) {
	before, message, _ := strings.Cut(words, ":")
	parts := strings.Fields(before)
	if e.Skip = format.OtherTraffic; len(parts) < 3 {
		return
	}
	if id, err := strconv.ParseUint(parts[2], 16, 31); err == nil {
		e.Source.Set(format.LabelCell, uint32(id))
	}
	switch channel := strings.TrimSuffix(parts[len(parts)-1], "-BR"); {
	case strings.HasSuffix(channel, "-NB"):
		e.Skip = format.NBIoT
	case channel == "BCCH-MBMS":
		e.Skip = format.LTEM
	case parts[0] == "UL":
		e.Skip = format.Uplink
	case channel == "BCCH":
		e.is(naming, pwsue.LTEBCCH)
	case channel == "BCCH-NR":
		e.is(naming, pwsue.NRBCCH)
	case channel == "PCCH":
		e.is(naming, pwsue.LTEPCCH)
	case channel == "DCCH-NR" && strings.Contains(strings.ToLower(message), "reconfiguration"):
		e.is(naming, pwsue.NRDCCH)
	case channel == "DCCH-NR":
		e.is(mention, pwsue.NRDCCH)
		e.Skip = format.Dedicated
	}
}

// srsRAN reads the RRC and RLC entries of srsRAN 4G and srsLTE, and srsRAN Project's RRC.
func (e *entry) srsRAN(h *head) {
	words, isNR := h.words, strings.Contains(h.layer, "NR")
	if strings.HasPrefix(words, "Content:") || strings.Contains(words, "Containerized rrcReconfiguration:") {
		e.role = content
		return
	}
	if open := strings.LastIndexByte(words, '('); open >= 0 && strings.HasSuffix(words, " B)") {
		e.announced, _ = numberAfter(words[open:], "(")
	}
	r := mention
	if e.announced > 0 {
		r = naming
	} else if strings.Contains(words, "message received") {
		r = receipt
		e.announced, _ = numberAfter(words, "received ")
	}
	if carrier, ok := numberAfter(words, "cc="); ok {
		e.Source.Set(format.LabelCarrier, uint32(carrier))
	} else if carrier, ok := numberAfter(words, "CC"); ok {
		e.Source.Set(format.LabelCarrier, uint32(carrier))
	}
	switch e.Skip = format.OtherTraffic; {
	case containsAny(words, "MIB", "MCCH", "mbsfn", "BCH "):
	case containsAny(words, "PCCH", "x paging", "x Paging", "PDU - paging"):
		if !isNR { // NR's paging holds no indication
			e.is(r, pwsue.LTEPCCH)
		}
	case containsAny(words, "BCCH", "Broadcast PDU", "x systemInformation", "x SystemInformation", "x SIB"):
		if e.is(r, pwsue.LTEBCCH); isNR {
			e.PDU.Kind = pwsue.NRBCCH
		}
	case strings.Contains(words+" ", " rrcReconfiguration ") && containsAny(words, "SRB", "DCCH"):
		e.is(naming, pwsue.NRDCCH)
	}
}

// project reads the SIBs that the DU of srsRAN Project and OCUDU logs when it starts.
func (e *entry) project(words string) {
	e.is(naming, pwsue.NRBCCH)
	e.bareSIB1 = strings.HasPrefix(words, "SIB1")
	e.hexOnly = !e.bareSIB1 // the JSON is always segment 0's
	e.announced, _ = numberAfter(words, "len=")
	if cell, ok := numberAfter(words, "cell="); ok {
		e.Source.Set(format.LabelCell, uint32(cell))
	}
	if e.announced == 1 { // keeps the place of a warning SIB
		e.role, e.Skip = unrelated, format.OtherTraffic
	}
}

// pdu returns what the dump holds.
func (e *entry) pdu() pwsue.PDU {
	if e.bareSIB1 {
		return pwsue.PDU{Kind: e.PDU.Kind, Octets: format.AppendNRSIB1(nil, e.dump.Octets)}
	}
	return pwsue.PDU{Kind: e.PDU.Kind, Octets: e.dump.Octets}
}

// other returns what the dump is if its first octets, cut or not, show that it is no PDU to read.
func (e *entry) other() format.Skip {
	var f format.Frame
	switch octets := e.dump.Octets; {
	case e.PDU.Kind == pwsue.NRDCCH:
		f.FoundDCCH(octets)
	case !e.isRequest() || len(octets) == 0:
	case octets[0]&^0x20 != 0, len(octets) == 1 && e.role == mention, len(octets) > 1 && core.ProcedureOf(e.PDU.Kind, octets[1]) == 0:
		f.Skip = format.OtherSignalling
	}
	return f.Skip
}

// isWhole reports whether the dump holds all of the PDU, so that no other account of it is needed.
func (e *entry) isWhole() bool {
	switch {
	case e.other() != 0:
		return true
	case !e.hasDump || e.elided || e.Err != nil:
		return false
	case e.announced > 0:
		return len(e.dump.Octets) >= e.announced
	case e.isRequest():
		_, err := core.Decode(e.PDU.Kind, e.dump.Octets)
		return err == nil
	}
	return e.pdu().Decode(new(sib.Message)) == nil
}
