package policies

import (
	"slices"
	"sync"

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

func builtin() []policy.Definition {
	return slices.Concat(
		replacement.Definitions(),
		[]policy.Definition{fairshare.Definition()},
		[]policy.Definition{oracle.Definition(nil)}, // for listing; Build supplies the truth
		admission.Definitions(),
		verification.Definitions(),
		strategy.Definitions(),
		guard.Definitions(),
	)
}

var builtinRegistry = sync.OnceValue(func() *Registry {
	r, err := NewRegistry()
	if err != nil {
		panic(err) // a fault in a built-in definition, which no input can cause
	}
	return r
})

// IsBuiltin reports whether every ndnlab has a policy of that kind and name.
func IsBuiltin(kind Kind, name string) bool { return builtinRegistry().Has(kind, name) }

// TraitsOf returns what a policy declares of itself. Only built-in ones do, and no other can
// take their names, so it needs no registry. A policy that a router lacks is passive.
// It reads the options anew, so it is not for use on each packet.
func TraitsOf(kind Kind, p *pb.Policy) traits.Traits {
	if p.GetName() == "" {
		return traits.Traits{Passive: true, Spread: traits.Cheapest}
	}
	for _, e := range builtinRegistry().entries[kind] {
		if e.Name != p.Name {
			continue
		}
		if read, err := readOptions(e.Definition, p.Options); err == nil { // or else it cannot be built
			read.traits.Multicast = e.Multicast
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
