package plan

import (
	"slices"
	"time"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
	"ndnlab/internal/topology/route"
)

// flows are the packets per second in each direction.
type flows struct {
	interests, data []float64
}

func (d *draft) noFlows() flows {
	return flows{make([]float64, 2*len(d.plan.Links)), make([]float64, 2*len(d.plan.Links))}
}

func (f flows) total() float64 {
	sum := 0.0
	for direction := range f.interests {
		sum += f.interests[direction] + f.data[direction]
	}
	return sum
}

// workload is the traffic of some hosts while they do one thing. It is expected on the
// routes that the run starts with. It counts hits at a host's own router alone, as if
// under LRU, and no aggregation, so it errs on the high side.
type workload struct {
	hosts       []int
	requests    float64 // of each host, in the whole run
	peak        float64 // of each host, per second
	start, stop time.Duration
	pause       [2]time.Duration // a time within those in which it is off

	servers    pb.Role // who is asked
	shares     float64 // how many they are
	unanswered bool
	hitRatio   func(slots uint32) float64

	flows                 // if each host made one request a second, and sent it once
	asks, answers float64 // the times that a request is sent, and how many of those may bring Data and not a Nack
}

// carry adds Interests in a direction, and their answers.
func (l *workload) carry(direction int, rate float64) {
	if l.interests[direction] += rate; !l.unanswered {
		l.data[direction^1] += rate
	}
}

func (l *workload) isOn(at time.Duration) bool {
	return l.start <= at && at < l.stop && (at < l.pause[0] || l.pause[1] <= at)
}

// loads lists all traffic that can be foreseen, which that of external programs cannot.
func (d *draft) loads() (all []*workload) {
	for _, p := range nonEmpty(d.consumers) {
		all = append(all, d.demandLoad(p.hosts))
	}
	for _, p := range nonEmpty(d.attackers) {
		l := d.attackLoad(p)
		if all = append(all, l); l.servers != pb.Role_ROLE_COLLUDER || d.recorded != nil {
			continue
		}
		// Colluders pass for consumers whenever the attack is off.
		passing := d.demandLoad(p.hosts)
		_, attack := d.behaviour(p)
		passing.requests -= passing.peak * timeOn(attack, passing.start, passing.stop).Seconds()
		if attack.PulsePeriodNs == 0 || l.peak >= passing.peak {
			passing.pause = [2]time.Duration{l.start, l.stop}
		}
		all = append(all, passing)
	}
	return append(all, d.signalLoad())
}

// timeOn is how long an attack is on between two times.
func timeOn(attack *pb.Attack, from, until time.Duration) (total time.Duration) {
	for i := range attack.Pulses() {
		start, stop := attack.Pulse(i)
		total += max(min(stop, until)-max(start, from), 0)
	}
	return total
}

func (d *draft) demandLoad(hosts []int) *workload {
	demand, _ := d.plan.Behaviour(d.plan.Nodes[hosts[0]])
	l := d.newLoad(hosts, demand.Rate)
	l.start, l.stop = demand.Period(d.plan)
	l.requests = l.peak * (l.stop - l.start).Seconds()
	if d.recorded != nil { // a trace has a mean second and a busiest one
		consumers := float64(len(d.with(pb.Role_ROLE_CONSUMER)))
		l.requests = float64(d.played) / consumers
		l.peak = max(d.recorded.Peak(d.plan)/consumers, l.requests/d.cfg.Duration.Seconds())
	}
	if d.recorded != nil || d.plan.Catalog.FreshnessNs > 0 {
		return l
	}
	first, last := demand.Ranks(d.plan.Catalog.Size)
	tastes, known := uint64(len(d.topRanks())), map[uint32]float64{}
	l.hitRatio = func(slots uint32) float64 {
		if _, ok := known[slots]; !ok { // different tastes are taken to split the cache
			known[slots] = lruHitRatio(uint64(slots)/max(tastes, 1), last-first+1, demand.ZipfS, demand.ZipfQ)
		}
		return known[slots]
	}
	return l
}

