package sim_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"google.golang.org/protobuf/proto"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/pb"
)

// trial is a scenario with real delays, one policy of each kind, and by chance a
// trace, groups, attacks, forgeries and lost packets.
type trial struct {
	scenario
	replacement, admission, verification string
	sets, events                         []string
	attacked, forged, lossy              bool
}

// forAnyNetwork leaves out belady, which needs a trace and one cache.
func forAnyNetwork(registry *policies.Registry, kind policies.Kind) []policies.Info {
	return slices.DeleteFunc(registry.List(kind), func(p policies.Info) bool { return p.Name == "belady" })
}

func drawTrial(t *testing.T, r *rand.Rand, registry *policies.Registry) trial {
	pick := func(kind policies.Kind) string {
		all := forAnyNetwork(registry, kind)
		return all[r.IntN(len(all))].Name
	}
	c := trial{scenario: drawScenario(r)}
	c.replacement, c.admission, c.verification = pick(policies.Replacement), pick(policies.Admission), pick(policies.Verification)
	c.sets = []string{"consumers={rate: 40, lifetime: 500ms}", "forwarding.aggregation=" + []string{"strict", "nfd"}[r.IntN(2)]}
	traced := false
	if c.attacked = r.IntN(3) == 0; c.attacked {
		kinds := attackKinds()
		kind := kinds[r.IntN(len(kinds))]
		c.sets = append(c.sets, "attackers={count: 1, at: H0, rate: 50, start: 1s, kind: "+kind+"}", "cache.size=4")
		c.forged = kind == "local-poisoning"
	} else if r.IntN(2) == 0 {
		c.sets, c.attacked, traced = append(c.sets, c.traces(t)...), c.hostile, true
	}
	if r.IntN(8) == 0 {
		c.sets, c.forged = append(c.sets, "producers.forge=5%"), true
	}
	if c.lossy = r.IntN(4) == 0; c.lossy {
		c.events = []string{"{at: 1s, link: [H1, routers], loss: 10%}", "{at: 4s, link: [P, R0], state: down}", "{at: 4.5s, link: [P, R0], state: up}"}
	}
	if !traced && r.IntN(2) == 0 {
		c.addGroups(r)
	}
	return c
}

func attackKinds() []string {
	return []string{"false-locality", "locality-disruption", "colluding", "local-poisoning", "interest-flooding"}
}

// addGroups gives H2 a demand of its own, and makes H3 a further attacker.
func (c *trial) addGroups(r *rand.Rand) {
	kind := attackKinds()[r.IntN(len(attackKinds()))]
	shapes := []string{"zipf: {s: 1}", "rotate: 1s", "pulse: {period: 700ms, duty: 30%}", "shared: false, arrivals: constant"}
	c.sets = append(c.sets, "cache.size=4",
		"consumers.groups=[{name: own, at: H2, rate: 20, ranks: [11, 30], start: 500ms, stop: 5s, lifetime: 300ms, retries: 1}]",
		fmt.Sprintf("attackers.groups=[{name: more, at: H3, rate: 30, kind: %s, %s}]", kind, shapes[r.IntN(len(shapes))]))
	if kind == "locality-disruption" {
		c.sets = append(c.sets, "attackers.groups.more.ranks=[1, 15]")
	}
	c.attacked, c.forged = true, c.forged || kind == "local-poisoning"
}

func (c trial) policies() string {
	return fmt.Sprintf("replacement: %s, admission: %s, verification: %s", c.replacement, c.admission, c.verification)
}

func (c trial) run(t *testing.T, registry *policies.Registry, override string, sets ...string) (*pb.Plan, *pb.Totals) {
	t.Helper()
	return simulate(t, registry, c.yaml(override, c.events...), slices.Concat(c.sets, sets)...)
}

func TestInvariantsHoldForEveryPolicyInRandomCombinations(t *testing.T) {
	registry := newRegistry(t)
	for _, kind := range []policies.Kind{policies.Replacement, policies.Admission, policies.Verification} {
		for i, info := range forAnyNetwork(registry, kind) {
			for seed := range uint64(4) {
				t.Run(fmt.Sprintf("%s=%s/%d", kind, info.Name, seed), func(t *testing.T) {
					t.Parallel()
					c := drawTrial(t, rand.New(rand.NewPCG(seed, uint64(100*len(kind)+i))), registry)
					*map[policies.Kind]*string{
						policies.Replacement: &c.replacement, policies.Admission: &c.admission, policies.Verification: &c.verification,
					}[kind] = info.Name
					t.Log(c.yaml(c.policies(), c.events...), c.sets)
					p, totals := c.run(t, registry, c.policies())
					c.checkRequests(t, p, totals)
					c.checkCaches(t, p, totals)
					c.checkVariants(t, registry, totals)
				})
			}
		}
	}
}

