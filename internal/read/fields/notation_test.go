package fields

import (
	"strings"
	"testing"
)

const (
	primary = "sib10 : { messageIdentifier '1100'H, serialNumber '4000'H, warningType '0180'H }"
	segment = "messageIdentifier '1112'H, serialNumber '4001'H, warningMessageSegmentType lastSegment, warningMessageSegmentNumber 2, warningMessageSegment "
	lteSI   = "message c1 : systemInformation : { criticalExtensions systemInformation-r8 : { sib-TypeAndInfo {\n"
	nrSI    = "message c1: systemInformation: { criticalExtensions systemInformation: { sib-TypeAndInfo {\n"
	endSI   = "\n} } }\n"

	lteCell = `message c1 : systemInformationBlockType1 : { cellAccessRelatedInfo { plmn-IdentityList {
 { plmn-Identity { mcc { 4, 4, 0 }, mnc { 1, 0 } }, cellReservedForOperatorUse notReserved },
 { plmn-Identity { mnc { 0, 5, 1 } } } },
 trackingAreaCode '00000001 00000010'B, cellIdentity '1A2D001'H, cellBarred barred }, p-Max -10,
 schedulingInfoList { { si-Periodicity rf8, sib-MappingInfo { } }, { si-Periodicity rf512, sib-MappingInfo { sibType10, sibType12-v920, sibType26a-v1610 } } },
`
	lteEnd = `si-WindowLength ms15, nonCriticalExtension { cellBarred-CRS-r15 notBarred, si-WindowLength-BR-r13 ms80, si-Periodicity-r12 rf8, sib-MappingInfo-r12 { sibType19 },
 cellAccessRelatedInfoList-r14 { { plmn-IdentityList-r14 { { plmn-Identity { mnc { 2, 0 } } } }, trackingAreaCode-r14 '0003'H, cellIdentity-r14 '0000004'H } },
 plmn-IdentityList-r15 { { mnc { 3, 0 } } }, trackingAreaCode-5GC-r15 '000001'H } }
`
	nrCell = `cellAccessRelatedInfo { plmn-IdentityInfoList {
 { plmn-IdentityList { { mcc { 0, 0, 1 }, mnc { 0, 1 } }, { mnc { 0, 2 } } }, trackingAreaCode '000007'H, cellIdentity '00066C000'H },
 { plmn-IdentityList { { mcc { 2, 6, 2 }, mnc { 0, 3 } } }, cellIdentity '000000009'H } },
 npn-IdentityInfoList-r16 { { npn-IdentityList-r16 { pni-npn-r16 : { plmn-Identity-r16 { mnc { 0, 4 } } },
  snpn-r16 : { plmn-Identity-r16 { mcc { 9, 9, 9 }, mnc { 9, 9 } }, nid-List-r16 { '0000000002A'H, '0000000002B'H } } },
  trackingAreaCode-r16 '000008'H, cellIdentity-r16 '00000000A'H } } }`
	nrCells = "001-01/7/6733824 001-02/7/6733824 262-03/0/9 no-tac 999-99:0000000002a/8/10 999-99:0000000002b/8/10"
	nrSIB1  = "message c1: systemInformationBlockType1: {\n" + nrCell

	s1apPair = "{ id id-MessageIdentifier, value '1112'H }, { id id-SerialNumber, value '4000'H }"
)

