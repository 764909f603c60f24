package nr

import (
	"github.com/pwsue/pwsue/internal/ue/sibcodec"
)

// reconfiguration lists the optional fields that stand before the SIBs: four of
// RRCReconfiguration-IEs, and four of its first extension.
var reconfiguration = sibcodec.Layouts(radioBearerConfig, `secondaryCellGroup: octets`, measConfig, `lateNonCriticalExtension: octets`,
	`masterCellGroup: octets`, `fullConfig: e1`, `dedicatedNAS-MessageList: [1..29] octets`, `masterKeyUpdate: {bool 0..7 ?octets ...}`)

const (
	pdcpConfig = `pdcp-Config: {
		?{ ?e16 ?e2 ?e2 ( null {?1..16383 {bool bool bool bool bool bool bool bool bool} ?e1} {?1..16383 bool ?e1} ... ) ?e1 ?e1 ?e1 }
		?{ {?0..3 ?1..32} ?e32 ?bool } ?e64 ... }`
	radioBearerConfig = `radioBearerConfig: {
		?srb-ToAddModList: [1..2] { 1..3 ?e1 ?e1 ?` + pdcpConfig + ` ... } ?e1
		?drb-ToAddModList: [1..29] { ?( 0..15 {0..255 e2 e2 bool ?[1..64] 0..63 ?[1..64] 0..63 ...} ) 1..32 ?e1 ?e1 ?` + pdcpConfig + ` ... }
		?[1..29] 1..32 ?securityConfig: { ?{e8+ ?e8+ ...} ?e2 ... } ... }`

	offsets    = `{?e31 ?e31 ?e31 ?e31 ?e31 ?e31}`
	pciRanges  = `?[1..8] 1..8 ?[1..8] { 1..8 {0..1007 ?e16} }`
	measObject = `measObjectNR: { ?0..3279165 ?e8 ?` + smtc + ` ?{?[1..64] 0..1007 e8} ?0..3279165
		referenceSignalConfig: {
			?{ ?(null ` + ssbs + `) bool ?` + rssi + ` ... }
			?( null { e8 [1..96] { 0..1007 {e5 0..2169} ?e2
				[1..96] { 0..95 (0..31 0..39 0..79 0..159 0..319) ?{0..63 bool} (bits4 bits12) 0..13 0..1023 ... } } ... } ) }
		?` + threshold + ` ?` + threshold + ` ?2..16 ?2..16 1..2 ` + offsets + `
		?[1..32] 0..1007 ?[1..32] {0..1007 ` + offsets + `} ` + pciRanges + ` ` + pciRanges + ` ... }`

	level        = `(0..127 0..127 0..127) `
	offset       = `(-30..30 -30..30 -30..30) `
	trigger      = `bool 0..30 e16 `
	reporting    = `e2 e14 e8 {bool bool bool} 1..8 ?{bool bool bool} ?1..32 bool `
	reportConfig = `reportConfigNR: (
		periodical: { ` + reporting + `bool ... }
		eventTriggered: {
			( {` + level + trigger + `} {` + level + trigger + `} {` + offset + trigger + `bool} {` + level + trigger + `bool}
				{` + level + level + trigger + `bool} {` + offset + trigger + `bool} ... )
			` + reporting + `?e1 ... } ... )`

	filters    = `{ {?e16+ ?e16+ ?e16+} {?e16+ ?e16+ ?e16+} }`
	measConfig = `measConfig: {
		?[1..64] 1..64 ?[1..64] { 1..64 (` + measObject + ` ...) }
		?[1..64] 1..64 ?[1..64] { 1..64 (` + reportConfig + ` ...) }
		?[1..64] 1..64 ?[1..64] {1..64 1..64 1..64}
		?(0..127 0..127)
		?quantityConfig: { ?[1..2] {` + filters + ` ?` + filters + `} ... }
		?measGapConfig: { ?(null {0..159 e6 e4 e3 ...}) ... }
		?measGapSharingConfig: { ?(null e4) ... } ... }`
)
