package fields

import "testing"

const xerSIB6 = "<SIB6><messageIdentifier>0001000100000000</messageIdentifier><serialNumber>0100000000000000</serialNumber><warningType>01 80</warningType></SIB6>"

var xmlExamples = []example{
	{"XER", `<?xml version="1.0"?>
<!-- <sib6> is
 left out -->
<BCCH-DL-SCH-Message><message><c1><systemInformation><criticalExtensions><systemInformation><sib-TypeAndInfo>
<sib8>
  <messageIdentifier>
      0001000100010010
  </messageIdentifier>
  <serialNumber
   >0100000000000001</serialNumber>
  <warningMessageSegmentType><lastSegment/></warningMessageSegmentType><warningMessageSegmentNumber>10</warningMessageSegmentNumber>
  <warningMessageSegment>
     01 10
     11
  </warningMessageSegment><dataCodingScheme>01</dataCodingScheme>
</sib8><sib7><messageIdentifier>1100</messageIdentifier><serialNumber>4000</serialNumber><warningMessageSegmentType><notLastSegment /></warningMessageSegmentType>
<warningMessageSegmentNumber>0</warningMessageSegmentNumber><warningMessageSegment/></sib7>
</sib-TypeAndInfo></systemInformation></criticalExtensions></systemInformation></c1></message></BCCH-DL-SCH-Message>`,
		[]string{"nr.bcch: nr.sib8 4370/4001 #10 last data=011011 dcs=01 nr.sib7 4352/4000 #0 data="}},
	{"XER of a SIB1", `<BCCH-DL-SCH-Message><systemInformationBlockType1><cellAccessRelatedInfo><plmn-IdentityList><PLMN-IdentityInfo><plmn-Identity>
<mcc><MCC-MNC-Digit>2</MCC-MNC-Digit><MCC-MNC-Digit>0</MCC-MNC-Digit><MCC-MNC-Digit>8</MCC-MNC-Digit></mcc><mnc><MCC-MNC-Digit>9</MCC-MNC-Digit><MCC-MNC-Digit>3</MCC-MNC-Digit></mnc>
</plmn-Identity></PLMN-IdentityInfo></plmn-IdentityList><trackingAreaCode>0000000000000001</trackingAreaCode><cellIdentity>0000000000000000000000000111</cellIdentity>
<cellBarred><notBarred/></cellBarred></cellAccessRelatedInfo><SchedulingInfo><si-Periodicity><rf8/></si-Periodicity><sib-MappingInfo><sibType3/><sibType11/></sib-MappingInfo></SchedulingInfo>
<si-WindowLength><ms20/></si-WindowLength></systemInformationBlockType1></BCCH-DL-SCH-Message>`, []string{"lte.bcch: lte.sib1 208-93/1/7 [lte.sib3 lte.sib11] [{80ms 2 false}] window=20ms"}},
	{"XER of a request", `<S1AP-PDU><initiatingMessage><procedureCode>43</procedureCode><criticality><reject/></criticality><value><KillRequest><protocolIEs>
<KillRequestIEs><id>111</id><value><MessageIdentifier>0001000100010010</MessageIdentifier></value></KillRequestIEs>
<KillRequestIEs><id>112</id><value><SerialNumber>0100000000000000</SerialNumber></value></KillRequestIEs>
<KillRequestIEs><id>191</id><value><KillAllWarningMessages><true/></KillAllWarningMessages></value></KillRequestIEs></protocolIEs></KillRequest></value></initiatingMessage></S1AP-PDU>`,
		[]string{"s1ap: Kill request 4370/4000 all"}},
	{"a broken tag", "<SIB6><messageIdentifier>0001</messageIdent\n" + xerSIB6, []string{"line 1: sib6 has no serialNumber", "nr.sib6: nr.sib6 4352/4000 type=0180"}},
	{"PDML", `<pdml><packet><field name="timestamp" show="x" value="1773208000.5"/><field name="gsmtap.arfcn" show="7"/><field name="mac-lte.carrier-id" show="1"/>
<field name="nr-rrc.sib6_element" showname="sib6" show=""><field name="nr-rrc.messageIdentifier" showname="a show=&quot;1&quot;" show="4352" value="0"/><field name="x509af.serialNumber" show="1"/>
<field name="nr-rrc.serialNumber" show="40:00"><field name="nr-rrc.serialNumber.gs" show="1"/></field><field name="nr-rrc.warningType" show="01:80"/></field></packet>
<packet><field name="frame.protocols" show="eth:ip:tcp:cbsp"/></packet><packet><field name="frame.protocols" show="eth:ip:sctp:ngap:nas"/></packet>
<packet><field name="nr-rrc.PCCH_Message_element"/><field name="nr-rrc.paging_element"/></packet>
<packet><field name="lte-rrc.PCCH_Message_element"/><field name="lte-rrc.paging_element"/>
<proto name="_ws.malformed"/></packet>
<packet><field name="lte-rrc.UL_DCCH_Message_element"/><proto name="_ws.malformed"/></packet></pdml>`, []string{
		"03-11 05:46:40.5 carrier=1,arfcn=7 nr.sib6: nr.sib6 4352/4000 type=0180", "cbsp", "unfinished", "other", "lte.pcch: {ETWS:false CMAS:false}",
		"line 7: tshark found this frame malformed, so fields may be missing from it", "other",
	}},
}

