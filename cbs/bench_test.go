package cbs_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pwsue/pwsue/cbs"
)

func BenchmarkDecodeBody(b *testing.B) {
	for name, text := range map[string]string{"7-bit": "Flood warning number 12345 for the river district", "UCS-2": "緊急地震速報 宮城県沖で地震発生。強い揺れに備えて下さい（気象庁）"} {
		dcs := cbs.ChooseDCS(text, "")
		data, err := cbs.EncodeText(dcs, "", text)
		require.NoError(b, err)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				cbs.DecodeBody(dcs, data)
			}
		})
	}
}
