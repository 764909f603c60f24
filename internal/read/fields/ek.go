package fields

import (
	"errors"
	"slices"
	"strconv"
	"strings"
)

// ekAbbreviation returns lte-rrc.serialNumber for lte_rrc_lte-rrc_serialNumber, or "" if the key
// is none of -T ek's that is read.
func ekAbbreviation(key string) string {
	switch key {
	case "frame_frame_time_epoch", "frame_frame_protocols", "data_data_data", "gsmtap_gsmtap_arfcn", "mac-lte_mac-lte_carrier-id":
		return strings.Replace(key[strings.IndexByte(key, '_')+1:], "_", ".", 1)
	case "_ws_malformed":
		return "_ws.malformed"
	}
	for _, prefix := range [...]string{"lte_rrc_lte-rrc_", "nr-rrc_nr-rrc_", "s1ap_s1ap_", "ngap_ngap_", "sbcap_sbc-ap_", "f1ap_f1ap_", "sabp_sabp_"} {
		if name, found := strings.CutPrefix(key, prefix); found {
			return prefix[strings.LastIndexByte(prefix[:len(prefix)-1], '_')+1:len(prefix)-1] + "." + name
		}
	}
	return ""
}

// columns puts an RRC message of -T ek back in order. That form gathers all values of a field
// in one array, so they are dealt out to the SIBs, networks and SI messages by the lists' counts.
type columns struct {
	flat     bool   // the latest key is of this form
	when     string // of the frame to come
	protocol string
	carriers int // of NR's downlink
	values   map[string][]string
}

// timestamp takes the milliseconds that stand before a frame's layers.
func (c *columns) timestamp(text string) {
	if len(text) > 3 {
		c.when = text[:len(text)-3] + "." + text[len(text)-3:]
	}
}

func (c *columns) add(p *packets, abbreviation, text string) {
	protocol, word, _ := strings.Cut(abbreviation, ".")
	n := parseName(strings.TrimSuffix(word, "_element"))
	isDealt := n.field != unknown && (n.field <= pagingCycle || n.field > valued && n.field < sib1Fields) ||
		word == "sib_TypeAndInfo_item"
	if word == "scs_SpecificCarrierList" && c.carriers == 0 {
		c.carriers, _ = numberIn(text)
	}
	switch {
	case n.field.isRoot():
		c.deal(p)
		p.field(abbreviation, text)
	case !strings.HasSuffix(protocol, "-rrc"):
		p.field(abbreviation, text)
	case isDealt && p.r.afford(len(text)):
		if c.values == nil {
			c.values = map[string][]string{}
		}
		c.protocol, word = protocol, strings.Clone(word)
		c.values[word] = append(c.values[word], strings.Clone(text))
	case n.field != sibName || n.number == 1:
		p.field(abbreviation, text)
	}
}

// next hands on a field's next value, if it has one, and returns it as a number.
func (c *columns) next(p *packets, word string) int {
	if len(c.values[word]) == 0 {
		return 0
	}
	text := c.values[word][0]
	c.values[word] = c.values[word][1:]
	p.field(c.protocol+"."+word, text)
	n, _ := strconv.ParseUint(text, 10, 6)
	return int(n)
}

func (c *columns) count(word string) int { return len(c.values[word]) }

var errFlat = errors.New("tshark -T ek does not show which of this message's SIBs or networks has an optional field; export with -T json or -T pdml")

func (c *columns) deal(p *packets) {
	if len(c.values) == 0 {
		return
	}
	defer func(depth int) { p.r.depth = depth }(p.r.depth)
	if p.r.depth = 0; p.r.record.sib1 != nil { // no brace marks the end of what is dealt
		c.dealNetworks(p)
		c.dealSchedule(p)
	}
	c.dealSIBs(p)
	clear(c.values)
	c.carriers = 0
}