func TestXML(t *testing.T) { check(t, XML, xmlExamples) }
func FuzzXML(f *testing.F) { fuzz(f, XML, xmlExamples) }

const (
	ekSI = `{"timestamp":"1773208000250","layers":{"nr-rrc":[{},{"nr-rrc_nr-rrc_BCCH_DL_SCH_Message_element":null,"nr-rrc_nr-rrc_systemInformation_element":null,` +
		`"nr-rrc_nr-rrc_sib_TypeAndInfo_item":["6","4","6"],"nr-rrc_nr-rrc_sib8_element":[null,null],"nr-rrc_nr-rrc_messageIdentifier":["4370","4352","4371"],` +
		`"nr-rrc_nr-rrc_serialNumber":["40:00","40:01","40:02"],"nr-rrc_nr-rrc_warningMessageSegmentType":["1","0"],"nr-rrc_nr-rrc_warningMessageSegment":["0a:0b","0c"],` +
		`"nr-rrc_nr-rrc_sib6_element":null,"nr-rrc_nr-rrc_warningType":"01:80","nr-rrc_nr-rrc_dataCodingScheme":"48","nr-rrc_nr-rrc_warningMessageSegmentNumber":`
	ekSIB1 = `{"layers":{"lte_rrc_lte-rrc_BCCH_DL_SCH_Message_element":null,"lte_rrc_lte-rrc_systemInformationBlockType1_element":null,"lte_rrc_lte-rrc_plmn_IdentityList":"3",` +
		`"lte_rrc_lte-rrc_trackingAreaCode":"00:01","lte_rrc_lte-rrc_cellIdentity":"00:00:00:70","lte_rrc_lte-rrc_si_Periodicity":["0","1"],"lte_rrc_lte-rrc_sib_MappingInfo":["1","4"],` +
		`"lte_rrc_lte-rrc_SIB_Type":["7","18","19","22","23"],"lte_rrc_lte-rrc_si_WindowLength":"6","lte_rrc_lte-rrc_cellBarred":"0","lte_rrc_lte-rrc_mnc":["2","2","2"],`
	ekSchedule = " barred [lte.sib10 lte.sib21 lte.sib24 lte.sib26a lte.sib27] [{80ms 1 false} {160ms 4 false}] window=40ms"
	flat       = "tshark -T ek does not show which of this message's SIBs or networks has an optional field"
)

