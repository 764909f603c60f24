package capture

import (
	"errors"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/format"
)

// The codes of the log records that hold RRC.
const (
	logLTE  = 0xb0c0
	logNR   = 0xb821
	logUMTS = 0x412f
	logGSM  = 0x512f

	logHeader = 16
)

var gpsEpoch = time.Date(1980, 1, 6, 0, 0, 0, 0, time.UTC)

// logRecord returns the log record in a frame, or nil.
func logRecord(v view) view {
	const logCommand, multiRadio = 0x10, 0x98
	if v.u8(0) == multiRadio { // dual-SIM phones wrap it
		v = v.from(8)
	}
	if v.u8(0) != logCommand || len(v) < logHeader {
		return nil
	}
	return v
}

func (f *Frame) diag(frame view) {
	f.Skip = format.OtherTraffic
	v := logRecord(frame)
	switch v.le16(6) {
	case logLTE:
		f.diagLTE(v[logHeader:])
	case logNR:
		f.diagNR(v[logHeader:])
	case logUMTS, logGSM:
		f.Skip = format.Older
	}
	// 48 bits count 1.25 ms; the 16 below them count 49152ths of that.
	const tick, ticksPerSecond = 1250 * time.Microsecond, 800
	ticks := int64(v.le32(12))<<16 | int64(v.le16(10))
	rest := time.Duration(ticks%ticksPerSecond)*tick + time.Duration(v.le16(8))*tick/49152
	f.When = clock.At(time.Unix(gpsEpoch.Unix()+ticks/ticksPerSecond, int64(rest)))
}

// otaLayout says where one version of a record keeps its fields.
type otaLayout struct {
	pci, arfcn, id, length, rrc int
	bcch, pcch                  int // values of id
}

func lteLayout(version int) (l otaLayout, known bool) {
	switch {
	case version < 5:
		l = otaLayout{pci: 4, arfcn: 6, id: 10, length: 11, rrc: 13}
	case version < 8:
		l = otaLayout{pci: 4, arfcn: 6, id: 10, length: 15, rrc: 17}
	case version < 25:
		l = otaLayout{pci: 4, arfcn: 6, id: 12, length: 17, rrc: 19}
	case version < 30:
		l = otaLayout{pci: 6, arfcn: 8, id: 14, length: 19, rrc: 21}
	default:
		l = otaLayout{pci: 6, arfcn: 8, id: 14, length: 19, rrc: 24}
	}
	switch version {
	case 2, 3, 4, 6, 7, 8, 13, 22:
		l.bcch, l.pcch = 2, 4
	case 9, 12:
		l.bcch, l.pcch = 9, 11
	case 14, 15, 16, 20, 24, 25:
		l.bcch, l.pcch = 2, 5
	case 19, 26, 27, 29, 30, 31:
		l.bcch, l.pcch = 3, 7
	}
	return l, l.bcch != 0
}

func (f *Frame) diagLTE(v view) {
	const firstNBIoT = 45
	l, known := lteLayout(v.u8(0))
	switch id := v.u8(l.id); {
	case !known:
		f.Skip = format.UnknownFormat
	case id == l.bcch:
		f.ota(pwsue.LTEBCCH, l, v)
	case id == l.pcch:
		f.ota(pwsue.LTEPCCH, l, v)
	case id >= firstNBIoT:
		f.Skip = format.NBIoT
	}
	if v.u8(0) < 8 {
		f.Source.Set(format.LabelARFCN, uint32(v.le16(l.arfcn)))
	}
}

func nrLayout(version uint32) (l otaLayout, known bool) {
	l = otaLayout{pci: 7, arfcn: 17, id: 24, length: 29, bcch: 2}
	switch version {
	case 9:
		l.arfcn, l.id, l.length, l.rrc = 9, 17, 22, 24
	case 12, 14:
		l.arfcn, l.id, l.length, l.rrc = 9, 16, 21, 23
	case 17:
		l.rrc = 31
	case 19, 20, 25:
		l.rrc = 32
	case 23, 24, 26, 28:
		l.rrc = 35
	}
	return l, l.rrc != 0
}

func (f *Frame) diagNR(v view) {
	if l, known := nrLayout(v.le32(0)); !known {
		f.Skip = format.UnknownFormat
	} else if v.u8(l.id) == l.bcch {
		f.ota(pwsue.NRBCCH, l, v)
	}
}

var errShortRecord = errors.New("the log record is shorter than the PDU that it announces")

func (f *Frame) ota(kind pwsue.Kind, l otaLayout, v view) {
	length := v.le16(l.length)
	if len(v) < l.rrc+length {
		f.Cut = errShortRecord
	}
	f.Source.Set(format.LabelPCI, uint32(v.le16(l.pci)))
	f.Source.Set(format.LabelARFCN, v.le32(l.arfcn))
	f.Found(kind, v.from(l.rrc).upTo(length))
}
