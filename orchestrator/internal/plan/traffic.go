package plan

import (
	"fmt"
	"math"
	"time"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/meter"
	"ndnlab/internal/pb"
	"ndnlab/internal/quote"
	"ndnlab/internal/units"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/trace"
)

func (d *draft) setTraffic() error {
	cfg := d.cfg
	size, producers := d.contents(), len(d.with(pb.Role_ROLE_PRODUCER))
	if producers > size {
		return cfg.Errorf("producers", "%d producers are more than the %d contents; lower producers.count", producers, size)
	}
	d.plan.Catalog = &pb.Catalog{
		Size: uint64(size), Payload: uint32(cfg.Catalog.Payload), Producers: uint32(producers), Forge: float64(cfg.Producers.Forge),
		ReshuffleNs: int64(cfg.Catalog.Reshuffle), FreshnessNs: int64(cfg.Catalog.Freshness),
	}
	if share := cfg.Catalog.ReshuffleShare; share != nil {
		d.plan.Catalog.ReshuffleShare = new(float64(*share))
	}
	d.plan.Demand = d.demand(cfg.Consumers.Demand)
	for _, p := range nonEmpty(d.consumers[1:]) {
		p.planned.Demand = d.demand(*p.demand)
	}
	if n := meter.Reshuffles(d.plan); n > meter.MaxReshuffles {
		return cfg.Errorf("catalog.reshuffle", "an Interest can outlive %d reshuffles, and its rank can be told across at most %d; "+
			"reshuffle less often, or shorten consumers.lifetime", n, meter.MaxReshuffles)
	}
	return d.setAttacks(size)
}

func (d *draft) demand(c experiment.Demand) *pb.Demand {
	demand := &pb.Demand{
		Rate: c.Rate, Constant: c.Arrivals == experiment.Constant, ZipfS: c.Zipf.S, ZipfQ: c.Zipf.Q, StartNs: int64(c.Start),
		RegionalShare: float64(d.cfg.Consumers.Regions.Share), LifetimeNs: int64(c.Lifetime), Retries: uint32(c.Retries), Replay: d.recorded != nil,
		Retransmit: uint32(c.Retransmit),
	}
	if c.Ranks != nil {
		demand.FirstRank, demand.LastRank = uint64(c.Ranks.First), uint64(c.Ranks.Last)
	}
	if c.Stop != nil {
		demand.StopNs = int64(*c.Stop)
	}
	return demand
}

func (d *draft) setAttacks(contents int) error {
	names := &trace.Catalog{Size: contents}
	if d.recorded != nil {
		names.Consumers = d.recorded.Summary
	}
	for _, p := range nonEmpty(d.attackers) {
		var err error
		attack := d.timedAttack(p.attack)
		if p.replay != nil {
			attack.Kind = pb.AttackKind_ATTACK_KIND_TRACE
			err = d.planPlayback(p, attack, names)
		} else {
			err = d.setTargets(p, attack, contents)
		}
		if err != nil {
			return err
		}
		if p.planned != nil {
			p.planned.Attack = attack
		} else {
			d.plan.Attack = attack
		}
	}
	d.plan.Catalog.Unwanted = uint64(names.Added())
	d.plan.Catalog.Size += d.plan.Catalog.Unwanted
	return nil
}

// timedAttack starts an attack with the keys that say when it sends.
func (d *draft) timedAttack(a *experiment.Attack) *pb.Attack {
	attack := &pb.Attack{Rate: a.Rate, StartNs: int64(a.Start), StopNs: d.plan.DurationNs}
	if a.Stop != nil {
		attack.StopNs = min(attack.StopNs, int64(*a.Stop))
	}
	if a.Arrivals != "" {
		attack.Constant = new(a.Arrivals == experiment.Constant)
	}
	if a.Lifetime != nil {
		attack.LifetimeNs = new(int64(*a.Lifetime))
	}
	if a.Pulse.Period > 0 && a.Pulse.Duty < 1 && a.Trace.File == "" {
		attack.PulsePeriodNs = int64(a.Pulse.Period)
		attack.PulseOnNs = int64(math.Round(float64(a.Pulse.Period) * float64(a.Pulse.Duty)))
	}
	return attack
}

