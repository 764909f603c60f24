package modem

import (
	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/text/coding"
)

// IsData reports whether data is well-formed CB data that gives plausible text.
func IsData(data []byte) bool {
	pages := userOctets(data)
	if pages == nil {
		return false
	}
	_, plausible := coding.Likeliest(pages)
	return plausible
}

// convinces reports whether a page is too well formed to be chance. Nearly any octets parse.
func (p *Page) convinces() bool {
	id := p.Pair.ID
	isWarning := id.IsETWS() || id.IsCMAS()
	switch {
	case p.Layout == ETWSPrimary:
		const padding = 0x7f
		return p.WarningType.Event() <= cbs.OtherEmergency && p.WarningType&padding == 0
	case id == cbs.GeoFenceTrigger:
		trigger, flaws := cbs.DecodeTrigger(p.Data)
		return len(trigger.Pairs) > 0 && len(flaws) == 0
	case p.Layout == UMTS && isWarning: // its header alone is rare enough, and audit is to see what is wrong with the rest
		return p.Data[0] >= 1 && p.Data[0] <= mostPages
	case p.Layout == GSM && !isWarning && p.Data[pageStride] < textOctets/2: // a few letters come by chance
		return false
	}
	return IsData(p.Data)
}

// Guess returns the kind of samples of which at least half are plainly pages or CB data,
// and else 0. A page counts too if another of its message is plain.
func Guess(samples [][]byte) pwsue.Kind {
	data, pages := 0, 0
	count, plain := map[cbs.Pair]int{}, map[cbs.Pair]bool{}
	for _, octets := range samples {
		if IsData(octets) {
			data++
		} else if p, err := ParsePage(octets); err == nil {
			count[p.Pair]++
			plain[p.Pair] = plain[p.Pair] || p.convinces()
		}
	}
	for pair, n := range count {
		if plain[pair] {
			pages += n
		}
	}
	switch {
	case data+pages == 0 || 2*(data+pages) < len(samples):
		return 0
	case pages == 0:
		return pwsue.CBSData
	}
	return pwsue.CBSPage
}
