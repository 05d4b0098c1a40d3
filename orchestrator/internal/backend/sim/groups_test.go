package sim_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"google.golang.org/protobuf/proto"
)

func TestGroupsEqualToTheirSectionsChangeNothing(t *testing.T) {
	registry := newRegistry(t)
	for seed, kind := range attackKinds() {
		yaml := drawScenario(rand.New(rand.NewPCG(uint64(seed), 2))).yaml("") + "consumers: {rate: 40}\n" +
			fmt.Sprintf("attackers: {kind: %s, rate: 50, start: 1s, shared: false, rotate: 2s, pulse: {period: 1s}}\n", kind)
		sets := []string{"cache.size=4"}
		if kind == "locality-disruption" {
			sets = append(sets, "attackers.ranks=[11, 15]")
		}
		_, want := simulate(t, registry, yaml, append(sets, "attackers.count=2")...)
		_, got := simulate(t, registry, yaml, append(sets, "attackers.groups=[{name: a, count: 2}]", "consumers.groups=[{name: b, count: 1}]")...)
		if !proto.Equal(got, want) {
			t.Errorf("%s gives other totals in groups", kind)
		}
	}
}

func TestAHostsRequestsDoNotDependOnOtherGroups(t *testing.T) {
	registry := newRegistry(t)
	// Only H1 asks for the ranks from 21.
	yaml := drawScenario(rand.New(rand.NewPCG(1, 3))).yaml("") + `consumers: {ranks: [1, 20], groups: [{name: a, at: H1, ranks: [21, 30]}, {name: b, at: H2}]}
attackers: {groups: [{name: c, at: H0, count: 0}]}`
	requests := func(sets ...string) (counts [10]uint64) {
		_, totals := simulate(t, registry, yaml, sets...)
		for _, r := range totals.Ranks {
			if r.FirstRank > 20 {
				counts[r.FirstRank-21] = r.Requests
			}
		}
		return counts
	}
	want := requests()
	if got := requests("consumers.groups.b.rate=7", "attackers.groups.c.count=1", "links.loss=5%"); got != want || want[0] == 0 {
		t.Errorf("got %v, want %v", got, want)
	}
}
