package worstcase

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"ndnlab/orchestrator/internal/experiment"
)

// threeAttackers is the space of simple with three attackers.
func threeAttackers() *space {
	given := experiment.Default().Attackers.Attack
	given.Ranks = &experiment.Ranks{First: 9901, Last: 10000}
	return &space{
		groups: []group{{hosts: 3, given: given}},
		cache:  100, contents: 10000, consumerRate: 120, warmup: 40 * time.Second, duration: 80 * time.Second,
	}
}

// explored searches a function of the first group's attack, and lists what it ran on the first seed.
func explored(sp *space, seed uint64, runs int, score func(a experiment.Attack, seed int) float64) (s *optimiser, tried []string) {
	s = &optimiser{space: sp, rng: rand.New(rand.NewPCG(seed, 0)), objective: func(c candidate, seed int) func() float64 {
		if seed == 0 {
			tried = append(tried, sp.describe(c))
		}
		return func() float64 { return score(c[0], seed) }
	}}
	s.explore(runs)
	return s, tried
}

func octaves(x, from float64) float64 { return math.Abs(math.Log2(x / from)) }

// planted is lowest for sets of 700 useless names each that rotate every 3 s, which is not among the openings.
func planted(a experiment.Attack, _ int) float64 {
	score := octaves(float64(a.Ranks.Last-a.Ranks.First+1), 700) + min(octaves(a.Rotate.Seconds(), 3), 4)
	if a.Shared {
		score++
	}
	if a.Kind != experiment.Colluding {
		score++
	}
	return score
}

func TestAPlantedOptimumIsFound(t *testing.T) {
	for seed := range uint64(20) {
		opening, _ := explored(threeAttackers(), seed, len(threeAttackers().openings()), planted)
		short, _ := explored(threeAttackers(), seed, splitBudget(DefaultBudget, 1, true).explore, planted)
		long, _ := explored(threeAttackers(), seed, 300, planted)
		if a, b, c := opening.ranked[0].score, short.ranked[0].score, long.ranked[0].score; a < 2 || b >= a || c > 0.3 {
			t.Errorf("seed %d: the portfolio came within %.2f, the default budget within %.2f and 300 runs within %.2f", seed, a, b, c)
		}
	}
}

func TestALargeBudgetFindsWhatNoSlopeLeadsTo(t *testing.T) {
	needle := func(a experiment.Attack, _ int) float64 {
		if a.Kind != experiment.Colluding && a.Zipf.S > 0 && a.Rotate > 0 && a.Rate < 400 {
			return -1
		}
		return planted(a, 0)
	}
	for seed := range uint64(5) {
		if s, _ := explored(threeAttackers(), seed, 1500, needle); s.ranked[0].score != -1 {
			t.Errorf("seed %d: it stayed with %s", seed, s.describe(s.ranked[0].candidate))
		}
	}
}

func TestALongerSearchGoesOnFromAShorterAndNeverRepeats(t *testing.T) {
	_, short := explored(threeAttackers(), 1, 50, planted)
	_, long := explored(threeAttackers(), 1, 1000, planted)
	if len(short) != 50 || len(long) != 1000 || !slices.Equal(short, long[:50]) {
		t.Errorf("searches of %d and %d runs begin with\n%q\n%q", len(short), len(long), short, long[:50])
	}
	if distinct := slices.Compact(slices.Sorted(slices.Values(long))); len(distinct) != len(long) {
		t.Errorf("%d runs had %d attacks", len(long), len(distinct))
	}
}

func TestTheChoiceSeesThroughOneLuckySeed(t *testing.T) {
	s, _ := explored(threeAttackers(), 1, 20, func(a experiment.Attack, seed int) float64 {
		switch {
		case a.Ranks.First == 9901 && a.Rate == 720 && a.Rotate == 0 && seed == 0:
			return 0
		case a.Ranks.Last == endless:
			return 0.5
		case a.Start > 0:
			return math.NaN()
		}
		return 1
	})
	if first, chosen := s.ranked[0].candidate, s.choose(3, 2); first[0].Ranks.First != 9901 || chosen[0].Ranks.Last != endless {
		t.Errorf("%s led, and %s was chosen", s.describe(first), s.describe(chosen))
	}
}

func TestRefusalsCostNothingAndEndNoSearch(t *testing.T) {
	for allowed, want := range map[string]int{experiment.Colluding: 80, "no kind": 0} {
		runs := 0
		s := &optimiser{space: threeAttackers(), rng: rand.New(rand.NewPCG(1, 0)), objective: func(c candidate, _ int) func() float64 {
			if c[0].Kind != allowed {
				return nil
			}
			runs++
			return func() float64 { return planted(c[0], 0) }
		}}
		if s.explore(80); runs != want || (s.choose(1, 0) == nil) != (want == 0) {
			t.Errorf("with only %s allowed there were %d runs", allowed, runs)
		}
	}
}

func TestEveryBudgetIsKeptAndLeavesASearch(t *testing.T) {
	for budget := LeastBudget; budget < 2000; budget++ {
		for _, repeats := range []int{1, 5, 1000} {
			s := splitBudget(budget, repeats, true)
			if 3*s.fresh+s.finalists*s.seeds+s.explore != budget || s.fresh < 3 || s.explore < 3 || budget >= 6*repeats && s.fresh < repeats {
				t.Fatalf("%d runs with %d repeats are divided as %+v", budget, repeats, s)
			}
		}
	}
}