var notationExamples = []example{
	{"a SIB alone, under a title", "Here's what we've got:\n" + primary, []string{"lte.sib10: lte.sib10 4352/4000 type=0180"}},
	{"SIBs alone", primary + "\nSIB8 ::= { " + segment + "''H }", []string{"lte.sib10: lte.sib10 4352/4000 type=0180", "nr.sib8: nr.sib8 4370/4001 #2 last data="}},
	{"SIB12 by its release", "messageIdentifier-r9 '1112'H serialNumber-r9 16385 warningMessageSegmentType-r9 notLastSegment warningMessageSegmentNumber-r9 0 warningMessageSegment-r9 '01'H\n" +
		"messageIdentifier-r9 '1113'H", []string{"lte.sib12: lte.sib12 4370/4001 #0 data=01", "line 2: sib12 has no serialNumber"}},
	{"no SIB is named", segment + "'01'H", []string{"line 1: nothing says which SIB these fields are of"}},
	{"several SIBs", lteSI + "sib2 : { defaultPagingCycle rf64, dummy 1 }, sib7 : { dataCodingScheme 1 }, " + primary + ",\nsib11 : { " + segment + "'2D2D\n 41'H -- --A' --, dataCodingScheme '01001000'B }" + endSI,
		[]string{"lte.bcch: lte.sib2 cycle=640ms lte.sib7 lte.sib10 4352/4000 type=0180 lte.sib11 4370/4001 #2 last data=2d2d41 dcs=48"}},
	{"one SIB twice", nrSI + "sib8: { " + segment + "'01'H, warningAreaCoordinatesSegment ''H }, sib8: { " + segment + "'02'h }" + endSI,
		[]string{"nr.bcch: nr.sib8 4370/4001 #2 last data=01 area= nr.sib8 4370/4001 #2 last data=02"}},
	{"numbers that warn on the other technology", nrSI + "sib10-v1610: { }" + endSI + lteSI + "sib6 : { }" + endSI, []string{"nr.bcch: nr.sib10", "lte.bcch: lte.sib6"}},
	{"security information", lteSI + strings.Replace(primary, " }", ", dummy '"+strings.Repeat("AB", 50)+"'H }", 1) + strings.Replace(primary, " }", ", warningSecurityInfo 'AB'H }", 1) + endSI,
		[]string{`line 2: warningSecurityInfo is "AB", which is not 50 octets`, "lte.bcch: lte.sib10 4352/4000 type=0180 security=50"}},
	{"bad values cost their SIB", nrSI + "sib8: { " + segment + "'012'H },\nsib8: { " + segment + "'01...'H },\nsib6: { messageIdentifier '11'H, serialNumber '4000'H, warningType '0180'H },\n" +
		"sib7: { " + strings.Replace(segment, " 2,", " 64,", 1) + "'01'H },\nsib7: { " + strings.Replace(segment, "lastS", "s", 1) + "'01'H },\nsib7: { " + segment + "'01'B },\nsib8: { " + segment + "'03'H }" + endSI,
		[]string{
			"line 2: warningMessageSegment has an odd number of hex digits (3)", `line 3: warningMessageSegment is cut short`, `line 4: messageIdentifier is "11", which is not 16 bits`,
			`line 5: warningMessageSegmentNumber is "64", which is not a number from 0 to 63`, `line 6: warningMessageSegmentType is "segment", which is not notLastSegment or lastSegment`,
			`line 7: warningMessageSegment is "01", which is not hex`, "nr.bcch: nr.sib8 4370/4001 #2 last data=03",
		}},
	{"no hex", "sib8: { " + segment + "'01x2'H }", []string{`line 1: warningMessageSegment is not hex from "x2'H" on`}},
	{"ends inside a string", nrSI + "sib8: { " + segment + "'0102", []string{`line 2: warningMessageSegment is cut short`}},
	{"ends after a field", nrSI + "sib8: { " + segment + "'01'H,", []string{"notice: the text ends inside sib8. nr.bcch: nr.sib8 4370/4001 #2 last data=01"}},
	{"ends before a SIB", "value BCCH-DL-SCH-Message ::= {\n" + lteSI + "value PCCH-Message ::= { message c1 :", []string{"unfinished", "unfinished"}},
	{"a title that names the type", "value BCCH-DL-SCH-Message ::=\nvalue BCCH-DL-SCH-Message-BR ::= { " + lteSI + primary + endSI + "}", []string{"lte.bcch: lte.sib10 4352/4000 type=0180"}},
	{"paging", "message c1: paging: { etws-Indication true }\nmessage c1: paging: { a { cmas-Indication-r9 true, ng-5G-S-TMSI-r15 '01'H } }\nmessage c1: paging: { }\nmessage c1: paging: { ng-5G-S-TMSI '01'H }",
		[]string{"lte.pcch: {ETWS:true CMAS:false}", "lte.pcch: {ETWS:false CMAS:true}", "lte.pcch: {ETWS:false CMAS:false}", "other"}},
	{"LTE's SIB1", lteCell + lteEnd, []string{
		"lte.bcch: lte.sib1 440-10/258/27447297 440-051/258/27447297 more 440-20/3/4 barred [lte.sib10 lte.sib12 lte.sib26a] [{80ms 0 false} {5.12s 3 false}] window=15ms",
	}},
	{"NR's SIB1", nrSIB1 + `, si-SchedulingInfo { schedulingInfoList { { si-BroadcastStatus notBroadcasting, si-Periodicity rf16, sib-MappingInfo { { type sibType2, valueTag 0 }, { type spare3 }, { type sibType8 } } },
 { si-BroadcastStatus broadcasting, si-Periodicity rf32, sib-MappingInfo { { type sibType6 } } } }, si-WindowLength s2560-v1710 },
 servingCellConfigCommon { subcarrierSpacing kHz15, initialDownlinkBWP { subcarrierSpacing kHz30 }, defaultPagingCycle rf256, subcarrierSpacing kHz60, type sibType7 } }`,
		[]string{"nr.bcch: nr.sib1 " + nrCells + " [nr.sib2 nr.sib8 nr.sib6] [{160ms 2 true} {320ms 1 false}] slots=2560 scs=30 cycle=2.56s"}},
	{"NR's SIB1 with no schedule", nrSIB1 + "}\n" + nrSIB1 + ", servingCellConfigCommon {", []string{"nr.bcch: nr.sib1 " + nrCells, "nr.bcch: nr.sib1 " + nrCells}},
	{"a schedule may be cut off", lteCell + nrSIB1, []string{
		"line 1: only a part of this SIB1 is in the text, so its network and schedule are not known", "line 6: only a part of this SIB1 is in the text, so its network and schedule are not known",
	}},
	{"bad values in SIB1", strings.Replace(lteCell, "4, 4, 0", "4, 4", 1) + lteEnd + strings.Replace(lteCell, "rf8", "rf9", 1) + lteEnd + strings.Replace(lteCell, "{ 1, 0 }", "{ 1 }", 1) + lteEnd +
		strings.Replace(lteCell, "sibType10", "sibType1", 1) + lteEnd, []string{
		"line 4: a network of this SIB1 does not have 3 digits of mcc and 2 or 3 of mnc", `line 13: si-Periodicity is "rf9", which is not one of its values`,
		"line 20: a network of this SIB1 does not have 3 digits of mcc and 2 or 3 of mnc", `line 29: a SIB type is "sibType1", which is not the number of a SIB`,
	}},
	{"dedicated, as fields", "message c1: rrcReconfiguration: { criticalExtensions rrcReconfiguration: { dedicatedSIB1-Delivery CONTAINING { " + nrCell +
		" }, dedicatedSystemInformationDelivery CONTAINING { criticalExtensions systemInformation: { sib8: { " + segment + "'01'H } } } } }",
		[]string{"nr.dcch: dedicated nr.sib1 " + nrCells + " nr.sib8 4370/4001 #2 last data=01"}},
	{"dedicated, as hex", "message c1: rrcReconfiguration: { dedicatedSIB1-Delivery 'A00000082002010000070006 6C0008044018401080'H, dedicatedSystemInformationDelivery '0040440500000800'H }\n" +
		"message c1: rrcReconfiguration: { dedicatedSystemInformationDelivery '0040'H }\nmessage c1: rrcReconfiguration: { }",
		[]string{
			"nr.dcch: dedicated nr.sib1 001-01/7/6733824 [nr.sib8 nr.sib6] [{160ms 1 false} {160ms 1 false}] slots=20 nr.sib6 4353/4000 type=0200",
			"line 2: cannot decode dedicatedSystemInformationDelivery: nr.sib6: messageIdentifier at bit 16: the data ends inside this field", "dedicated",
		}},
	{"other messages", "message c1: rrcConnectionReconfiguration: { SystemInformationBlockType1 { cellBarred barred } }\nmessage c1: rrcRelease: { }\n" +
		"value UL-DCCH-Message ::= { message c1: dedicatedSIBRequest: { sib12 } }\nvalue DL-DCCH-Message ::= { message c1: rrcRelease: { } }\n" +
		"value BCCH-DL-SCH-Message-MBMS ::= { " + lteSI + primary + endSI + "}\nSABP-PDU ::= initiatingMessage : { procedureCode 0 }",
		[]string{"dedicated", "other", "other", "dedicated", "lte_m", "sabp"}},

	{"SBc-AP by pycrate", `initiatingMessage : { procedureCode 0, value Write-Replace-Warning-Request: { protocolIEs {
 { id 5, value Message-Identifier: '1113'H }, { id 11, value Serial-Number: '4130'H -- A0 -- }, { id 14, value List-of-TAIs: { { tAC '0001'H } } },
 { id 10, value Repetition-Period: 4096 }, { id 21, value Extended-Repetition-Period: 7200 }, { id 7, value Number-of-Broadcasts-Requested: 3 },
 { id 3, value Data-Coding-Scheme: '48'H -- H -- }, { id 16, value Warning-Message-Content: '01'H }, { id 46, value Warning-Area-Coordinates: '02'H },
 { id 17, value Warning-Security-Information: '` + strings.Repeat("00", 50) + `'H }, { id 20, value Concurrent-Warning-Message-Indicator: true } },
 protocolExtensions { { id 38, extensionValue RAT-Selector-5GS: true }, { id 47, extensionValue '00'H } } } }
successfulOutcome : { procedureCode 0, value Write-Replace-Warning-Response: { protocolIEs { { id 5, value Message-Identifier: '1113'H }, { id 11, value Serial-Number: '4130'H } } } }
initiatingMessage : { procedureCode 3, value Write-Replace-Warning-Indication: { protocolIEs { { id 5, value Message-Identifier: '1113'H } } } }
initiatingMessage : { procedureCode 1, value Stop-Warning-Request: { protocolIEs { { id 5, value '1113'H }, { id 11, value '4130'H }, { id 27, value true } } } }`, []string{
		"sbcap: Write-Replace Warning request 4371/4130 2h0m0s x3 dcs=48 data=01 area=02 security concurrent test nr", "sbcap: Write-Replace Warning response 4371/4130",
		"other_signalling", "sbcap: Stop Warning request 4371/4130 all",
	}},
	{"S1AP and NGAP by Amarisoft", "initiatingMessage: { procedureCode id-WriteReplaceWarning, value { protocolIEs { " + s1apPair +
		", { id id-RepetitionPeriod, value 10 }, { id id-NumberofBroadcastRequest, value 0 }, { id id-WarningType, value '0180'H } } } }\n" +
		"initiatingMessage: { procedureCode id-Kill, value { protocolIEs { " + s1apPair + " } } }\n" +
		"initiatingMessage: { procedureCode id-PWSCancel, value { protocolIEs { " + s1apPair + ", { id id-CancelAllWarningMessages, value true } } } }\n" +
		"initiatingMessage: { procedureCode id-Paging, value { protocolIEs { { id id-TAIList, value 1 } } } }\nunsuccessfulOutcome: { procedureCode id-Kill }",
		[]string{"s1ap: Write-Replace Warning request 4370/4000 10s x0 type=0180", "s1ap: Kill request 4370/4000", "ngap: PWS Cancel request 4370/4000 all", "other_signalling", "other_signalling"}},
	{"codes collide", "initiatingMessage: { procedureCode 36, value { protocolIEs { { id 35, value '1112'H }, { id 95, value '4000'H } } } }\n" +
		"NGAP-PDU ::= initiatingMessage: { procedureCode 32, value { protocolIEs { { id 35, value '1112'H } } } }", []string{"other_signalling", "line 2: the request has no serialNumber"}},
	{"IEs alone", "MessageIdentifier: '1112'H SerialNumber: '4000'H RepetitionPeriod: 5 NumberOfBroadcastsRequested: 1\nMessageIdentifier: '1113'H SerialNumber: '4000'H",
		[]string{"ngap: Write-Replace Warning request 4370/4000 5s x1", "line 2: nothing says whether these fields are of SBc-AP, S1AP or NGAP, or of which message"}},
	{"faulty requests", "S1AP-PDU ::= initiatingMessage: { procedureCode 36, value { protocolIEs { " + s1apPair + " } } }\n" +
		"S1AP-PDU ::= initiatingMessage: { procedureCode 36, value { protocolIEs { " + s1apPair + ", { id 114, value 1 }, { id 115, value 1 }, { id 119, value '" + strings.Repeat("00", 9601) + "'H } } } }\n" +
		"S1AP-PDU ::= initiatingMessage: { procedureCode 36, value { protocolIEs { " + s1apPair + ", { id 114, value 1 }, { id 115, value 1 },", []string{
		"line 1: the request has no RepetitionPeriod", "line 2: the request breaks S1AP: Warning Message Contents: the value is out of range",
		"notice: the text ends inside the request. s1ap: Write-Replace Warning request 4370/4000 1s x1",
	}},
	{"F1AP", "F1AP-PDU ::= initiatingMessage : { procedureCode 20, value WriteReplaceWarningRequest: { PWSSystemInformation: { sib8 { " + segment + "'01'H } } } }\n" +
		"initiatingMessage : { procedureCode 20, value WriteReplaceWarningRequest: { PWSSystemInformation: { } } }", []string{"f1ap", "f1ap"}},
}

