package worstcase

import (
	"math"
	"math/rand/v2"
	"time"
)

// move is a small change to a candidate. It can be made again, or the other way.
type move struct {
	change func(d *traits, factor float64)
	factor float64 // 1 if the change has no direction
	group  int     // the one that it changes, or everyGroup
}

const everyGroup = -1

func (m move) reversed() move {
	m.factor = 1 / m.factor
	return m
}

func (s *space) apply(m move, c candidate) (moved candidate) {
	for i, t := range s.groups {
		d := s.traitsOf(c[i], t)
		if m.group == i || m.group == everyGroup {
			m.change(&d, m.factor)
		}
		moved = append(moved, s.attackOf(d, t))
	}
	return moved
}

// anyMove draws a move that suits a candidate. finest is the least factor of a step.
func (s *space) anyMove(rng *rand.Rand, c candidate, finest float64) move {
	m, of := move{factor: 1, group: everyGroup}, rng.IntN(len(c))
	if len(c) > 1 && rng.IntN(2) == 0 {
		m.group = of
	}
	now := s.traitsOf(c[of], s.groups[of])
	steps, toggles := s.scalings(now), s.toggles(rng, now)
	if rng.IntN(5) < 2 {
		toggle := toggles[rng.IntN(len(toggles))]
		m.change = func(d *traits, _ float64) { toggle(d) }
		return m
	}
	m.change, m.factor = steps[rng.IntN(len(steps))], math.Exp(logUniform(rng, math.Log(finest), math.Log(2.5)))
	if rng.IntN(2) == 0 {
		return m.reversed()
	}
	return m
}

// scalings scale the quantities that an attack has. One that is listed twice is drawn twice as often.
func (s *space) scalings(now traits) []func(*traits, float64) {
	size := func(d *traits, factor float64) { d.size *= factor }
	effort := func(d *traits, factor float64) { d.rateShare *= factor }
	var steps []func(*traits, float64)
	switch {
	case s.floods: // a guard's threshold may lie just below any rate
		if steps = append(steps, effort); !now.nonexistent && now.size < float64(min(s.contents, endless))/2 {
			steps = append(steps, size)
		}
	case now.colluding:
		steps = append(steps, size, size)
	default:
		steps = append(steps, size, size, func(d *traits, factor float64) { d.first *= factor })
	}
	if now.skew > 0 {
		steps = append(steps, func(d *traits, factor float64) { d.skew *= factor })
	}
	if now.rotate > 0 {
		rotate := func(d *traits, factor float64) { d.rotate = scaled(d.rotate, factor*factor) }
		// This keeps the number of requests for each name.
		both := func(d *traits, factor float64) { d.size, d.rotate = d.size*factor, scaled(d.rotate, factor) }
		steps = append(steps, rotate, rotate, both)
	}
	if now.period > 0 {
		steps = append(steps,
			func(d *traits, factor float64) { d.period = scaled(d.period, factor) },
			func(d *traits, factor float64) { d.duty *= factor })
	}
	if now.rateShare < 1 {
		steps = append(steps, effort)
	}
	if now.lifetimeShare < 1 {
		steps = append(steps, func(d *traits, factor float64) { d.lifetimeShare *= factor })
	}
	if now.start > 0 {
		steps = append(steps, func(d *traits, factor float64) {
			d.start = roundedTime(d.start + scaled(s.duration/8, factor-1/factor))
		})
	}
	return steps
}

// toggles switch a trait of an attack on or off.
func (s *space) toggles(rng *rand.Rand, now traits) []func(*traits) {
	if s.floods {
		return s.floodToggles(rng, now)
	}
	cache, hosts := float64(s.cache), float64(s.activeAttackers())
	near, skew, effort := logUniform(rng, cache/2, 3*cache), logUniform(rng, 0.3, 1.2), logUniform(rng, 0.15, 0.7)
	period, duty, start := s.anyTime(rng), 0.2+0.6*rng.Float64(), s.anyStart(rng)
	kind := func(d *traits) { d.colluding, d.first = !now.colluding, near }
	rotate := func(d *traits) { d.rotate = toggled(now.rotate, period) }
	toggles := []func(*traits){
		kind, kind, rotate, rotate,
		func(d *traits) { d.skew = toggled(now.skew, skew) },
		func(d *traits) { d.period, d.duty = toggled(now.period, period), duty },
		func(d *traits) { d.start = toggled(now.start, start) },
		func(d *traits) { d.rateShare = 1 - toggled(1-now.rateShare, 1-effort) },
	}
	if !now.colluding {
		toggles = append(toggles, func(d *traits) { d.first = near })
	}
	if hosts > 1 {
		toggles = append(toggles, func(d *traits) { d.ownSets = !now.ownSets }, func(d *traits) { // with as many names in all
			if d.ownSets = !now.ownSets; d.ownSets {
				d.size /= hosts
			} else {
				d.size *= hosts
			}
		})
	}
	return toggles
}

// toggled flips a trait: it returns 0 if the trait is on now, and otherwise the value on.
func toggled[N float64 | time.Duration](now, on N) N {
	if now > 0 {
		return 0
	}
	return on
}

func scaled(d time.Duration, factor float64) time.Duration { return time.Duration(float64(d) * factor) }
