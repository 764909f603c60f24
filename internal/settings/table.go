// Package settings declares each policy setting once. Flags, set lines, --vary,
// shell completion and the table in docs/rules.md all come from [Table].
package settings

import (
	"errors"
	"fmt"
	"strings"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/internal/limits"
	"github.com/pwsue/pwsue/internal/text/typed"
	"github.com/pwsue/pwsue/radio"
	"github.com/pwsue/pwsue/storage"
	"github.com/pwsue/pwsue/upper"
)

// Setting is one rule that can be switched.
type Setting struct {
	Name    string
	Default string // as it would be typed; empty for none
	Help    string
	Source  string
	Status  Status
	parser
}

// Status says what standing a rule has.
type Status string

const (
	published Status = "published"
	optional  Status = "published option"
	proposed  Status = "proposed"
	withdrawn Status = "withdrawn"
	own       Status = "pwsue's own"
)

// parser reads the values of one type of setting.
type parser struct {
	Type     string   // shown in help
	Examples []string // offered by shell completion
	apply    func(cfg *config, value string) error
}

type config = pwsue.Config

// IsSwitch reports whether the setting's name alone turns it on.
func (s *Setting) IsSwitch() bool { return s.Type == "bool" }

// IsList reports whether the setting takes several values, so that a repeated flag adds to it.
func (s *Setting) IsList() bool { return s.Type == "list" || s.Type == "networks" }

const draftSource = "RAN2 draft of TS 36.331 5.2.2.17 and .18"

// Table lists the settings in the order of the rules.
var Table = []Setting{
	{profileName, "draft", "a named set of settings that the others override", "", own,
		choice(profileNames(), func(*config, int) {})},

	{"stored-pairs", "etws", "which SIBs follow the draft procedure and store pairs", draftSource, proposed,
		choice([]string{"etws", "all", "none"}, func(c *config, i int) { c.StoredPairs = pwsue.StoredPairs(i) })},
	{"validity-policy", "last-stored", "whether a discarded repeat restarts a stored pair's validity", draftSource + ", options 1 and 2", proposed,
		choice([]string{"last-stored", "last-received"}, func(c *config, i int) { c.ValidityPolicy = pwsue.ValidityPolicy(i) })},
	{"validity", "3h", "how long a stored pair is valid", draftSource, proposed,
		period(func(c *config) *storage.Period { return &c.Validity })},
	{"max-pairs", "2", "pairs stored for each network and SIB type", draftSource, proposed,
		field("number", maxPairs, func(c *config) *int { return &c.MaxPairs })},
	{"acquire", "always", "receive every SIB, or only after paging, a new cell or power-on", "TS 36.331 5.2.2.4, TS 38.331 5.2.2.2.2 (paging)", published,
		choice([]string{"always", "paging"}, func(c *config, i int) { c.Acquisition = pwsue.Acquisition(i) })},
	{"plmn", "", "the network to take from a SIB1 that lists several, instead of the first", "", own,
		field("network", network, func(c *config) *radio.Network { return &c.Network })},

	{"usim-pws", "0", "the EF_PWS byte: 1 ignores warnings at home, 2 when visiting, 3 both; needs home-plmn", "TS 31.102 4.2.96, TS 23.041 9.1.3.1", published,
		field("byte", usim, func(c *config) *upper.USIM { return &c.Upper.USIM })},
	{"home-plmn", "", "the home network; any other is visited", "TS 23.041 9.1.3.1", published,
		field("network", network, func(c *config) *radio.Network { return &c.Upper.Home })},
	{"accept-plmn", "", "accept warnings from these networks only", "", own,
		field("networks", networks, func(c *config) *[]radio.Network { return &c.Upper.Accept })},
	{"require-auth", "false", "refuse warnings from a cell marked authenticated=no", "", own,
		toggle(func(c *config) *bool { return &c.Upper.RequireAuth })},
	{"test-ue", "false", "show ETWS test messages", "TS 23.041 9.4.1.2.2", published,
		toggle(func(c *config) *bool { return &c.Upper.TestUE })},
	{"opt-out", "", "hide these identifiers, ranges (4373-4378) or categories: " + strings.Join(categoryNames(), ", "), "TS 22.268 6.2", published,
		parser{"list", categoryNames(), applyOptOut}},

	{"window", "", "the duplicate window, instead of the network's 24h (1h in Japan)", "TS 23.041 8.2", published,
		period(func(c *config) *storage.Period { return &c.Upper.Window })},
	{"window-primary", "", "the duplicate window of ETWS primary notifications", "contribution on update numbers", proposed,
		period(func(c *config) *storage.Period { return &c.Upper.PrimaryWindow })},
	{"window-secondary", "", "the duplicate window of ETWS secondary notifications", "contribution on update numbers", proposed,
		period(func(c *config) *storage.Period { return &c.Upper.SecondaryWindow })},
	{"compare-content", "false", "a duplicate must also have the same text", "TS 23.041 8.2", optional,
		toggle(func(c *config) *bool { return &c.Upper.CompareContent })},
	{"scope", "false", "a duplicate must also be in the same cell or tracking area, as its scope says", "TS 23.041 8.2, 9.4.1.2.1", optional,
		toggle(func(c *config) *bool { return &c.Upper.Scope })},
	{"cross-plmn", "false", "the same identifier and text from another network is a duplicate", "CT1 contribution on national roaming", proposed,
		toggle(func(c *config) *bool { return &c.Upper.CrossPLMN })},
	{"content-id", "false", "honour the Content Identifier and Expiration Time tuples", "CT1 contribution on two new area tuples", proposed,
		toggle(func(c *config) *bool { return &c.Upper.ContentID })},
	{"update-window", "false", "show only an update number 1 to 8 ahead of the last shown", "TS 23.041 9.4.1.2.1, early releases", withdrawn,
		toggle(func(c *config) *bool { return &c.Upper.UpdateWindow })},
	{"keep-history", "false", "remember shown messages over a power cycle", "left open by TS 23.041 8.2", own,
		toggle(func(c *config) *bool { return &c.Upper.KeepHistory })},
}

