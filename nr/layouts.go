package nr

import (
	"github.com/pwsue/pwsue/internal/ue/sibcodec"
)

// The root alternatives of sib-TypeAndInfo carry no length, so a warning behind
// one is reached only by walking it. asn1.ParseLayout describes the notation.
var steppedOver = [...]sibcodec.Layout{
	2: sibcodec.Lazy(`SIB2: {
		cellReselectionInfoCommon: { ?2..16 ?` + threshold + ` ?e31 e16 ?{ {e8 e8 1..16 1..16} {e4 e4} } ... }
		cellReselectionServingFreqInfo: {?0..31 ?0..31 0..31 ?0..31 0..7 ?e4 ...}
		intraFreqCellReselectionInfo: {
			-70..-22 ?-70..-22 ?-43..-12 0..31 ?0..31 0..7 ?` + bands + ` ?` + bands + ` ?-30..33
			?` + smtc + ` ?` + rssi + ` ?` + ssbs + ` bool ... } ... }`),
	3: sibcodec.Lazy(`SIB3: { ?intraFreqNeighCellList: ` + neighbours + ` ?intraFreqExcludedCellList: ` + excluded + late),
	4: sibcodec.Lazy(`SIB4: {
		interFreqCarrierFreqList: [1..8] {
			0..3279165 ?` + bands + ` ?` + bands + ` ?2..16 ?` + threshold + ` ?` + smtc + ` e8 ?` + ssbs + ` bool ?` + rssi + `
			-70..-22 ?-70..-22 ?-43..-12 ?-30..33 0..7 ?{e4 e4} 0..31 0..31 ?{0..31 0..31} ?0..7 ?e4 ?e31
			?interFreqNeighCellList: ` + neighbours + ` ?interFreqExcludedCellList: ` + excluded + ` ... }` + late),
	5: sibcodec.Lazy(`SIB5: {
		?carrierFreqListEUTRA: [1..8] {
			0..262143
			?eutra-multiBandInfoList: [1..8] { 1..256 ?[1..8] {?-30..33 ?1..288} }
			?eutra-FreqNeighCellList: [1..8] {0..503 e31 ?1..8 ?1..8}
			?eutra-ExcludedCellList: [1..16] {0..503 ?e16}
			e6 bool ?0..7 ?e4 0..31 0..31 -70..-22 -34..-3 -30..33 ?{0..31 0..31} }
		t-ReselectionEUTRA: 0..7 ?t-ReselectionEUTRA-SF: {e4 e4}` + late),
	9: sibcodec.Lazy(`SIB9: { ?timeInfo: {0..549755813887 ?bits2 ?-127..128 ?-63..64}` + late),
}

const (
	threshold  = `absThreshSS-BlocksConsolidation: {?0..127 ?0..127 ?0..127}`
	bands      = `frequencyBandList: [1..8] { ?1..1024 ?[1..8] {?-30..33 0..7} }`
	smtc       = `smtc: { (0..4 0..9 0..19 0..39 0..79 0..159) e5 }`
	rssi       = `ss-RSSI-Measurement: {bits1..80 0..3}`
	ssbs       = `ssb-ToMeasure: (bits4 bits8 bits64)`
	neighbours = `[1..16] {0..1007 e31 ?1..8 ?1..8 ?1..8 ...}`
	excluded   = `[1..16] {0..1007 ?e16}`
	late       = ` ?lateNonCriticalExtension: octets ... }`
)

// The parts of SIB1 that stand before or among those that are read.
var (
	cellSelectionInfo     = sibcodec.Lazy(`cellSelectionInfo: {-70..-22 ?1..8 ?-70..-22 ?-43..-12 ?1..8}`)
	connEstFailureControl = sibcodec.Lazy(`connEstFailureControl: {e4 e8 ?0..15}`)
	cagIdentityList       = sibcodec.Lazy(`cag-IdentityList: [1..12] {bits32 ?e1}`)

	siRequestConfig = sibcodec.Lazy(`si-RequestConfig: {
		?{ {0..255 e4 0..274 0..15 -202..-60 e11 e4 e8 ...} e8 } ?e8 [1..32] {0..63 ?0..15 ?0..15} }`)
	frequencyInfoDL    = sibcodec.Lazy(`frequencyInfoDL: { ` + bands + ` 0..2199 [1..5] {0..2199 e8 1..275 ...} }`)
	bcchConfig         = sibcodec.Lazy(`bcch-Config: {e4 ...}`)
	initialDownlinkBWP = sibcodec.Lazy(`initialDownlinkBWP: { {0..37949 e8 ?e1}
		?pdcch-ConfigCommon: ( null { ?0..15
			?commonControlResourceSet: { 0..11 bits45 1..3 ({e3 e3 ?0..274} null) e2 ?[1..64] 0..127 ?[1..64] 0..127 ?e1 ?0..65535 ... }
			?0..15
			?commonSearchSpaceList: [1..4] { 0..39 ?0..11
				?(null 0..1 0..3 0..4 0..7 0..9 0..15 0..19 0..39 0..79 0..159 0..319 0..639 0..1279 0..2559)
				?2..2559 ?bits14 ?{e8 e8 e8 e8 e8}
				?( { ?{...} ?{{?e2 ?e2 ?e2 ?e2 ?e2} ...} ?{...} ?{...} ?{?e8 e2 ...} } {e2 ...} ) }
			?0..39 ?0..39 ?0..39 ?0..39 ... } )
		?pdsch-ConfigCommon: ( null { ?[1..16] {?0..32 e2 0..127} ... } ) ... }`)
)
