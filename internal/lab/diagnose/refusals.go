package diagnose

import (
	"fmt"

	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/radio"
)

// refusals explain a UE that received a warning and did not show it.
var refusals = [...]string{
	event.StoredPair:    "Repeats of the warning were discarded, as its pair was stored when it was first forwarded, in this run or an earlier one.",
	event.NotAcquiring:  "Reception was off: a phone reads a warning SIB only after paging or a new cell, and then a SIB1 that schedules it. --acquire always reads every one.",
	event.PoweredOff:    "The UE was switched off.",
	event.NoCoverage:    "The UE had no coverage.",
	event.NoSearchSpace: "The UE was connected with broadcast=no, so it heard no NR broadcast. The cell must send it the SIB in an RRCReconfiguration.",
	event.Barred:        "The cell is barred, so a UE that is not connected reads only its SIB1. Set cellBarred to notBarred.",

	event.Superseded:  "A segment of another ETWS message came before one was whole, and a phone assembles one at a time. Send each whole before the next.",
	event.Conflict:    "Segments of one message contradict each other, so its assembly started anew. Use a new serial number for new content.",
	event.Timeout:     "The rest of a message was not received within 3 hours.",
	event.Unscheduled: "A SIB1 that does not schedule the warning SIB came before the message was whole. Keep the SIB in the cell's scheduling list while it is sent.",
	event.CellChange:  "The UE entered a cell before the message was whole.",
	event.Overflow:    "Too many messages were unfinished at once.",
	event.PowerLoss:   "The UE was switched off before the message was whole.",

	event.Duplicate:       "The UE remembers the warning's identifier and serial number, so it is a duplicate. Send it under a new serial number.",
	event.CrossPLMN:       "The same warning had been shown from another network (--cross-plmn).",
	event.ContentID:       "A warning with the same Content Identifier had been shown (--content-id).",
	event.OldUpdate:       "Its update number is not ahead of the one last shown (--update-window).",
	event.OptOut:          "The user has opted out of its identifier (--opt-out).",
	event.Test:            "It is a test message, which phones hide. --test-ue shows it.",
	event.USIM:            "The USIM ignores warnings on this network (--usim-pws).",
	event.NotAccepted:     "The network is not among those accepted (--accept-plmn).",
	event.Unauthenticated: "The cell is not authenticated (--require-auth).",
	event.Unreadable:      "Android rejects its coding scheme or CB data; pwsue audit says what to change.",
	event.Hidden:          "Android does not show its identifier in this country unless the user can, and does, switch it on (--opt-in); --explain names the row.",
	event.Language:        "Android hides it for its language (--language); --explain names the rule.",
	event.Empty:           "Android does not show a message that has no text.",
}

// phoneCauses says what became of the warnings that the input holds.
func (t *Tally) phoneCauses() []string {
	causes, kinds := []string{t.unfinished()}, &t.Done.Kinds
	for _, reason := range event.Reasons() {
		if n := t.Done.Reasons[reason]; n > 0 && (reason.Kind() != event.Drop || t.Done.lost(reason) > 0) {
			causes = append(causes, fmt.Sprintf("%s [%d %s %s]", refusals[reason], n, reason.Kind(), reason))
		}
	}
	if kinds[event.Hold] > 0 {
		causes = append(causes, "The UE's position is outside the warning's area, so the geo-fence held it back.")
	} else if kinds[event.Trigger] > 0 {
		causes = append(causes, "Identifier 4400 is a geo-fencing trigger, which is never shown itself.")
	}
	if len(distinct(causes)) == 0 && t.holdsWarning() && t.Read.Upstream.Withheld == 0 && !t.Read.Unread() {
		causes = append(causes, "The input holds a warning that the UE did not show; --explain gives each decision.")
	}
	return causes
}

func (t *Tally) unfinished() string {
	seen := &t.Seen
	onlyFirst := (seen.opened[radio.LTE] || seen.opened[radio.NR]) && !seen.others && seen.Sends+seen.made == 0
	switch {
	case t.Done.Kinds[event.Incomplete] == 0 && (!onlyFirst || t.Done.lost() == 0):
		return ""
	case t.hasGaps():
		return "A phone shows nothing until it has the whole message, and the rest may be among the records that were not read."
	case onlyFirst:
		advice := t.Read.Recorder.OneSegment()
		if t.isBareHex() && seen.opened[radio.NR] {
			advice = "The hex does not tell its tool, but " + format.SrsRANProject.OneSegment()
		}
		return sentences("Only segment 0 of the message is in the input, and it is not the last. Either the cell sends no more, or the capture leaves them out.", advice)
	case seen.WarningSIBs+seen.made == 0:
		return "Some pages of the message are not in the input, and a phone shows nothing until it has them all. Log for longer."
	case seen.Sends > 0:
		return "The UE did not hear every segment of the message, and a phone shows nothing until it has them all. Keep it on the air for longer."
	}
	return "The UE did not receive every segment of the message, and a phone shows nothing until it has them all. Capture for longer, or check the cell's segmentation."
}
