package trace

import (
	"errors"
	"time"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/cell"
	"github.com/pwsue/pwsue/internal/text/times"
	"github.com/pwsue/pwsue/internal/text/typed"
	"github.com/pwsue/pwsue/radio"
)

// cellSpec is the fields that name a cell.
type cellSpec struct {
	pwsue.Cell
	cell.Timing
}

func readNetwork(c *cellSpec, value string) (err error) {
	c.Network, err = radio.ParseNetwork(value)
	return err
}

// readLength reads a part of a cell's timing, where zero would mean the default.
func readLength(into *time.Duration, value string) (err error) {
	if *into, err = times.Duration(value); err == nil && *into == 0 {
		err = errors.New("it must be longer than 0")
	}
	return err
}

var cellFields = []field[cellSpec]{
	{"plmn", readNetwork},
	{"snpn", readNetwork},
	{"tac", func(c *cellSpec, v string) (err error) { c.TAC, err = typed.Uint(v, radio.TAC(1<<24-1)); return }},
	{"id", func(c *cellSpec, v string) (err error) { c.ID, err = typed.Uint(v, radio.CellID(1<<36-1)); return }},
	{"authenticated", func(c *cellSpec, v string) error {
		yes, err := typed.Bool(v)
		c.Unauthenticated = !yes
		return err
	}},
	{"barred", func(c *cellSpec, v string) (err error) { c.Barred, err = typed.Bool(v); return }},
	{"paging-cycle", func(c *cellSpec, v string) error { return readLength(&c.PagingCycle, v) }},
	{"si-period", func(c *cellSpec, v string) error { return readLength(&c.Period, v) }},
	{"si-window", func(c *cellSpec, v string) error { return readLength(&c.Window, v) }},
}

// naming returns the reader of a statement that names a cell.
func naming(input func(pwsue.Cell) pwsue.Input) func(*Statement, []Word) error {
	return func(s *Statement, words []Word) error {
		var c cellSpec
		given, err := readFields(&c, words, cellFields)
		if err != nil {
			return err
		}
		if _, isSNPN := c.Network.NID(); given["plmn"] == given["snpn"] || given["snpn"] != isSNPN {
			return errors.New("name one network, as plmn=440-10 or snpn=999-99:0000000002a")
		}
		s.Input, s.Air = input(c.Cell), &Air{Timing: c.Timing}
		return c.Check()
	}
}

func readCell(s *Statement, words []Word) error {
	return naming(func(c pwsue.Cell) pwsue.Input { return c })(s, words)
}

func readHandover(s *Statement, words []Word) error {
	return naming(func(c pwsue.Cell) pwsue.Input { return pwsue.Handover(c) })(s, words)
}

func readReestablish(s *Statement, words []Word) error {
	if s.Input = (pwsue.Reestablish{}); len(words) == 0 {
		return nil
	}
	return naming(func(c pwsue.Cell) pwsue.Input { return pwsue.Reestablish(c) })(s, words)
}

func readConnect(s *Statement, words []Word) error {
	var in pwsue.Connect
	_, err := readFields(&in, words, []field[pwsue.Connect]{{"broadcast", func(c *pwsue.Connect, v string) error {
		yes, err := typed.Bool(v)
		c.NoBroadcast = !yes
		return err
	}}})
	s.Input = in
	return err
}
