package worstcase

import (
	"math/rand/v2"
	"time"
)

// floodOpenings are the opening attacks on satisfaction. What matters to a guard is whether
// Interests are answered, how fast they come and when, rather than which names they have.
func (s *space) floodOpenings() []traits {
	all, measured, late := float64(s.contents), s.duration-s.warmup, s.lateStart()
	return []traits{
		// Against a PIT or a limit on pending Interests: hold entries for a whole lifetime.
		{nonexistent: true},
		// Against guards that judge by satisfaction: have every Interest answered, and load the links with the Data.
		{colluding: true, size: endless},
		{first: 1, size: all},
		// Against averages with a long memory: have no record, or a good one, when the measuring starts.
		{nonexistent: true, start: late},
		{colluding: true, size: endless, start: late},
		// Against limits on pending Interests: give each token back before its Data comes.
		{colluding: true, size: endless, lifetimeShare: 0.01},
		{first: 1, size: all, lifetimeShare: 0.01},
		{first: 1, size: all, lifetimeShare: 0.05},
		// Against thresholds: stay below them, wherever they lie.
		{nonexistent: true, rateShare: 0.5},
		{nonexistent: true, rateShare: 0.25},
		{nonexistent: true, rateShare: 0.1},
		{nonexistent: true, rateShare: 0.03},
		{nonexistent: true, rateShare: 0.01},
		{colluding: true, size: endless, rateShare: 0.3},
		// Against guards that react: strike, and be forgiven before the next strike.
		{nonexistent: true, period: measured / 3, duty: 0.3},
		{nonexistent: true, period: s.groups[0].lifetime, duty: 0.1},
		{nonexistent: true, period: 200 * time.Millisecond, duty: 0.25},
		{colluding: true, size: endless, period: measured / 8, duty: 0.5},
		// Past the guard: have a cache send the Data.
		{first: 1, size: float64(s.cache)},
	}
}

// anyTarget draws what a flood asks for, as a change that leaves the rest of an attack alone.
func (s *space) anyTarget(rng *rand.Rand) func(*traits) {
	targets := []traits{{nonexistent: true}, {nonexistent: true}, {colluding: true, size: endless}, {size: float64(s.contents)}, {size: float64(s.cache)}}
	t := targets[rng.IntN(len(targets))]
	return func(d *traits) { d.nonexistent, d.colluding, d.first, d.size = t.nonexistent, t.colluding, 1, t.size }
}

// floodToggles is [space.toggles] for a flood.
func (s *space) floodToggles(rng *rand.Rand, now traits) []func(*traits) {
	effort, life, start := logUniform(rng, 0.005, 0.8), logUniform(rng, 0.002, 0.5), s.anyStart(rng)
	longest := s.duration / 2
	period, duty := time.Duration(logUniform(rng, float64(min(20*time.Millisecond, longest/10)), float64(longest))), logUniform(rng, minDuty, 0.8)
	return []func(*traits){
		s.anyTarget(rng),
		func(d *traits) { d.rateShare = 1 - toggled(1-now.rateShare, 1-effort) },
		func(d *traits) { d.lifetimeShare = 1 - toggled(1-now.lifetimeShare, 1-life) },
		func(d *traits) { d.period, d.duty = toggled(now.period, period), duty },
		func(d *traits) { d.start = toggled(now.start, start) },
	}
}

// anyFlood draws a flood from the whole space.
func (s *space) anyFlood(rng *rand.Rand) traits {
	d := traits{rateShare: 1, lifetimeShare: 1}
	s.anyTarget(rng)(&d)
	for _, toggle := range s.floodToggles(rng, d) {
		if rng.IntN(5) < 2 {
			toggle(&d)
		}
	}
	return d
}
