package software

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"ndnlab/internal/core/forwarder"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/core/policies/strategy"
	"ndnlab/internal/core/policies/traits"
	"ndnlab/internal/pb"
	"ndnlab/internal/quote"
	"ndnlab/internal/suggest"
	"ndnlab/internal/units"
)

// The policies that NFD has and ndnlab's own forwarder lacks.
const (
	asf          = "asf"
	access       = "access"
	priorityFIFO = "priority-fifo"
)

// PatchedPrefix starts the name of a policy that a user has added to NFD. The rest is NFD's name for it.
const PatchedPrefix = "nfd/"

// WordPattern matches what may follow [PatchedPrefix], and the names and values of such a strategy's options.
const WordPattern = `[A-Za-z0-9][A-Za-z0-9._-]*`

// OnlyInNFD lists the policies of a kind that NFD has and ndnlab's own forwarder lacks.
func OnlyInNFD(kind policies.Kind) []string {
	return map[policies.Kind][]string{policies.Replacement: {priorityFIFO}, policies.Strategy: {asf, access}}[kind]
}

// IsNFDs reports whether a policy is NFD's own: one of [OnlyInNFD], or one that a user has
// patched in.
func IsNFDs(kind policies.Kind, name string) bool {
	own := OnlyInNFD(kind)
	return slices.Contains(own, name) || own != nil && strings.HasPrefix(name, PatchedPrefix)
}

// TraitsOf is [policies.TraitsOf] for NFD's own policies too.
func TraitsOf(kind policies.Kind, p *pb.Policy) traits.Traits {
	if kind == policies.Strategy && p.GetName() == asf {
		return traits.Traits{Spread: traits.Cheapest} // its probes are few
	}
	return policies.TraitsOf(kind, p)
}

// Has reports whether the forwarder has a policy. One that a user has patched in cannot be
// checked before the run, so it is assumed to exist.
func (k Kind) Has(kind policies.Kind, name string) bool {
	return slices.Contains(k.Policies(kind), name) || k.Name == NFD && IsNFDs(kind, name)
}

// Policies lists those of a kind that the forwarder has.
func (k Kind) Policies(kind policies.Kind) []string {
	return map[policies.Kind][]string{
		policies.Replacement: k.replacements, policies.Admission: {"always", "never"}, policies.Verification: {"none"},
		policies.Strategy: k.strategies, policies.Guard: {"none"},
	}[kind]
}

// CheckNFDs checks a policy for which [IsNFDs] holds. A fault in an option is a [*policies.OptionError].
func CheckNFDs(kind policies.Kind, name string, options map[string]string) error {
	word := regexp.MustCompile("^" + WordPattern + "$")
	if !word.MatchString(strings.TrimPrefix(name, PatchedPrefix)) {
		return fmt.Errorf("%s is not a policy's name; follow %s with letters, digits, dots, hyphens and underscores", quote.Short(name), PatchedPrefix)
	}
	if kind == policies.Strategy && name == PatchedPrefix+"self-learning" {
		return errors.New("self-learning finds its routes by link-layer fields that ndnlab does not pass between routers, " +
			"so it would lose most requests; use multicast or asf, with forwarding.routes: multipath")
	}
	for _, option := range slices.Sorted(maps.Keys(options)) {
		var err error
		switch {
		case name == asf:
			_, err = asfParameter(option, options[option])
		case name == PatchedPrefix+asf && slices.Contains(asfOptions(), option):
			err = errors.New("NFD would ignore it here; write the name as asf, which converts and checks this option")
		case kind != policies.Strategy || name == access:
			err = errors.New("this policy takes no options")
		case !word.MatchString(option) || !word.MatchString(options[option]):
			err = errors.New("its name and its value may have only letters, digits, dots, hyphens and underscores")
		}
		if err != nil {
			return &policies.OptionError{Policy: name, Option: option, Reason: err.Error()}
		}
	}
	if name == asf {
		return checkASFPeriods(options)
	}
	return nil
}

// checkASFPeriods takes options that are sound one by one. The defaults are NFD's.
func checkASFPeriods(options map[string]string) error {
	const probingKey, lifetimeKey = "probing_interval", "measurements_lifetime"
	probing, _ := units.ParseDuration(cmp.Or(options[probingKey], "60s"))
	lifetime, _ := units.ParseDuration(cmp.Or(options[lifetimeKey], "300s"))
	if lifetime > probing {
		return nil
	}
	given := lifetimeKey
	if options[given] == "" {
		given = probingKey
	}
	return &policies.OptionError{Policy: asf, Option: given, Reason: fmt.Sprintf("NFD needs %s (%s) to be above %s (%s); raise the first or lower the second",
		lifetimeKey, units.FormatDuration(lifetime), probingKey, units.FormatDuration(probing))}
}

// asfParameter gives an option as NFD takes it. NFD would ignore one that it does not know.
func asfParameter(option, text string) (string, error) {
	name := strings.ReplaceAll(option, "_", "-") + "~"
	switch option {
	case "probing_interval", "measurements_lifetime":
		period, err := units.ParseDuration(text)
		if err == nil && (period < time.Second || period%time.Millisecond != 0) {
			err = fmt.Errorf("%s is out of range; write at least 1s, in whole milliseconds", quote.Short(text))
		}
		return name + strconv.FormatInt(period.Milliseconds(), 10), err
	case "max_timeouts":
		n, err := units.ParseInt(text)
		if err == nil && n < 0 {
			err = fmt.Errorf("%s is out of range; write 0 or more", quote.Short(text))
		}
		return name + strconv.FormatInt(n, 10), err
	}
	return "", fmt.Errorf("no such option; %s", suggest.Hint(option, asfOptions()))
}

func asfOptions() []string {
	return []string{"max_timeouts", "measurements_lifetime", "probing_interval"}
}

// Strategy returns the forwarder's name for a router's strategy, and its parameters for a time scale.
func (k Kind) Strategy(p *pb.Policy, timeScale float64) (name string, parameters []string) {
	name = cmp.Or(p.GetName(), strategy.BestRoute)
	if k.Name == NFD && timeScale != 1 && (name == strategy.BestRoute || name == strategy.Multicast) {
		parameters = []string{
			fmt.Sprintf("retx-suppression-initial~%.0f", float64(forwarder.FirstBackoff.Milliseconds())*timeScale),
			fmt.Sprintf("retx-suppression-max~%.0f", float64(forwarder.LastBackoff.Milliseconds())*timeScale),
		}
	}
	for _, option := range slices.Sorted(maps.Keys(p.GetOptions())) {
		parameter := option + "~" + p.Options[option]
		if name == asf {
			parameter, _ = asfParameter(option, p.Options[option]) // the experiment has checked it
		}
		parameters = append(parameters, parameter)
	}
	return strings.TrimPrefix(name, PatchedPrefix), parameters
}

// CanSlow reports whether a strategy behaves the same at any time scale. That holds if its
// only timers are those that [Kind.Strategy] scales, and [Kind.Suppression].
func CanSlow(p *pb.Policy) bool { return !MaySplit(p) || p.GetName() == strategy.Multicast }

// MaySplit reports whether a strategy may send one Interest by several faces.
func MaySplit(p *pb.Policy) bool {
	return !slices.Contains([]string{"", strategy.BestRoute, strategy.Random}, p.GetName())
}

// Replacement names a router's replacement policy. For a router that caches nothing it is lru,
// which every forwarder has.
func Replacement(n *pb.Node) string {
	if policies.Capacity(n) == 0 {
		return "lru"
	}
	return n.Cache.Replacement.GetName()
}
