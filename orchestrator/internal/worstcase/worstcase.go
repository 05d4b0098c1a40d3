// Package worstcase owns the search for the most harmful attack on each cell of a sweep.
//
// The search of a cell (cellsearch.go) has four stages. It measures the cell with silent
// attackers, and with the oracle policy as a bound. It then tries attacks on one seed: first a
// fixed list (openings.go), then small changes to the best so far (moves.go, optimiser.go). It
// runs the best few on further seeds, to choose a winner. Last, it measures the winner on
// fresh seeds that had no part in the choice, so that luck is not reported as harm.
package worstcase

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"ndnlab/internal/notice"
	"ndnlab/orchestrator/internal/backend"
	"ndnlab/orchestrator/internal/experiment"
	"ndnlab/orchestrator/internal/results"
	"ndnlab/orchestrator/internal/store"
	"ndnlab/orchestrator/internal/sweep"
)

// Search is a sweep that has been found fit to be searched.
type Search struct {
	Notices notice.List
	// Stored is what its folder needs to know.
	Stored store.Search

	sweep   *sweep.Sweep
	budget  int
	cells   []*cell
	digests map[string]string // of the input files, by path
}

// Prepare checks a sweep and a budget. With an empty measure, the experiment's attack decides.
// Any error but the context's is the user's to mend.
func Prepare(ctx context.Context, prepared *sweep.Sweep, budget int, measure store.Measure) (*Search, error) {
	if budget < LeastBudget || budget > mostBudget {
		return nil, fmt.Errorf("--budget must be at least %d and at most %d: %d runs of each cell go to measuring it on fresh seeds, and the rest to the search",
			LeastBudget, mostBudget, measurements*leastFresh)
	}
	s := &Search{sweep: prepared, budget: budget, Stored: store.Search{Budget: budget}, digests: map[string]string{}}
	for _, input := range prepared.Design("", store.Shard{}).Inputs {
		s.digests[input.Path] = input.SHA256
	}
	for i, cell := range prepared.Experiment.Cells {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := s.add(i); err != nil {
			return nil, prepared.InCell(cell, err)
		}
	}
	if !slices.ContainsFunc(s.cells, func(c *cell) bool { return len(c.groups) > 0 }) {
		if slices.ContainsFunc(s.cells, func(c *cell) bool { return c.attackers > 0 }) {
			return nil, errors.New("the attackers' rate is 0, so there is nothing to search; give the most that each may send, as in --set attackers.rate=720")
		}
		return nil, errors.New("the experiment has no attackers, so there is nothing to search; say how many, as in --set attackers.count=3")
	}
	s.Stored.Measure = cmp.Or(measure, s.usualMeasure())
	for _, c := range s.cells {
		c.floods = s.Stored.Measure == store.Satisfaction
	}
	s.advise()
	return s, nil
}

// usualMeasure is satisfaction if every attacker floods. All cells have one measure, or they could not be ranked.
func (s *Search) usualMeasure() store.Measure {
	for _, c := range s.cells {
		if slices.ContainsFunc(c.groups, func(t group) bool { return t.given.Kind != experiment.InterestFlooding }) {
			return store.HitRatio
		}
	}
	return store.Satisfaction
}

func (s *Search) add(index int) error {
	config := s.sweep.Experiment.Cells[index].Config
	planned, err := s.sweep.Plan(config, 1)
	if err != nil {
		return err
	}
	c, err := newCell(index, config, planned.Plan)
	if err != nil {
		return err
	}
	if _, err := s.sweep.Plan(c.withAttack(nil), 1); err != nil { // a key may name a colluder, for one
		return fmt.Errorf("%w; that is with the attackers silent, which the search compares with", err)
	}
	id, err := s.identify(config, 1)
	s.cells, s.Stored.Cells = append(s.cells, c), append(s.Stored.Cells, id)
	return err
}

// Runs is the most that the search does. An [Observer] knows each by a number below that.
func (s *Search) Runs() int { return len(s.cells) * s.budget }

// Label names a run for people.
func (s *Search) Label(run int) string {
	return strings.TrimSpace(fmt.Sprintf("%s run %d", s.sweep.Describe(s.sweep.Experiment.Cells[run/s.budget]), run%s.budget+1))
}

// Options say how to run a search.
type Options struct {
	Backend  backend.Backend // in virtual time
	Folder   *store.SearchFolder
	Observer Observer
	Jobs     int // runs at once; 0 leaves it to the backend
}

// Observer follows a search.
type Observer interface {
	sweep.Observer
	// Skipped is told of runs that were done before, or for another cell, or not needed.
	Skipped(runs int)
}

// Run searches every cell, and stores each as it ends. It returns an outcome for each,
// which is empty for those that the context or an error cut short.
func (s *Search) Run(ctx context.Context, o Options) ([]Outcome, error) {
	if o.Jobs == 0 {
		o.Jobs = o.Backend.Slots(nil)
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	r := &runner{Search: s, Options: o, slots: make(chan struct{}, o.Jobs), stop: stop, runs: map[string]*run{}}
	outcomes := make([]Outcome, len(s.cells))
	if err := results.WriteFindings(o.Folder, nil); err != nil {
		return outcomes, err
	}
	var storing sync.Mutex
	var findings []results.Finding
	var searches errgroup.Group
	searches.SetLimit(o.Jobs)
	for i, c := range s.cells {
		searches.Go(func() (err error) {
			q := &cellSearch{cell: c, runner: r, split: splitBudget(s.budget, s.sweep.Experiment.Repeats, c.bounded())}
			if outcomes[i], err = q.complete(ctx); err == nil {
				o.Observer.Skipped(s.budget - outcomes[i].Runs)
				storing.Lock()
				defer storing.Unlock()
				findings = append(findings, outcomes[i].Finding)
				slices.SortFunc(findings, func(a, b results.Finding) int { return a.Cell - b.Cell })
				err = results.WriteFindings(o.Folder, findings)
			}
			if err != nil {
				stop(err)
			}
			return err
		})
	}
	err := searches.Wait()
	var trials []results.Trial
	for _, outcome := range outcomes {
		trials = append(trials, outcome.trials...)
	}
	return outcomes, cmp.Or(err, results.WriteTrials(o.Folder, trials))
}
