package plan

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"google.golang.org/protobuf/proto"

	"ndnlab/internal/core/policies"
	"ndnlab/internal/notice"
	"ndnlab/internal/testenv"
	"ndnlab/policy"
)

func TestLinkSettingsInOrderOfPrecedence(t *testing.T) {
	run := build(t, `
topology: map.csv
consumers: {at: A}
links: {rate: 9Mbps, overrides: [{link: [hosts, A], rate: 7Mbps}, {link: [attackers, routers], loss: 1}]}
`, "map.csv", "from,to,rate,delay\nA,B,1Mbps,0ms\nB,C,,\n")
	var got []string
	for _, l := range run.Plan.Links {
		got = append(got, fmt.Sprint(l.Shape.RateBps/1e6, l.Shape.DelayNs/1e6, l.Shape.Loss, l.Shape.Queue))
	}
	expect(t, "shapes", strings.Join(got, ", "), "9 0 0 100, 9 10 0 100, 9 10 0 100, 7 10 0 100")
	expect(t, "inputs", len(run.Inputs), 1)
	expect(t, "hash, from sha256sum", run.Inputs[0].SHA256, "96a697c42c1602071c8368791185da522d246f5083186cb5496ddb641c670562")
}

func TestCacheOverridesAndCentrality(t *testing.T) {
	p := build(t, `
topology: chain:5,1
cache:
  admission: betweenness
  overrides: [{at: core, size: 7}, {at: R5, replacement: fifo}]
`).Plan
	var got []string
	for _, n := range p.Nodes[:5] {
		got = append(got, fmt.Sprint(n.Cache.Size, " ", n.Cache.Replacement.Name, " ", n.Centrality))
	}
	expect(t, "routers", strings.Join(got, ", "), "100 lru 1, 7 lru 2, 7 lru 3, 7 lru 2, 7 fifo 1")
	expect(t, "a host's cache", node(p, "H1").Cache, nil)
}

func TestOneBuilderTellsNetworksApart(t *testing.T) {
	shared, _ := configure(t, "seed: 1")
	var group sync.WaitGroup
	for _, settings := range []string{"isp:50,1", "isp:50,2", "isp:50,2\nconsumers: {at: gw-3}", "isp:50,2\nproducers: {count: 4}"} {
		yaml := "cache: {admission: betweenness}\ntopology: " + settings
		_, cfg := configure(t, yaml)
		alone := build(t, yaml).Plan
		group.Go(func() {
			if run, err := shared.Build(cfg, 1); err != nil || !proto.Equal(run.Plan, alone) {
				t.Errorf("%s: the plan depends on what else was built (%v)", settings, err)
			}
		})
	}
	group.Wait()
}

func TestEstimatesWithoutCaches(t *testing.T) {
	// Each request crosses three links, and so does its answer; a flood gets none.
	run := build(t, "topology: chain:2,3\ncache: {size: 0}\nconsumers: {rate: 10}\n"+
		"attackers: {count: 1, kind: interest-flooding, rate: 100, start: 15s}")
	expect(t, "requests", run.Requests, 2*10*20+100*5)
	expect(t, "packets", run.Packets, 2*10*20*6+100*5*3)
	expect(t, "peak", run.PeakPackets, 2*10*6+100*3)
	expect(t, "load", node(run.Plan, "R2").Load, 2*10*2+100)
}

func TestCheMatchesAnLRUList(t *testing.T) {
	const requests = 200_000
	cumulative, sum := make([]float64, 10000), 0.0
	for i := range cumulative {
		sum += math.Pow(float64(i+1)+0.7, -0.8)
		cumulative[i] = sum
	}
	var cache []int // the latest last
	hits, rng := 0.0, rand.New(rand.NewPCG(1, 1))
	for range requests {
		content, _ := slices.BinarySearch(cumulative, rng.Float64()*sum)
		if i := slices.Index(cache, content); i >= 0 {
			cache, hits = slices.Delete(cache, i, i+1), hits+1
		}
		cache = append(cache[max(len(cache)-99, 0):], content)
	}
	if got := lruHitRatio(100, 10000, 0.8, 0.7); math.Abs(got-hits/requests) > 0.003 {
		t.Errorf("got %v, and the list has %v", got, hits/requests)
	}
	if got := lruHitRatio(1e8, 1e9, 0, 0); math.Abs(got-0.1) > 1e-4 {
		t.Errorf("uniform requests: got %v", got)
	}
}

func TestWarnings(t *testing.T) {
	for yaml, want := range map[string]string{
		"attackers: {count: 5}":                                                         "",
		"topology: large-simple\nattackers: {count: 10}":                                "",
		"cache: {admission: cppc}\nattackers: {count: 1}":                               "flags nothing before 40s",
		"cache: {admission: {name: cppc, cycle: 1s}}\nattackers: {count: 1, start: 3s}": "",
		"links: {rate: 5Mbps}":                                                          "from producer to R, which has 5Mbps",
		"links: {delay: 500ms}":                                                         "takes up to 2s",
		"topology: map.csv":                                                             "dropped 1 link: self-loops",
		"duration: 20s\nconsumers: {trace: trace.txt}":                                  "the trace ends after",
		"consumers: {trace: timed.csv}":                                                 `the column "colour" is ignored`,
		"consumers: {trace: timed.csv, rate: 5}":                                        "consumers.rate has no effect",
	} {
		got := strings.Join(build(t, yaml, "map.csv", "a,b\nb,b\n", "trace.txt", "/a\n/b\n",
			"timed.csv", "time,name,colour\n0,/a,red\n1,/b,red\n").Notices.Texts(notice.Warning), "\n")
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", yaml, got, want)
		}
	}
}

func TestTraceSetsTheCatalogue(t *testing.T) {
	run := build(t, "consumers: {trace: trace.txt}\nattackers: {count: 1}\ncache: {size: 2}", "trace.txt", "/a\n/b\n/a\n/c\n")
	expect(t, "contents", run.Plan.Catalog.Size, 3)
	expect(t, "first rank attacked", run.Plan.Attack.FirstRank, 2)
	var ranks []uint64
	for request, err := range run.Trace {
		if err != nil {
			t.Fatal(err)
		}
		ranks = append(ranks, request.Rank)
	}
	expect(t, "ranks", fmt.Sprint(ranks), "[1 2 1 3]")
}

func BenchmarkLargestMap(b *testing.B) {
	for _, admission := range []string{"always", "betweenness"} {
		b.Run(admission, func(b *testing.B) {
			yaml := fmt.Sprintf("topology: %q\ncache: {admission: %s}", testenv.Shared(b, "topologies/cch/7018.cch"), admission)
			for b.Loop() {
				build(b, yaml)
			}
		})
	}
}

func TestOriginsCountInTheLoadBetweenRouters(t *testing.T) {
	// 1,400 Interests a second take 0.92 Mbps at 82 bytes each, and 1.05 with a label.
	b, cfg := configure(t, `
topology: chain:2,2
links: {rate: 1Mbps}
consumers: {rate: 0.1}
attackers: {count: 1, at: R1, kind: interest-flooding, rate: 1400}
`)
	var err error
	if b.registry, err = policies.NewRegistry(policy.Definition{Name: "asks", Admission: func(o policy.Options) func(policy.Router) policy.Admission {
		o.NeedOrigins()
		return func(policy.Router) policy.Admission { return nil }
	}}); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{"always": "", "asks": "1 link may saturate"} {
		cfg.Cache.Admission.Name = name
		run, err := b.Build(cfg, 1)
		if err != nil {
			t.Fatal(err)
		}
		says(t, name, run.Notices.Texts(notice.Warning), want)
	}
}
