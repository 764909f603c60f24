package sibs_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/asn1"
	"github.com/pwsue/pwsue/internal/dev/testkit/corpus"
	"github.com/pwsue/pwsue/internal/dev/testkit/pdus"
	"github.com/pwsue/pwsue/internal/ue/sibs"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/sib"
)

func TestTheTableHasEachWarningSIBInOrder(t *testing.T) {
	for i, typ := range radio.WarningSIBs() {
		assert.Same(t, &sibs.Table[i], sibs.Of(typ), typ)
	}
	assert.Nil(t, sibs.Of(radio.LTESIB1))
}

func TestLists(t *testing.T) {
	pdus.Fields(t, pwsue.LTEBCCH, pwsue.NRBCCH)
	pdus.Timing(t, corpus.Path("vectors/timing.jsonl"), pwsue.LTEBCCH)
	pdus.RoundTrip(t, pwsue.LTEBCCH, &sib.Message{Blocks: []sib.Block{{Type: radio.LTE.SIB(2), SIB2: sib.SIB2{PagingCycle: 320 * time.Millisecond}}}})
}

func TestOnlyTheListsOwnWarningsAreWritten(t *testing.T) {
	list := sibs.List{RAT: radio.NR, Choices: []radio.SIB{radio.NR.SIB(2), radio.NRSIB6}, Roots: 2}
	for typ, ok := range map[radio.SIB]bool{radio.NRSIB6: true, radio.NR.SIB(2): false, radio.LTESIB10: false} {
		w := asn1.NewWriter(nil, asn1.Unaligned)
		list.Write(&w, []sib.Block{{Type: typ}})
		_, err := w.Finish()
		assert.Equal(t, ok, err == nil, typ)
	}
}
