package fields

import (
	"strconv"
	"strings"
)

// field is a name that bears on a warning, whatever its spelling and release.
type field uint8

const (
	unknown field = iota

	// Of a warning SIB or a request.
	identifier
	serial
	warningType
	security
	segmentType
	segmentNumber
	contents
	codingScheme
	area
	pagingCycle
	period
	extendedPeriod
	broadcasts
	concurrent
	stopAll
	ratSelector
	testFlag
	procedureCode
	dedicatedSIB1
	dedicatedSI
	valued // those above have one value each

	// Of SIB1.
	accessInfo
	networkList
	mcc
	mnc
	digit
	nidList
	nid
	tac
	cellIdentity
	barred
	broadcastStatus
	periodicity
	mapping
	sibType
	window
	downlinkBWP
	spacing
	servingConfig
	sib1Fields

	// What opens a message.
	broadcastRoot
	dedicatedRoot
	otherRoot
	narrowRoot
	mbmsRoot
	s1apRoot
	ngapRoot
	sbcapRoot
	f1apRoot
	sabpRoot
	initiating
	outcome
	roots

	// What says which message it is.
	message
	c1
	systemInformation
	sibName
	paging
	etwsIndication
	cmasIndication
	nrIdentity
	reconfiguration
	otherMessage
	writeReplace
	stop
	response
	elementList
	elementID
	elementValue
)

// name is an identifier of the ASN.1, taken apart.
type name struct {
	text    string
	field   field
	release string // "r9" of messageIdentifier-r9
	number  uint8  // of a SIB
}

// parseName ignores letter case and separators, as each tool has its own.
func parseName(text string) name {
	n := name{text: text}
	if i := strings.LastIndexAny(text, "-_"); i > 0 && i+2 < len(text) && (text[i+1] == 'r' || text[i+1] == 'v') && isDigit(text[i+2]) && !strings.Contains(text[i:], ".") {
		text, n.release = text[:i], text[i+1:]
	}
	var room [40]byte
	key := room[:0]
	for i := range len(text) {
		switch c := text[i]; {
		case c == '-' || c == '_' || c == ' ':
		case len(key) == len(room):
			return n
		case c >= 'A' && c <= 'Z':
			key = append(key, c-'A'+'a')
		default:
			key = append(key, c)
		}
	}
	if n.field = fieldOf(key); n.field == unknown && len(key) > len("sib") && key[0] == 's' {
		n.field, n.number = sibOf(string(key))
	}
	return n
}

func sibOf(key string) (field, uint8) {
	digits, found := strings.CutPrefix(key, "sib")
	if !found {
		digits, _ = strings.CutPrefix(key, "systeminformationblocktype")
	}
	if digits = strings.TrimSuffix(digits, "br"); digits != "" && isDigit(digits[0]) {
		if number, err := strconv.ParseUint(digits, 10, 6); err == nil && number > 0 {
			return sibName, uint8(number)
		}
	}
	return unknown, 0
}