// setTargets gives an attack its kind and its targets.
func (d *draft) setTargets(p *population, attack *pb.Attack, contents int) error {
	a, held := p.attack, d.cacheSize()
	if !a.Shared {
		attack.OwnSets = uint32(len(p.hosts))
	}
	var ranks experiment.Ranks
	switch a.Kind {
	case experiment.FalseLocality:
		attack.Kind, ranks = pb.AttackKind_ATTACK_KIND_FALSE_LOCALITY, experiment.Ranks{First: max(contents-held, 0) + 1, Last: contents}
	case experiment.LocalityDisruption:
		// Attackers with sets of their own divide the catalogue between them.
		attack.Kind, ranks = pb.AttackKind_ATTACK_KIND_LOCALITY_DISRUPTION, experiment.Ranks{First: 1, Last: max(contents/max(int(attack.OwnSets), 1), 1)}
	case experiment.Colluding:
		attack.Kind, ranks = pb.AttackKind_ATTACK_KIND_COLLUDING, experiment.Ranks{First: 1, Last: held}
		attack.Colluders = uint32(d.cfg.Attackers.Colluders)
	case experiment.LocalPoisoning:
		attack.Kind, ranks = pb.AttackKind_ATTACK_KIND_LOCAL_POISONING, experiment.Ranks{First: 1, Last: min(held, contents)}
	case experiment.InterestFlooding:
		attack.Kind = pb.AttackKind_ATTACK_KIND_INTEREST_FLOODING
		return nil
	}
	if a.Ranks != nil {
		ranks = *a.Ranks
	}
	if ranks.Last > contents && a.Kind != experiment.Colluding {
		return d.cfg.Errorf(p.Key+".ranks", "rank %d is past the %d contents on offer; lower it", ranks.Last, contents)
	}
	attack.FirstRank, attack.LastRank = uint64(ranks.First), uint64(ranks.Last)
	attack.ZipfS, attack.ZipfQ, attack.RotateNs = a.Zipf.S, a.Zipf.Q, int64(a.Rotate)
	return d.checkSets(p, attack, contents)
}

// setsTaken is the number of sets that an attack holds at one time, and takes in the whole run.
func setsTaken(attack *pb.Attack) (atOnce, inAll uint64) {
	atOnce = uint64(max(attack.OwnSets, 1))
	if attack.RotateNs == 0 {
		return atOnce, atOnce
	}
	return atOnce, atOnce * uint64((attack.StopNs-attack.StartNs-1)/attack.RotateNs+1)
}

// checkSets compares the sets that an attack needs with those that the catalogue has room for.
func (d *draft) checkSets(p *population, attack *pb.Attack, contents int) error {
	sets := catalog.SetsOf(d.plan, attack)
	room := fmt.Sprintf("the %d contents have room for %s of %d; narrow %s.ranks, or use a larger catalogue",
		contents, quote.Count(int(sets.Count), "set"), sets.Size, p.Key)
	switch atOnce, inAll := setsTaken(attack); {
	case sets.Count < atOnce:
		return d.cfg.Errorf(p.Key+".shared", "%s cannot each have a set, since %s", quote.Count(len(p.hosts), "attacker"), room)
	case sets.Count < min(inAll, 2*atOnce):
		return d.cfg.Errorf(p.Key+".rotate", "there is no fresh set to move on to, since %s", room)
	case sets.Count < inAll:
		d.notices.Warn("%s.rotate runs out of fresh ranks after %s and starts over, since %s",
			p.Key, units.FormatDuration(time.Duration(int64(sets.Count/atOnce)*attack.RotateNs)), room)
	}
	return nil
}

// cacheSize is what an attack sets out to fill: cache.size, or if that is 0 the
// largest cache. It is at least 1.
func (d *draft) cacheSize() int {
	if size := d.cfg.Cache.Size.Of(d.contents()); size > 0 {
		return size
	}
	size := 1
	for _, n := range d.plan.Nodes {
		size = max(size, int(n.GetCache().GetSize()))
	}
	return size
}
