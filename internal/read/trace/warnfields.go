package trace

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/read/clock"
	"github.com/pwsue/pwsue/internal/read/hexdump"
	"github.com/pwsue/pwsue/internal/text/times"
	"github.com/pwsue/pwsue/internal/text/typed"
	"github.com/pwsue/pwsue/sib"
)

// warnSpec is the fields of a warn or send line.
type warnSpec struct {
	cell.Warning
	text, language string
	flags          cbs.WarningType
	area           cbs.Area
	trigger        cbs.Trigger
	every, length  time.Duration
	codes          int
	paged          bool
	pageEvery      time.Duration
}

var warnFields = []field[warnSpec]{
	{"id", func(w *warnSpec, v string) (err error) { w.Pair.ID, err = messageID(v); return }},
	{"serial", func(w *warnSpec, v string) (err error) { w.Pair.Serial, err = serial(v); return }},
	{"every", func(w *warnSpec, v string) (err error) { w.every, err = times.Duration(v); return }},
	{"for", func(w *warnSpec, v string) (err error) { w.length, err = times.Duration(v); return }},
	{"codes", func(w *warnSpec, v string) (err error) { w.codes, err = typed.Uint(v, 1024); return }},

	{"type", readType},
	{"warning-type", func(w *warnSpec, v string) (err error) {
		w.WarningType, err = typed.Uint(v, cbs.WarningType(0xffff))
		return err
	}},
	{"user-alert", flag(cbs.UserAlert)},
	{"popup", flag(cbs.Popup)},
	{"security", func(w *warnSpec, v string) (err error) { w.Security, err = hexdump.Parse(v); return }},

	{"text", func(w *warnSpec, v string) error { w.text = v; return nil }},
	{"language", func(w *warnSpec, v string) error { w.language = v; return nil }},
	{"dcs", func(w *warnSpec, v string) (err error) { w.DCS, err = typed.Uint(v, cbs.DCS(0xff)); return }},
	{"dcs-in", func(w *warnSpec, v string) error {
		i, err := typed.Index("value", v, []string{"first", "none", "all"})
		w.DCSIn = cell.DCSPlacement(i)
		return err
	}},
	{"data", func(w *warnSpec, v string) (err error) { w.Data, err = hexdump.Parse(v); return }},
	{"segment-size", func(w *warnSpec, v string) (err error) {
		if w.SegmentSize, err = typed.Uint(v, limits.Record); err == nil && w.SegmentSize == 0 {
			err = errors.New("a segment holds at least 1 octet")
		}
		return err
	}},
	{"segments", func(w *warnSpec, v string) (err error) {
		w.Segments, err = typed.List(v, func(n string) (uint8, error) { return typed.Uint(n, uint8(sib.MaxSegment)) })
		if err == nil && w.Segments == nil {
			err = errors.New("list the segments to send, as in 0,2")
		}
		return err
	}},

	{"circle", readCircle},
	{"polygon", readPolygon},
	{"wait", func(w *warnSpec, v string) error {
		wait, err := times.Duration(v)
		w.area.MaxWait = &wait
		return err
	}},
	{"expires", func(w *warnSpec, v string) error {
		var ok bool
		if w.area.Expires, ok = clock.ParseDate(v); !ok {
			return fmt.Errorf("%s is not a date and time such as 2026-03-11T05:46:00Z", typed.Quote(v))
		}
		return nil
	}},
	{"content-id", func(w *warnSpec, v string) error {
		w.area.ContentID = new(cbs.ContentID)
		return w.area.ContentID.UnmarshalText([]byte(v))
	}},
	{"area", func(w *warnSpec, v string) (err error) { w.Area, err = hexdump.Parse(v); return }},

	{"lists", func(w *warnSpec, v string) (err error) { w.trigger.Pairs, err = typed.List(v, pair); return }},
	{"trigger-type", func(w *warnSpec, v string) error {
		i, err := typed.Index("type", v, []string{"1", "2"})
		w.trigger.Shared = i == 1
		return err
	}},
}

var sendFields = append(slices.Clip(warnFields), []field[warnSpec]{
	{"page-every", func(w *warnSpec, v string) (err error) { w.pageEvery, err = times.Duration(v); return }},
	{"paged", func(w *warnSpec, v string) (err error) { w.paged, err = typed.Bool(v); return }},
}...)

func messageID(text string) (cbs.MessageID, error) { return typed.Uint(text, cbs.MessageID(0xffff)) }
func serial(text string) (cbs.Serial, error)       { return typed.Uint(text, cbs.Serial(0xffff)) }

func pair(text string) (p cbs.Pair, err error) {
	id, number, found := strings.Cut(text, "/")
	if !found {
		return p, fmt.Errorf("%s is not an identifier and serial number such as 4371/0x3000", typed.Quote(text))
	}
	if p.ID, err = messageID(id); err == nil {
		p.Serial, err = serial(number)
	}
	return p, err
}

func readType(w *warnSpec, value string) error {
	n, err := typed.Uint(value, 127)
	if err != nil {
		n, err = typed.Index("warning type", value, []string{"earthquake", "tsunami", "earthquake-and-tsunami", "test", "other"})
	}
	w.WarningType = cbs.WarningType(n) << 9
	return err
}

func flag(bit cbs.WarningType) func(*warnSpec, string) error {
	return func(w *warnSpec, value string) error {
		on, err := typed.Bool(value)
		if on {
			w.flags |= bit
		}
		return err
	}
}

func readCircle(w *warnSpec, value string) error {
	cut := strings.LastIndex(value, ",")
	centre, err := parsePoint(value[:max(cut, 0)])
	number, inKM := strings.CutSuffix(value[cut+1:], "km")
	number, inMetres := strings.CutSuffix(number, "m")
	radius := typed.Float(number)
	if positive := radius >= 0; err != nil || !positive || inKM == inMetres {
		return fmt.Errorf("%s is not LAT,LON,RADIUS with a unit, as in 35.68,139.76,5km or 35.68,139.76,800m", typed.Quote(value))
	}
	if inKM {
		radius *= 1000
	}
	w.area.Shapes = append(w.area.Shapes, cbs.Shape{Points: []cbs.Point{centre}, Radius: radius})
	return nil
}

func readPolygon(w *warnSpec, value string) error {
	var shape cbs.Shape
	for corner := range strings.FieldsFuncSeq(value, func(r rune) bool { return r == ';' || r == ' ' }) {
		p, err := parsePoint(corner)
		if err != nil {
			return err
		}
		shape.Points = append(shape.Points, p)
	}
	if len(shape.Points) < 3 {
		return errors.New("give at least 3 corners, as in 35,139;36,139;36,140")
	}
	w.area.Shapes = append(w.area.Shapes, shape)
	return nil
}
