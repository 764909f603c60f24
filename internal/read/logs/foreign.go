package logs

import (
	"errors"
	"strings"

	"github.com/pwsue/pwsue/internal/read/fields"
	"github.com/pwsue/pwsue/internal/read/format"
	"github.com/pwsue/pwsue/internal/read/plain"
)

// stranger is a tool whose log has no PDU that can be told for a broadcast.
type stranger uint8

const (
	noLog stranger = iota
	someLog
	open5GS
	ueransim
	openAirInterface
)

var refusals = [...]string{
	noLog: "the file is text in no format that pwsue reads; it takes hex, captures, the logs of srsRAN, OCUDU and Amarisoft, and a decoder's fields",
	someLog: "the file is a log, but not one of srsRAN, OCUDU or Amarisoft, and shows no warning's fields. " +
		"Bring the base station's log, a capture, or the PDUs as hex, one on a line",
	open5GS:  "the file is a log of Open5GS, which holds no PDU. Capture its SBc-AP, S1AP or NGAP instead: tcpdump -i any -w core.pcap sctp",
	ueransim: "the file is a log of UERANSIM, which holds no PDU. Capture its NGAP instead: tcpdump -i any -w core.pcap sctp",
	openAirInterface: "the file is a log of OpenAirInterface, whose hex is no broadcast, and it shows no warning's fields. " +
		"Run the eNB or UE with --opt.type pcap --opt.path FILE; the gNB leaves its SIBs out of that, so capture its NGAP or use a modem's log",
}

// oaiLayer returns the layer of a line such as "[NR_MAC]   text", which may begin with a time.
func oaiLayer(line string) string {
	before, rest, _ := strings.Cut(line, "[")
	layer, _, found := strings.Cut(rest, "]")
	if !found || strings.Trim(before, "0123456789.:- ") != "" {
		return ""
	}
	return layer
}

// strangerOf returns the tool that a line points to.
func strangerOf(line string) stranger {
	switch oaiLayer(line) {
	case "NR_MAC", "NR_RRC", "NR_PHY", "GNB_APP", "ENB_APP", "LIBCONFIG", "ITTI", "TMR", "HW", "UTIL", "LOADER", "OPT", "CONFIG":
		return openAirInterface
	}
	_, isHead := parseHead(line)
	switch {
	case len(line) > 22 && line[2] == '/' && strings.HasPrefix(line[18:], ": [") && isStamp(line[6:18]):
		return open5GS
	case len(line) > 26 && line[0] == '[' && isStamp(line[1:24]) && containsAny(line[24:], "] [ngap] [", "] [rrc] [", "] [sctp] [", "] [nas] ["):
		return ueransim
	case isHead:
		return someLog
	}
	return noLog
}

// foreign reads a file until it shows itself to be a log that is known. In any other it
// reads only fields that are named, and only once they hold a warning: such a log has a
// few messages by chance, from which nothing follows about the rest.
type foreign struct {
	sink     format.Sink
	stranger stranger
	text     *fields.Text
	sib1     *format.Frame // the latest before any warning
	warned   bool
}

func (f *foreign) feed(line plain.Line) error {
	s := strangerOf(line.Text)
	if f.stranger = max(f.stranger, s); s != noLog || line.Err != nil && f.text == nil {
		return nil
	}
	if f.text == nil {
		syntax := fields.Tell(line.Text)
		if syntax == 0 {
			return nil
		}
		f.text = fields.NewText(syntax, fields.Origin{}, f.take)
	}
	return f.text.Feed(line)
}

func (f *foreign) take(frame *format.Frame) error {
	switch m := frame.Message; {
	case f.warned:
	case m != nil && m.SIB1() != nil:
		f.sib1 = new(*frame)
		return nil
	case frame.PDU.Kind == 0 || m != nil && !m.HasWarning():
		return nil
	case f.sib1 != nil:
		if err := f.sink(f.sib1); err != nil {
			return err
		}
	}
	f.warned = true
	return f.sink(frame)
}

func (f *foreign) close() error {
	if f.text != nil {
		if err := f.text.Close(); err != nil || f.warned {
			return err
		}
	}
	return errors.New(refusals[f.stranger])
}
