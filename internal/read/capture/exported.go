package capture

import (
	"bytes"
	"cmp"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/sctp"
)

// The tags of Wireshark's exported PDUs.
const (
	tagEnd             = 0
	tagDissector       = 12
	tagHeuristic       = 13
	tagTable           = 14
	tagPortType        = 24
	tagSourcePort      = 25
	tagDestinationPort = 26
	tagTableValue      = 32

	portTypeSCTP = 1
	portTypeTCP  = 2
)

// The dissectors of the whole messages.
const (
	nameLTEBCCH = "lte-rrc.bcch.dl.sch"
	nameLTEPCCH = "lte-rrc.pcch"
	nameNRBCCH  = "nr-rrc.bcch.dl.sch"
	nameNRDCCH  = "nr-rrc.dl.dcch"
)

// export is the tags of an exported PDU.
type export struct {
	name                          view // of a dissector, or a table of them
	value                         uint32
	portType, source, destination int
}

func (f *Frame) exported(v view) {
	var e export
	for tag := -1; tag != tagEnd; {
		end := 4 + v.BE16(2)
		if len(v) < end {
			f.short("exported PDU")
			return
		}
		switch tag = v.BE16(0); tag {
		case tagDissector, tagHeuristic, tagTable:
			e.name = bytes.TrimRight(v[4:end], "\x00")
		case tagTableValue:
			e.value = v.BE32(4)
		case tagPortType:
			e.portType = v.BE16(6)
		case tagSourcePort:
			e.source = v.BE16(6)
		case tagDestinationPort:
			e.destination = v.BE16(6)
		}
		v = v[end:]
	}
	if !f.exportedRRC(e.name, v) {
		f.exportedLower(&e, v)
	}
}

func (f *Frame) exportedRRC(name, v view) bool {
	switch string(name) {
	case nameLTEBCCH, "lte_rrc.bcch_dl_sch", "lte-rrc.bcch.dl.sch.br", "lte_rrc.bcch_dl_sch_br":
		f.Found(pwsue.LTEBCCH, v)
	case nameLTEPCCH, "lte_rrc.pcch":
		f.Found(pwsue.LTEPCCH, v)
	case nameNRBCCH:
		f.Found(pwsue.NRBCCH, v)
	case nameNRDCCH:
		f.FoundDCCH(v)
	case "nr-rrc.sib1":
		f.foundSIB1(v)
	case "nr-rrc.sib6", "nr-rrc.sib7", "nr-rrc.sib8":
		f.Found(pwsue.NRSIB6+pwsue.Kind(name[len(name)-1]-'6'), v)
	case "lte-rrc.bcch.dl.sch.mbms", "lte_rrc.bcch_dl_sch.mbms":
		f.Skip = format.LTEM
	default:
		switch {
		case name.Begins("rrc."):
			f.Skip = format.Older
		case bytes.Contains(name, []byte(".nb")):
			f.Skip = format.NBIoT
		case bytes.Contains(name, []byte("rrc.ul")):
			f.Skip = format.Uplink
		default:
			return false
		}
	}
	return true
}

// exportedLower takes a PDU that was exported from below RRC, or from the core network.
func (f *Frame) exportedLower(e *export, v view) {
	switch string(e.name) {
	case "udp":
		f.udp(v)
	case "ip", "ipv6":
		f.ip(v)
	case "eth", "eth_withoutfcs", "eth_withfcs", "eth_maybefcs":
		f.ethernet(v)
	case "sctp":
		f.sctp(v)
	case "gsmtap":
		f.gsmtap(v)
	case "mac-lte-framed":
		f.mac(&lteMAC, v)
	case "mac-nr-framed":
		f.mac(&nrMAC, v)
	case "cbsp":
		f.Skip = format.CBSP
	case "udp.port": // the port that Wireshark went by, which may be the source
		f.udpPayload(int(e.value), cmp.Or(e.destination, int(e.value)), v)
	case "tcp.port":
		f.tcpPayload(int(e.value), e.destination, v)
	case "sctp.port":
		sctp.Carried(0, e.source, int(e.value)).Fill(&f.Frame, v)
	case "sctp.ppi":
		sctp.Carried(e.value, e.source, e.destination).Fill(&f.Frame, v)
	default:
		switch protocol := sctp.Named(string(e.name)); {
		case protocol != nil:
			protocol.Fill(&f.Frame, v)
		case e.portType == portTypeSCTP:
			sctp.Carried(0, e.source, e.destination).Fill(&f.Frame, v)
		case e.portType == portTypeTCP:
			f.tcpPayload(e.source, e.destination, v)
		default: // such as "data", or a heuristic's name
			f.udpPayload(e.source, e.destination, v)
		}
	}
}