var jsonExamples = []example{
	{"srsRAN", `[{"BCCH-DL-SCH-Message": {"message": {"c1": {"systemInformation": {"criticalExtensions": {"systemInformation-r8": {"sib-TypeAndInfo": [
{"sib12-v920": {"note": "a \" sib11\": {", "messageIdentifier-r9": "0001000100010010", "serialNumber-r9" : "0100000000000001", "warningMessageSegmentType-r9": "lastSegment",
 "warningMessageSegmentNumber-r9": 0, "warningMessageSegment-r9": "", "dataCodingScheme-r9": "11"}}]}}}}}}}]`, []string{"lte.bcch: lte.sib12 4370/4001 #0 last data= dcs=11"}},
	{"sorted keys", `{"systemInformationBlockType1": {"cellAccessRelatedInfo": {"cellBarred": "notBarred", "cellIdentity": "00000070", "plmn-IdentityList": [{"mcc": [0, 0, 1], "mnc": [0, 1]}],
"trackingAreaCode": "0002"}, "schedulingInfoList": [{"si-Periodicity": "rf16", "sib-MappingInfo": ["sibType3", "sibType12-v920"]}], "si-WindowLength": "ms1"}}`,
		[]string{"lte.bcch: lte.sib1 001-01/2/7 [lte.sib3 lte.sib12] [{160ms 2 false}] window=1ms"}},
	{"IEs by id", `{"initiatingMessage": {"procedureCode": 51, "value": {"protocolIEs": {"id": 35, "Value": "0001000100010010", "id": 95, "Value": "0100000000000000",
"id": 87, "Value": 70000, "id": 47, "Value": 2, "id": 20, "Value": "00001111", "id": 123, "Value": "0102", "id": 17, "Value": "true"}}}}`,
		[]string{"ngap: Write-Replace Warning request 4370/4000 19h26m40s x2 dcs=0f data=0102 concurrent"}},
	{"ends inside a string", `{"sib6": {"messageIdentifier": "1100", "serialNumber": "4000", "warningType": "0180`, []string{`line 1: warningType is "0180…", which is not 16 bits`}},
	{"tshark", `[{"_source": {"layers": {"frame": {"frame.time_epoch": "1773208000.000000000"},
"lte-rrc.sib10_element": {"lte-rrc.messageIdentifier": "11:00", "lte-rrc.serialNumber": "40:00", "lte-rrc.serialNumber_tree": {"sib11": "1"}, "lte-rrc.warningType": "01:80"}}}},
{"_source": {"layers": {"data": {"data.data": "6d:61:63:2d:6c:74:65:01:01:01:01:0b:00"}}}}, {"_source": {"layers": {"data": {"data.data": "00"}}}}]`,
		[]string{"03-11 05:46:40 lte.sib10: lte.sib10 4352/4000 type=0180", "lte.pcch: {ETWS:false CMAS:true}", "other"}},
	{"a frame breaks off", ekSI + `["1","0"` + "\n" + `{"layers":{"frame":{"frame_frame_time_epoch":"1.5"}`, []string{
		"03-11 05:46:40.25 nr.bcch: nr.sib8 4370/4000 #1 last data=0a0b nr.sib6 4352/4001 type=0180 nr.sib8 4371/4002 #0 data=0c dcs=48",
		"line 1: the text ends inside this frame, so fields may be missing from it", "other", "line 2: the text ends inside this frame, so fields may be missing from it",
	}},
	{"ek deals SIBs out", ekSI + `["1","0"]}]}}`, []string{"03-11 05:46:40.25 nr.bcch: nr.sib8 4370/4000 #1 last data=0a0b nr.sib6 4352/4001 type=0180 nr.sib8 4371/4002 #0 data=0c dcs=48"}},
	{"ek with every optional field", ekSI + `["1","2"],"nr-rrc_nr-rrc_dataCodingScheme":"01","nr-rrc_nr-rrc_warningAreaCoordinatesSegment":["01","02"]}]}}`,
		[]string{"03-11 05:46:40.25 nr.bcch: nr.sib8 4370/4000 #1 last data=0a0b dcs=48 area=01 nr.sib6 4352/4001 type=0180 nr.sib8 4371/4002 #2 data=0c dcs=01 area=02"}},
	{"ek does not guess", ekSI + `["0","0"]}]}}` + "\n" + ekSI + `["0","1"],"nr-rrc_nr-rrc_warningAreaCoordinatesSegment":"01"}]}}` + "\n" +
		ekSIB1 + `"lte_rrc_lte-rrc_plmn_IdentityList":"1"}}`, []string{"line 1: " + flat, "line 2: " + flat, "line 3: " + flat}},
	{"ek deals networks out", ekSIB1 + `"lte_rrc_lte-rrc_mcc":"3","lte_rrc_lte-rrc_MCC_MNC_Digit":["4","4","0","1","0","2","0","5","1"]}}` + "\n" +
		ekSIB1 + `"lte_rrc_lte-rrc_mcc":["3","3"],"lte_rrc_lte-rrc_MCC_MNC_Digit":["4","4","0","1","0","2","0","4","4","1","0","0"]}}`,
		[]string{"lte.bcch: lte.sib1 440-10/1/7 440-20/1/7 440-51/1/7" + ekSchedule, "lte.bcch: lte.sib1 440-10/1/7" + ekSchedule}},
	{"ek of NR's timing", `{"layers":{"nr-rrc_nr-rrc_systemInformationBlockType1_element":null,"nr-rrc_nr-rrc_plmn_IdentityList":"1","nr-rrc_nr-rrc_mcc":"3","nr-rrc_nr-rrc_mnc":"2",` +
		`"nr-rrc_nr-rrc_MCC_MNC_Digit":["0","0","1","0","1"],"nr-rrc_nr-rrc_cellIdentity":"00:00:00:00:70","nr-rrc_nr-rrc_si_BroadcastStatus":"1","nr-rrc_nr-rrc_si_Periodicity":"2",` +
		`"nr-rrc_nr-rrc_sib_MappingInfo":"2","nr-rrc_nr-rrc_type":["12","13"],"nr-rrc_nr-rrc_si_WindowLength":"0","nr-rrc_nr-rrc_scs_SpecificCarrierList":["2","1"],` +
		`"nr-rrc_nr-rrc_subcarrierSpacing":["0","2","1","0"],"nr-rrc_nr-rrc_initialDownlinkBWP_element":null,"nr-rrc_nr-rrc_defaultPagingCycle":"0"}}`,
		[]string{"nr.bcch: nr.sib1 001-01/0/7 no-tac [nr.sib14] [{320ms 1 true}] slots=5 scs=30 cycle=320ms"}},
}