func (d *draft) attackLoad(p *population) *workload {
	_, attack := d.behaviour(p)
	l := d.newLoad(p.hosts, attack.Rate)
	l.start, l.stop = time.Duration(attack.StartNs), time.Duration(attack.StopNs)
	l.requests = l.peak * timeOn(attack, l.start, l.stop).Seconds()
	switch attack.Kind {
	case pb.AttackKind_ATTACK_KIND_TRACE:
		played, peak := p.replay.Expect(p.playback)
		l.requests, l.peak = float64(played)/float64(len(p.hosts)), peak/float64(len(p.hosts))
		l.stop = l.start + min(p.playback.Stop-p.playback.Start, p.replay.Length(attack.Rate*float64(len(p.hosts)), true)) // roughly
		return l
	case pb.AttackKind_ATTACK_KIND_INTEREST_FLOODING:
		l.unanswered = true
		return l
	case pb.AttackKind_ATTACK_KIND_COLLUDING:
		l.servers, l.shares = pb.Role_ROLE_COLLUDER, float64(attack.Colluders)
	}
	if attack.RotateNs == 0 { // an attack that stays put is taken to win half of the cache
		targets := float64(attack.LastRank-attack.FirstRank+1) * float64(max(attack.OwnSets, 1))
		l.hitRatio = func(slots uint32) float64 { return min(float64(slots)/targets, 1) / 2 }
	}
	return l
}

func (d *draft) newLoad(hosts []int, rate float64) *workload {
	return &workload{
		hosts: hosts, peak: rate, servers: pb.Role_ROLE_PRODUCER, shares: float64(d.plan.Catalog.Producers),
		hitRatio: func(uint32) float64 { return 0 }, flows: d.noFlows(), asks: 1, answers: 1,
	}
}

// follow adds a load's traffic towards the root of a tree.
func (d *draft) follow(tree route.Tree, l *workload) {
	sent := make([]float64, len(d.plan.Nodes)) // the Interests that a node sends on
	for _, v := range l.hosts {
		sent[v] = 1 / l.shares
	}
	for _, v := range slices.Backward(tree.Order[1:]) {
		if sent[v] == 0 {
			continue
		}
		parent, miss := tree.Parent[v], 1.0
		if !d.isRouter(v) {
			miss = d.missRatio(l, parent)
		}
		sent[parent] += sent[v] * miss
		l.carry(tree.Direction[v], sent[v])
		d.addQueries(l, v, sent[v])
	}
}

// missRatio is that of a load at the node that its hosts are linked to.
func (d *draft) missRatio(l *workload, v int) float64 {
	if n := d.plan.Nodes[v]; !d.traitsOf(n, policies.Admission).CachesNothing {
		return 1 - l.hitRatio(n.GetCache().GetSize())
	}
	return 1
}

// addQueries adds the queries that a node makes to the mapper, if any, for the Interests that it sends on.
func (d *draft) addQueries(l *workload, v int, rate float64) {
	if d.plan.Nodes[v].Resolves && l.servers == pb.Role_ROLE_PRODUCER {
		// The mapper's answers are as small as Interests.
		link := d.plan.Nodes[d.around(v, pb.Role_ROLE_MAPPER)[0]].Faces[0]
		l.interests[link] += rate
		l.interests[link^1] += rate
	}
}

// flowsAt adds up the loads that are on at a time. Attacks that pulse are taken to do so together.
func (d *draft) flowsAt(at time.Duration, loads []*workload) flows {
	f := d.noFlows()
	for _, l := range loads {
		if !l.isOn(at) {
			continue
		}
		for direction := range f.interests {
			nacks := (l.asks - l.answers) * l.data[direction] // as small as Interests
			f.interests[direction] += l.peak * (l.asks*l.interests[direction] + nacks)
			f.data[direction] += l.peak * l.answers * l.data[direction]
		}
	}
	return f
}
