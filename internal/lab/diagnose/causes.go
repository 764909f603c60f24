package diagnose

import (
	"fmt"
	"strings"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/text/english"
	"github.com/pwsue/pwsue/radio"
)

// Causes says why nothing was shown, likeliest cause first. Where something was,
// it speaks only of cells that got in each other's way.
func (t *Tally) Causes() []string {
	var causes []string
	if t.Done.Kinds[event.Alert] == 0 {
		if causes = t.InputCauses(); t.Seen.WarningSIBs > 0 {
			causes = append(causes, t.phoneCauses()...)
		}
	}
	if mixed := t.mixedCells(); mixed != "" {
		causes = append([]string{mixed}, causes...)
	}
	return causes
}

func (t *Tally) mixedCells() string {
	sources := t.Read.Sources
	drops := t.Done.Reasons[event.CellChange]
	if len(sources) > 1 {
		drops += t.Done.Reasons[event.Conflict] + t.Done.Reasons[event.Superseded]
	}
	const lead = "%s were dropped, probably because the input interleaves several cells, while a phone hears one. "
	switch dropped := english.Count(drops, "unfinished message"); {
	case drops < 2 && (drops == 0 || len(sources) < 2 || t.Done.Kinds[event.Alert] > 0), t.Read.Skipped[format.OtherSource] > 0:
		return ""
	case len(sources) > 1:
		return fmt.Sprintf(lead+"Pick one with --source: %s.", dropped, t.sourceList())
	case t.Seen.SIB1s > drops:
		return fmt.Sprintf(lead+"This file does not name the cell of each frame, so --source cannot pick one; capture one cell at a time.", dropped)
	}
	return ""
}

func (t *Tally) sourceList() string { return strings.Join(english.Names(t.Read.Sources), " or ") }

// skipCauses explain an input whose warnings may be among the frames passed over.
var skipCauses = []struct {
	skip  format.Skip
	cause string
}{
	{format.NoHex, "The log describes messages, in value notation or JSON, and has no hex for them. Log the bytes too (Amarisoft: rrc.max_size=-1; srsRAN: all_hex_limit or hex_max_size), or use a pcap, .qmdl or .mi2log file."},
	{format.NBIoT, "The input holds NB-IoT, whose SIBs are not read. Capture an LTE or NR cell."},
	{format.LTEM, "The input holds LTE-M or MBMS system information, which is not read. Capture the cell's ordinary BCCH."},
	{format.Older, "The input holds 2G or 3G (GSM, UMTS), where warnings do not travel in SIBs. Lock the phone to LTE or NR and capture again."},
	{format.BadCRC, "Frames with a bad CRC were passed over, as a phone would. Improve the signal and capture again."},
	{format.ModemPage, "The input holds +CBM pages, which a modem prints after RRC has done its work. Capture the SIBs instead."},
	{format.UnknownFormat, "Some frames are of a link type or log version that is not read. Export them from Wireshark as PDUs, or convert the log with SCAT."},
}

// InputCauses says why the input holds no warning, or may have lost one.
func (t *Tally) InputCauses() (causes []string) {
	read, seen := t.Read, &t.Seen
	switch {
	case read.Cuts > 0:
		causes = append(causes, fmt.Sprintf("The recorder cut %s short. The first: %v.", english.Count(read.Cuts, "PDU"), read.Cut))
	case read.Errors > 0:
		causes = append(causes, "A warning may be in a record that could not be read; each has its error above.")
	}
	if seen.WarningSIBs > 0 {
		return causes
	}
	if read.Skipped[format.OtherSource] > 0 {
		causes = append(causes, "--source left out frames that may hold the warning. The input has "+t.sourceList()+".")
	}
	for _, c := range skipCauses {
		if read.Skipped[c.skip] > 0 {
			causes = append(causes, c.cause)
		}
	}
	if read.Cuts == 0 && (read.PDUs > 0 || len(causes) == 0) {
		causes = append(causes, t.missingSIBs())
	}
	return causes
}