func TestJSON(t *testing.T) { check(t, JSON, jsonExamples) }
func FuzzJSON(f *testing.F) { fuzz(f, JSON, jsonExamples) }

const treeSIB12 = `+-sib-TypeAndInfo ::= SEQUENCE OF SIZE(1..maxSIB[32]) [1]
| +- ::= CHOICE [sib12-v920]
|   +-sib12-v920 ::= SEQUENCE [10]
|     +-messageIdentifier-r9 ::= BIT STRING SIZE(16) [0001000100010010]
|     +-serialNumber-r9 ::= BIT STRING SIZE(16) [0011000000000000]
|     +-warningMessageSegmentType-r9 ::= ENUMERATED [lastSegment]
|     +-warningMessageSegmentNumber-r9 ::= INTEGER (0..max[63]) [11]
|     +-warningMessageSegment-r9 ::= OCTET STRING SIZE(ALIGNED)
|                  [01C
`

var treeExamples = []example{
	{"wrapped", treeSIB12 + "|                   576]\n|     +-dataCodingScheme-r9 ::= OCTET STRING SIZE(1) [01] OPTIONAL:Exist\n|     +-warningAreaCoordinatesSegment-r15 ::= OCTET STRING OPTIONAL:Omit\nSee [1].",
		[]string{"lte.sib12: lte.sib12 4370/3000 #11 last data=01c576 dcs=01"}},
	{"cut", treeSIB12, []string{`line 8: warningMessageSegment-r9 is cut short`}},
	{"lists", `BCCH-DL-SCH-Message ::= SEQUENCE
+-systemInformationBlockType1 ::= SEQUENCE [000]
 +-plmn-IdentityList ::= SEQUENCE OF SIZE(1..6) [1]
  +-mcc ::= SEQUENCE OF SIZE(3) OPTIONAL:Exist
   +-MCC-MNC-Digit ::= INTEGER (0..9) [0]
   +-MCC-MNC-Digit ::= INTEGER (0..9) [0]
   +-MCC-MNC-Digit ::= INTEGER (0..9) [1]
  +-mnc ::= SEQUENCE OF SIZE(2..3) [2]
   +- ::= INTEGER (0..9) [0]
   +- ::= INTEGER (0..9) [1]
 +-trackingAreaCode ::= BIT STRING SIZE(16) [0000000000000001]
 +-cellIdentity ::= BIT STRING SIZE(28) [0000000000000000000000000011]
 +-cellBarred ::= ENUMERATED [notBarred]
 +-si-Periodicity ::= ENUMERATED [rf16]
 +-sib-MappingInfo ::= SEQUENCE OF SIZE(0..maxSIB-1[31]) [1]
  +-SIB-Type ::= ENUMERATED [sibType12-v920]
 +-si-WindowLength ::= ENUMERATED [ms20]
PCCH-Message ::= SEQUENCE
+-paging ::= SEQUENCE [0001]
 +-etws-Indication ::= ENUMERATED OPTIONAL:Omit
 +-cmas-Indication-r9 ::= ENUMERATED [true] OPTIONAL:Exist`, []string{"lte.bcch: lte.sib1 001-01/1/3 [lte.sib12] [{160ms 1 false}] window=20ms", "lte.pcch: {ETWS:false CMAS:true}"}},
}

