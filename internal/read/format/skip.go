package format

// Skip is why a sound record was passed over. A damaged one is an error instead.
type Skip uint8

// The reasons to pass a record over.
const (
	OtherTraffic Skip = iota + 1
	Uplink
	Dedicated
	OtherSignalling
	Fragment
	Retransmitted
	BadCRC
	NBIoT
	LTEM
	Older
	Ciphered
	DCCHSegment
	Unjoined
	IPsec
	F1AP
	CBSP
	SABP
	UnknownFormat
	NoHexSrsRAN4G
	NoHexSrsRANProject
	NoHexAmarisoft
	NoHexQCAT
	Unfinished
	ModemPage
	OtherLayer
	OtherSource
	Skips // their number, plus one
)

const (
	harmless = false
	mayHide  = true
)

var skips = [Skips]struct {
	key, words string
	mayHide    bool
	hint       string
}{
	OtherTraffic:    {"other", "other traffic", harmless, ""},
	Uplink:          {"uplink", "uplink", harmless, ""},
	Dedicated:       {"dedicated", "on dedicated channels", harmless, ""},
	OtherSignalling: {"other_signalling", "other core-network signalling", harmless, ""},
	Fragment:        {"fragment", "fragments of other frames", harmless, ""},
	Retransmitted:   {"retransmitted", "retransmitted", harmless, ""},

	BadCRC: {"bad_crc", "with a bad CRC", mayHide,
		"The receiver marked broadcast frames as failing the radio's CRC, so their contents are unknown. Improve the signal and capture again."},
	NBIoT: {"nb_iot", "NB-IoT", mayHide,
		"The input holds NB-IoT, whose SIBs are not read. Capture an LTE, LTE-M or NR cell."},
	LTEM: {"lte_m", "LTE-M or MBMS", mayHide,
		"The input holds system information that is not read: an MBMS-dedicated cell's, or what may be LTE-M's in a Qualcomm log. Capture an ordinary cell's BCCH."},
	Older: {"2g_3g", "2G or 3G", mayHide,
		"The input holds 2G or 3G (GSM, UMTS), where warnings do not travel in SIBs. Lock the phone to LTE or NR and capture again, or bring the modem's +CBM pages."},
	Ciphered: {"ciphered", "NR signalling that may be ciphered", mayHide,
		"NR can send a warning to a connected phone in an RRCReconfiguration, and these may be ciphered. To see them, use a modem's log, or capture MAC from the start of a connection that uses NEA0."},
	DCCHSegment: {"dcch_segment", "segments of an NR dedicated message", mayHide,
		"An NR dedicated message came in segments that were not joined, and may hold a warning. If Wireshark joins them, give its octets as nr.dcch."},
	Unjoined: {"unjoined", "fragments of datagrams that are not whole", mayHide,
		"Some IP datagrams lack their start or were cut, so what they held is unknown. Capture again with tcpdump -s 0, and filter by host."},
	IPsec: {"ipsec", "IPsec", mayHide,
		"The input holds IPsec, which hides what it carries. Capture outside the tunnel, such as at the MME or AMF."},
	F1AP: {"f1ap", "F1AP", mayHide,
		"The input holds F1AP, which runs inside a gNB and is not read. Capture NGAP between the AMF and the gNB (SCTP port 38412) instead."},
	CBSP: {"cbsp", "CBSP", mayHide,
		"The input holds CBSP, which serves GSM and is not read. Bring SBc-AP between the CBC and the MME (SCTP port 29168), or a modem's pages."},
	SABP: {"sabp", "SABP", mayHide,
		"The input holds SABP, which serves UMTS and is not read. Bring SBc-AP between the CBC and the MME (SCTP port 29168), or a modem's pages."},
	UnknownFormat: {"unknown_format", "of a link type that is not read", mayHide,
		"Some frames are of a link type that is not read. If Wireshark decodes them, use its File > Export PDUs to File."},

	NoHexSrsRAN4G: {"no_hex", "without hex", mayHide,
		"This srsRAN 4G log names broadcast messages and has no hex for them. Under [log], set rrc_level = debug and all_hex_limit = -1."},
	NoHexSrsRANProject: {"no_hex", "without hex", mayHide,
		"This srsRAN Project or OCUDU log names messages and has no hex for them. Under log:, set du_level: info, rrc_level: info and hex_max_size: -1."},
	NoHexAmarisoft: {"no_hex", "without hex", mayHide,
		"This Amarisoft log names broadcast messages and has no hex for them. In log_options, set rrc.level=debug,rrc.max_size=-1."},
	NoHexQCAT: {"no_hex", "without hex", mayHide,
		"This QXDM or QCAT export has packets with no interpreted PDU. Export them with their details, or use the binary log: .qmdl, .qmdl2, .dlf or .hdf."},
	Unfinished: {"unfinished", "named and not shown", mayHide,
		"The text names messages and does not show their fields. Export them with every level expanded, or give pwsue the capture itself."},
	ModemPage: {"modem_page", "modem pages without their octets", mayHide,
		"The log names messages from the modem and leaves out their octets. Android logs them only in a verbose build, and ModemManager only with --log-personal-info; or use the modem's own log (.qmdl)."},
	OtherLayer: {"other_layer", "dumped below RRC", harmless,
		"The log has no broadcast dumps from the RRC layer. Set that layer's log level to debug."},
	OtherSource: {"other_source", "from another source", mayHide,
		"--source left out frames that may hold the warning."},
}

// Key returns the name of the reason in JSON. Reasons that differ only in their hint
// share a key and words, so add up their counts.
func (s Skip) Key() string { return skips[s].key }

// String returns words that can follow a count.
func (s Skip) String() string { return skips[s].words }

// MayHideWarning reports whether a record passed over for this reason could have
// held a warning. If so, nothing may say that the network sent none.
func (s Skip) MayHideWarning() bool { return skips[s].mayHide }

// Hint says in whole sentences what the records are and what to do. Every reason
// that may hide a warning has one; another's applies only if no PDU was read.
func (s Skip) Hint() string { return skips[s].hint }
