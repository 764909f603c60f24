package rrc

import (
	"github.com/pwsue/pwsue/internal/ue/sibcodec"
)

// The root alternatives of sib-TypeAndInfo carry no length, so a warning behind
// one is reached only by walking it. asn1.ParseLayout describes the notation.
var steppedOver = [...]sibcodec.Layout{
	2: sibcodec.Lazy(`SIB2: {
		?` + barringInfo + `
		radioResourceConfigCommon: {
			` + rachConfig + `
			bcch-Config: {e4}
			pcch-Config: {e4 e8}
			prach-Config: { 0..837 {0..63 bool 0..15 0..94} }
			pdsch-ConfigCommon: {-60..50 0..3}
			pusch-ConfigCommon: { {1..4 e2 0..98 bool} {bool 0..29 bool 0..7} }
			pucch-ConfigCommon: {e3 0..98 0..7 0..2047}
			soundingRS-UL-ConfigCommon: ( null {e8 e16 bool ?e1} )
			uplinkPowerControlCommon: { -126..24 e8 -127..-96 {e3 e3 e4 e3 e3} -1..6 }
			ul-CyclicPrefixLength: e2 ... }
		ue-TimersAndConstants: {e8 e8 e7 e8 e7 e8 ...}
		freqInfo: {?0..65535 ?e6 1..32}
		?mbsfn-SubframeConfigList: [1..8] { e6 0..7 (bits6 bits24) }
		timeAlignmentTimerCommon: e8 ... }`),
	3: sibcodec.Lazy(`SIB3: {
		cellReselectionInfoCommon: { e16 ?{ {e8 e8 1..16 1..16} {e4 e4} } }
		cellReselectionServingFreqInfo: {?0..31 0..31 0..7}
		intraFreqCellReselectionInfo: { -70..-22 ?-30..33 ?0..31 ?e6 bool bits2 ` + reselection + ` } ... }`),
	4: sibcodec.Lazy(`SIB4: {
		?intraFreqNeighCellList: [1..16] {0..503 e31 ...}
		?intraFreqExcludedCellList: [1..16] ` + pciRange + `
		?csg-PhysCellIdRange: ` + pciRange + ` ... }`),
	5: sibcodec.Lazy(`SIB5: {
		interFreqCarrierFreqList: [1..8] {
			0..65535 -70..-22 ?-30..33 ` + reselection + ` 0..31 0..31 e6 bool ?0..7 bits2 ?e31
			?interFreqNeighCellList: [1..16] {0..503 e31}
			?interFreqExcludedCellList: [1..16] ` + pciRange + ` ... } ... }`),
	6: sibcodec.Lazy(`SIB6: {
		?carrierFreqListUTRA-FDD: [1..16] { ` + utraCarrier + ` -24..0 ... }
		?carrierFreqListUTRA-TDD: [1..16] { ` + utraCarrier + ` ... }
		` + reselection + ` ... }`),
	7: sibcodec.Lazy(`SIB7: { ` + reselection + `
		?carrierFreqsInfoList: [1..16] {
			carrierFreqs: { 0..1023 e2 ( [0..31] 0..1023 {1..8 0..31} octets1..16 ) }
			commonInfo: {?0..7 bits8 0..45 ?0..39 0..31 0..31} ... } ... }`),
	8: sibcodec.Lazy(`SIB8: {
		?systemTimeInfo: { bool (bits39 bits49) }
		?searchWindowSize: 0..15
		?parametersHRPD: { {bool ?0..255 ?[1..2] 0..255} ?` + cdmaReselection + ` }
		?parameters1XRTT: {
			?csfb-RegistrationParam1XRTT: {bits15 bits16 bool bool bool bool bool bool bool bits7 bits12 bits3 bits3}
			?longCodeState1XRTT: bits42
			?` + cdmaReselection + ` } ... }`),
	9: sibcodec.Lazy(`SIB9: { ?hnb-Name: octets1..48 ... }`),
}

const (
	barringInfo     = `ac-BarringInfo: { bool ?{e16 e8 bits5} ?{e16 e8 bits5} }`
	rachConfig      = `rach-ConfigCommon: { {e16 ?{e15 e4 e8 ...}} {e4 e16} {e11 e8 e8} 1..8 ... }`
	reselection     = `t-Reselection: 0..7 ?t-Reselection-SF: {e4 e4}`
	pciRange        = `{0..503 ?e16}`
	utraCarrier     = `0..16383 ?0..7 0..31 0..31 -60..-13 -50..33`
	cdmaReselection = `cellReselectionParameters: {
		bandClassList: [1..32] {e32+ ?0..7 0..63 0..63 ...}
		neighCellList: [1..16] { e32+ [1..16] {0..2047 [1..16] 0..511} } ` + reselection + ` }`
)

var (
	siExtension = sibcodec.Lazy(`nonCriticalExtension: { ?octets ?{} }`)
	imsiLayout  = sibcodec.Lazy(`imsi: [6..21] 0..9`)
)