func field[T any](typ string, read func(string) (T, error), at func(*config) *T, examples ...string) parser {
	return parser{typ, examples, func(c *config, value string) (err error) {
		*at(c), err = read(value)
		return err
	}}
}

func toggle(at func(*config) *bool) parser { return field("bool", typed.Bool, at, "true", "false") }

func period(at func(*config) *storage.Period) parser {
	read := func(text string) (storage.Period, error) {
		if text == "" || text == "default" {
			return storage.Period{}, nil
		}
		return parsePeriod(text)
	}
	return field("duration", read, at, "0", "1h", "3h", "24h", "infinite")
}

func choice(names []string, set func(*config, int)) parser {
	return parser{strings.Join(names, "|"), names, func(c *config, value string) error {
		i, err := typed.Index("value", value, names)
		set(c, i)
		return err
	}}
}

func maxPairs(text string) (int, error) {
	n, err := typed.Uint(text, limits.MaxPairs)
	switch {
	case err != nil:
		return 0, fmt.Errorf("%s is not a number from 1 to %d", typed.Quote(text), limits.MaxPairs)
	case n == 0:
		return 0, errors.New("at least 1 is needed; to store no pairs, set stored-pairs to none")
	}
	return n, nil
}

func usim(text string) (upper.USIM, error) { return typed.Uint(text, upper.USIM(0xff)) }

func isNone(text string) bool { return text == "" || strings.EqualFold(text, "none") }

func network(text string) (radio.Network, error) {
	if isNone(text) {
		return radio.Network{}, nil
	}
	return radio.ParseNetwork(text)
}

func networks(text string) ([]radio.Network, error) {
	if text == "" || text == "any" {
		return nil, nil
	}
	return typed.List(text, radio.ParseNetwork)
}
