package jsonl

import (
	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/internal/cell/station"
	"github.com/pwsue/pwsue/internal/read/modem"
	"github.com/pwsue/pwsue/internal/text/describe"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
)

// upstreamJSON is the keys of a core network's message and of a modem's page.
type upstreamJSON struct {
	Procedure string `json:"procedure,omitempty"`
	Response  bool   `json:"response,omitempty"`
	RAT       string `json:"rat,omitempty"`
	Layout    string `json:"layout,omitempty"`
	*cbs.Pair

	Page  int `json:"page,omitempty"`
	Pages int `json:"pages,omitempty"`

	Period     *float64 `json:"repetition_period,omitempty"` // seconds
	Broadcasts *int     `json:"broadcasts,omitempty"`
	Concurrent *bool    `json:"concurrent,omitempty"`
	All        bool     `json:"stop_all,omitempty"`
	Test       bool     `json:"test,omitempty"`
	Withheld   string   `json:"withheld,omitempty"`

	contentsJSON
}

// contentsJSON is what a warning says, as it is sent and as text.
type contentsJSON struct {
	WarningType storage.Octets `json:"warning_type,omitempty"`
	Security    storage.Octets `json:"security,omitempty"`
	DCS         *cbs.DCS       `json:"dcs,omitempty"`
	Data        storage.Octets `json:"cb_data,omitempty"`
	Area        storage.Octets `json:"area,omitempty"`
	Language    string         `json:"language,omitempty"`
	Text        string         `json:"text,omitempty"`
}

func (j *contentsJSON) addData(id cbs.MessageID, dcs cbs.DCS, data []byte) {
	if j.DCS, j.Data = &dcs, data; id != cbs.GeoFenceTrigger {
		body := cbs.DecodeBody(dcs, data)
		j.Language, j.Text = body.Language, body.Text
	}
}

// NewRequest returns the JSON form of a core network's message. It aliases q.
func NewRequest(at event.Stamp, pdu pwsue.PDU, q *station.Request) PDU {
	j := newHead(at, pdu)
	j.Procedure, j.Response, j.Pair, j.All, j.Test = "write-replace", q.Response, &q.Pair, q.All, q.Test
	if q.Procedure == station.Stop {
		j.Procedure = "stop"
	}
	if !q.Response {
		j.RAT = q.RAT.String()
	}
	if !q.Writes() {
		return j
	}
	j.Period, j.Broadcasts, j.Concurrent, j.Withheld = new(q.Period.Seconds()), &q.Broadcasts, &q.Concurrent, q.Withheld()
	if q.WarningType != nil {
		j.WarningType = describe.WarningTypeOctets(*q.WarningType)
	}
	if len(q.Contents) > 0 {
		j.addData(q.Pair.ID, q.Coding(), q.Contents)
	}
	j.Security, j.DCS, j.Area = q.Security, q.DCS, q.Area
	return j
}

// NewPage returns the JSON form of a modem's page. It aliases p.
func NewPage(at event.Stamp, pdu pwsue.PDU, p *modem.Page) PDU {
	j := newHead(at, pdu)
	j.PER, j.Layout, j.Area = "", p.Layout.String(), p.Area
	if p.Layout != modem.BareData {
		j.Pair = &p.Pair
	}
	if p.Class() == radio.Primary {
		j.WarningType, j.Security = describe.WarningTypeOctets(p.WarningType), p.Security
		return j
	}
	if j.addData(p.Pair.ID, p.DCS, p.Data); p.Layout == modem.GSM {
		j.Page, j.Pages, j.Data = p.Number, p.Total, nil // the modem gave no CB data
	}
	return j
}
