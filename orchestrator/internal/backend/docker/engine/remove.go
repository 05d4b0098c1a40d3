package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"
)

const (
	// Parallel is how many containers are started or removed at once.
	Parallel = 8
	// A run from another host is taken for dead once nothing of it runs and nothing
	// was added for this long, which is well over the time that a start may take.
	abandonedAfter = 10 * time.Minute
	// Removal gives up when it has made no progress for this long.
	removalPatience = 30 * time.Second
)

// Remove removes everything that carries the run's label and waits until it is
// gone. It does so even if the context is cancelled.
func (e *Engine) Remove(ctx context.Context, run Run) error {
	ctx, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	patience := time.AfterFunc(removalPatience, cancel)
	defer patience.Stop()

	var refusal error
	for {
		left, err := e.inventory(ctx, RunLabel+"="+string(run))
		if err != nil {
			return fmt.Errorf("cannot remove %s from %s, so the next run will: %w", run, e.address, errors.Join(refusal, err))
		}
		if len(left) == 0 {
			return nil
		}
		// A refusal is usual: the engine is already removing the thing, or its last
		// user has yet to stop. Only the next inventory tells.
		var removals errgroup.Group
		removals.SetLimit(Parallel)
		for _, r := range left {
			removals.Go(func() error {
				if err := r.remove(ctx); err != nil {
					return fmt.Errorf("%s: %w", r.name, err)
				}
				if r.active {
					patience.Reset(removalPatience)
				}
				return nil
			})
		}
		refusal = removals.Wait()
		time.Sleep(50 * time.Millisecond)
	}
}

// Reap removes what dead runs left, and nothing else.
func (e *Engine) Reap(ctx context.Context) error {
	all, err := e.inventory(ctx, RunLabel)
	if err != nil {
		return fmt.Errorf("looking for what dead runs left on %s: %w", e.address, err)
	}
	// Ages are by the engine's clock, which also stamped the resources.
	now, err := time.Parse(time.RFC3339Nano, e.System.SystemTime)
	if err != nil {
		return fmt.Errorf("reading the clock of %s: %w", e.address, err)
	}
	for _, run := range deadRuns(all, now) {
		if err := e.Remove(ctx, run); err != nil {
			return err
		}
	}
	return nil
}

// deadRuns lists the runs whose orchestrator is gone. Where it can see that process, it looks.
// For a run that was started elsewhere it relies on agents and workers exiting when they lose
// their orchestrator: such a run is dead once nothing of it has run or been added for a while.
func deadRuns(all []resource, now time.Time) []Run {
	var runs []Run
	spared := map[Run]bool{}
	for _, r := range all {
		run := Run(r.labels[RunLabel])
		runs = append(runs, run)
		owner, ours := r.labels[ownerLabel]
		state := ownerLiveness(owner)
		if !ours || state == alive || state == unknown && (r.active || now.Sub(r.created) < abandonedAfter) {
			spared[run] = true
		}
	}
	slices.Sort(runs)
	return slices.DeleteFunc(slices.Compact(runs), func(run Run) bool { return spared[run] })
}
