package worstcase

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"ndnlab/orchestrator/internal/experiment"
)

// objective starts a run of a candidate on one of the search's seeds, which count from 0.
// It returns nil if the candidate cannot run, which costs nothing. Otherwise the function
// waits for the score: lower is more harm, and NaN is a run that cannot be trusted.
type objective func(c candidate, seed int) (score func() float64)

// attempt is a candidate that has been started.
type attempt struct {
	candidate
	wait  func() float64
	score float64

	parent *attempt // nil unless a move made it
	move   move
	// directionKnown is set once the move's direction is settled, so that it is not reversed again.
	directionKnown bool
}

// family groups attacks that differ only in degree, not in kind. The search refines the best
// attack of each family, so that the variations of one do not crowd out the others.
type family struct{ nonexistent, colluding, shared, rotates, intermittent bool }

func (c candidate) family() family {
	a := c[0]
	return family{a.Kind == experiment.InterestFlooding, a.Kind == experiment.Colluding, a.Shared, a.Rotate > 0, a.Start > 0 || a.Pulse.Period > 0}
}

// optimiser looks for the candidate with the lowest score. Its course depends only on its
// random stream and on the scores, never on the order in which runs end, and a longer
// search begins as a shorter one does.
type optimiser struct {
	*space
	objective objective
	rng       *rand.Rand

	seen      map[string]bool
	started   int
	running   []*attempt // oldest first
	ranked    []*attempt // those with a score, lowest first
	followUps []*attempt // moves that earlier ones suggest; not started
}

const (
	// overlap is the least number of runs that may be under way at once. Each candidate is
	// chosen without the scores of the runs still under way. That number does not depend on
	// the cores, so neither does the result.
	overlap = 4
	// After restartsFrom runs, one candidate in restartEvery is drawn from the whole space.
	restartsFrom, restartEvery = 60, 4
	// patience is how many candidates in a row may be known or refused before the space counts as used up.
	patience = 1000
)

// explore spends up to so many runs on the search's first seed.
func (s *optimiser) explore(runs int) {
	s.seen = map[string]bool{}
	for _, c := range s.openings() {
		if s.started < runs {
			s.start(&attempt{candidate: c})
		}
	}
	s.collect(0)
	for idle := 0; s.started < runs && idle < patience; idle++ {
		s.collect(max(overlap, s.started/10) - 1)
		if s.start(s.propose(idle)) {
			idle = 0
		}
	}
	s.collect(0)
}

func (s *optimiser) start(a *attempt) bool {
	words := s.describe(a.candidate)
	if s.seen[words] {
		return false
	}
	s.seen[words] = true
	if a.wait = s.objective(a.candidate, 0); a.wait == nil {
		return false
	}
	s.started, s.running = s.started+1, append(s.running, a)
	return true
}

// collect waits for the oldest runs until only so many are left.
func (s *optimiser) collect(left int) {
	for ; len(s.running) > left; s.running = s.running[1:] {
		a := s.running[0]
		if a.score = a.wait(); math.IsNaN(a.score) {
			continue
		}
		// It goes after its equals, since the earlier ones are the plainer.
		place := sort.Search(len(s.ranked), func(i int) bool { return s.ranked[i].score > a.score })
		s.ranked = slices.Insert(s.ranked, place, a)
		switch {
		case a.parent == nil || a.move.factor == 1:
		case a.score < a.parent.score:
			// Go on that way, if a few more such steps would take the lead.
			if a.score-3*(a.parent.score-a.score) > s.ranked[0].score {
				continue
			}
			s.followUps = append(s.followUps, &attempt{candidate: s.apply(a.move, a.candidate), parent: a, move: a.move, directionKnown: true})
		case !a.directionKnown && a.parent == s.ranked[0]:
			back := a.move.reversed()
			s.followUps = append(s.followUps, &attempt{candidate: s.apply(back, a.parent.candidate), parent: a.parent, move: back, directionKnown: true})
		}
	}
}

// propose chooses the next candidate. idle counts the useless proposals just before it.
func (s *optimiser) propose(idle int) *attempt {
	restart := s.started >= restartsFrom && s.started%restartEvery == 0
	if len(s.ranked) == 0 || restart || idle > patience/10 {
		return &attempt{candidate: s.anyCandidate(s.rng)}
	}
	if len(s.followUps) > 0 {
		lead := s.followUps[0]
		s.followUps = s.followUps[1:]
		return lead
	}
	// The best family is drawn half the time, the second a sixth, the third a twelfth, and so on.
	leaders := s.leaders()
	parent := leaders[int(1/(1-s.rng.Float64())-1)%len(leaders)]
	m := s.anyMove(s.rng, parent.candidate, 1+10/float64(max(s.started, 40))) // steps get finer
	return &attempt{candidate: s.apply(m, parent.candidate), parent: parent, move: m}
}

// leaders lists the best of each family, lowest score first.
func (s *optimiser) leaders() (leaders []*attempt) {
	led := map[family]bool{}
	for _, a := range s.ranked {
		if f := a.family(); !led[f] {
			led[f], leaders = true, append(leaders, a)
		}
	}
	return leaders
}

// choose runs the best few again on further seeds, and returns the one with the lowest
// mean, or nil if no run could be trusted. The first seed counts too, as one among them.
func (s *optimiser) choose(finalists, seeds int) candidate {
	final := s.ranked[:min(finalists, len(s.ranked))]
	if len(final) == 0 {
		return nil
	}
	waits := make([][]func() float64, len(final))
	for i, a := range final {
		for seed := 1; seed <= seeds && len(final) > 1; seed++ {
			waits[i] = append(waits[i], s.objective(a.candidate, seed))
		}
	}
	for i, a := range final {
		for _, wait := range waits[i] {
			if wait != nil {
				a.score += wait()
			}
			if wait == nil || math.IsNaN(a.score) {
				a.score = math.Inf(1)
			}
		}
	}
	return slices.MinFunc(final, func(a, b *attempt) int { return cmp.Compare(a.score, b.score) }).candidate
}
