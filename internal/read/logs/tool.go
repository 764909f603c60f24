package logs

import (
	"errors"
	"fmt"
	"strings"

	"github.com/pwsue/pwsue/internal/read/format"
)

// tool is the program that wrote a log. Each has its own settings, and advice names no other's.
type tool uint8

const (
	srsRAN4G tool = iota + 1 // one of the next two
	srsENB
	srsUE
	srsRANProject
	amarisoft
)

var tools = [...]struct {
	name, levels, limit string
	noHex               format.Skip
}{
	srsRAN4G: {"srsRAN 4G", "Under [log], set rrc_level = debug and all_hex_limit = -1", srsRANLimit, format.NoHexSrsRAN4G},
	srsENB:   {"srsENB", "Under [log] in enb.conf, set rrc_level = debug and all_hex_limit = -1, and keep the log from its start", srsRANLimit, format.NoHexSrsRAN4G},
	srsUE: {
		"srsUE", "Under [log] in ue.conf, set rrc_level = debug and all_hex_limit = -1; but srsUE never asks for a warning SIB, so the base station's log serves better",
		srsRANLimit, format.NoHexSrsRAN4G,
	},
	srsRANProject: {
		"srsRAN Project or OCUDU", "Under log:, set du_level: info and hex_max_size: -1, and keep the log from its start",
		"under log:, set hex_max_size: -1", format.NoHexSrsRANProject,
	},
	amarisoft: {"Amarisoft", "In log_options, set rrc.level=debug,rrc.max_size=-1", "in log_options, set rrc.max_size=-1", format.NoHexAmarisoft},
}

const srsRANLimit = "raise all_hex_limit in the [log] section, or set it to -1"

// toolOf returns the tool that an entry points to, or 0.
func toolOf(h *head) tool {
	const projectWidth = 8
	switch {
	case h.isAmarisoft():
		return amarisoft
	case !h.hasLevel && (!strings.HasPrefix(h.layer, "RRC") || !strings.HasSuffix(h.words, " B)")):
		return 0
	case h.layer == "ENB" || strings.Contains(h.words, "Broadcast PDU") || strings.Contains(h.words, "SIB payload") || strings.HasPrefix(h.words, "BCCH - Tx"):
		return srsENB
	case h.layer == "UE" || strings.HasPrefix(h.words, "BCCH") || h.words == "Starting UE":
		return srsUE
	case h.layer == "GNB" || strings.HasPrefix(h.layer, "DU") || strings.HasPrefix(h.layer, "CU") || h.width == projectWidth && len(h.layer) < projectWidth:
		return srsRANProject
	}
	return srsRAN4G
}

// toolOfBanner returns the tool that a line with no time points to, or 0.
func toolOfBanner(line string) tool {
	for _, banner := range [...]string{"# lteenb version", "# lteue version", "# ltemme version", "# time layer dir"} {
		if strings.HasPrefix(line, banner) {
			return amarisoft
		}
	}
	if strings.HasPrefix(line, "Built in ") && strings.Contains(line, " mode using ") {
		return srsRAN4G
	}
	return 0
}

// cut words what is wrong with a dump that was cut short, or may have been if no size is known.
func (t tool) cut(e *entry) error {
	limit := tools[t].limit
	if t == amarisoft && e.isRequest() {
		limit = "in log_options, set " + strings.ToLower(e.layer) + ".max_size=-1"
	}
	switch shown := len(e.dump.Octets); {
	case shown < e.announced:
		return fmt.Errorf("the log shows %d of this PDU's %d octets; %s", shown, e.announced, limit)
	case e.elided:
		return errors.New("the log cut this dump short; " + limit)
	case e.announced == 0 && t != amarisoft && !e.isWhole():
		return fmt.Errorf("this dump of %d octets does not decode, and the log may have cut it short; %s", shown, limit)
	}
	return nil
}

// refusal says why a log gave nothing.
func (t tool) refusal(unread format.Skip) error {
	switch about := tools[t]; unread {
	case 0:
		return fmt.Errorf("this log of %s holds no broadcast message. %s", about.name, about.levels)
	case about.noHex:
		return fmt.Errorf("this log of %s names broadcast messages and has no hex for them. %s", about.name, about.levels)
	default:
		return fmt.Errorf("this log of %s holds no broadcast that can be read. %s", about.name, strings.TrimSuffix(unread.Hint(), "."))
	}
}