func TestNotation(t *testing.T) { check(t, Notation, notationExamples) }
func FuzzNotation(f *testing.F) { fuzz(f, Notation, notationExamples) }

const qcatHead = "Pkt Version = 26\nRadio Bearer ID = 0, Physical Cell ID = 101\nFreq = 1300\nPDU Number = BCCH_DL_SCH Message,    Msg Length = 96\n\nInterpreted PDU:\n\n"

var qcatExamples = []example{
	{"QCAT", "2026 Mar  1  05:46:40.160  [00]  0xB0C0  LTE RRC OTA Packet  --  BCCH_DL_SCH / SystemInformation\n" + qcatHead + "value BCCH-DL-SCH-Message ::= \n{\n" + lteSI + primary + endSI + "}\n" +
		"2026 Mar  1  05:46:41.000  [00]  0xB0ED  LTE NAS EMM Plain OTA\n" + primary + "\n" +
		"2026 Mar  1  05:46:42.000  [00]  0xB821  NR5G RRC OTA Packet  --  PCCH / Paging\nvalue PCCH-Message ::= { message c1 : paging : { } }\n" +
		"2026 Mar  1  05:46:43.000  [00]  0xB0C0  LTE RRC OTA Packet  --  BCCH_DL_SCH\n" + qcatHead,
		[]string{"03-01 05:46:40.16 pci=101,arfcn=1300 lte.bcch: lte.sib10 4352/4000 type=0180", "other", "other", "no_hex"}},
	{"QXDM", "20:45:29.807326   OTA LOG   [0xB821]   BCCH_DL_SCH / SystemInformation\n20:45:29.807326\t[0xB821]\tBCCH_DL_SCH / SystemInformation\n" + qcatHead +
		"value BCCH-DL-SCH-Message ::= { " + nrSI + "sib2 : { }" + endSI + "}", []string{"01-01 20:45:29.807 pci=101,arfcn=1300 nr.bcch: nr.sib2"}},
	{"packets that are passed over", "2026 Mar 11  05:46:41.000  [00]  0xB0C0  LTE RRC OTA Packet  --  BCCH_DL_SCH_NB\n2026 Mar 11  05:46:42.000  [00]  0xB0C0  LTE RRC OTA Packet  --  UL_DCCH\n" +
		"2026 Mar 11  05:46:43.000  [00]  0xB0C0  LTE RRC OTA Packet  --  DL_DCCH / RRCConnectionReconfiguration\n2026 Mar 11  05:46:44.000  [00]  0xB821  NR5G RRC OTA Packet  --  DL_DCCH / RRC Release\n" +
		"2026 Mar 11  05:46:45.000  [00]  0xB821  NR5G RRC OTA Packet  --  DL_DCCH / RRCReconfiguration\n2026 Mar 11  05:46:46.000  [00]  0xB821  NR5G RRC OTA Packet  --  RRC_RECONFIG\nvalue X ::= " + primary,
		[]string{"nb_iot", "uplink", "dedicated", "dedicated", "no_hex", "other"}},
}

func TestQCAT(t *testing.T) { check(t, qcatText, qcatExamples) }
func FuzzQCAT(f *testing.F) { fuzz(f, qcatText, qcatExamples) }
