package acceptance

import (
	"fmt"
	"math"
	"testing"

	"ndnlab/internal/testenv"
)

func TestLRUMatchesNdnSIM(t *testing.T) {
	t.Parallel()
	reference := resultSet(testenv.Shared(t, "reference"))
	const settings = "{duration: 65s, warmup: 5s, forwarding: {aggregation: nfd}, "
	ours := map[string]resultSet{
		"simple":   run(t, "sim", settings+"sweep: {attackers.count: [0, 1, 5]}}"),
		"advanced": run(t, "sim", settings+"topology: advanced, sweep: {attackers.count: [0]}}"),
	}
	for _, theirs := range reference.rows(t, "ndnsim-lru.csv") {
		set, attackers := ours[theirs["topology"]], theirs["attackers"]
		router := set.row(t, "routers.csv", "attackers.count", attackers, "node", theirs["router"])
		router.near(t, "hit_ratio", theirs.number(t, "hit_ratio"), 0.005)
		router.near(t, "top100_hit_ratio", theirs.number(t, "top100_hit_ratio"), 0.015)
		router.near(t, "top50_hit_ratio", theirs.number(t, "top50_hit_ratio"), 0.02)
		router.near(t, "pollution", theirs.number(t, "pollution"), 0.04)
		rtt := theirs.number(t, "rtt_mean_ms")
		set.row(t, "summary.csv", "attackers.count", attackers).near(t, "rtt_mean_ms", rtt, 0.01*rtt)
	}
}

// The figures, in per cent, are those of an independent one-router model.
func TestFrequencyPoliciesMatchTheModel(t *testing.T) {
	t.Parallel()
	for policy, figures := range map[string][3][2]float64{
		"lfu-da":                         {{19.1, 0}, {12.6, 60}, {0.9, 97}},
		"{name: pfp-da, list_factor: 1}": {{22.6, 0}, {21.6, 20}, {15.4, 78}},
		"pfp-da":                         {{26.6, 0}, {24.9, 22}, {17.7, 70}},
	} {
		set := run(t, "sim", "{duration: 65s, warmup: 5s, sweep: {attackers.count: [0, 1, 5]}, cache: {replacement: "+policy+"}}")
		for i, summary := range set.rows(t, "summary.csv") {
			summary.near(t, "hit_ratio", figures[i][0]/100, 0.015)
			summary.near(t, "pollution", figures[i][1]/100, 0.04)
		}
	}
}

// che gives each rank's probability of a request, and of a hit in an LRU cache, by
// the approximation of Che, Tung and Wang (2002).
func che(contents, cache int, s, q float64) (request, hit []float64) {
	request, hit = make([]float64, contents), make([]float64, contents)
	total := 0.0
	for k := range request {
		request[k] = math.Pow(float64(k+1)+q, -s)
		total += request[k]
	}
	for k := range request {
		request[k] /= total
	}
	for low, high := 0.0, 1e9; high-low > 1e-3; {
		stay, held := (low+high)/2, 0.0
		for k, p := range request {
			hit[k] = 1 - math.Exp(-p*stay)
			held += hit[k]
		}
		if held < float64(cache) {
			low = stay
		} else {
			high = stay
		}
	}
	return request, hit
}

const instantLinks = "links: {delay: 0s, rate: 1000Gbps}\n"

func TestLRUMatchesChe(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		cache int
		s     float64
	}{{100, 0}, {100, 0.8}, {1000, 0.6}, {500, 1}, {50, 1.4}} {
		set := run(t, "sim", instantLinks+fmt.Sprintf("duration: 160s\nwarmup: 10s\ncache: {size: %d}\nconsumers: {zipf: {s: %g}}", c.cache, c.s))
		request, hit := che(10000, c.cache, c.s, 0.7)
		want := 0.0
		for k := range request {
			want += request[k] * hit[k]
		}
		set.row(t, "summary.csv").near(t, "hit_ratio", want, 0.005)
		if c.s > 0 {
			tenth, expected := set.row(t, "contents.csv", "rank", "10"), 180000*request[9]
			tenth.near(t, "requests", expected, 4*math.Sqrt(expected))
			tenth.near(t, "hit_ratio", hit[9], 0.07)
		}
	}
}

// No cache of 100 can pass the share of the 100 most popular contents, 28.0%,
// and the oracle reaches it, however often the ranks are dealt anew.
func TestOracleHoldsTheMostPopular(t *testing.T) {
	t.Parallel()
	set := run(t, "sim", instantLinks+"duration: 200s\nwarmup: 20s\ncache: {replacement: oracle}\nsweep: {catalog.reshuffle: [0s, 100s]}")
	for _, summary := range set.rows(t, "summary.csv") {
		summary.near(t, "hit_ratio", 0.280, 0.004)
		summary.between(t, "top100_hit_ratio", 0.995, 1)
	}
}

func TestLinkModel(t *testing.T) {
	t.Parallel()
	const lone = "topology: {name: chain, routers: 1, hosts: 1}\ncache: {size: 0}\ncatalog: {size: 1000000000}\n" +
		"consumers: {arrivals: constant, rate: 200, zipf: {s: 0}}\nduration: 60s\n"

	// Two hops each way, each with its delay and its time on the wire.
	set := run(t, "sim", lone+"links: {rate: 10Mbps, delay: 7ms}")
	want := 0.0
	for _, link := range set.rows(t, "links.csv") {
		want += 7 + (link.number(t, "bytes")/link.number(t, "packets")+42)*8/10e6*1000
	}
	set.row(t, "summary.csv").near(t, "rtt_mean_ms", want, 0.001)

	// A request survives four crossings.
	set = run(t, "sim", lone+"links: {loss: 5%}")
	set.row(t, "summary.csv").near(t, "satisfaction", math.Pow(0.95, 4), 0.015)

	// Overloaded, a link carries its rate, and its full queue is the delay.
	set = run(t, "sim", lone+"links: {delay: 0s, overrides: [{link: [routers, producer], rate: 1Mbps, queue: 20}]}")
	back := set.row(t, "links.csv", "from", "producer")
	wire := (back.number(t, "bytes")/back.number(t, "packets") + 42) * 8 / 1e6
	summary := set.row(t, "summary.csv")
	summary.near(t, "satisfied", 60/wire, 0.01*60/wire)
	// A packet that gets in waits for 19 others and part of the one on the wire, and then takes its own turn.
	summary.between(t, "rtt_p50_ms", 20*wire*1000, 21*wire*1000)
	back.near(t, "queue_drops", 12000-60/wire, 100)
}
