package plan

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/notice"
	"ndnlab/internal/pb"
	"ndnlab/internal/random"
	"ndnlab/internal/testenv"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/backend/sim"
	"ndnlab/policy"
)

// triangle has its consumers at A and its producer at C.
const triangle = `
topology: {links: [{link: [A, C]}, {link: [A, B]}, {link: [B, C]}]}
consumers: {at: A}
producers: {at: C}
`

// nextHops lists a node's routes for a prefix as neighbour=cost.
func nextHops(p *pb.Plan, name, prefix string) string {
	var hops []string
	for _, r := range node(p, name).Routes {
		if r.Prefix == prefix {
			hops = append(hops, fmt.Sprintf("%s=%g", across(p, node(p, name), r.Face).Name, r.Cost))
		}
	}
	return strings.Join(hops, " ")
}

func TestRoutersGetTheirStrategyGuardAndForgedShare(t *testing.T) {
	const overrides = "overrides: [{at: core, guard: pushback, forge: 10%}, {at: B, strategy: random, guard: none}, {at: C, forge: 0}]"
	for forwarding, want := range map[string]string{
		"":                                  "A - - 0, B - - 0, C - - 0, H1 - - 0",
		"strategy: best-route, guard: none": "A - - 0, B - - 0, C - - 0, H1 - - 0",
		"routes: multipath":                 "A best-route - 0, B best-route - 0, C best-route - 0, H1 - - 0",
		"guard: token-bucket, " + overrides: "A - token-bucket 0, B random - 0.1, C - pushback 0, H1 - - 0",
	} {
		p := build(t, triangle+"forwarding: {"+forwarding+"}").Plan
		var got []string
		for _, name := range []string{"A", "B", "C", "H1"} {
			n, names := node(p, name), []string{"-", "-"}
			for i, policy := range []*pb.Policy{n.Strategy, n.Guard} {
				if policy != nil {
					names[i] = policy.Name
				}
			}
			got = append(got, fmt.Sprint(name, " ", strings.Join(names, " "), " ", n.Forge))
		}
		expect(t, forwarding, strings.Join(got, ", "), want)
		expect(t, "multipath", p.Forwarding.Multipath, forwarding == "routes: multipath")
	}
}

func TestGroupsRetransmitAsTheirSectionUnlessTheySay(t *testing.T) {
	p := build(t, "consumers: {retransmit: 4, groups: [{name: a, at: H1}, {name: b, at: H2, retransmit: 0}]}").Plan
	for host, want := range map[string]uint32{"H1": 4, "H2": 0, "H3": 4} {
		demand, _ := p.Behaviour(node(p, host))
		expect(t, host, demand.Retransmit, want)
	}
}

func TestAStrategyOrAGuardMayAskForOrigins(t *testing.T) {
	registry, err := policies.NewRegistry(
		policy.Definition{Name: "asks", Strategy: func(o policy.Options) func(policy.Router) policy.Strategy {
			o.NeedOrigins()
			return func(policy.Router) policy.Strategy { return nil }
		}},
		policy.Definition{Name: "asks", Guard: func(o policy.Options) func(policy.Router, policy.Gate) policy.Guard {
			o.NeedOrigins()
			return func(policy.Router, policy.Gate) policy.Guard { return nil }
		}})
	if err != nil {
		t.Fatal(err)
	}
	for _, names := range [][2]string{{"random", "pushback"}, {"asks", "none"}, {"best-route", "asks"}} {
		_, cfg := configure(t, "cache: {size: 0}")
		cfg.Forwarding.Strategy.Name, cfg.Forwarding.Guard.Name = names[0], names[1]
		run, err := New(registry).Build(cfg, 1)
		if err != nil {
			t.Fatal(err)
		}
		expect(t, fmt.Sprint(names), run.Plan.Forwarding.Origins, slices.Contains(names[:], "asks"))
	}
}

func TestMultipathGoesRoundHostsWhichKeepOneRoute(t *testing.T) {
	const file = "router\nA\nB\nC\nD\nleaf-1\nleaf-2\nlink\n" +
		"A C 1Gbps 9\nA B 1Gbps 4\nB C 1Gbps 4\nA D 1Gbps 1\nleaf-1 D\nleaf-2 D\nleaf-2 C 1Gbps 2\n"
	p := build(t, "topology: map.txt\nproducers: {at: C}\nforwarding: {routes: multipath}", "map.txt", file).Plan
	for name, want := range map[string]string{"A": "B=9 C=10", "B": "C=5 A=14", "C": "producer=1", "D": "A=10", "leaf-2": "C=3"} {
		expect(t, name, nextHops(p, name, content), want)
	}
}

