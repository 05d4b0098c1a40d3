package apps

import (
	"time"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/meter"
	"ndnlab/internal/pb"
)

// phasesOf lays out a consumer's or an attacker's run. The phases come one at a
// time, since an attack may have thousands of pulses.
func phasesOf(env *Env, node *pb.Node) func() (phase, bool) {
	demand, attack := env.Plan.Behaviour(node)
	if attack == nil {
		only := consuming(env, node, demand, meter.Counted)
		return inTurn(1, func(int) phase { return only })
	}
	if env.Plan.Replays(node) {
		return inTurn(0, nil)
	}
	end := time.Duration(env.Plan.DurationNs)
	attacking := phase{stop: end, rate: attack.Rate, constant: attack.IsConstant(demand), pick: targets(env, node, attack)}
	pulses := attack.Pulses()
	if attack.Kind != pb.AttackKind_ATTACK_KIND_COLLUDING {
		return inTurn(pulses, func(i int) phase { return attacking.within(attack.Pulse(i)) })
	}
	// A colluder passes for a consumer the rest of the time. Those requests are
	// neither an attack nor a legitimate consumer's.
	passing := consuming(env, node, demand, 0)
	return inTurn(2*pulses+1, func(i int) phase {
		if i%2 == 1 {
			return attacking.within(attack.Pulse(i / 2))
		}
		start, stop := time.Duration(0), end
		if i > 0 {
			_, start = attack.Pulse(i/2 - 1)
		}
		if i/2 < pulses {
			stop, _ = attack.Pulse(i / 2)
		}
		return passing.within(start, stop)
	})
}

// inTurn yields phases 0 to count-1.
func inTurn(count int, at func(i int) phase) func() (phase, bool) {
	i := -1
	return func() (phase, bool) {
		if i++; i >= count {
			return phase{}, false
		}
		return at(i), true
	}
}

// within is the part of a phase that lies between two times. It may be empty.
func (p phase) within(start, stop time.Duration) phase {
	p.start, p.stop = max(p.start, start), min(p.stop, stop)
	return p
}

func consuming(env *Env, node *pb.Node, demand *pb.Demand, who meter.Mark) phase {
	if demand.GetReplay() {
		return phase{}
	}
	first, last := demand.Ranks(env.Catalog.Size())
	ranks := env.zipf(popularity{last - first + 1, demand.GetZipfS(), demand.GetZipfQ()})
	choices, region := env.stream(node, "contents"), int(node.Region)
	start, stop := demand.Period(env.Plan)
	return phase{start, stop, demand.GetRate(), demand.GetConstant(), func(now time.Duration) plannedRequest {
		return env.requestFor(now, env.Catalog.Regional(first-1+ranks.draw(choices), region), who)
	}}
}

// targets chooses what an attacker asks for. False locality, locality disruption
// and local poisoning differ only in the range of ranks that the plan gives.
func targets(env *Env, node *pb.Node, attack *pb.Attack) func(time.Duration) plannedRequest {
	choices := env.stream(node, "targets")
	if attack.Kind == pb.AttackKind_ATTACK_KIND_INTEREST_FLOODING {
		return func(time.Duration) plannedRequest {
			return plannedRequest{item: catalog.Item{Kind: catalog.Void, Number: 1 + choices.Uint64N(1<<62)}, who: meter.Hostile}
		}
	}
	sets := catalog.SetsOf(env.Plan, attack)
	skew := env.zipf(popularity{sets.Size, attack.ZipfS, attack.ZipfQ})
	own, stride := uint64(0), uint64(1)
	if attack.OwnSets > 0 {
		own, stride = uint64(node.Seat), uint64(attack.OwnSets)
	}
	first := sets.First(own)
	return func(now time.Duration) plannedRequest {
		target := first
		if attack.RotateNs > 0 {
			target = sets.First(own + stride*uint64((int64(now)-attack.StartNs)/attack.RotateNs))
		}
		if attack.ZipfS > 0 {
			target += skew.draw(choices) - 1
		} else {
			target += choices.Uint64N(sets.Size)
		}
		if attack.Kind == pb.AttackKind_ATTACK_KIND_COLLUDING {
			return plannedRequest{item: catalog.Item{Kind: catalog.Useless, Number: target}, who: meter.Hostile}
		}
		return env.requestFor(now, target, meter.Hostile)
	}
}

func (env *Env) requestFor(now time.Duration, rank uint64, who meter.Mark) plannedRequest {
	return plannedRequest{env.Catalog.ContentAt(rank, env.Catalog.Epoch(now)), rank, who}
}
