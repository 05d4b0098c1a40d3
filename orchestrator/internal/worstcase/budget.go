package worstcase

const (
	// DefaultBudget is the number of runs for each cell unless the user gives another.
	DefaultBudget = 68
	// LeastBudget pays for the three measurements on the fresh seeds, and for trying three
	// attacks.
	LeastBudget = measurements*leastFresh + 3
	// mostBudget keeps the numbers of runs far from overflowing.
	mostBudget = 1_000_000

	measurements = 3 // quiet, worst and bound
	leastFresh   = 3 // with two, an interval is 13 standard errors wide
)

// budgetSplit divides a cell's budget.
type budgetSplit struct {
	fresh            int // seeds for each of the three measurements
	finalists, seeds int // the best attacks, and the further seeds on which one is chosen
	explore          int // runs
}

// splitBudget divides a cell's runs among the stages. The measurements get as many of the
// experiment's repeats as fit in half of the budget, and the search gets the rest.
func splitBudget(budget, repeats int, bounded bool) budgetSplit {
	s := budgetSplit{fresh: max(leastFresh, min(repeats, budget/2/measurements)), finalists: 1}
	s.explore = budget - measurements*s.fresh
	if !bounded {
		s.explore += s.fresh
	}
	if s.explore >= 30 {
		s.finalists, s.seeds = min(2+s.explore/50, 8), min(2+s.explore/200, 5)
	}
	s.explore -= s.finalists * s.seeds
	return s
}
