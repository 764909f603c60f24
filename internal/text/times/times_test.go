package times_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/pwsue/pwsue/internal/text/times"
)

func TestDurationsAreWrittenAsTheyAreRead(t *testing.T) {
	const day = 24 * time.Hour
	for text, want := range map[string]time.Duration{
		"0s": 0, "80ms": 80 * time.Millisecond, "1m30s": 90 * time.Second, "10m": 10 * time.Minute, "3h": 3 * time.Hour, "1h30m": 90 * time.Minute,
		"47h": 47 * time.Hour, "2d": 2 * day, "2d12h": 2*day + 12*time.Hour,
	} {
		got, err := times.Duration(text)
		assert.NoError(t, err)
		assert.Equal(t, want, got)
		assert.Equal(t, text, times.FormatDuration(want))
	}
	for _, text := range []string{"", "5", "-1s", "1.5d", "d", "1d-1h", "65535d2000000h"} {
		_, err := times.Duration(text)
		assert.ErrorContains(t, err, "is not a duration", text)
	}
}

func TestFormatTime(t *testing.T) {
	for milliseconds, want := range map[int64]string{1500: "00:00:01.5", 86_400_000: "1d 00:00:00", 1774115160_250: "2026-03-21 17:46:00.25"} {
		assert.Equal(t, want, times.FormatTime(time.UnixMilli(milliseconds).In(time.FixedZone("", 3600))))
	}
}
