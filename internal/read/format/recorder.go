package format

// Recorder is the family of tools that a frame's framing points to. Some leave
// warnings out of what they write, which a user with no alert must be told.
type Recorder uint8

// The recorders. The zero value is one that cannot be told.
const (
	Modem         Recorder = iota + 1 // GSMTAP and Qualcomm logs
	SrsRAN4G                          // mac-lte, of a base station, a UE or a sniffer
	SrsRANProject                     // mac-nr
	OAI
	SrsUE // its log
	CoreNetwork
	Recorders // their number, plus one
)

var recorders = [Recorders]struct{ noSIBs, noWarningSIB, oneSegment string }{
	Modem: {
		noSIBs:       "A modem logs SIBs only when it reads them. Switch flight mode on and off while capturing.",
		noWarningSIB: "A modem logs only the SIBs that it reads.",
	},
	SrsRAN4G: {
		noSIBs:       "srsENB writes no SIBs to its pcap unless it is built with WRITE_SIB_PCAP. Rebuild it so, or use its log with rrc_level = info and rrc_hex_limit = -1.",
		noWarningSIB: "If srsUE wrote this capture: it never acquires a warning SIB. Use srsENB's log with rrc_level = info and rrc_hex_limit = -1.",
	},
	SrsRANProject: {
		noSIBs: "The NR cell of srsRAN 4G writes no SIBs to its pcap unless it is built with WRITE_SIB_PCAP, and srsRAN Project writes each only once, " +
			"so capture from its start. Or use the base station's log, with hex.",
		oneSegment: "srsRAN Project writes each SI message to its pcap only once, so later segments are left out. Use OCUDU of July 2026 or later, or a modem's log.",
	},
	OAI: {
		noSIBs: "OpenAirInterface's gNB leaves what it sends on SI-RNTI out of its pcap. Capture NGAP, or use a modem's log.",
	},
	SrsUE: {
		noWarningSIB: "srsUE never acquires a warning SIB. Use srsENB's log with rrc_level = info and rrc_hex_limit = -1.",
	},
	CoreNetwork: {
		noSIBs: "A request is sent once, when the warning starts, so begin the capture before that.",
	},
}

// NoSIBs says why this recorder's file may hold no SIB or request at all, or is empty.
func (r Recorder) NoSIBs() string { return recorders[r].noSIBs }

// NoWarningSIB says why its file may hold SIB1 and lack a warning SIB that was on the air, or is empty.
func (r Recorder) NoWarningSIB() string { return recorders[r].noWarningSIB }

// OneSegment says why its file may hold only the first segment of a message, or is empty.
func (r Recorder) OneSegment() string { return recorders[r].oneSegment }
