package pb

import (
	"cmp"
	"slices"
	"time"
)

// GroupOf returns a node's group, or nil if it is in none.
func (x *Plan) GroupOf(node *Node) *Group {
	if i := int(node.GetGroup()); 0 < i && i <= len(x.GetGroups()) {
		return x.Groups[i-1]
	}
	return nil
}

// Behaviour returns what a host does. The attack is nil for an honest node. An attacker has a
// demand too, which supplies whatever its attack leaves unset.
func (x *Plan) Behaviour(node *Node) (*Demand, *Attack) {
	if group := x.GroupOf(node); group != nil {
		return cmp.Or(group.Demand, x.Demand), group.Attack
	}
	if node.GetRole() == Role_ROLE_ATTACKER {
		return x.GetDemand(), cmp.Or(x.GetAttack(), &Attack{})
	}
	return x.GetDemand(), nil
}

// IsAttacker reports whether a node attacks. An external program does if it is in a group,
// since the plan puts no other program in one.
func (x *Node) IsAttacker() bool {
	return x.Role == Role_ROLE_ATTACKER || x.Role == Role_ROLE_EXTERNAL && x.Group > 0
}

// IsConstant reports whether the gaps between an attack's requests are equal. If the attack
// does not say, the demand decides.
func (x *Attack) IsConstant(demand *Demand) bool {
	if x.Constant != nil {
		return *x.Constant
	}
	return demand.GetConstant()
}

// Attacks lists every attack of the run.
func (x *Plan) Attacks() (attacks []*Attack) {
	if x.GetAttack() != nil {
		attacks = append(attacks, x.Attack)
	}
	for _, group := range x.GetGroups() {
		if group.Attack != nil {
			attacks = append(attacks, group.Attack)
		}
	}
	return attacks
}

// HasAttack reports whether the run has an attack of a kind.
func (x *Plan) HasAttack(kind AttackKind) bool {
	return slices.ContainsFunc(x.Attacks(), func(a *Attack) bool { return a.Kind == kind })
}

// HasTrace reports whether any host takes its requests from a trace.
func (x *Plan) HasTrace() bool {
	return x.GetDemand().GetReplay() || x.HasAttack(AttackKind_ATTACK_KIND_TRACE)
}

// Replays reports whether a node takes its requests from a trace.
func (x *Plan) Replays(node *Node) bool {
	demand, attack := x.Behaviour(node)
	return node.GetRole() == Role_ROLE_CONSUMER && demand.GetReplay() || attack.GetKind() == AttackKind_ATTACK_KIND_TRACE
}

// Ranks returns the first and last rank requested from a catalogue of a size.
func (x *Demand) Ranks(contents uint64) (first, last uint64) {
	last = min(cmp.Or(x.GetLastRank(), contents), contents)
	return min(max(x.GetFirstRank(), 1), last), last
}

// Period returns when the requests begin and end.
func (x *Demand) Period(plan *Plan) (start, stop time.Duration) {
	return time.Duration(x.GetStartNs()), time.Duration(min(cmp.Or(x.GetStopNs(), plan.DurationNs), plan.DurationNs))
}

// Pulses is the number of times that the attack is switched on.
func (x *Attack) Pulses() int {
	if x.PulsePeriodNs <= 0 {
		return 1
	}
	return int((max(x.StopNs-x.StartNs, 0) + x.PulsePeriodNs - 1) / x.PulsePeriodNs)
}

// Pulse returns when the attack is on for the i-th time, from 0.
func (x *Attack) Pulse(i int) (start, stop time.Duration) {
	if x.PulsePeriodNs <= 0 {
		return time.Duration(x.StartNs), time.Duration(x.StopNs)
	}
	on := x.StartNs + int64(i)*x.PulsePeriodNs
	return time.Duration(on), time.Duration(min(on+x.PulseOnNs, x.StopNs))
}
