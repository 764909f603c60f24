package page

// track is the times of like events, in bounded memory: when it grows long, it
// merges neighbours that no drawing could tell apart.
type track struct {
	runs []run
	gap  int64
}

// run is events from one time to another.
type run struct {
	from, to int64
	count    int
}

const maxRuns = 4096

func (t *track) add(r run) {
	if t.runs = extend(t.runs, r, t.gap); len(t.runs) > maxRuns {
		t.gap = max(2*t.gap, (r.to-t.runs[0].from)/maxRuns, 1)
		t.runs = t.merged(t.gap)
	}
}

func extend(runs []run, r run, gap int64) []run {
	n := len(runs) - 1
	if n < 0 || r.from-runs[n].to > gap {
		return append(runs, r)
	}
	runs[n] = run{min(runs[n].from, r.from), max(runs[n].to, r.to), runs[n].count + r.count}
	return runs
}

// merged returns the runs with all that are within gap of each other joined.
func (t *track) merged(gap int64) (runs []run) {
	for _, r := range t.runs {
		runs = extend(runs, r, gap)
	}
	return runs
}

func (t *track) total() (n int) {
	for _, r := range t.runs {
		n += r.count
	}
	return n
}
