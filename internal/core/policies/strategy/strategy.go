// Package strategy owns the built-in policies that decide where an Interest goes.
package strategy

import "ndnlab/policy"

// The names of the strategies, as experiment files spell them.
const (
	BestRoute = "best-route"
	Multicast = "multicast"
	Random    = "random"
	Detour    = "detour"
)

// Definitions returns the strategies in the order in which they are listed.
func Definitions() []policy.Definition {
	return []policy.Definition{defineBestRoute(), defineMulticast(), defineRandom(), defineDetour()}
}

// simple is embedded by the strategies that do not learn from how their Interests end.
type simple struct {
	chosen []policy.Face // reused for each answer
}

func (*simple) Ended(policy.Ending) (retry bool) { return false }

func (s *simple) only(face policy.Face) []policy.Face {
	s.chosen = append(s.chosen[:0], face)
	return s.chosen
}