func TestTree(t *testing.T) { check(t, testerTree, treeExamples) }
func FuzzTree(f *testing.F) { fuzz(f, testerTree, treeExamples) }

const configPair = "message_identifier = 0x1112; serial_number = 0x3000; warning_msg_segment_type = \"lastSegment\"; "

var configExamples = []example{
	{"a whole file", `sib1 = {
  cell_barred = "Barred"
  si_window_length = 20;
  sched_info = ( { si_periodicity = 16; si_mapping_info = []; }, { si_mapping_info = [ 10, 12 ]; si_periodicity = 32; } );
};
sib2 = { rr_config = { default_paging_cycle = 32; warning_type = 1; } };
sib6 = { carrier_freq = 1; };
# sib11 = { message_identifier = 1; };
sib10 : { message_identifier = 4354; // 0x1102
  serial_number = "3000"; /* serial_number = 1;
  */ warning_type = "0x580"; }
sib12 = { msg_id_r9 = 0x1112L; serial_num_r9 = 010; warning_msg_segment_num = 3;
  warning_msg_segment_type = { warning_msg_segment_type_r9 = "notLastSegment"; };
  warning_msg_segment_r9 = "01C" /* more */
     "576"; data_coding_scheme_r9 = "11"; };
sib11 = { ` + configPair + `data_coding_scheme = 11; warning_msg_segment = "01"; }`, []string{
		"lte.bcch: lte.sib1 barred [lte.sib10 lte.sib12] [{160ms 0 false} {320ms 2 false}] window=20ms", "lte.sib10: lte.sib10 4354/3000 type=0580",
		"lte.sib12: lte.sib12 4370/a #3 data=01c576 dcs=11", "lte.sib11: lte.sib11 4370/3000 #0 last data=01 dcs=0b",
	}},
	{"half a schedule", "sib1 = {\n si_window_length = 20; sched_info = ( { si_periodicity = 16;", []string{"line 1: only a part of this SIB1 is in the text, so its network and schedule are not known"}},
	{"plain octets", "sib12 = {\n" + configPair + `warning_msg_segment_r9 = "a #1"; }`, []string{"notice: the segment is not hex.", "lte.sib12: lte.sib12 4370/3000 #0 last data=61202331"}},
	{"faults", "sib12 = {\n" + configPair + "}\nsib10 = { message_identifier = 0x11000; serial_number = 1; warning_type = 1; }\nsib10 = { message_identifier = 1; serial_number = 1; }\n" +
		"sib12 = { " + configPair + `warning_msg_segment_r9 = "01C"; }` + "\nsib12 = { " + configPair + `warning_msg_segment_r9 = "01C5`, []string{
		"line 1: sib12 has no warning_msg_segment_r9", `line 3: message_identifier is "0x11000", which is not a number from 0 to 65535`, "line 4: sib10 has no warning_type",
		"line 5: warning_msg_segment_r9 has an odd number of hex digits (3)", `line 6: warning_msg_segment_r9 is cut short`,
	}},
}

func TestConfig(t *testing.T) { check(t, libconfig, configExamples) }
func FuzzConfig(f *testing.F) { fuzz(f, libconfig, configExamples) }
