package sim

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"ndnlab/internal/core/catalog"
	"ndnlab/internal/core/policies"
	"ndnlab/internal/core/policies/belady"
	"ndnlab/internal/pb"
	"ndnlab/orchestrator/internal/backend"
)

// CheckElsewhere refuses, for any other backend, a plan that only this one can run.
func CheckElsewhere(plan *pb.Plan) error {
	if i := slices.IndexFunc(plan.Nodes, policies.KnowsFuture); i >= 0 {
		return fmt.Errorf("%s at %s must know the requests to come, which only a simulated router can; run with --backend sim",
			plan.Nodes[i].Cache.Replacement.Name, plan.Nodes[i].Name)
	}
	return nil
}

// foresee reads the consumers' requests ahead of the run. It returns nil if no policy may know them.
func foresee(ctx context.Context, job backend.Job) (*belady.Future, error) {
	plan := job.Plan
	if job.Trace == nil || !slices.ContainsFunc(plan.Nodes, policies.KnowsFuture) {
		return nil, nil
	}
	var lifetime time.Duration
	for _, n := range plan.Nodes {
		demand, _ := plan.Behaviour(n)
		lifetime = max(lifetime, time.Duration(demand.GetLifetimeNs()))
	}
	future, contents := belady.NewFuture(lifetime), catalog.New(plan)
	var name []byte
	for r, err := range job.Trace {
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		if at := time.Duration(r.AtNs); plan.Nodes[r.Node].Role == pb.Role_ROLE_CONSUMER {
			name = contents.AppendName(name[:0], contents.ContentAt(r.Rank, contents.Epoch(at)))
			future.Add(at, contents.Key(name))
		}
	}
	return future, nil
}