func TestMultipathRoutesFollowEvents(t *testing.T) {
	p := build(t, `
topology: {links: [{link: [S, A]}, {link: [A, C]}, {link: [A, B]}, {link: [B, C]}]}
consumers: {at: S}
producers: {at: C}
forwarding: {routes: multipath}
events: [{at: 1s, link: [A, C], state: down}, {at: 2s, link: [B, C], state: down}, {at: 3s, link: [routers, C], state: up}]
`).Plan
	var got []string
	for _, c := range p.Changes {
		for _, r := range c.Routes {
			p.Nodes[r.Node].Routes = r.Routes
		}
		got = append(got, strings.Join([]string{nextHops(p, "S", content), nextHops(p, "A", content), nextHops(p, "B", content)}, ", "))
	}
	expect(t, "S, A and B", strings.Join(got, "; "), "A=4, B=3, C=2; A=4, B=3, ; A=3, C=2 B=3, C=2 A=3")
}

func TestTheLocatorLeadsAlongEveryPathFromTheResolver(t *testing.T) {
	p := build(t, `
topology:
  nodes: [{name: A}, {name: G}, {name: B}, {name: C}, {name: X}, {name: M, role: mapper}]
  links: [{link: [A, G]}, {link: [G, M]}, {link: [G, C]}, {link: [G, B]}, {link: [B, X]}, {link: [X, C]}]
consumers: {at: A}
producers: {at: C}
forwarding: {routes: multipath}
`).Plan
	for name, want := range map[string]string{"A": "", "G": "C=2 B=4", "B": "G=3 X=3", "X": "C=2 B=4", "C": "producer=1"} {
		expect(t, name, nextHops(p, name, catalog.Locator(0)), want)
	}
	expect(t, "by name", nextHops(p, "A", content), "G=3")
}

func TestTheLimitOnRoutesCountsEveryNextHop(t *testing.T) {
	b, cfg := configure(t, triangle+"forwarding: {routes: multipath}\nevents: [{at: 1s, link: [A, C], state: down}]")
	from, err := b.source(cfg)
	if err != nil {
		t.Fatal(err)
	}
	routes := 0
	p := build(t, triangle+"forwarding: {routes: multipath}").Plan
	for _, n := range p.Nodes {
		routes += len(n.Routes)
	}
	// The event leaves A and B a route each.
	for room, refused := range map[int]bool{routes + 2: false, routes + 1: true} {
		d := newDraft(cfg, from.graph, random.Seed{})
		d.builder, d.kept = b, maxRoutes-room
		for _, step := range []func() error{d.placeProducers, d.placeConsumers, d.shapeLinks, d.setForwarding, d.setRoutes} {
			if err := step(); err != nil {
				t.Fatal(err)
			}
		}
		if err := d.schedule(); (err != nil) != refused || refused && !strings.Contains(err.Error(), "events.0: multipath needs more than the limit") {
			t.Errorf("with room for %d routes: %v", room, err)
		}
	}
}

func TestAdviceOnForwarding(t *testing.T) {
	const (
		mesh   = "topology: grid\n"
		flood  = "attackers: {count: 9, kind: interest-flooding, rate: 10000}\n"
		detour = triangle + "forwarding: {routes: multipath, overrides: [{at: A, strategy: detour}]}\n"
	)
	for yaml, want := range map[string]string{
		"topology: tree\nforwarding: {routes: multipath, strategy: random}": "multipath has no effect",
		mesh + "forwarding: {routes: multipath, strategy: multicast}":       "",
		mesh + "forwarding: {routes: multipath, strategy: random}":          "round a loop",
		mesh + "forwarding: {strategy: random}":                             "",
		triangle + "forwarding: {routes: multipath, strategy: random}":      "", // its only loop passes the producer's router
		detour:                                   "detour has no effect",
		detour + "cache: {verification: always}": "",
		detour + "cache: {verification: always, overrides: [{at: A, size: 0}]}":     "detour has no effect",
		detour + "cache: {overrides: [{at: B, verification: always}]}":              "detour has no effect",
		"links: {delay: 500ms}\nconsumers: {retransmit: 1, rate: 10}":               "are sent again before an answer can be back",
		"links: {delay: 500ms}\nconsumers: {retransmit: 1, rate: 10, lifetime: 1s}": "can only time out",
		flood: "1 link may saturate",
		flood + "forwarding: {guard: token-bucket}":                                    "",
		"consumers: {rate: 1000}\nforwarding: {guard: poseidon}":                       "1 link may saturate",
		"links: {loss: 5%}\nconsumers: {retransmit: 5}":                                "",
		"links: {loss: 5%}\nconsumers: {retransmit: 5}\nforwarding: {guard: pushback}": "",
	} {
		says(t, yaml, build(t, yaml).Notices.Texts(notice.Warning), want)
	}
}