func (c *columns) dealNetworks(p *packets) {
	lists := c.count("plmn_IdentityList")
	// With some country codes left out, only the first network is sure to have the first.
	isSure := c.count("mcc") == 1 || c.count("mcc") == c.count("mnc")
	if tacs := c.count("trackingAreaCode"); tacs != 0 && tacs != lists {
		p.r.spoil(errFlat)
	}
	for range lists {
		for range c.next(p, "plmn_IdentityList") {
			for _, code := range [...]string{"mcc", "mnc"} {
				for range c.next(p, code) {
					c.next(p, "MCC_MNC_Digit")
				}
			}
			if !isSure {
				break
			}
		}
		c.next(p, "trackingAreaCode")
		if c.next(p, "cellIdentity"); !isSure {
			break
		}
	}
}

func (c *columns) dealSchedule(p *packets) {
	for range c.count("si_Periodicity") {
		c.next(p, "si_BroadcastStatus")
		c.next(p, "si_Periodicity")
		for range c.next(p, "sib_MappingInfo") {
			c.next(p, "SIB_Type")
			c.next(p, "type")
		}
	}
	c.next(p, "cellBarred")
	c.next(p, "si_WindowLength")
	c.next(p, "servingCellConfigCommon_element")
	c.next(p, "defaultPagingCycle")
	// The carriers' spacings come first, and then the initial BWP's.
	if spacings := c.values["subcarrierSpacing"]; c.carriers < len(spacings) {
		c.values["subcarrierSpacing"] = spacings[c.carriers:]
		c.next(p, "initialDownlinkBWP_element")
		c.next(p, "subcarrierSpacing")
	}
}

func (c *columns) dealSIBs(p *packets) {
	var numbers []int
	for _, item := range c.values["sib_TypeAndInfo_item"] {
		index, _ := strconv.ParseUint(item, 10, 5)
		if numbers = append(numbers, int(index)+2); c.protocol == "lte-rrc" {
			numbers[len(numbers)-1] = int(lteSIB(int(index)).Number())
		}
	}
	for i, number := range numbers {
		p.field(c.protocol+".sib"+strconv.Itoa(number)+"_element", "")
		switch t := typeOf(uint8(number)); {
		case number == 2:
			c.next(p, "defaultPagingCycle")
		case t != 0 && c.protocol == t.RAT().String()+"-rrc":
			c.dealWarning(p, number, numbers[i:])
		}
	}
}

// dealWarning deals out one warning SIB, the first of those that are left.
func (c *columns) dealWarning(p *packets, number int, left []int) {
	release := ""
	if number == 12 {
		release = "_r9"
	}
	c.next(p, "messageIdentifier"+release)
	c.next(p, "serialNumber"+release)
	if number == 10 || number == 6 {
		c.next(p, "warningType")
		c.next(p, "dummy")
		c.next(p, "warningSecurityInfo")
		return
	}
	// A coding scheme is in every segment, or else in each segment 0.
	numbers, schemes := c.values["warningMessageSegmentNumber"+release], c.count("dataCodingScheme"+release)
	firsts := len(slices.DeleteFunc(slices.Clone(numbers), func(n string) bool { return n != "0" }))
	if schemes != 0 && schemes != len(numbers) && schemes != firsts {
		p.r.spoil(errFlat)
	}
	c.next(p, "warningMessageSegmentType"+release)
	if c.next(p, "warningMessageSegmentNumber"+release) == 0 || schemes == len(numbers) {
		c.next(p, "dataCodingScheme"+release)
	}
	c.next(p, "warningMessageSegment"+release)
	if number != 12 && number != 8 {
		return
	}
	alike := len(slices.DeleteFunc(slices.Clone(left), func(n int) bool { return n != number }))
	for _, word := range [...]string{"warningAreaCoordinatesSegment", "warningAreaCoordinatesSegment_r15"} {
		if areas := c.count(word); areas != 0 && areas != alike {
			p.r.spoil(errFlat)
		}
		c.next(p, word)
	}
}
