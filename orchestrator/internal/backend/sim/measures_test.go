package sim_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"ndnlab/internal/core/node"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/backend/sim"
	"ndnlab/orchestrator/internal/metric"
	"ndnlab/policy"
)

func measure(t *testing.T, p *pb.Plan, totals *pb.Totals) *metric.Run {
	t.Helper()
	run, err := metric.Measure(p, totals)
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func wantValue(t *testing.T, run *metric.Run, name string, want float64) {
	t.Helper()
	if got := metric.Named(name).Of(run); got != want {
		t.Errorf("%s is %g, want %g", name, got, want)
	}
}

// accuser flags or refuses at random, and notes the names.
type accuser struct {
	share   float64
	rand    *rand.Rand
	accused map[policy.Key]bool
}

func (accuser) Requested(policy.Request)  {}
func (accuser) Admit(policy.Arrival) bool { return false }
func (accuser) Ended(policy.Ending)       {}

func (a accuser) Flagged(key policy.Key) bool {
	flagged := a.rand.Float64() < a.share
	if flagged {
		a.accused[key] = true
	}
	return flagged
}

func (a accuser) Check(d policy.Departure) policy.Verdict {
	if a.Flagged(d.Key) {
		return policy.Nack
	}
	return policy.Pass
}

// insistent tries another hop after any failure.
type insistent struct{}

func (insistent) Ended(policy.Ending) bool { return true }
func (insistent) Choose(_ policy.Interest, hops []policy.NextHop) []policy.Face {
	return []policy.Face{hops[0].Face}
}

func accusers(share float64, accused map[policy.Key]bool) []policy.Definition {
	return []policy.Definition{
		{Name: "accuser", Summary: "a test", Admission: func(policy.Options) func(policy.Router) policy.Admission {
			return func(r policy.Router) policy.Admission { return accuser{share, r.Rand, accused} }
		}},
		{Name: "accuser", Summary: "a test", Guard: func(policy.Options) func(policy.Router, policy.Gate) policy.Guard {
			return func(r policy.Router, _ policy.Gate) policy.Guard { return accuser{share, r.Rand, accused} }
		}},
		{Name: "insistent", Summary: "a test", Strategy: func(policy.Options) func(policy.Router) policy.Strategy {
			return func(policy.Router) policy.Strategy { return insistent{} }
		}},
	}
}

// No name is asked for twice here, so the names that were accused are the requests that were flagged.
const distinctNames = `
duration: 1s
topology: {name: grid, rows: 3, columns: 3}
catalog: {size: 1000000000, payload: 16}
consumers: {rate: 30, zipf: {s: 0}}
attackers: {count: 1, kind: interest-flooding, rate: 100}
`

func TestAFlaggedRequestCountsOnce(t *testing.T) {
	for name, sets := range map[string][]string{
		"detectors":     {"cache.admission=accuser"},
		"guards":        {"forwarding.guard=accuser"},
		"both":          {"cache.admission=accuser", "forwarding.guard=accuser"},
		"one far away":  {"cache.overrides=[{at: R2.3, admission: accuser}]"},
		"past a mapper": {"cache.admission=accuser", "topology=mobile"},
		"multicast":     {"cache.admission=accuser", "forwarding={routes: multipath, strategy: multicast, guard: accuser}"},
		"retries":       {"cache.admission=accuser", "forwarding={routes: multipath, strategy: insistent, guard: accuser}"},
	} {
		t.Run(name, func(t *testing.T) {
			accused := map[policy.Key]bool{}
			registry := newRegistry(t, accusers(0.1, accused)...)
			p, totals := simulate(t, registry, distinctNames, sets...)
			check := func(where string) {
				run, flagged := measure(t, p, totals), 0.0
				for _, g := range run.Groups {
					rate := map[string]string{"consumer": "false_alarm_rate", "attacker": "detection_rate"}[g.Role]
					flagged += metric.Named(rate).Of(run) * metric.Named("requests").OfHosts(g.Hosts)
				}
				if math.Round(flagged) != float64(len(accused)) || len(accused) == 0 {
					t.Errorf("%s, the rates imply %g flagged requests, and %d were accused", where, flagged, len(accused))
				}
			}
			check("on sim")
			clear(accused)
			totals = acrossAgents(t, node.Config{Plan: p, Policies: registry}, 3)
			check("across agents")
		})
	}
}

func TestFlaggingEverythingOrNothing(t *testing.T) {
	for _, share := range []float64{0, 1} {
		for _, forwarding := range []string{"{}", "{guard: accuser}", "{routes: multipath, strategy: multicast, guard: accuser}"} {
			p, totals := simulate(t, newRegistry(t, accusers(share, map[policy.Key]bool{})...), distinctNames,
				"cache.admission=accuser", "forwarding="+forwarding, "links.loss=20%", "consumers.retransmit=3")
			run := measure(t, p, totals)
			wantValue(t, run, "detection_rate", share)
			wantValue(t, run, "false_alarm_rate", share)
			for i, r := range run.Routers {
				if got := metric.Named("false_alarm_rate").OfRouters(run.Routers[i : i+1]); got != share && r.All.Interests > 0 {
					t.Errorf("with %s, %s has a false alarm rate of %g, want %g", forwarding, r.Name, got, share)
				}
			}
		}
	}
}

func TestAControllerCountsARequestOnce(t *testing.T) {
	p, _ := simulate(t, newRegistry(t), "topology: chain:4\nduration: 2s\nwarmup: 1s\nattackers: {count: 1, kind: locality-disruption}")
	p.Controller = &pb.Controller{WindowNs: int64(100 * time.Millisecond)}
	var attacker *pb.FaceVerdict
	for v, n := range p.Nodes {
		if n.Role == pb.Role_ROLE_ROUTER {
			p.Controller.Routers = append(p.Controller.Routers, uint32(v))
			for face, direction := range n.Faces {
				if p.Nodes[p.Receiver(direction)].IsAttacker() {
					attacker = &pb.FaceVerdict{Node: uint32(v), Face: uint32(face), Cache: 1}
				}
			}
		}
	}
	for _, c := range []struct {
		accept, want float64
		flag         bool
	}{{1, 1, true}, {0, 1, false}, {0.5, 1, true}, {1, 0, false}} {
		attacker.Accept, attacker.Flag = c.accept, c.flag
		run := measure(t, p, steered(t, p, attacker))
		wantValue(t, run, "detection_rate", c.want)
		wantValue(t, run, "false_alarm_rate", 0)
	}
}

func steered(t *testing.T, p *pb.Plan, verdict *pb.FaceVerdict) *pb.Totals {
	t.Helper()
	outcome, err := sim.New(newRegistry(t)).Run(t.Context(), backend.Job{
		Plan: p, OnSample: func(*pb.Sample) error { return nil },
		Ask: func(_ context.Context, q *pb.Question) (*pb.Answer, error) {
			return &pb.Answer{TimeNs: q.TimeNs, Faces: []*pb.FaceVerdict{verdict}}, nil
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	return outcome.Totals
}

// logged runs an experiment across agents, and returns its requests after the warm-up too.
func logged(t *testing.T, yaml string, sets ...string) (run *metric.Run, rows []*pb.RequestRow) {
	t.Helper()
	registry := newRegistry(t)
	p, _ := simulate(t, registry, yaml+"\nrecord: {requests: true}", sets...)
	totals := acrossAgents(t, node.Config{Plan: p, Policies: registry, OnLog: func(log *pb.Log) {
		rows = append(rows, slices.DeleteFunc(log.Requests, func(r *pb.RequestRow) bool { return r.SentNs < p.WarmupNs })...)
	}}, 2)
	return measure(t, p, totals), rows
}

func TestHarmlessRequestsAreCountedApart(t *testing.T) {
	run, rows := logged(t, "duration: 3s\nwarmup: 1s\nattackers: {count: 1, kind: colluding, start: 2s}\nlinks: {overrides: [{link: [colluder, R], loss: 100%}]}")
	attackers := run.Groups[1].Hosts
	hostile := map[bool]float64{}
	for _, r := range rows {
		if run.Plan.Nodes[r.Node].IsAttacker() {
			hostile[r.Hostile]++
		}
	}
	for name, want := range map[string]float64{"satisfaction": 0, "from_cache": 0, "requests": hostile[true], "timeouts": hostile[true], "harmless_requests": hostile[false]} {
		if got := metric.Named(name).OfHosts(attackers); got != want || hostile[false] == 0 {
			t.Errorf("%s is %g, want %g", name, got, want)
		}
	}
}

// On a chain, Data came from a cache if it crossed fewer links than lead to the producer. With idle links,
// a request's own Interest takes a known time for each link, so any that waited longer had another's answer.
func TestWhereDataCameFromAndWhatItAnswered(t *testing.T) {
	const chain = `
duration: 12s
warmup: 4s
topology: {name: chain, routers: 3, hosts: 1}
links: {delay: 10ms}
catalog: {size: 40, payload: 16}
cache: {size: 5}
consumers: {rate: 200, arrivals: constant}`
	for name, sets := range map[string][]string{
		"no loss":     nil,
		"loss":        {"links.loss=5%"},
		"repeats":     {"links.loss=5%", "forwarding.aggregation=nfd"},
		"full PIT":    {"forwarding.pit_limit=6"},
		"a far cache": {"links.loss=5%", "cache={size: 0, overrides: [{at: R3, size: 20}]}"},
	} {
		t.Run(name, func(t *testing.T) {
			run, rows := logged(t, chain, sets...)
			var cached, late, timely float64
			var timelySum time.Duration
			for _, r := range rows {
				if r.Outcome != pb.Outcome_OUTCOME_SATISFIED {
					continue
				}
				if r.Hops < 4 {
					cached++
				}
				if rtt := time.Duration(r.RttNs); rtt > time.Duration(r.Hops)*20*time.Millisecond+time.Millisecond {
					late++
				} else {
					timely, timelySum = timely+1, timelySum+rtt
				}
			}
			wantValue(t, run, "from_cache", cached/float64(len(rows)))
			wantValue(t, run, "satisfied_by_later", late)
			want := fmt.Sprintf("raises the mean RTT from %.1f to %.1f ms", metric.Millis(timelySum)/timely, metric.Named("rtt_mean_ms").Of(run))
			if (late == 0) != (sets == nil) || strings.Contains(run.Loss(), want) != (late > 0) {
				t.Errorf("%g requests were late, and the warning is %q; want %q", late, run.Loss(), want)
			}
		})
	}
}

func TestRetransmissionsAreAnsweredFromTheCache(t *testing.T) {
	p, totals := simulate(t, newRegistry(t), "duration: 8s\nwarmup: 6s\ncatalog: {size: 20}\nlinks: {loss: 20%}\nconsumers: {retransmit: 20}")
	run := measure(t, p, totals)
	wantValue(t, run, "from_cache", 1)
	if got := metric.Named("hit_ratio").Of(run); math.Abs(got-0.8) > 0.03 {
		t.Errorf("%g of the first attempts hit, where 0.8 arrive", got)
	}
}

func TestAForgeryIsNoAnswerFromACache(t *testing.T) {
	p, totals := simulate(t, newRegistry(t), "duration: 1s\ncatalog: {size: 5}\nconsumers: {rate: 10}\nproducers: {forge: 100%}")
	run := measure(t, p, totals)
	wantValue(t, run, "from_cache", 0)
	if metric.Named("hit_ratio").Of(run) == 0 {
		t.Error("no forgery was served")
	}
}

// The cache holds the whole catalogue, so every request is a hit at the rank that it was drawn with.
func TestAHitKeepsItsRankThroughReshuffles(t *testing.T) {
	for _, sets := range [][]string{
		{"catalog.reshuffle=200ms"},
		{"catalog.reshuffle=1ms"},
		{"catalog.reshuffle=30ms", "catalog.reshuffle_share=30%"},
		{"catalog.reshuffle=100ms", "events=[{at: 2.9s, link: [H1, routers], delay: 9s}]"},
	} {
		p, totals := simulate(t, newRegistry(t), `
duration: 4s
warmup: 3s
topology: {name: chain, routers: 1, hosts: 2}
links: {delay: 300ms}
consumers: {rate: 400}
catalog: {size: 60, payload: 16}`, sets...)
		for _, r := range totals.Ranks {
			if r.Hits != r.Requests {
				t.Errorf("with %v, rank %d has %d hits of %d requests", sets, r.FirstRank, r.Hits, r.Requests)
			}
		}
		wantValue(t, measure(t, p, totals), "top50_hit_ratio", 1)
	}
}

// A report refuses a share that is out of bounds, and a negative value of any kind.
func TestEveryMeasureKeepsItsBounds(t *testing.T) {
	registry := newRegistry(t, append(chaos(t, map[string]*audit{}), accusers(0.7, map[policy.Key]bool{})...)...)
	for _, strategy := range []string{"multicast", "random", "detour", "insistent", "chaos"} {
		for _, sets := range [][]string{
			{"catalog.size=8", "forwarding.aggregation=nfd"},
			{"catalog.size=8", "links.loss=30%", "consumers={rate: 30, retransmit: 3, lifetime: 100ms}"},
			{"catalog.size=30", "forwarding.guard=chaos", "producers.forge=30%", "cache.verification=on-hit", "consumers.rate=10"},
			{"cache.admission=accuser", "forwarding.guard=chaos"},
		} {
			p, totals := simulate(t, registry, `
duration: 1s
topology:
  nodes: [{name: H, role: consumer}, {name: G, role: consumer}, {name: A}, {name: B}, {name: C}, {name: P, role: producer}]
  links: [{link: [H, A]}, {link: [G, B]}, {link: [A, B]}, {link: [A, C]}, {link: [B, C]}, {link: [B, P]}, {link: [C, P]}]
cache: {overrides: [{at: A, size: 0}]}
forwarding: {routes: multipath}`, append(sets, "forwarding.strategy="+strategy)...)
			run := measure(t, p, totals)
			for _, m := range metric.In(metric.Summary) {
				if x := m.Of(run); x < 0 || x > 1 && m.Unit == metric.Share {
					t.Errorf("with %s and %v, %s is %g", strategy, sets, m.Name, x)
				}
			}
		}
	}
}

func TestACacheAnswersWhileItsProducerIsCutOff(t *testing.T) {
	for _, forwarding := range []string{"{}", "{routes: multipath}", "{routes: multipath, strategy: multicast}"} {
		p, totals := simulate(t, newRegistry(t), `
topology: {name: chain, routers: 3, hosts: 1}
catalog: {size: 20}
consumers: {rate: 10, arrivals: constant, zipf: {s: 0}}
cache: {size: 0, overrides: [{at: R3, size: 20}]}
duration: 40s
warmup: 30s
events: [{at: 30s, link: [R3, producer], state: down}]`, "forwarding="+forwarding)
		run := measure(t, p, totals)
		wantValue(t, run, "satisfied", 100)
		wantValue(t, run, "hit_ratio", 1)
	}
}