// checkRequests follows each consumer's request to its one end.
func (c trial) checkRequests(t *testing.T, p *pb.Plan, totals *pb.Totals) {
	var requests, satisfied uint64
	for _, h := range totals.Hosts {
		if h.Satisfied+h.Timeouts+h.Nacked+h.Abandoned != h.Requests {
			t.Errorf("the outcomes do not add up: %v", h)
		}
		if h.HopsSum < h.Satisfied || h.HopsSum > h.Satisfied*uint64(len(c.sizes)+1) {
			t.Errorf("%d hops for %d requests", h.HopsSum, h.Satisfied)
		}
		if p.Nodes[h.Node].Role == pb.Role_ROLE_CONSUMER {
			requests, satisfied = requests+h.Requests, satisfied+h.Satisfied
		}
	}
	ended := totals.GetProducerInterests()
	for _, r := range totals.Routers {
		ended += r.All.Hits + r.GetAggregated()
	}
	if ended > requests || ended < requests && !c.lossy {
		t.Errorf("of %d requests, %d hit, were aggregated or reached the producer", requests, ended)
	}
	if satisfied < requests && !c.lossy && !c.forged && len(c.restarts) == 0 {
		t.Errorf("only %d of %d requests were satisfied, and nothing explains it", satisfied, requests)
	}
}

func (c trial) checkCaches(t *testing.T, p *pb.Plan, totals *pb.Totals) {
	var hits uint64
	for _, r := range totals.Routers {
		name, size := p.Nodes[r.Node].Name, uint64(p.Nodes[r.Node].Cache.Size)
		hits += r.Anyone.Hits
		switch {
		case (size == 0 || c.admission == "never") && r.Anyone.Hits+r.Cached > 0:
			t.Errorf("%s caches nothing, but has %v", name, r)
		case r.Serving > r.Cached || r.Serving > r.Anyone.Hits || r.PollutedSum > r.Samples*size:
			t.Errorf("a part is above its whole at %s: %v", name, r)
		case !c.attacked && r.PollutedSum > 0, !c.forged && r.ForgeriesFound+r.ForgeriesServed > 0:
			t.Errorf("%s reports harm that nobody did: %v", name, r)
		case c.verification != "none" && r.ForgeriesServed > 0:
			t.Errorf("%s verifies, but served %d forgeries", name, r.ForgeriesServed)
		}
	}
	// H1 is never an attacker, and some contents are in great demand. But a single slot can
	// turn over within a round trip, and cbs leaves a choosy admission little to choose from.
	onTheWay := func(size int) bool {
		return slices.ContainsFunc(c.path(1), func(v int) bool { return c.sizes[v] == size })
	}
	starved := c.admission == "never" || onTheWay(1) || c.verification == "cbs" && c.admission != "always"
	if hits == 0 && (onTheWay(4) || onTheWay(8)) && !starved {
		t.Error("there is a cache on the way, but no hit")
	}
}

// checkVariants runs settings that must leave some or all of the totals as they are.
func (c trial) checkVariants(t *testing.T, registry *policies.Registry, totals *pb.Totals) {
	if _, other := c.run(t, registry, "", "cache={"+c.policies()+"}"); !proto.Equal(other, totals) {
		t.Error("policies give other results as overrides than for all routers")
	}
	_, other := c.run(t, registry, c.policies(), "warmup=0s")
	if !slices.EqualFunc(other.Directions, totals.Directions, func(a, b *pb.DirectionTotals) bool { return proto.Equal(a, b) }) {
		t.Error("the warm-up changes the traffic, and not just what is counted")
	}
	_, other = c.run(t, registry, "")
	if !slices.EqualFunc(other.Ranks, totals.Ranks, func(a, b *pb.RankTotals) bool { return a.FirstRank == b.FirstRank && a.Requests == b.Requests }) {
		t.Error("the policies change what consumers ask for")
	}
}