func TestAnOverrideMustSelectARouter(t *testing.T) {
	b, cfg := configure(t, "forwarding:\n  overrides:\n    - {at: H1, guard: pushback}")
	if _, err := b.Build(cfg, 1); err == nil || !strings.Contains(err.Error(), `x.yaml:3: forwarding.overrides.0.at: "H1" selects no router`) {
		t.Errorf("got %v", err)
	}
}

func TestExpectedAttempts(t *testing.T) {
	demand := &pb.Demand{Retransmit: 3, LifetimeNs: int64(2 * time.Second)}
	for way, want := range map[trip]float64{
		{40 * time.Millisecond, 0}:    1,
		{40 * time.Millisecond, 0.5}:  1 + 0.5 + 0.25 + 0.125,
		{700 * time.Millisecond, 0.5}: 3 + 0.5, // sent at 0, 200 and 600 ms
		{time.Minute, 0}:              4,
	} {
		expect(t, fmt.Sprint(way), attempts(demand, way), want)
	}
}

// Names are hardly asked for twice here, so caches and aggregation, which the estimate leaves out, save nothing.
func TestTheEstimateCoversWhatSimSends(t *testing.T) {
	const demand = "duration: 3s\ncatalog: {size: 1e8}\ncache: {size: 0}\ntopology: grid:4,4\nconsumers: {rate: 50, zipf: {s: 0}"
	for settings, most := range map[string]float64{ // times what is sent
		"}\nforwarding: {routes: multipath, strategy: multicast}":                                                            1.25,
		"}\nforwarding: {routes: multipath, strategy: random}":                                                               1.25,
		"}\nforwarding: {routes: multipath, overrides: [{at: edge, strategy: multicast}]}":                                   1.25,
		"}\nforwarding: {routes: multipath, strategy: multicast}\nattackers: {count: 1, kind: interest-flooding, rate: 200}": 1.25,
		", retransmit: 5}\nlinks: {loss: 2%}":                                                                                1.5,
		", retransmit: 3}\nforwarding: {routes: multipath, strategy: random}":                                                2,
	} {
		b, cfg := configure(t, demand+settings)
		run, err := b.Build(cfg, 1)
		if err != nil {
			t.Fatal(err)
		}
		outcome, err := sim.New(b.registry).Run(t.Context(), backend.Job{Plan: run.Plan})
		if err != nil {
			t.Fatal(err)
		}
		var sent, requests float64
		for _, d := range outcome.Totals.Directions {
			sent += float64(d.Sent)
		}
		for _, h := range outcome.Totals.Hosts {
			requests += float64(h.Requests)
		}
		const noise = 0.05 // of some 600 random walks
		ratio := (run.Packets / run.Requests) / (sent / requests)
		if ratio < 1-noise || ratio > most || math.IsNaN(ratio) {
			t.Errorf("%s: the estimate is %.2f times the packets sent for each request", settings, ratio)
		}
	}
}

func TestACustomStrategyIsEstimatedAsMulticast(t *testing.T) {
	const yaml = "topology: grid\nforwarding: {routes: multipath, strategy: multicast}"
	b, cfg := configure(t, yaml)
	cfg.Forwarding.Strategy.Name = "mine"
	run, err := b.Build(cfg, 1)
	if err != nil {
		t.Fatal(err)
	}
	expect(t, "peak", run.PeakPackets, build(t, yaml).PeakPackets)
}

func BenchmarkMultipathOnTheLargestMap(b *testing.B) {
	for _, strategy := range []string{"best-route", "multicast", "random"} {
		b.Run(strategy, func(b *testing.B) {
			yaml := fmt.Sprintf("topology: %q\nforwarding: {routes: multipath, strategy: %s}", testenv.Shared(b, "topologies/cch/7018.cch"), strategy)
			for b.Loop() {
				build(b, yaml)
			}
		})
	}
}
