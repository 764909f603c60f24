// Package settings declares each policy setting once. Flags, set lines, --vary,
// shell completion and the table in docs/rules.md all come from [Table].
package settings

import (
	"errors"
	"fmt"
	"strings"

	"github.com/pwsue/pwsue"
	"github.com/pwsue/pwsue/cbs"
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
	Group   Group
	parser
}

// Group is the heading under which help lists a setting.
type Group string

// The groups, in the order of [Table].
const (
	ProfileGroup    Group = "Profile"
	ReceptionGroup  Group = "Reception and stored pairs"
	FilterGroup     Group = "SIM and user"
	DuplicatesGroup Group = "Duplicates"
)

// Status says what standing a rule has.
type Status string

const (
	published Status = "published"
	optional  Status = "published option"
	proposed  Status = "proposed"
	withdrawn Status = "withdrawn"
	aosp      Status = "Android's"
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

const (
	draftSource  = "RAN2 draft of TS 36.331 5.2.2.17 and .18"
	updateSource = "contribution on update numbers"
	aospSource   = "AOSP; with profile android only"
)

// Table lists the settings in the order of the rules.
var Table = []Setting{
	{profileName, "draft", "a named set of settings that the others override", "", own, ProfileGroup,
		choice(profileNames(), func(c *config, i int) { c.Upper.Android = profiles[i].android })},

	{"stored-pairs", "etws", "which SIBs follow the draft procedure and store pairs", draftSource, proposed, ReceptionGroup,
		choice([]string{"etws", "all", "none"}, func(c *config, i int) { c.StoredPairs = pwsue.StoredPairs(i) })},
	{"validity-policy", "last-stored", "whether a discarded repeat restarts a stored pair's validity", draftSource + ", options 1 and 2", proposed, ReceptionGroup,
		choice([]string{"last-stored", "last-received"}, func(c *config, i int) { c.ValidityPolicy = pwsue.ValidityPolicy(i) })},
	{"validity", "3h", "how long a stored pair is valid", draftSource, proposed, ReceptionGroup,
		period(func(c *config) *storage.Period { return &c.Validity })},
	{"max-pairs", "2", "pairs stored for each network and SIB type", draftSource, proposed, ReceptionGroup,
		field("number", maxPairs, func(c *config) *int { return &c.MaxPairs })},
	{"evict", "first-forwarded", "which stored pair goes when the store is full", draftSource + ", two readings", proposed, ReceptionGroup,
		choice([]string{"first-forwarded", "least-recent"}, func(c *config, i int) { c.Eviction = pwsue.Eviction(i) })},
	{acquireName, "always", "receive every SIB, or only after paging, a new cell or power-on", "TS 36.331 5.2.2.4, TS 38.331 5.2.2.2.2 (paging)", published, ReceptionGroup,
		choice([]string{"always", "paging"}, func(c *config, i int) { c.Acquisition = pwsue.Acquisition(i) })},
	{"plmn", "", "the network to take from a SIB1 that lists several, before home-plmn or the first", "", own, ReceptionGroup,
		field("network", network, func(c *config) *radio.Network { return &c.Network })},

	{"usim-pws", "0", "the EF_PWS byte: 1 ignores warnings at home, 2 when visiting, 3 both; needs home-plmn", "TS 31.102 4.2.96, TS 23.041 9.1.3.1", published, FilterGroup,
		field("byte", usim, func(c *config) *upper.USIM { return &c.Upper.USIM })},
	{"home-plmn", "", "the SIM's network; any other is visited; it picks Android's configuration", "TS 23.041 9.1.3.1", published, FilterGroup,
		field("network", network, func(c *config) *radio.Network { return &c.Upper.Home })},
	{"accept-plmn", "", "accept warnings from these networks only", updateSource, proposed, FilterGroup,
		field("networks", networks, func(c *config) *[]radio.Network { return &c.Upper.Accept })},
	{"require-auth", "false", "refuse warnings from a cell marked authenticated=no", updateSource, proposed, FilterGroup,
		toggle(func(c *config) *bool { return &c.Upper.RequireAuth })},
	{"test-ue", "false", "show ETWS test messages; under Android, the dialler's test mode", "TS 23.041 9.4.1.2.2", published, FilterGroup,
		toggle(func(c *config) *bool { return &c.Upper.TestUE })},
	{"opt-out", "", "hide these identifiers, ranges (4373-4378) or categories: " + strings.Join(categoryNames(), ", "), "TS 22.268 6.2", published, FilterGroup,
		field("list", identifierList, func(c *config) *[]cbs.MessageID { return &c.Upper.OptOut }, categoryNames()...)},
	{"opt-in", "", "identifiers that the user of an Android phone has switched on, written as for opt-out", aospSource, aosp, FilterGroup,
		field("list", identifierList, func(c *config) *[]cbs.MessageID { return &c.Upper.OptIn }, categoryNames()...)},
	{"language", "", "the Android phone's language, such as de; without it none is filtered out", aospSource, aosp, FilterGroup,
		field("code", language, func(c *config) *string { return &c.Upper.Language }, "en", "de", "es", "fr", "ja", "ko")},
	{"second-language", "false", "the Android phone's user has switched on alerts in a second language (Spanish in the US)", aospSource, aosp, FilterGroup,
		toggle(func(c *config) *bool { return &c.Upper.SecondLanguage })},

	{"window", "", "the duplicate window, instead of the network's 24h (1h in Japan)", "TS 23.041 8.2", published, DuplicatesGroup,
		period(func(c *config) *storage.Period { return &c.Upper.Window })},
	{"window-primary", "", "the duplicate window of ETWS primary notifications", updateSource, proposed, DuplicatesGroup,
		period(func(c *config) *storage.Period { return &c.Upper.PrimaryWindow })},
	{"window-secondary", "", "the duplicate window of ETWS secondary notifications", updateSource, proposed, DuplicatesGroup,
		period(func(c *config) *storage.Period { return &c.Upper.SecondaryWindow })},
	{"compare-content", "false", "a duplicate must also have the same text", "TS 23.041 8.2", optional, DuplicatesGroup,
		override(func(c *upper.Config, on bool) { c.CompareContent, c.NoCompareContent = on, !on })},
	{"scope", "false", "a duplicate must also be in the same cell or tracking area, as its scope says", "TS 23.041 8.2, 9.4.1.2.1", optional, DuplicatesGroup,
		override(func(c *upper.Config, on bool) { c.Scope, c.NoScope = on, !on })},
	{"cross-plmn", "false", "the same identifier and text from another network is a duplicate", "CT1 contribution on national roaming", proposed, DuplicatesGroup,
		toggle(func(c *config) *bool { return &c.Upper.CrossPLMN })},
	{"content-id", "false", "honour the Content Identifier and Expiration Time tuples", "CT1 contribution on two new area tuples", proposed, DuplicatesGroup,
		toggle(func(c *config) *bool { return &c.Upper.ContentID })},
	{"update-window", "false", "show only an update number 1 to 8 ahead of the last shown", "TS 23.041 9.4.1.2.1, early releases", withdrawn, DuplicatesGroup,
		toggle(func(c *config) *bool { return &c.Upper.UpdateWindow })},
	{"keep-history", "false", "remember shown messages over a power cycle", "left open by TS 23.041 8.2", own, DuplicatesGroup,
		override(func(c *upper.Config, on bool) { c.KeepHistory, c.NoKeepHistory = on, !on })},
}

func field[T any](typ string, read func(string) (T, error), at func(*config) *T, examples ...string) parser {
	return parser{typ, examples, func(c *config, value string) (err error) {
		*at(c), err = read(value)
		return err
	}}
}

func toggle(at func(*config) *bool) parser { return field("bool", typed.Bool, at, "true", "false") }

// override is a switch for which Android has a choice of its own, so that false differs from unset.
func override(set func(c *upper.Config, on bool)) parser {
	return parser{"bool", []string{"true", "false"}, func(c *config, value string) error {
		on, err := typed.Bool(value)
		set(&c.Upper, on)
		return err
	}}
}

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

// language reads a code of ISO 639. Android compares nothing else, so a region is left out.
func language(text string) (string, error) {
	if isNone(text) {
		return "", nil
	}
	code, _, _ := strings.Cut(strings.ReplaceAll(strings.ToLower(text), "_", "-"), "-")
	if len(code) < 2 || len(code) > 3 || strings.Trim(code, "abcdefghijklmnopqrstuvwxyz") != "" {
		return "", fmt.Errorf("%s is not a language; write its code of ISO 639, such as en or ja", typed.Quote(text))
	}
	return code, nil
}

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
