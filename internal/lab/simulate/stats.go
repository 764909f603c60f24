package simulate

import "math"

// z is the normal quantile of a two-sided 95% interval.
const z = 1.959964

// Estimate is a figure and its 95% confidence interval.
type Estimate struct {
	Value, Low, High float64
}

// ratio estimates sum(y)/sum(x) over UEs. The UE is the unit: its warnings share
// its luck, so they are not independent.
type ratio struct{ n, x, y, xx, xy, yy float64 }

// The conversions forbid fused multiply-adds, which only some processors make.
func (r *ratio) add(x, y float64) {
	r.merge(ratio{1, x, y, float64(x * x), float64(x * y), float64(y * y)})
}

func (r *ratio) merge(o ratio) {
	*r = ratio{r.n + o.n, r.x + o.x, r.y + o.y, r.xx + o.xx, r.xy + o.xy, r.yy + o.yy}
}

// estimate gives the normal interval, widened if the sample shows too little spread.
// A share of the UEs as large as Wilson's bound can differ with none in the sample,
// and each is taken to differ by the figure itself, or by 1.
func (r *ratio) estimate() Estimate {
	value := r.y / r.x
	residual := max(0, r.yy-float64(2*value*r.xy)+float64(value*value*r.xx))
	margin := z * math.Sqrt(residual*r.n/max(r.n-1, 1)) / r.x
	margin = max(margin, max(1, value)*z*z/(r.n+z*z))
	return Estimate{value, max(0, value-margin), value + margin}
}

// share is estimate for a figure from 0 to 1. Wilson's interval stays sound at
// either end; counting each UE as one trial makes it cautious for several warnings.
func (r *ratio) share() Estimate {
	p, n := r.y/r.x, r.n
	centre, margin := p+z*z/(2*n), z*math.Sqrt(p*(1-p)/n+z*z/(4*n*n))
	scale := 1 + z*z/n
	return Estimate{p, max(0, min(p, (centre-margin)/scale)), min(1, max(p, (centre+margin)/scale))}
}

// tally sums the outcomes of one variant.
type tally struct{ missed, repeated, forwards, delay ratio }

func (t *tally) add(o outcome, warnings int) {
	all := float64(warnings)
	t.missed.add(all, float64(warnings-o.shown))
	t.repeated.add(all, float64(o.alerts-o.shown))
	t.forwards.add(all, o.forwards)
	if o.shown > 0 {
		t.delay.add(float64(o.shown), o.delay)
	}
}

func (t *tally) merge(o *tally) {
	t.missed.merge(o.missed)
	t.repeated.merge(o.repeated)
	t.forwards.merge(o.forwards)
	t.delay.merge(o.delay)
}
