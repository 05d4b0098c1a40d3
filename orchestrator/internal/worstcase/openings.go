package worstcase

import (
	"cmp"
	"math"
	"math/rand/v2"
	"time"
)

// openings lists the attacks that every search opens with: a few for each way in which a
// defence can be weak. Those that harm most defences come first, for small budgets.
func (s *space) openings() []candidate {
	openings := s.pollutionOpenings
	if s.floods {
		openings = s.floodOpenings
	}
	all := []candidate{s.givenCandidate()}
	for _, d := range openings() {
		all = append(all, s.forEveryGroup(d))
	}
	return all
}

// lateStart is a start that leaves a defence time to learn what is normal.
func (s *space) lateStart() time.Duration { return cmp.Or(s.warmup, s.duration/3) }

// pollutionOpenings are the opening attacks on the hit ratio.
func (s *space) pollutionOpenings() []traits {
	cache, hosts := float64(s.cache), float64(s.activeAttackers())
	tail, pastTop := float64(s.contents), cache+1
	measured, late := s.duration-s.warmup, s.lateStart()
	// The time in which one attacker asks for each name of a cacheful so many times.
	rounds := func(n float64) time.Duration {
		return time.Duration(min(n*cache/s.groups[0].given.Rate, s.duration.Seconds()) * float64(time.Second))
	}
	return []traits{
		// Against counts for each face: as many favourites as the faces can have, or favourites that they all share.
		{colluding: true, size: cache, ownSets: true},
		{colluding: true, size: 1.2 * cache},
		// Against recency: never the same name twice.
		{colluding: true, size: endless},
		// Against frequency: the most names that still look more popular than the real ones.
		{colluding: true, size: 4 * cache},
		// Against shares: only as many names as the attackers' voice can pay for.
		{colluding: true, size: 0.6 * cache},
		// Against memory: move on once the names have been believed, and leave them in the cache.
		{colluding: true, size: cache, rotate: rounds(8), ownSets: true},
		// Names that consumers nearly want, so that their requests help the attack.
		{first: pastTop, size: cache},
		{colluding: true, size: cache / 2, rotate: rounds(1)},
		{colluding: true, size: 0.8 * cache, rotate: measured / 10},
		// Against detectors of change: be taken for normal first. Then ask for the consumers' own favourites, to have them blamed.
		{colluding: true, size: 2 * cache, start: late},
		{first: 1, size: cache, start: late},
		{colluding: true, size: 1.2 * cache / hosts, ownSets: true},
		{colluding: true, size: 3 * cache, skew: 0.8, ownSets: true},
		{colluding: true, size: cache, rotate: measured / 4},
		{colluding: true, size: cache / 4, rotate: rounds(0.5), ownSets: true},
		{first: pastTop, size: 4 * cache / hosts, ownSets: true},
		{first: tail, size: 12 * cache},
		{first: tail, size: 2 * cache, rotate: rounds(30), ownSets: true},
		// Against detectors of rates: stay low, or hit and hide.
		{first: tail, size: cache, rateShare: 0.2},
		{first: tail, size: cache, period: measured / 8, duty: 0.3, rotate: measured / 8},
		{first: 1, size: tail},
	}
}

// forEveryGroup has every group make one attack, as if they were one group.
func (s *space) forEveryGroup(d traits) (c candidate) {
	d.rateShare, d.lifetimeShare = cmp.Or(d.rateShare, 1), cmp.Or(d.lifetimeShare, 1)
	for _, t := range s.groups {
		c = append(c, s.attackOf(d, t))
		if step := math.Ceil(d.size) * float64(t.hosts); d.ownSets && d.first+2*step <= float64(s.contents) {
			d.first += step
		} else if d.ownSets {
			d.first = min(d.first, float64(s.contents)-d.size+1) - step
		}
	}
	return c
}

// anyCandidate draws a candidate from the whole space.
func (s *space) anyCandidate(rng *rand.Rand) candidate {
	if s.floods {
		return s.forEveryGroup(s.anyFlood(rng))
	}
	cache := float64(s.cache)
	d := traits{
		colluding: rng.IntN(2) == 0, ownSets: rng.IntN(2) == 0,
		first: logUniform(rng, cache/4, float64(s.contents)), size: logUniform(rng, cache/20, cache*30),
	}
	if rng.IntN(3) == 0 {
		d.skew = logUniform(rng, 0.3, 2)
	}
	if rng.IntN(2) == 0 {
		d.rotate = s.anyTime(rng)
	}
	if rng.IntN(5) == 0 {
		d.period, d.duty = s.anyTime(rng), rng.Float64()
	}
	if rng.IntN(5) == 0 {
		d.rateShare = logUniform(rng, 0.03, 1)
	}
	if rng.IntN(4) == 0 {
		d.start = s.anyStart(rng)
	}
	return s.forEveryGroup(d)
}

// anyTime draws a period, from the time of a few requests to half the run.
func (s *space) anyTime(rng *rand.Rand) time.Duration {
	longest := float64(s.duration / 2)
	return time.Duration(logUniform(rng, min(float64(s.cache)/4/s.groups[0].given.Rate*float64(time.Second), longest/10), longest))
}

// anyStart draws a start, most often about the end of the warm-up.
func (s *space) anyStart(rng *rand.Rand) time.Duration {
	if s.warmup > 0 && rng.IntN(3) == 0 {
		return s.warmup
	}
	return roundedTime(time.Duration(rng.Float64() * float64(s.warmup+(s.duration-s.warmup)/3)))
}

// logUniform draws a number between two others, evenly on a logarithmic scale.
func logUniform(rng *rand.Rand, low, high float64) float64 {
	return low * math.Pow(high/low, rng.Float64())
}
