package upper

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/pwsue/pwsue/cbs"
	"github.com/pwsue/pwsue/event"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
)

// Config chooses the rules. The zero value is TS 23.041 8.2 and nothing more.
type Config struct {
	USIM        USIM            // needs Home
	Home        radio.Network   // any other is visited
	Accept      []radio.Network // if not empty, the only networks accepted
	RequireAuth bool            // refuse cells that are not authenticated
	TestUE      bool            // show ETWS test messages
	OptOut      []cbs.MessageID

	// Window replaces the network's duplicate window: 1 h in Japan, else 24 h.
	// The other two replace that for the two kinds of ETWS notification.
	Window, PrimaryWindow, SecondaryWindow storage.Period

	CompareContent bool // a duplicate must also have the same content
	Scope          bool // a duplicate must also be within its geographical scope
	CrossPLMN      bool // proposed: the same content from another network is a duplicate
	ContentID      bool // proposed: honour Content Identifier and Expiration Time
	UpdateWindow   bool // withdrawn: only an update number 1 to 8 ahead is new
	KeepHistory    bool // the history outlasts power-off

	// Android puts the rules of the Android Open Source Project, with its configuration
	// for Home, in the place of TS 23.041's. If Home is not known, it is the first
	// network that serves. The fields above still hold, and override the configuration.
	Android bool
	// The rest are for Android alone.
	Language       string          // the phone's, in ISO 639; if empty, that of every message
	OptIn          []cbs.MessageID // switched on by the user; some need TestUE too
	SecondLanguage bool            // the user has switched it on
	// These switch off what Android would switch on.
	NoCompareContent, NoScope, NoKeepHistory bool
}

// USIM is the first byte of EF_PWS (TS 31.102 4.2.96).
type USIM uint8

// The bits of EF_PWS. The others are reserved.
const (
	IgnoreAtHome  USIM = 0x01
	IgnoreVisited USIM = 0x02
)

// The rules that events name.
const (
	clauseUSIM         event.Clause = "TS 23.041 9.1.3.1"
	clauseAcceptance   event.Clause = "TS 23.041 9.1.3.4.2 (proposal on update numbers)"
	clauseTest         event.Clause = "TS 23.041 9.4.1.2.2"
	clauseOptOut       event.Clause = "TS 22.268 6.2"
	clauseDuplicate    event.Clause = "TS 23.041 8.2"
	clauseCrossPLMN    event.Clause = "TS 23.041 8.2 (cross-PLMN proposal)"
	clauseContentID    event.Clause = "TS 23.041 8.2 (content identifier proposal)"
	clauseUpdateWindow event.Clause = "TS 23.041 9.4.1.2.1 (early releases)"
	clauseGeoFence     event.Clause = "TS 23.041 9.1.3.4.2"
)

// Check refuses a configuration that no UE can have.
func (c *Config) Check() error {
	if c == nil {
		return nil
	}
	// Under Android the configuration says what is always on.
	if i := slices.IndexFunc(c.OptOut, cbs.MessageID.Mandatory); i >= 0 && !c.Android {
		return fmt.Errorf("identifier %d (Presidential, EU-Alert level 1, KPAS class 0) cannot be opted out of; leave it out of opt-out", c.OptOut[i])
	}
	if c.USIM != 0 && !c.Home.Known() {
		return errors.New("usim-pws needs home-plmn, to tell the home network from a visited one")
	}
	return nil
}

// sorted returns a copy that shares no memory with c and can be searched.
func (c *Config) sorted() Config {
	own := *c
	own.Accept, own.OptOut, own.OptIn = slices.Clone(c.Accept), slices.Clone(c.OptOut), slices.Clone(c.OptIn)
	slices.Sort(own.OptOut)
	slices.Sort(own.OptIn)
	return own
}

// refuses applies the acceptance rules. What comes before any cell is known is accepted.
func (c *Config) refuses(n *Notification) (event.Reason, event.Clause) {
	network, ignored := n.Cell.Network, IgnoreVisited
	if network == c.Home {
		ignored = IgnoreAtHome
	}
	_, isSNPN := network.NID() // of which EF_PWS says nothing
	switch {
	case !network.Known():
	case c.USIM&ignored != 0 && !isSNPN:
		return event.USIM, clauseUSIM
	case len(c.Accept) > 0 && !slices.Contains(c.Accept, network):
		return event.NotAccepted, clauseAcceptance
	case c.RequireAuth && n.Unauthenticated:
		return event.Unauthenticated, clauseAcceptance
	}
	return 0, ""
}

// filters applies the ETWS test rule and the user's opt-out.
func (c *Config) filters(n *Notification) (event.Reason, event.Clause) {
	test := n.Pair.ID == cbs.ETWSTest || n.SIB.Class() == radio.Primary && n.WarningType.Event() == cbs.Test
	if test && !c.TestUE {
		return event.Test, clauseTest
	}
	if _, out := slices.BinarySearch(c.OptOut, n.Pair.ID); out {
		return event.OptOut, clauseOptOut
	}
	return 0, ""
}

func (c *Config) needsContents() bool { return c.CompareContent || c.CrossPLMN || c.ContentID }

// Window returns a network's own duplicate window: 1 h in Japan, else 24 h.
func Window(n radio.Network) time.Duration {
	if n.InJapan() {
		return time.Hour
	}
	return 24 * time.Hour
}

// window returns how long a record of that class lives while that network serves.
func (c *Config) window(class radio.Class, serving radio.Network) storage.Period {
	window := c.Window.Or(storage.For(Window(serving)))
	switch class {
	case radio.Primary:
		return c.PrimaryWindow.Or(window)
	case radio.Secondary:
		return c.SecondaryWindow.Or(window)
	default:
		return window
	}
}

// place returns as much of the cell as tells one message from another of the same pair.
func (c *Config) place(cell radio.Cell, serial cbs.Serial) radio.Cell {
	switch {
	case !c.Scope || serial.Scope() == cbs.NetworkWide:
		return radio.Cell{Network: cell.Network}
	case serial.Scope() == cbs.TrackingAreaWide:
		return radio.Cell{Network: cell.Network, TAC: cell.TAC}
	}
	return cell
}
