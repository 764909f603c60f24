package format

// Skip is why a frame was passed over.
type Skip uint8

// The reasons to pass a frame over.
const (
	OtherTraffic Skip = iota + 1
	Uplink
	BadCRC
	NBIoT
	LTEM
	Older
	UnknownFormat
	NoHex
	ModemPage
	OtherLayer
	OtherSource
	Skips // their number, plus one
)

var skipNames = [Skips][2]string{
	OtherTraffic: {"other", "other traffic"}, Uplink: {"uplink", "uplink"}, BadCRC: {"bad_crc", "with a bad CRC"},
	NBIoT: {"nb_iot", "NB-IoT"}, LTEM: {"lte_m", "LTE-M or MBMS"}, Older: {"2g_3g", "2G or 3G"},
	UnknownFormat: {"unknown_format", "in an unknown format"}, NoHex: {"no_hex", "without hex"},
	ModemPage: {"modem_page", "modem pages"}, OtherLayer: {"other_layer", "dumped below RRC"},
	OtherSource: {"other_source", "from another source"},
}

// Key returns the name of the reason in JSON.
func (s Skip) Key() string { return skipNames[s][0] }

// String returns words that can follow a count.
func (s Skip) String() string { return skipNames[s][1] }
