package policies

import (
	"slices"

	"ndnlab/internal/core/policies/admission"
	"ndnlab/internal/core/policies/belady"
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
	[]policy.Definition{oracle.Definition(nil), belady.Definition(nil)}, // for listing; Build supplies the truth
	admission.Definitions(),
	verification.Definitions(),
	strategy.Definitions(),
	guard.Definitions(),
)

type kindAndName struct {
	kind Kind
	name string
}

// described is a built-in policy with the traits that it has by default.
type described struct {
	def    policy.Definition
	traits traits.Traits
}

// builtinByName is read-only. A large network asks it once for each face, too often to read options anew.
var builtinByName = func() map[kindAndName]described {
	all := make(map[kindAndName]described)
	for _, def := range builtin {
		kind, _ := KindOf(def) // every registry checks it
		all[kindAndName{kind, def.Name}] = described{def, declaredBy(def, nil)}
	}
	return all
}()

func declaredBy(def policy.Definition, options map[string]string) traits.Traits {
	read, err := readOptions(def, options)
	if err != nil { // it cannot be built
		return traits.Traits{}
	}
	read.traits.Multicast = def.Multicast
	return read.traits
}

// Builtin finds a policy that every ndnlab has.
func Builtin(kind Kind, name string) (policy.Definition, bool) {
	p, ok := builtinByName[kindAndName{kind, name}]
	return p.def, ok
}

// TraitsOf returns what a policy declares of itself. Only built-in ones do, and no other can
// take their names, so it needs no registry. A policy that a router lacks is passive.
func TraitsOf(kind Kind, p *pb.Policy) traits.Traits {
	known, ok := builtinByName[kindAndName{kind, p.GetName()}]
	switch {
	case p.GetName() == "":
		return traits.Traits{Passive: true, Spread: traits.Cheapest}
	case ok && len(p.Options) > 0:
		return declaredBy(known.def, p.Options)
	}
	return known.traits
}

// KnowsFuture reports whether a node has a cache whose policy must be told the requests to come.
func KnowsFuture(n *pb.Node) bool {
	return n.GetCache().GetSize() > 0 && builtinByName[kindAndName{Replacement, n.Cache.GetReplacement().GetName()}].traits.KnowsFuture
}

// Capacity is how many packets a node's cache can hold. It is 0 if the cache never admits any, whatever its options.
func Capacity(n *pb.Node) uint32 {
	if builtinByName[kindAndName{Admission, n.GetCache().GetAdmission().GetName()}].traits.CachesNothing {
		return 0
	}
	return n.GetCache().GetSize()
}