func (t *Tally) missingSIBs() string {
	var promised []string
	for _, s := range radio.WarningSIBs() {
		if t.Seen.scheduled[s.RAT()]&(1<<s.Number()) != 0 {
			promised = append(promised, fmt.Sprintf("%s SIB%d", strings.ToUpper(s.RAT().String()), s.Number()))
		}
	}
	switch seen := &t.Seen; {
	case len(promised) > 0:
		return "SIB1 schedules " + strings.Join(promised, " and ") + ", but no warning SIB ever appears. Either the cell does not send it, or the capture is too short or leaves it out."
	case seen.Paging > 0 && seen.SIB1s+seen.SIs == 0:
		return "The input has paging and no SIBs. srsENB writes no SIBs to its pcap unless it is built with WRITE_SIB_PCAP; capture at the UE, or use the log."
	case seen.SIB1s > 0 && seen.Indications > 0:
		return "Paging announces a warning, but no SIB1 schedules a warning SIB and none appears. Add the SIB to the cell's scheduling list."
	case seen.SIB1s > 0:
		return "No SIB1 schedules a warning SIB and none appears, so the network was not broadcasting a warning during this capture."
	case seen.SIs > 0:
		return "The system information holds no warning SIB (LTE SIB10 to 12, NR SIB6 to 8). Capture while the warning is on the air."
	case t.Read.Skipped[format.OtherLayer] > 0:
		return "The log has no broadcast dumps from the RRC layer. Set that layer's log level to debug."
	case t.Read.Skipped != [format.Skips]int{}:
		return "No frame holds an LTE or NR broadcast or paging PDU. Capture the BCCH, as GSMTAP, mac-lte or mac-nr."
	}
	return "The input holds no PDU. A line of a trace is [TIME] [KIND] HEX."
}

// refusals explain a UE that received a warning and did not show it.
var refusals = map[event.Reason]string{
	event.StoredPair:      "Its pair was already stored, from the state file or a message that was not shown.",
	event.NotAcquiring:    "Reception was off: with --acquire paging it takes an indication or a new cell, then a SIB1 that schedules the SIB.",
	event.PoweredOff:      "The UE was switched off.",
	event.Superseded:      "Segments of different ETWS messages alternate, and a phone assembles one at a time. Send each whole before the next.",
	event.Conflict:        "Segments of one message contradict each other, so assembly kept starting anew. Use a new serial number for new content.",
	event.Timeout:         "The rest of a message did not come within 3 hours.",
	event.Unscheduled:     "A SIB1 that does not schedule the warning SIB came between its segments. Add the SIB to the cell's scheduling list.",
	event.CellChange:      "The serving cell changed between the segments of a message.",
	event.Overflow:        "Too many messages were unfinished at once.",
	event.PowerLoss:       "The UE was switched off between the segments of a message.",
	event.Duplicate:       "The warning had been shown before, so it is a duplicate. Send it under a new serial number.",
	event.CrossPLMN:       "The same warning had been shown from another network (--cross-plmn).",
	event.ContentID:       "A warning with the same Content Identifier had been shown (--content-id).",
	event.OldUpdate:       "Its update number is not ahead of the one last shown (--update-window).",
	event.OptOut:          "The user has opted out of its identifier (--opt-out).",
	event.Test:            "It is an ETWS test message, which phones hide. --test-ue shows it.",
	event.USIM:            "The USIM ignores warnings on this network (--usim-pws).",
	event.NotAccepted:     "The network is not among those accepted (--accept-plmn).",
	event.Unauthenticated: "The cell is not authenticated (--require-auth).",
}

func (t *Tally) phoneCauses() (causes []string) {
	seen, kinds := &t.Seen, &t.Done.Kinds
	switch {
	case seen.segments > 0 && seen.laterNumbers == 0 && seen.lastSegments == 0:
		causes = append(causes, "Only segment 0 of the message is in the input, and it is not the last. Either the cell sends no more, or the capture "+
			"leaves them out: srsRAN Project writes each SI message to its pcap only once. Capture at the UE to tell.")
	case kinds[event.Incomplete] > 0:
		causes = append(causes, "Some segments of the message never came, and a phone shows nothing until it has them all. Capture for longer, or check the cell's segmentation.")
	}
	for _, reason := range event.Reasons() {
		if t.Done.Reasons[reason] > 0 {
			causes = append(causes, fmt.Sprintf("%s [%d %s %s]", refusals[reason], t.Done.Reasons[reason], reason.Kind(), reason))
		}
	}
	if kinds[event.Hold] > 0 {
		causes = append(causes, "The UE's position is outside the warning's area, so the geo-fence held it back.")
	} else if kinds[event.Trigger] > 0 {
		causes = append(causes, "Identifier 4400 is a geo-fencing trigger, which is never shown itself.")
	}
	return causes
}
