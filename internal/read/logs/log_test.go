package logs

import (
	"bufio"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue/internal/dev/testkit/frames"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/plain"
)

const pdu = "0020110040000180"

func readLog(r *bufio.Reader, sink format.Sink) error {
	log := NewLog(sink)
	if err := plain.Lines(r, log.Feed); err != nil {
		return err
	}
	return log.Close()
}

const sampleLog = `Built in Release mode
2026-03-11T05:46:00.000100 [PHY0   ] [I] PDSCH: cc=0, rnti=0xffff
    0000: 00 20 11 00 40 00 01 80
2026-03-11T05:46:00.000200 [RRC    ] [D] BCCH-DLSCH message received (8 B)
   0000: 00 20 11 00 40 00 01 80
2026-03-11T05:46:00.000250 [RRC    ] [D] BCCH-DLSCH - Rx systemInformation-r8 (8 B)
   0000: 00 20 11 00 40 00 01 80
2026-03-11T05:46:01.000000 [RRC    ] [I] Tx Broadcast PDU - systemInformation-r8, cc=1, idx=1 sib_segment=0 (8 B)
    0000: 00 20 11 00 40 00 01 80
2026-03-11T05:46:02.000000 [RRC-NR ] [D] BCCH-DLSCH - Rx systemInformation (8 B)
    0000: 00 20 11 00 40 00 01 80
05:46:03.000 [RRC] DL 0001 0a PCCH: Paging
        0000:  61 62                                             ab
05:46:04.000 [RRC] DL    - 01 BCCH: SIB
        {
05:46:05.000 [RRC] DL    - 01 BCCH-BCH: Master Information Block
        0000:  61 62 63                                          abc
`

func TestLogs(t *testing.T) {
	assert.Equal(t, []string{
		"2 other_layer", "4 03-11 05:46:00.0002 lte.bcch " + pdu, "6 other_layer",
		"8 03-11 05:46:01 lte.bcch " + pdu + " carrier=1", "10 03-11 05:46:02 nr.bcch " + pdu,
		"12 01-01 05:46:03 lte.pcch 6162 cell=10", "14 no_hex", "16 other",
	}, frames.Lines(t, readLog, []byte(sampleLog)))
}

func FuzzLogs(f *testing.F) {
	f.Add([]byte(sampleLog))
	f.Fuzz(func(t *testing.T, data []byte) {
		assert.LessOrEqual(t, len(frames.Lines(t, readLog, data)), len(data))
	})
}