func fieldOf(key []byte) field {
	switch string(key) {
	case "messageidentifier":
		return identifier
	case "serialnumber":
		return serial
	case "warningtype":
		return warningType
	case "dummy", "warningsecurityinfo", "warningsecurityinformation":
		return security
	case "warningmessagesegmenttype":
		return segmentType
	case "warningmessagesegmentnumber":
		return segmentNumber
	case "warningmessagesegment", "warningmessagecontents", "warningmessagecontent":
		return contents
	case "datacodingscheme":
		return codingScheme
	case "warningareacoordinatessegment", "warningareacoordinates":
		return area
	case "defaultpagingcycle":
		return pagingCycle
	case "repetitionperiod":
		return period
	case "extendedrepetitionperiod":
		return extendedPeriod
	case "numberofbroadcastrequest", "numberofbroadcastsrequested", "numberofbroadcasts":
		return broadcasts
	case "concurrentwarningmessageindicator", "concurrentwarningmessageind":
		return concurrent
	case "stopallindicator", "killallwarningmessages", "cancelallwarningmessages":
		return stopAll
	case "ratselector5gs", "ratselector":
		return ratSelector
	case "testflag5gs", "testflag":
		return testFlag
	case "procedurecode":
		return procedureCode
	case "dedicatedsib1delivery":
		return dedicatedSIB1
	case "dedicatedsysteminformationdelivery":
		return dedicatedSI

	case "cellaccessrelatedinfo":
		return accessInfo
	case "plmnidentitylist", "npnidentitylist":
		return networkList
	case "mcc":
		return mcc
	case "mnc":
		return mnc
	case "mccmncdigit":
		return digit
	case "nidlist":
		return nidList
	case "nid":
		return nid
	case "trackingareacode":
		return tac
	case "cellidentity":
		return cellIdentity
	case "cellbarred":
		return barred
	case "sibroadcaststatus":
		return broadcastStatus
	case "siperiodicity":
		return periodicity
	case "sibmappinginfo":
		return mapping
	case "sibtype", "type":
		return sibType
	case "siwindowlength":
		return window
	case "initialdownlinkbwp":
		return downlinkBWP
	case "subcarrierspacing":
		return spacing
	case "servingcellconfigcommon":
		return servingConfig

	case "bcchdlschmessage", "bcchdlschmessagebr", "pcchmessage":
		return broadcastRoot
	case "dldcchmessage":
		return dedicatedRoot
	case "bcchbchmessage", "dlccchmessage", "ulccchmessage", "ulccch1message", "uldcchmessage", "mcchmessage", "x2appdu", "xnappdu", "e1appdu":
		return otherRoot
	case "bcchdlschmessagenb", "pcchmessagenb":
		return narrowRoot
	case "bcchdlschmessagembms":
		return mbmsRoot
	case "s1appdu":
		return s1apRoot
	case "ngappdu":
		return ngapRoot
	case "sbcappdu":
		return sbcapRoot
	case "f1appdu", "pwssysteminformation":
		return f1apRoot
	case "sabppdu":
		return sabpRoot
	case "initiatingmessage":
		return initiating
	case "successfuloutcome", "unsuccessfuloutcome":
		return outcome

	case "message":
		return message
	case "c1":
		return c1
	case "systeminformation", "systeminformationbr":
		return systemInformation
	case "paging":
		return paging
	case "etwsindication":
		return etwsIndication
	case "cmasindication":
		return cmasIndication
	case "ng5gstmsi", "fullirnti":
		return nrIdentity
	case "rrcreconfiguration":
		return reconfiguration
	case "rrcconnectionreconfiguration", "writereplacewarningindication", "stopwarningindication":
		return otherMessage
	case "writereplacewarningrequest", "idwritereplacewarning":
		return writeReplace
	case "stopwarningrequest", "killrequest", "pwscancelrequest", "idstopwarning", "idkill", "idpwscancel":
		return stop
	case "writereplacewarningresponse", "stopwarningresponse", "killresponse", "pwscancelresponse":
		return response
	case "protocolies":
		return elementList
	case "id":
		return elementID
	case "value", "extensionvalue":
		return elementValue
	}
	return unknown
}

// isEnumerated reports whether the field's value may be written as a bare identifier.
func (f field) isEnumerated() bool {
	switch f {
	case segmentType, pagingCycle, barred, broadcastStatus, periodicity, mapping, sibType, window, spacing, elementID, procedureCode:
		return true
	}
	return false
}

// isList reports whether several values may follow the field's name.
func (f field) isList() bool {
	return f == mcc || f == mnc || f == digit || f == nidList || f == nid || f == mapping || f == sibType || f == elementID
}

func (f field) isRoot() bool { return f > sib1Fields && f < roots }

// String returns the ASN.1's name for a field that can be missing.
func (f field) String() string {
	return map[field]string{
		identifier: "messageIdentifier", serial: "serialNumber", warningType: "warningType", segmentType: "warningMessageSegmentType",
		segmentNumber: "warningMessageSegmentNumber", contents: "warningMessageSegment", period: "RepetitionPeriod", broadcasts: "NumberOfBroadcastsRequested",
	}[f]
}

func isDigit(c byte) bool  { return c >= '0' && c <= '9' }
func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' }

// wordEnd returns the length of the identifier or number that text begins with.
func wordEnd(text string) int {
	for i := range len(text) {
		if c := text[i]; !isLetter(c) && !isDigit(c) && c != '_' && (c != '-' || strings.HasPrefix(text[i:], "--")) {
			return i
		}
	}
	return len(text)
}
