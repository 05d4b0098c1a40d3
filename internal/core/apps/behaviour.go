package apps

import (
	"time"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/meter"
	"ndnlab/internal/pb"
)

// phasesOf lays out a consumer's or an attacker's run.
func phasesOf(env *Env, node *pb.Node) []phase {
	end := time.Duration(env.Plan.DurationNs)
	if node.Role == pb.Role_ROLE_CONSUMER {
		return []phase{consuming(env, node, 0, end, meter.Counted)}
	}
	attack := env.Plan.GetAttack()
	start, stop := time.Duration(attack.GetStartNs()), min(time.Duration(attack.GetStopNs()), end)
	attacking := phase{start, stop, attack.GetRate(), targets(env, node)}
	if attack.GetKind() != pb.AttackKind_ATTACK_KIND_COLLUDING {
		return []phase{attacking}
	}
	// A colluder passes for a consumer the rest of the time. Those requests are
	// neither an attack nor a legitimate consumer's.
	before := consuming(env, node, 0, min(start, end), 0)
	after := before
	after.start, after.stop = stop, end
	return []phase{before, attacking, after}
}

func consuming(env *Env, node *pb.Node, start, stop time.Duration, who meter.Mark) phase {
	demand := env.Plan.GetDemand()
	if demand.GetReplay() {
		return phase{}
	}
	popularity := newZipf(env.Catalog.Size(), demand.GetZipfS(), demand.GetZipfQ())
	choices := env.stream(node, "contents")
	return phase{start, stop, demand.GetRate(), func(now time.Duration) plannedRequest {
		return env.requestFor(now, env.Catalog.Regional(popularity.draw(choices), int(node.Region)), who)
	}}
}

// targets chooses what an attacker asks for. False locality, locality disruption
// and local poisoning differ only in the range of ranks that the plan gives.
func targets(env *Env, node *pb.Node) func(time.Duration) plannedRequest {
	attack := env.Plan.GetAttack()
	choices := env.stream(node, "targets")
	first := max(1, attack.GetFirstRank())
	count := max(first, attack.GetLastRank()) - first + 1
	return func(now time.Duration) plannedRequest {
		switch attack.GetKind() {
		case pb.AttackKind_ATTACK_KIND_INTEREST_FLOODING:
			return plannedRequest{item: catalog.Item{Kind: catalog.Void, Number: 1 + choices.Uint64N(1<<62)}, who: meter.Hostile}
		case pb.AttackKind_ATTACK_KIND_COLLUDING:
			return plannedRequest{item: catalog.Item{Kind: catalog.Useless, Number: first + choices.Uint64N(count)}, who: meter.Hostile}
		}
		return env.requestFor(now, first+choices.Uint64N(count), meter.Hostile)
	}
}

func (env *Env) requestFor(now time.Duration, rank uint64, who meter.Mark) plannedRequest {
	return plannedRequest{env.Catalog.ContentAt(rank, env.Catalog.Epoch(now)), rank, who}
}
