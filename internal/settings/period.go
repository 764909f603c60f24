package settings

import (
	"fmt"
	"strings"

	"github.com/pwsue/pwsue/internal/text/times"
	"github.com/pwsue/pwsue/storage"
)

// parsePeriod reads a duration or "infinite".
func parsePeriod(text string) (storage.Period, error) {
	if strings.EqualFold(text, "infinite") {
		return storage.Forever(), nil
	}
	d, err := times.Duration(text)
	if err != nil {
		return storage.Period{}, fmt.Errorf("%w, or infinite", err)
	}
	return storage.For(d), nil
}
