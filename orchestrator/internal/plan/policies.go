package plan

import (
	"slices"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/core/policies/traits"
	"ndnlab/internal/pb"
	"ndnlab/internal/software"
)

// policyOf returns nil for a policy that a node lacks. A cache of size 0 has none.
func policyOf(n *pb.Node, kind policies.Kind) *pb.Policy {
	switch {
	case kind == policies.Strategy:
		return n.Strategy
	case kind == policies.Guard:
		return n.Guard
	case n.GetCache().GetSize() == 0:
		return nil
	case kind == policies.Admission:
		return n.Cache.Admission
	case kind == policies.Verification:
		return n.Cache.Verification
	}
	return n.Cache.Replacement
}

// traitsOf returns what a node's policy of a kind declares of itself.
func (d *draft) traitsOf(n *pb.Node, kind policies.Kind) traits.Traits {
	p := policyOf(n, kind)
	t, known := d.declared[p]
	if !known {
		t = software.TraitsOf(kind, p)
		d.declared[p] = t
	}
	return t
}

// firstPolicy returns the name and the traits of the first policy in use that passes a test, or "".
func (d *draft) firstPolicy(test func(traits.Traits) bool) (string, traits.Traits) {
	kinds := policies.Kinds()
	for _, n := range d.plan.Nodes {
		for _, kind := range kinds {
			if p := policyOf(n, kind); p != nil && test(d.traitsOf(n, kind)) {
				return p.Name, d.traitsOf(n, kind)
			}
		}
	}
	return "", traits.Traits{}
}

// needsOrigins reports whether any router's policy asks which host an Interest came from.
func (d *draft) needsOrigins() bool {
	return slices.ContainsFunc(policies.Kinds(), func(kind policies.Kind) bool {
		inUse := distinct(d.plan.Nodes, func(n *pb.Node) *pb.Policy { return policyOf(n, kind) })
		return slices.ContainsFunc(inUse, func(p *pb.Policy) bool { return d.builder.registry.AsksForOrigins(kind, p) })
	})
}
