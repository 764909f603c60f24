package diagnose

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/radio"
)

// Causes says why nothing was shown, likeliest cause first. Where something was,
// it speaks only of cells that got in each other's way.
func (t *Tally) Causes() []string {
	causes := []string{t.mixedCells()}
	if t.Done.Kinds[event.Alert] == 0 {
		causes = slices.Concat(causes, t.phoneCauses(), t.InputCauses())
	}
	return distinct(causes)
}

// InputCauses says why the input holds no warning, or may have lost one.
func (t *Tally) InputCauses() []string {
	causes := t.unreadCauses()
	if up := &t.Read.Upstream; up.Withheld > 0 {
		causes = append(causes, fmt.Sprintf("A base station would leave all or part of %s off the air; the notice on each says why.", english.Count(up.Withheld, "request")))
	}
	if !t.holdsWarning() {
		causes = append(causes, t.missingWarning())
	}
	return distinct(causes)
}

func (t *Tally) holdsWarning() bool {
	return t.Seen.WarningSIBs+t.Read.Upstream.Requests+t.Read.Upstream.Pages > 0
}

// hasGaps reports whether a warning, or a part of one, may be in what was not understood.
func (t *Tally) hasGaps() bool { return t.Read.Unread() || t.Read.Foreign > 0 }

func (t *Tally) unreadCauses() (causes []string) {
	read := t.Read
	if read.Cuts > 0 {
		causes = append(causes, fmt.Sprintf("The recorder cut %s short. The first: %v.", english.Count(read.Cuts, "PDU"), read.Cut))
	}
	if read.Errors > read.Cuts {
		causes = append(causes, "A record that could not be read may hold a warning; the errors say what is wrong.")
	}
	if read.Interrupted {
		causes = append(causes, "The rest of the input was not read, and may hold a warning.")
	}
	if read.Members > 0 {
		causes = append(causes, "A file in the archive that was passed over may hold a warning; its notice says why it was not read.")
	}
	for i, n := range read.Skipped {
		switch skip := format.Skip(i); {
		case n == 0:
		case skip == format.OtherSource:
			causes = append(causes, skip.Hint()+" The input has "+t.sourceList()+".")
		case skip.MayHideWarning() || read.PDUs == 0:
			causes = append(causes, skip.Hint())
		}
	}
	return causes
}

func (t *Tally) missingWarning() string {
	seen, recorder := &t.Seen, t.Read.Recorder
	switch promised := seen.promised(); {
	case promised != "" && t.hasGaps():
		return sentences("SIB1 schedules "+promised+", but no warning SIB is among the records that were read.", recorder.NoWarningSIB())
	case promised != "":
		return sentences("SIB1 schedules "+promised+", but no warning SIB appears. Either the cell does not send it, or the capture is too short or leaves it out.", recorder.NoWarningSIB())
	case seen.SIB1s > 0:
		return t.unscheduled()
	case seen.SIs+seen.Dedicated > 0:
		return sentences("The system information that was read holds no warning SIB (LTE SIB10 to 12, NR SIB6 to 8), and no broadcast SIB1 tells whether one was scheduled.", recorder.NoWarningSIB())
	case seen.Paging > 0:
		return t.onlyPaging()
	case len(t.Read.Upstream.Protocols) > 0:
		return sentences("The "+strings.Join(t.Read.Upstream.Protocols, " and ")+" messages that were read hold no Write-Replace request.", format.CoreNetwork.NoSIBs())
	case t.Read.Skipped[format.OtherSignalling] > 0:
		return sentences("The core network's messages that were read hold no Write-Replace request.", format.CoreNetwork.NoSIBs())
	case t.Read.Foreign > 0:
		return "No PDU holds a SIB that pwsue knows. If this is not BCCH-DL-SCH, name its kind with --kind."
	case t.Read.Unread():
		return ""
	case t.Read.Skipped != [format.Skips]int{}:
		return sentences("No frame holds an LTE or NR broadcast or paging PDU.", cmp.Or(recorder.NoSIBs(), "Capture the BCCH, as GSMTAP, mac-lte or mac-nr."))
	case seen.statements > 0:
		return "The input holds statements and no PDU. Add a warn or send line, or a line of hex."
	}
	return "The input holds no PDU."
}

