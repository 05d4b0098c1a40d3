package policies

import (
	"slices"

	"ndnlab/internal/core/policies/admission"
	"ndnlab/internal/core/policies/fairshare"
	"ndnlab/internal/core/policies/guard"
	"ndnlab/internal/core/policies/oracle"
	"ndnlab/internal/core/policies/replacement"
	"ndnlab/internal/core/policies/strategy"
	"ndnlab/internal/core/policies/traits"
	"ndnlab/internal/core/policies/verification"
	"ndnlab/internal/pb"
	"ndnlab/policy"
)

// builtin is read-only.
var builtin = slices.Concat(
	replacement.Definitions(),
	[]policy.Definition{fairshare.Definition()},
	[]policy.Definition{oracle.Definition(nil)}, // for listing; Build supplies the truth
	admission.Definitions(),
	verification.Definitions(),
	strategy.Definitions(),
	guard.Definitions(),
)

// Builtin finds a policy that every ndnlab has.
func Builtin(kind Kind, name string) (policy.Definition, bool) {
	for _, def := range builtin {
		if def.Name != name {
			continue
		}
		if its, _ := KindOf(def); its == kind {
			return def, true
		}
	}
	return policy.Definition{}, false
}

// TraitsOf returns what a policy declares of itself. Only built-in ones do, and no other can
// take their names, so it needs no registry. A policy that a router lacks is passive.
// It reads the options anew, so it is not for use on each packet.
func TraitsOf(kind Kind, p *pb.Policy) traits.Traits {
	if p.GetName() == "" {
		return traits.Traits{Passive: true, Spread: traits.Cheapest}
	}
	if def, ok := Builtin(kind, p.Name); ok {
		if read, err := readOptions(def, p.Options); err == nil { // or else it cannot be built
			read.traits.Multicast = def.Multicast
			return read.traits
		}
	}
	return traits.Traits{}
}

// Capacity is how many packets a node's cache can hold. It is 0 if the cache never admits any.
func Capacity(n *pb.Node) uint32 {
	if TraitsOf(Admission, n.GetCache().GetAdmission()).CachesNothing {
		return 0
	}
	return n.GetCache().GetSize()
}
