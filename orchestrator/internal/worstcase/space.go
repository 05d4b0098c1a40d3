package worstcase

import (
	"math"
	"slices"
	"strconv"
	"time"

	"ndnlab/internal/units"
	"ndnlab/orchestrator/internal/experiment"
)

// candidate has an attack for each group of its space.
type candidate []experiment.Attack

// group is a group of attackers, or the attackers in no group. Only those with hosts and a
// rate above 0 take part in a search.
type group struct {
	name  string // empty for those in no group
	index int    // in [experiment.Config.Attacks]
	hosts int
	given experiment.Attack // the experiment's own; its rate is the group's limit

	lifetime time.Duration // of its Interests in the experiment, which is their longest
}

// space is what the attackers of a cell can do, and the sizes that they can scale it to.
// It knows nothing of the policies.
type space struct {
	groups           []group
	floods           bool    // the attacks aim at satisfaction, not at the cache
	cache            int     // slots of the largest
	contents         int     // of the catalogue
	consumerRate     float64 // at which a colluding host passes for a consumer
	warmup, duration time.Duration
}

const (
	// endless is a set of colluders' contents so large that an attack in effect never asks for
	// a name twice.
	endless = 10_000_000
	maxSkew = 3
	minDuty = 0.05
)

// activeAttackers counts the hosts of all groups.
func (s *space) activeAttackers() (hosts int) {
	for _, t := range s.groups {
		hosts += t.hosts
	}
	return hosts
}

// givenCandidate returns the experiment's own attack.
func (s *space) givenCandidate() (c candidate) {
	for _, t := range s.groups {
		c = append(c, t.given)
	}
	return c
}

// traits describes an attack in the form that the search changes. Values may be out of range
// until [space.attackOf] turns them into an attack.
type traits struct {
	nonexistent    bool    // it asks for names that nobody has, so the set of ranks is ignored
	colluding      bool    // the colluders' contents rather than the catalogue's
	first, size    float64 // of the first set
	skew           float64
	ownSets        bool // each attacker has a set of its own
	rotate, period time.Duration
	duty           float64
	rateShare      float64 // the share of its rate that a group spends
	lifetimeShare  float64 // the share of its lifetime that it gives its Interests
	start          time.Duration
}

func (s *space) traitsOf(a experiment.Attack, t group) traits {
	d := traits{
		colluding: a.Kind == experiment.Colluding, first: 1, size: float64(s.cache), skew: a.Zipf.S, ownSets: !a.Shared,
		rotate: a.Rotate, period: a.Pulse.Period, duty: float64(a.Pulse.Duty), rateShare: a.Rate / t.given.Rate, start: a.Start,
	}
	d.nonexistent, d.lifetimeShare = s.floods && a.Kind == experiment.InterestFlooding, 1
	if a.Lifetime != nil {
		d.lifetimeShare = float64(*a.Lifetime) / float64(t.lifetime)
	}
	if a.Ranks != nil {
		d.first, d.size = float64(a.Ranks.First), float64(a.Ranks.Last-a.Ranks.First+1)
	}
	return d
}

// attackOf turns traits into an attack that a group is allowed to make. It rounds the values,
// and clears those that would have no effect, so that traits which hardly differ give the same
// attack and cost one run.
func (s *space) attackOf(d traits, t group) experiment.Attack {
	a := silent(t.given)
	a.Rate = t.given.Rate
	if d.rateShare < 1 {
		a.Rate = min(a.Rate, rounded(a.Rate*d.rateShare))
	}
	if short := roundedTime(scaled(t.lifetime, d.lifetimeShare)); d.lifetimeShare < 1 && short < t.lifetime {
		a.Lifetime = new(max(short, time.Millisecond))
	}
	// Outside its attack a colluding host acts as a consumer, which must not take it past its rate.
	if !d.colluding || s.consumerRate <= t.given.Rate {
		a.Start = min(max(d.start, 0), s.duration*9/10).Truncate(time.Millisecond)
		if period := roundedTime(d.period); period > 0 && d.duty < 1 && period < s.duration-a.Start {
			a.Pulse = experiment.Pulse{Period: period, Duty: units.Share(min(math.Round(100*max(d.duty, minDuty)), 99) / 100)}
		}
	}
	if d.nonexistent {
		a.Kind, a.Ranks = experiment.InterestFlooding, nil
		return a
	}
	a.Shared = !d.ownSets || s.activeAttackers() == 1
	if rotate := roundedTime(d.rotate); rotate < s.duration-a.Start {
		a.Rotate = rotate
	}
	s.setKindAndRanks(&a, d, t)
	if a.Ranks.Last > a.Ranks.First && d.skew >= 0.1 {
		a.Zipf.S = rounded(min(d.skew, maxSkew))
	}
	return a
}

// setKindAndRanks gives an attack its kind and its ranks.
func (s *space) setKindAndRanks(a *experiment.Attack, d traits, t group) {
	first, size := 1, max(1, int(rounded(d.size)))
	if d.colluding {
		a.Kind, size = experiment.Colluding, min(size, endless)
		if !a.Shared { // groups would otherwise have the same sets
			first += endless * slices.IndexFunc(s.groups, func(other group) bool { return other.index == t.index }) / 2
		}
	} else {
		atOnce, turns := 1, 1
		if !a.Shared {
			atOnce = t.hosts
		}
		if a.Rotate > 0 {
			turns = 2
		}
		size = min(size, max(1, s.contents/atOnce/turns))
		first = min(max(1, int(math.Round(d.first))), s.contents-size+1)
		// The two kinds differ only in name once they have ranks.
		if 2*size*atOnce > s.contents {
			a.Kind = experiment.LocalityDisruption
		}
	}
	a.Ranks = &experiment.Ranks{First: first, Last: first + size - 1}
}

// silent returns an attack that sends nothing, with the keys of another that are not searched.
func silent(given experiment.Attack) experiment.Attack {
	a := experiment.Default().Attackers.Attack
	a.Rate, a.Ranks, a.Arrivals, a.Lifetime = 0, &experiment.Ranks{First: 1, Last: 1}, given.Arrivals, given.Lifetime
	return a
}

// rounded keeps two significant digits.
func rounded(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', 1, 64), 64)
	return x
}

func roundedTime(d time.Duration) time.Duration {
	if d <= 0 {
		return 0
	}
	return max(time.Duration(rounded(float64(d))).Round(time.Millisecond), time.Millisecond)
}