func (s *Seen) promised() string {
	var names []string
	for _, t := range radio.WarningSIBs() {
		if s.scheduled[t.RAT()]&(1<<t.Number()) != 0 {
			names = append(names, fmt.Sprintf("%s SIB%d", strings.ToUpper(t.RAT().String()), t.Number()))
		}
	}
	return english.List(names)
}

// unscheduled speaks of an input whose SIB1s list no warning SIB. It alone can give the all-clear.
func (t *Tally) unscheduled() string {
	switch seen := &t.Seen; {
	case seen.announced && !seen.reread:
		return "Paging announces a warning, but no SIB1 or warning SIB was read after it. Capture for longer."
	case seen.announced && t.hasGaps():
		return "Paging announces a warning, but no SIB1 that was read schedules a warning SIB."
	case seen.announced:
		return "Paging announces a warning, but no SIB1 schedules a warning SIB and none appears. Add the SIB to the cell's scheduling list."
	case t.hasGaps():
		return "No SIB1 that was read schedules a warning SIB, but that says nothing of the other records."
	case t.Read.Upstream.Stops+t.Read.Upstream.Responses > 0:
		return "No SIB1 schedules a warning SIB, but the core network's messages speak of a warning whose request is not in the input."
	}
	return "No SIB1 schedules a warning SIB and none appears, so the network was not broadcasting a warning where and when those SIB1s were sent."
}

func (t *Tally) onlyPaging() string {
	what := "Paging and no SIBs were read, which cannot show whether a warning was on the air."
	if t.Seen.announced {
		what = "Paging announces a warning, but no SIBs were read."
	}
	if t.Read.Unread() { // which has its own advice
		return what
	}
	advice := "Capture the cell's system information (BCCH) too."
	if t.isBareHex() {
		advice += " If the hex is from srsENB's pcap, that has SIBs only when built with WRITE_SIB_PCAP."
	}
	return sentences(what, cmp.Or(t.Read.Recorder.NoSIBs(), advice))
}

// isBareHex reports whether nothing tells which tool recorded the input.
func (t *Tally) isBareHex() bool { return t.Read.Recorder == 0 && t.Read.Reading != "" }

// mixedCells speaks of messages that were lost because the input keeps changing cell.
func (t *Tally) mixedCells() string {
	const lead = "%s never became whole, probably because the input interleaves several cells, while a phone hears one. "
	switch named, alternate := len(t.Read.Sources) > 1, t.Seen.returns > 0; {
	case t.Read.Skipped[format.OtherSource] > 0:
	case named:
		reasons := []event.Reason{event.Conflict, event.Superseded}
		if alternate {
			reasons = append(reasons, event.CellChange)
		}
		if lost := t.Done.lost(reasons...); lost > 0 {
			return fmt.Sprintf(lead+"Pick one with --source: %s.", english.Count(lost, "message"), t.sourceList())
		}
	case alternate && t.Done.lost(event.CellChange) > 0:
		return fmt.Sprintf(lead+"This file does not name the cell of each frame, so --source cannot pick one; capture one cell at a time.",
			english.Count(t.Done.lost(event.CellChange), "message"))
	}
	return ""
}

func (t *Tally) sourceList() string { return strings.Join(english.Names(t.Read.Sources), " or ") }

func sentences(first, second string) string { return strings.TrimSpace(first + " " + second) }

// distinct leaves out what is empty or has been said.
func distinct(causes []string) (kept []string) {
	for _, cause := range causes {
		if cause != "" && !slices.Contains(kept, cause) {
			kept = append(kept, cause)
		}
	}
	return kept
}
