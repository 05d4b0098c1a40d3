package policies

import (
	"errors"
	"fmt"
	"math/rand/v2"

	"ndnlab/internal/core/policies/belady"
	"ndnlab/internal/core/policies/oracle"
	"ndnlab/internal/pb"
	"ndnlab/policy"
)

// Set is the three policies of one cache.
type Set struct {
	Replacement  policy.Replacement
	Admission    policy.Admission
	Verification policy.Verification
}

// Truth is what a run knows and a defence must not. Each part goes to one built-in policy alone.
type Truth struct {
	Ranks  oracle.Truth
	Future *belady.Future // nil unless a node of the plan [KnowsFuture]
}

// NeedsCentrality reports whether a policy of the cache reads [policy.Arrival.MostCentral].
func (r *Registry) NeedsCentrality(cache *pb.Cache) bool {
	needs := func(kind Kind, p *pb.Policy) bool {
		e, err := r.find(kind, p.GetName())
		return err == nil && e.NeedsCentrality
	}
	return needs(Admission, cache.GetAdmission()) || needs(Verification, cache.GetVerification())
}

// AsksForOrigins reports whether a policy, which may be nil, calls [policy.Options.NeedOrigins] with its options.
func (r *Registry) AsksForOrigins(kind Kind, p *pb.Policy) bool {
	if p == nil {
		return false
	}
	e, err := r.find(kind, p.Name)
	if err != nil {
		return false
	}
	read, err := readOptions(e.Definition, p.Options)
	return err == nil && read.origins
}

// Build makes the named router's policies, each with a random stream of its own.
// The cache must hold at least one packet. truth may be nil unless oracle or belady is named.
func (r *Registry) Build(name string, cache *pb.Cache, faces int, stream func(purpose string) *rand.Rand, truth *Truth) (Set, error) {
	if cache.GetSize() == 0 {
		return Set{}, errors.New("a cache of size 0 has no policies")
	}
	router := func(kind Kind) policy.Router {
		return policy.Router{Capacity: int(cache.GetSize()), Faces: faces, Rand: stream(string(kind)), Name: name}
	}
	var set Set
	var errs [3]error
	set.Replacement, errs[0] = construct(r, Replacement, cache.GetReplacement(), router(Replacement),
		func(def policy.Definition, o policy.Options) func(policy.Router) policy.Replacement {
			switch {
			case def.Name != oracle.Name && def.Name != belady.Name:
			case truth == nil, def.Name == belady.Name && truth.Future == nil:
				o.Reject("name", "the consumers' demand is not known here")
			case def.Name == oracle.Name:
				def = oracle.Definition(truth.Ranks)
			default:
				def = belady.Definition(truth.Future)
			}
			return def.Replacement(o)
		})
	set.Admission, errs[1] = construct(r, Admission, cache.GetAdmission(), router(Admission),
		func(def policy.Definition, o policy.Options) func(policy.Router) policy.Admission {
			return def.Admission(o)
		})
	set.Verification, errs[2] = construct(r, Verification, cache.GetVerification(), router(Verification),
		func(def policy.Definition, o policy.Options) func(policy.Router) policy.Verification {
			return def.Verification(o)
		})
	if err := errors.Join(errs[:]...); err != nil {
		return Set{}, err
	}
	return set, nil
}

// BuildStrategy makes a router's strategy, and tells whether it has [policy.Definition.Multicast] set.
func (r *Registry) BuildStrategy(p *pb.Policy, router policy.Router) (s policy.Strategy, multicast bool, err error) {
	s, err = construct(r, Strategy, p, router, func(def policy.Definition, o policy.Options) func(policy.Router) policy.Strategy {
		multicast = def.Multicast
		return def.Strategy(o)
	})
	return s, multicast, err
}

// BuildGuard makes a router's guard.
func (r *Registry) BuildGuard(p *pb.Policy, router policy.Router, gate policy.Gate) (policy.Guard, error) {
	return construct(r, Guard, p, router, func(def policy.Definition, o policy.Options) func(policy.Router) policy.Guard {
		constructor := def.Guard(o)
		if constructor == nil {
			return nil
		}
		return func(router policy.Router) policy.Guard { return constructor(router, gate) }
	})
}

func construct[P comparable](r *Registry, kind Kind, p *pb.Policy, router policy.Router,
	configure func(policy.Definition, policy.Options) func(policy.Router) P,
) (P, error) {
	var none P
	e, err := r.find(kind, p.GetName())
	if err != nil {
		return none, err
	}
	options := newReader(e.Name, p.GetOptions())
	constructor := configure(e.Definition, options)
	if err := options.finish(); err != nil {
		return none, err
	}
	built, planned := none, options.origins
	if constructor != nil {
		built = constructor(router)
	}
	switch {
	case built == none:
		return none, fmt.Errorf("building %s policy %s: its constructor returned nothing", kind, e.Name)
	case options.origins != planned: // it would see only zeros
		return none, fmt.Errorf("building %s policy %s: its constructor calls NeedOrigins, which is too late; call it where the options are read", kind, e.Name)
	}
	return built, nil
}
