package nr

import "github.com/pwsue/pwsue/asn1"

// The root alternatives of sib-TypeAndInfo carry no length, so a warning behind
// one is reached only by walking it. asn1.ParseLayout describes the notation.
var steppedOver = [...]*asn1.Layout{
	2: asn1.MustLayout(`SIB2: {
		cellReselectionInfoCommon: { ?2..16 ?` + threshold + ` ?e31 e16 ?{ {e8 e8 1..16 1..16} {e4 e4} } ... }
		cellReselectionServingFreqInfo: {?0..31 ?0..31 0..31 ?0..31 0..7 ?e4 ...}
		intraFreqCellReselectionInfo: {
			-70..-22 ?-70..-22 ?-43..-12 0..31 ?0..31 0..7 ?` + bands + ` ?` + bands + ` ?-30..33
			?` + smtc + ` ?` + rssi + ` ?` + ssbs + ` bool ... } ... }`),
	3: asn1.MustLayout(`SIB3: { ?intraFreqNeighCellList: ` + neighbours + ` ?intraFreqExcludedCellList: ` + excluded + late),
	4: asn1.MustLayout(`SIB4: {
		interFreqCarrierFreqList: [1..8] {
			0..3279165 ?` + bands + ` ?` + bands + ` ?2..16 ?` + threshold + ` ?` + smtc + ` e8 ?` + ssbs + ` bool ?` + rssi + `
			-70..-22 ?-70..-22 ?-43..-12 ?-30..33 0..7 ?{e4 e4} 0..31 0..31 ?{0..31 0..31} ?0..7 ?e4 ?e31
			?interFreqNeighCellList: ` + neighbours + ` ?interFreqExcludedCellList: ` + excluded + ` ... }` + late),
	5: asn1.MustLayout(`SIB5: {
		?carrierFreqListEUTRA: [1..8] {
			0..262143
			?eutra-multiBandInfoList: [1..8] { 1..256 ?[1..8] {?-30..33 ?1..288} }
			?eutra-FreqNeighCellList: [1..8] {0..503 e31 ?1..8 ?1..8}
			?eutra-ExcludedCellList: [1..16] {0..503 ?e16}
			e6 bool ?0..7 ?e4 0..31 0..31 -70..-22 -34..-3 -30..33 ?{0..31 0..31} }
		t-ReselectionEUTRA: 0..7 ?t-ReselectionEUTRA-SF: {e4 e4}` + late),
	9: asn1.MustLayout(`SIB9: { ?timeInfo: {0..549755813887 ?bits2 ?-127..128 ?-63..64}` + late),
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
	cellSelectionInfo     = asn1.MustLayout(`cellSelectionInfo: {-70..-22 ?1..8 ?-70..-22 ?-43..-12 ?1..8}`)
	connEstFailureControl = asn1.MustLayout(`connEstFailureControl: {e4 e8 ?0..15}`)
	cagIdentityList       = asn1.MustLayout(`cag-IdentityList: [1..12] {bits32 ?e1}`)
)
